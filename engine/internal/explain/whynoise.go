package explain

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Harm is sim.Harm, which describes it.
type Harm struct {
	Lightpath
	BeforeDb, AfterDb float64
}

// whyNoise shows the lowest block of the first path that has one: how weak it would be, or whom it would harm.
func (e *Explainer) whyNoise(w *Why, r *traffic.Request) {
	var route routing.Route
	e.hardiestWithBlock(r, &route)
	e.show(w, r.From, &route)
	w.Sentence = fmt.Sprintf("%s has free slots, but noise rules out every block that was tried, on any path.",
		e.pathText(w.Path))
	e.showFault(w, r, &route, e.noiseFault)
}

// hardiestWithBlock finds a path with a block in the widest format that has one, whatever its neighbours. That format
// has the best chance, so its failure says most.
func (e *Explainer) hardiestWithBlock(r *traffic.Request, route *routing.Route) bool {
	formats := e.Provisioner.AtOpenSites(r)
	for last := len(formats) - 1; last >= 0; last-- {
		if e.probe.Feasible(r.From, r.To, formats[last:last+1], route) == paths.Found {
			return true
		}
	}
	return false
}

// showFault adds the first of a route's lowest blocks of which fault has something to say.
func (e *Explainer) showFault(
	w *Why, r *traffic.Request, route *routing.Route, fault func(*Why, *lightpath.Leg, *Lightpath) string,
) {
	for _, leg := range e.Provisioner.FirstBlocks(r.From, route.Fibres, route.Format) {
		tried := e.leg(&leg)
		would := fault(w, &leg, &tried)
		if would != "" {
			w.Tried = &tried
			w.FirstSlot = tried.FirstSlot
			w.WidthSlots = tried.WidthSlots
			w.Sentence += fmt.Sprintf(" At %s, it would %s.", e.blockText(tried.FirstSlot, tried.WidthSlots), would)
			return
		}
	}
}

// noiseFault says what is wrong with a leg among its actual neighbours, or is empty.
func (e *Explainer) noiseFault(w *Why, leg *lightpath.Leg, tried *Lightpath) string {
	signal := leg.Format.Signal
	worst := slices.Max(e.net.NoiseAlong(nil, leg))
	if worst > signal.Limit {
		return "arrive with " + shortfallText(slices.Min(tried.GsnrDb), tried.ThresholdDb)
	}
	harm, harms := e.net.Noise.WorstHarm(leg)
	if harms {
		w.Harmed = e.harmed(harm)
	}
	switch {
	case w.Harmed != nil:
		return fmt.Sprintf("disturb the lightpath %s, which would be left with %s",
			e.pathText(w.Harmed.Path), shortfallText(w.Harmed.AfterDb, w.Harmed.ThresholdDb))
	case harms:
		return "disturb another lightpath of the same request"
	case worst > signal.SetUpLimit:
		return "arrive with " + shortfallText(slices.Min(tried.GsnrDb), noise.GsnrDb(signal.SetUpLimit)) +
			" to leave headroom for later neighbours"
	}
	return ""
}

func (e *Explainer) harmed(harm noise.Harm) *Harm {
	shown, leg := e.legOf(harm.Owner, harm.Fibre)
	if leg == nil {
		return nil
	}
	limit := leg.Format.Signal.Limit
	return &Harm{
		Lightpath: shown,
		BeforeDb:  noise.GsnrDb(limit + harm.Before),
		AfterDb:   noise.GsnrDb(limit + harm.After),
	}
}

// legOf finds the leg that a live lightpath has on a fibre. It is nil if there is none.
func (e *Explainer) legOf(serial int64, fibre int32) (Lightpath, *lightpath.Leg) {
	for l := range e.net.Live.All {
		if l.Serial != serial {
			continue
		}
		for i, leg := range slices.Collect(l.Legs) {
			if slices.Contains(leg.Fibres, fibre) {
				return e.Lightpaths(l)[i], leg
			}
		}
	}
	return Lightpath{}, nil
}
