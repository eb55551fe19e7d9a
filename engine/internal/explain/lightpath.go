package explain

import (
	"cmp"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/internal/sorting"
)

// Lightpath is sim.Lightpath, which describes it.
type Lightpath struct {
	Request               int
	Rate                  int
	FirstSlot, WidthSlots int
	Path                  []int
	Fibres                []int

	Format                    string
	Role                      Role
	Carrying, Down            bool
	GsnrDb                    []float64
	ThresholdDb               float64
	Number                    int
	Crosstalk, BearsCrosstalk float64
	Groomed                   bool
}

// Rider is sim.Rider, which describes it.
type Rider struct {
	Request int
	Gbps    float64
}

// Role is what a lightpath is for.
type Role uint8

// The roles.
const (
	Working Role = iota
	DedicatedBackup
	SharedBackup
)

// Lightpaths describes each leg of a lightpath.
func (e *Explainer) Lightpaths(l *lightpath.Lightpath) []Lightpath {
	var legs []Lightpath
	for leg := range l.Legs {
		shown := e.leg(leg)
		shown.Request = int(l.Request.Number)
		shown.Number = int(l.Serial)
		shown.Rate = int(l.Request.Rate)
		shown.Down = l.Status == lightpath.Down
		shown.Carrying = l.Status == lightpath.OnWorking
		if len(legs) >= len(l.Working) {
			shown.Carrying = l.Status == lightpath.OnBackup
			shown.Role = DedicatedBackup
			if e.net.Options.Protection == provision.Shared {
				shown.Role = SharedBackup
			}
		}
		legs = append(legs, shown)
	}
	return legs
}

// PartsOf describes the lightpaths that an accepted request rides, with the numbers that the new ones will get.
func (e *Explainer) PartsOf(d *provision.Decision) []Lightpath {
	var all []Lightpath
	serial := e.net.Live.Lit()
	for _, part := range d.Parts {
		l := part.Live
		if l == nil {
			serial++
			l = &lightpath.Lightpath{Route: part.New.Route, Request: *part.New.Request, Serial: serial}
		}
		for _, leg := range e.Lightpaths(l) {
			leg.Groomed = part.Live != nil
			all = append(all, leg)
		}
	}
	return all
}

// Riders lists the requests on each lightpath, by its number. pending, unless nil, counts as committed.
// It is nil in a scenario that does not count equipment.
func (e *Explainer) Riders(pending *provision.Decision) map[int][]Rider {
	if !e.net.Options.Equipment.Counted {
		return nil
	}
	riders := map[int][]Rider{}
	add := func(serial, request, kbps int64) {
		riders[int(serial)] = append(riders[int(serial)], Rider{Request: int(request), Gbps: float64(kbps) / 1e6})
	}
	for ride, l := range e.net.Live.Rides {
		add(l.Serial, ride.Request, ride.Kbps)
	}
	for _, list := range riders {
		sorting.By(
			list,
			func(a, b Rider) int { return cmp.Compare(max(a.Request, -a.Request), max(b.Request, -b.Request)) },
		)
	}
	if pending == nil {
		return riders
	}
	serial := e.net.Live.Lit()
	for _, part := range pending.Parts {
		if part.Live != nil {
			add(part.Live.Serial, pending.Request.Number, part.Kbps)
		} else {
			serial++
			add(serial, pending.Request.Number, part.Kbps)
		}
	}
	return riders
}

func (e *Explainer) leg(leg *lightpath.Leg) Lightpath {
	shown := Lightpath{
		FirstSlot:  int(leg.Start),
		WidthSlots: leg.Format.Width,
		Path:       e.tables.PathNodes(leg.From, leg.Fibres),
		Fibres:     Ints(leg.Fibres),
		Format:     leg.Format.Name,
	}
	if e.pooled() {
		shown.FirstSlot = none
	}
	if e.net.Crosstalk != nil {
		shown.Crosstalk = e.net.Crosstalk.Of(leg)
	}
	if e.net.Crosstalk != nil && leg.Format.BearsExposure != paths.Unlimited {
		shown.BearsCrosstalk = float64(leg.Format.BearsExposure) * e.net.Crosstalk.PerMetre
	}
	if leg.Format.Signal != nil {
		shown.ThresholdDb = e.thresholdDb(leg.Format)
		for _, total := range e.net.NoiseAlong(nil, leg) {
			shown.GsnrDb = append(shown.GsnrDb, noise.GsnrDb(total))
		}
	}
	return shown
}
