package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// PathChoice says how KSP chooses among a pair's k paths. Its zero value takes the first that is feasible.
type PathChoice struct {
	// BySpectrum orders the paths by the slots that the request would take on them: its width times their links.
	BySpectrum bool
	// LowestSlot takes the path on which a block starts lowest; of equals, the first.
	LowestSlot bool
}

// rankedKSP is KSP with a PathChoice. Each path whose spectrum it looks at counts as one label.
type rankedKSP struct {
	ksp
	PathChoice
	tried spectrum.Set
}

func (k *rankedKSP) Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	outcome, lowestStart, fewestSlots := paths.NotFound, 0, 0
	candidates := k.table.Avoiding(k.state, from, to)
	for i := range candidates {
		path := &candidates[i]
		format := paths.NarrowestReaching(formats, path.LongestStretch)
		if format == nil {
			continue
		}
		start, slots := 0, 0
		if k.BySpectrum {
			slots = format.Width * len(path.Fibres)
		}
		if outcome == paths.Found && lowestStart == 0 && slots >= fewestSlots {
			continue
		}
		route.Labels++
		format = paths.FirstFitting(formats, path.LongestStretch, k.state, k.tried, path.Fibres)
		if format == nil {
			continue
		}
		if k.BySpectrum {
			slots = format.Width * len(path.Fibres)
		}
		if k.LowestSlot {
			start = k.tried.First()
		}
		if outcome == paths.NotFound || start < lowestStart || start == lowestStart && slots < fewestSlots {
			outcome = paths.Found
			lowestStart = start
			fewestSlots = slots
			k.starts, k.tried = k.tried, k.starts
			route.Fibres = path.Fibres
			route.Metres = path.Metres
			route.Starts = k.starts
			route.Use(format)
		}
	}
	return outcome
}

// judgedKSP is KSP where a judge says which formats a path can have. Each path that it tries counts as one label.
type judgedKSP struct {
	ksp
	Setup
}

func (k *judgedKSP) Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	outcome, lowestStart, fewestSlots := paths.NotFound, 0, 0
	candidates := k.table.Avoiding(k.state, from, to)
	for i := 0; i < len(candidates) && (outcome == paths.NotFound || k.PathChoice != PathChoice{}); i++ {
		path := &candidates[i]
		route.Labels++
		for f := range formats {
			if path.LongestStretch > formats[f].Reach.Limit {
				continue
			}
			start, accepted := k.Judge.Accepts(from, path.Fibres, &formats[f])
			if !accepted {
				continue
			}
			if start, slots := k.rank(start, formats[f].Width*len(path.Fibres)); outcome == paths.NotFound ||
				start < lowestStart || start == lowestStart && slots < fewestSlots {
				outcome = paths.Found
				lowestStart = start
				fewestSlots = slots
				route.Fibres, route.Metres = path.Fibres, path.Metres
				route.Use(&formats[f])
			}
			break
		}
	}
	return outcome
}

// rank leaves 0 for what the choice ignores.
func (c PathChoice) rank(start, slots int) (int, int) {
	if !c.LowestSlot {
		start = 0
	}
	if !c.BySpectrum {
		slots = 0
	}
	return start, slots
}
