package watch

import (
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Signal is the chart of one path's signal quality. It has no hops if the step has no signal to show.
type Signal struct {
	figure.GsnrChart
	Caption string
}

func dbText(db float64) string { return wording.Fixed(db, 1) + " dB" }

// Signal follows the lightpath that is pointed at, or else the step's request, or the lightpath that it would have
// harmed.
func (s *Session) Signal(l *Lane) Signal {
	if _, p := s.pieceAt(s.Pointer.spot()); p.path != nil {
		working, backup := routesOf(l.Lightpaths, p.path.Request)
		name := l.scene.connectionName(p.path.Request)
		if p.path.Role != sim.Working && backup != nil {
			return l.signalOf(backup, "GSNR of the backup of "+name)
		} else if working != nil {
			return l.signalOf(working, "GSNR of "+name)
		}
	}
	r := l.Request
	switch {
	case r == nil:
	case r.Why == nil:
		working, _ := l.ownRoutes()
		return l.signalOf(working, "Signal quality (GSNR) along its path")
	case r.Why.Harmed != nil:
		return l.harmedSignal(r.Why.Harmed)
	case r.Why.Tried != nil:
		return l.signalOf(legs{*r.Why.Tried}, "Signal quality (GSNR) that it would have")
	}
	return Signal{Caption: "Point at a lightpath to see its GSNR."}
}

func (l *Lane) signalOf(r legs, caption string) Signal {
	scene := l.scene
	signal := Signal{Caption: caption}
	renewed := scene.regenerations(r)
	signal.Source = scene.nodeName(r[0].Path[0])
	signal.Label = caption + "."
	for _, path := range r {
		for i, db := range path.GsnrDb {
			hop := figure.GsnrHop{
				To: scene.nodeName(path.Path[i+1]), Km: scene.Network.Links[scene.fibres[path.Fibres[i]].Link].Km(),
				GsnrDb: db, ThresholdDb: path.ThresholdDb, Fresh: i == 0 || slices.Contains(renewed, path.Path[i]),
			}
			// A path that is out of reach is given every site, even where they are used only as needed.
			hop.Fresh = hop.Fresh ||
				path.Request == 0 && path.FirstSlot == none && slices.Contains(scene.sites(), path.Path[i])
			signal.Hops = append(signal.Hops, hop)
			signal.Label += fmt.Sprintf(" At %s: %s, and it needs %s.", hop.To, dbText(db), dbText(hop.ThresholdDb))
		}
	}
	return signal
}

func (l *Lane) harmedSignal(harm *sim.Harm) Signal {
	signal := l.signalOf(legs{harm.Lightpath},
		"GSNR of "+l.scene.connectionName(harm.Request)+", which would suffer")
	at := 0 // the end of the stretch that suffers
	for i, hop := range signal.Hops {
		if math.Abs(hop.GsnrDb-harm.BeforeDb) < math.Abs(signal.Hops[at].GsnrDb-harm.BeforeDb) {
			at = i
		}
	}
	signal.Hops[at].DropsToDb = harm.AfterDb
	signal.Label += fmt.Sprintf(" At %s it would fall to %s.", signal.Hops[at].To, dbText(harm.AfterDb))
	return signal
}

// marginText words a route's signal where it has least to spare.
func marginText(r legs) string {
	spare := func(path sim.Lightpath) float64 { return slices.Min(path.GsnrDb) - path.ThresholdDb }
	weakest := r[0]
	for _, path := range r {
		if spare(path) < spare(weakest) {
			weakest = path
		}
	}
	return fmt.Sprintf("Its GSNR falls to %s, and it needs %s.",
		dbText(slices.Min(weakest.GsnrDb)), dbText(weakest.ThresholdDb))
}
