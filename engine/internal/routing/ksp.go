package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// ksp takes the first of a pair's k first paths that is feasible with the narrowest format
// that reaches along it, in some core and band. Each path tried counts as one label.
type ksp struct {
	state  *spectrum.State
	table  *paths.PathTable
	starts spectrum.Set
}

// NewKSP returns k shortest paths. Its costs must be fixed.
func NewKSP(setup Setup) Router {
	plain := ksp{setup.State, setup.Tables.Paths(setup.Costs, setup.K), spectrum.NewSet(setup.State.Slots)}
	if setup.Judge != nil {
		return &judgedKSP{plain, setup}
	}
	if setup.PathChoice != (PathChoice{}) {
		return &rankedKSP{plain, setup.PathChoice, spectrum.NewSet(setup.State.Slots)}
	}
	if setup.LowestOnly {
		return newFirstFitKSP(plain)
	}
	return &plain
}

func (k *ksp) Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	candidates := k.table.Avoiding(k.state, from, to)
	for i := range candidates {
		path := &candidates[i]
		route.Labels++
		format := paths.FirstFitting(formats, path.LongestStretch, k.state, k.starts, path.Fibres)
		if format != nil {
			route.Fibres = path.Fibres
			route.Metres = path.Metres
			route.Starts = k.starts
			route.Use(format)
			return paths.Found
		}
	}
	return paths.NotFound
}
