package view

import (
	"math"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

type cheapest struct {
	costs *paths.Costs
	sfps  routing.Router
	route routing.Route
}

// Cheapest finds SFPS's path for the request, or nil, and counts the partial paths that it expanded.
//
// cost must give a number of 0 or more, or infinity for a fibre to avoid. It is not asked about a fibre that is too
// full for any block. It may use the view.
func (v *View) Cheapest(cost func(fibre int) (float64, error)) (fibres []int32, labels int, err error) {
	state := v.Setup.State
	exact, largest := make([]float64, state.Fibres), 0.0
	for fibre := range exact {
		exact[fibre] = math.Inf(1)
		if int(state.FreeCount[fibre]) < state.Widths[0] {
			continue
		}
		exact[fibre], err = cost(fibre)
		if err != nil {
			return nil, 0, err
		}
		if !math.IsInf(exact[fibre], 1) {
			largest = max(largest, exact[fibre])
		}
	}
	if v.cheapest == nil {
		setup := v.Setup
		setup.Costs = paths.NewMovingCosts(setup.Tables.Graph, make([]int64, state.Fibres), 1, nil)
		if v.Judged() {
			setup.Judge = &judge{view: v, starts: spectrum.NewSet(state.Slots)}
		}
		v.cheapest = &cheapest{costs: setup.Costs, sfps: routing.NewSFPS(setup)}
	}
	// These are the integers that a cost formula gets, so the two find the same path.
	_, exponent := math.Frexp(largest)
	scale := math.Ldexp(1, 40-max(exponent, -900))
	defer state.Show(state.Hidden())
	for fibre, value := range exact {
		v.cheapest.costs.Of[fibre] = spectrum.Unusable
		if !math.IsInf(value, 1) {
			v.cheapest.costs.Of[fibre] = int64(value * scale)
		} else if int(state.FreeCount[fibre]) >= state.Widths[0] {
			state.Hide(int32(fibre))
		}
	}
	route := &v.cheapest.route
	route.Labels = 0
	if v.cheapest.sfps.Route(v.From, v.To, v.Formats, route) != paths.Found {
		return nil, route.Labels, nil
	}
	return slices.Clone(route.Fibres), route.Labels, nil
}
