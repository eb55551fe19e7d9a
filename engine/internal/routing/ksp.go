package routing

import "eonlab/engine/internal/spectrum"

// ksp takes the first of a pair's k first paths that is feasible with the narrowest format
// that reaches along it. Each path tried counts as one label.
type ksp struct {
	state  *spectrum.State
	table  *PathTable
	starts spectrum.Set
}

func newKSP(setup Setup) Router {
	plain := ksp{setup.State, setup.Tables.Paths(setup.Costs, setup.K), spectrum.NewSet(setup.State.Slots)}
	if setup.Judge != nil {
		return &judgedKSP{plain, setup}
	}
	if setup.PathChoice != (PathChoice{}) {
		return &rankedKSP{plain, setup.PathChoice, spectrum.NewSet(setup.State.Slots)}
	}
	if setup.LowestOnly {
		return &firstFitKSP{plain}
	}
	return &plain
}

func (k *ksp) Route(from, to int32, formats []Format, route *Route) Outcome {
	paths := k.table.Avoiding(k.state, from, to)
	for i := range paths {
		path := &paths[i]
		route.Labels++
		format := NarrowestReaching(formats, path.LongestStretch)
		if format == nil {
			continue
		}
		if k.state.Fit(k.starts, path.Fibres, format.Width) {
			route.Fibres, route.Metres, route.Starts = path.Fibres, path.Metres, k.starts
			route.Use(format)
			return Found
		}
	}
	return NotFound
}

// firstFitKSP is ksp with first fit, where no fibre is ever hidden. It is what most published work measures against.
type firstFitKSP struct{ ksp }

func (k *firstFitKSP) Route(from, to int32, formats []Format, route *Route) Outcome {
	var paths []Path
	if row := k.table.from[from]; row != nil {
		paths = row[to]
	}
	if paths == nil {
		paths = k.table.fill(from, to)
	}
	for i := range paths {
		path := &paths[i]
		route.Labels++
		if format := NarrowestReaching(formats, path.LongestStretch); format != nil {
			if route.Lowest = k.state.Lowest(path.Fibres, format.Width); route.Lowest >= 0 {
				route.Fibres, route.Metres = path.Fibres, path.Metres
				route.Use(format)
				return Found
			}
		}
	}
	return NotFound
}

// NarrowestReaching returns the first format that reaches a stretch of that length, or nil.
func NarrowestReaching(formats []Format, stretch int64) *Format {
	for i := range formats {
		if formats[i].Reach.Limit >= stretch {
			return &formats[i]
		}
	}
	return nil
}
