package static

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/portable"
)

const (
	sweeps = 6 // over all groups, between two searches for new routes
	// pricingSharpness is that of the weights which guide the search. Sharper ones see only the fullest fibres, and the
	// nearly full ones are in its way too.
	pricingSharpness = 24
	// leastWeight keeps routes short where no fibre is full.
	leastWeight = 1.0 / fullWeight
)

// flow is a fractional routing: each group is split over some routes.
//
// A fibre weighs exp(sharpness × (its load / the highest load − 1)), and traffic moves to lighter routes until those in
// use weigh the same. As the sharpness grows, the weights approach the dual solution of the linear program.
type flow struct {
	*Problem
	shares  [][]share // per group
	load    []float64
	weights []float64
	change  []float64
	prices  []int64
}

type share struct {
	route  Route
	amount float64
}

func newFlow(p *Problem) *flow {
	return &flow{
		Problem: p,
		shares:  make([][]share, len(p.Groups)),
		load:    make([]float64, p.Fibres),
		weights: make([]float64, p.Fibres),
		change:  make([]float64, p.Fibres),
	}
}

// add offers a group a route. The first takes all of its traffic.
func (f *flow) add(group int, route Route) {
	shares := f.shares[group]
	if len(shares) == 0 {
		amount := float64(f.Groups[group].Count)
		f.shares[group] = []share{{route: route, amount: amount}}
		addLoad(f.load, route, amount)
	} else if !slices.ContainsFunc(shares, func(s share) bool { return s.route.equal(route) }) {
		f.shares[group] = append(shares, share{route: route})
	}
}

func addLoad(load []float64, route Route, amount float64) {
	for _, leg := range route {
		for _, fibre := range leg.Fibres {
			load[fibre] += float64(amount * float64(leg.Width))
		}
	}
}

// sweepWork is about what one sweep costs, in the route finder's units.
func (f *flow) sweepWork() (work int64) {
	for _, shares := range f.shares {
		for _, s := range shares {
			work += int64(len(s.route[0].Fibres))
		}
	}
	return work
}

// equalise moves traffic between the known routes, and returns the weights that result, as whole numbers.
func (f *flow) equalise(sharpness float64) []int64 {
	for range sweeps {
		perSlot := f.weigh(sharpness)
		for _, shares := range f.shares {
			if len(shares) > 1 {
				f.shift(shares, perSlot)
			}
		}
	}
	for group, shares := range f.shares {
		f.shares[group] = slices.DeleteFunc(shares, func(s share) bool { return s.amount == 0 })
	}
	f.weigh(sharpness)
	weights := make([]int64, f.Fibres)
	for fibre, weight := range f.weights {
		weights[fibre] = max(1, int64(weight*fullWeight))
	}
	return weights
}

// weigh sets the weights, and returns by how much one more slot raises a weight's exponent.
func (f *flow) weigh(sharpness float64) (perSlot float64) {
	highest := max(slices.Max(f.load), 1e-9)
	perSlot = sharpness / highest
	for fibre, load := range f.load {
		f.weights[fibre] = portable.Exp(max(-600, float64(perSlot*(load-highest))))
	}
	return perSlot
}

func (f *flow) cost(route Route) (cost float64) {
	for _, leg := range route {
		for _, fibre := range leg.Fibres {
			cost += float64(float64(leg.Width) * (f.weights[fibre] + leastWeight))
		}
	}
	return cost
}

// shift takes one of Newton's steps from each of a group's routes to its lightest.
func (f *flow) shift(shares []share, perSlot float64) {
	lightest, least := &shares[0], f.cost(shares[0].route)
	for i := 1; i < len(shares); i++ {
		cost := f.cost(shares[i].route)
		if cost < least {
			lightest, least = &shares[i], cost
		}
	}
	for i := range shares {
		from := &shares[i]
		if from == lightest || from.amount == 0 {
			continue
		}
		addLoad(f.change, lightest.route, 1)
		addLoad(f.change, from.route, -1)
		var slope, curvature, largest float64
		f.eachFibre(from.route, lightest.route, func(fibre int32, width float64) {
			slope += float64(width * (f.weights[fibre] + leastWeight))
			curvature += float64(float64(width*f.change[fibre]) * f.weights[fibre])
			largest = max(largest, f.change[fibre], -f.change[fibre])
		})
		amount := 0.0
		if slope < 0 && largest > 0 {
			// No exponent may move by more than 1, or the step would overshoot.
			amount = min(from.amount, -slope/(perSlot*max(curvature, 1e-300)), 1/(perSlot*largest))
		}
		from.amount -= amount
		lightest.amount += amount
		f.eachFibre(from.route, lightest.route, func(fibre int32, _ float64) {
			slots := float64(amount * f.change[fibre])
			x := float64(perSlot * slots)
			f.load[fibre] += slots
			f.weights[fibre] *= (2 + x) / (2 - x) // nearly exp(x), until weigh comes again
			f.change[fibre] = 0
		})
	}
}

// eachFibre visits the fibres of two routes, with the slots that they lose or gain as a connection goes from one to
// the other.
func (*flow) eachFibre(from, to Route, visit func(fibre int32, width float64)) {
	for _, leg := range from {
		for _, fibre := range leg.Fibres {
			visit(fibre, -float64(leg.Width))
		}
	}
	for _, leg := range to {
		for _, fibre := range leg.Fibres {
			visit(fibre, float64(leg.Width))
		}
	}
}

// usedRoutes lists each group's routes, the most used first.
func (f *flow) usedRoutes() [][]Route {
	routes := make([][]Route, len(f.shares))
	for group, shares := range f.shares {
		slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(b.amount, a.amount) })
		for _, s := range shares {
			if s.amount > 0.01 {
				routes[group] = append(routes[group], s.route)
			}
		}
	}
	return routes
}
