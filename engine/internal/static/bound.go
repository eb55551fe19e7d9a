package static

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/portable"
)

// Bound is a number of slots that no plan which serves every connection can beat, with its proof.
//
// Whatever weights the fibres have, a plan of n slots holds slots that weigh at most n times their sum. Each connection
// holds at least its cheapest route. So n is at least the sum of those routes' costs, over the sum of the weights.
type Bound struct {
	// Load is that quotient, and Weights, per fibre, are those that gave it.
	Load    float64
	Weights []int64
	// CutLink is the link whose failure the proof assumes, under shared protection; or -1.
	CutLink int
	// Slots is Load rounded up to what the widths can add up to, and no less than any one connection needs.
	Slots int

	wholeLoad int
	// prices and routes are those of the fractional routing, which guide the search.
	prices []int64
	routes [][]Route
}

const (
	// fullWeight is that of the fullest fibre. Times any width, path and number of connections, it stays within 63 bits.
	fullWeight = 1 << 20
	rounds     = 48
	// boundWork limits the arcs that the bound looks at, so that on a large network it is weaker rather than slow.
	boundWork = 40_000_000
	// cutsTried is the number of links whose failure the bound tries under shared protection.
	cutsTried = 6
)

// LowerBound finds good weights. It calls tick now and then.
func (p *Problem) LowerBound(tick func()) Bound {
	b := &bounder{oracle: newOracle(p), tick: tick, best: Bound{CutLink: none, Weights: make([]int64, p.Fibres)}}
	if len(p.Groups) == 0 {
		return b.best
	}
	whole := b.balance(none, boundWork)
	if p.Protection == Shared {
		// After any one cut, all connections must fit on the other links without sharing a slot.
		for _, link := range fullestLinks(p, whole.prices, whole.load) {
			b.balance(link, b.work+boundWork/cutsTried)
		}
	}
	b.best.prices, b.best.routes = whole.prices, whole.usedRoutes()
	b.best.Slots = b.wholeSlots()
	return b.best
}

type bounder struct {
	*oracle
	best Bound
	tick func()
}

// balance spreads the connections ever more evenly over the network without one link, and tries the weights that result.
func (b *bounder) balance(cut int, workLimit int64) *flow {
	if cut != none {
		b.setClosed([]int32{int32(cut)}, true)
		defer b.setClosed([]int32{int32(cut)}, false)
	}
	f := newFlow(b.Problem)
	weights := slices.Repeat([]int64{1}, b.Fibres)
	f.prices = weights
	before := b.work
	b.try(weights, cut, f.add)
	// The sharpness climbs from 4 to about 1,000 in as many rounds as the work allows.
	affordable := int(min(rounds, (workLimit-b.work)/max(1, 2*(b.work-before)+f.sweepWork()*sweeps)))
	strongest, strongestLoad := weights, 0.0
	for round := range affordable {
		sharpness := 4 * portable.Exp(5.5*float64(round)/float64(max(affordable, rounds/3)))
		weights = f.equalise(sharpness)
		if sharpness <= pricingSharpness {
			f.prices = weights
		}
		if load := b.try(weights, cut, f.add); load > strongestLoad {
			strongest, strongestLoad = weights, load
		}
	}
	// The best weights are often small whole numbers, such as 1 on the fibres of a cut and 0 elsewhere.
	for levels := int64(min(6, affordable/4)); levels > 0; levels-- {
		rounded := make([]int64, b.Fibres)
		for fibre, weight := range strongest {
			rounded[fibre] = (weight*levels + fullWeight*3/4) / fullWeight
		}
		b.try(rounded, cut, func(int, Route) {})
	}
	return f
}

// try works out the bound that some weights give, and keeps it if it is the best so far.
func (b *bounder) try(weights []int64, cut int, found func(group int, route Route)) float64 {
	b.setWeights(weights)
	var costs, sum int64
	for fibre, weight := range weights {
		if b.Link(fibre) != cut {
			sum += weight
		}
	}
	for i, g := range b.Groups {
		if i%256 == 0 {
			b.tick()
		}
		if route, cost := b.relaxed(g); route != nil {
			costs += cost * int64(g.Count)
			found(i, route)
		}
	}
	if sum == 0 {
		return 0
	}
	load := float64(costs) / float64(sum)
	if b.best.wholeLoad = max(b.best.wholeLoad, int((costs+sum-1)/sum)); load >= b.best.Load {
		b.best.Load, b.best.Weights, b.best.CutLink = load, slices.Clone(weights), cut
		for fibre := range weights {
			if b.Link(fibre) == cut {
				b.best.Weights[fibre] = 0
			}
		}
	}
	return load
}

// relaxed returns slots that cost no more than any that can serve a group.
func (b *bounder) relaxed(g Group) (Route, int64) {
	route, cost := b.cheapest(g)
	if b.Protection != Dedicated || route == nil {
		return route, cost
	}
	width := b.narrowest(g)
	pair := b.disjointPair(g.From, g.To)
	both := Route{{Fibres: pair[0], From: g.From, Width: width}, {Fibres: pair[1], From: g.From, Width: width, Backup: true}}
	if pairCost := both.cost(b.weights); pairCost >= 2*cost && pair[0] != nil {
		return both, pairCost
	}
	return protected(route, route), 2 * cost
}

// narrowest is the least width that any leg of a group can have. The oracle must stand at the group's source.
func (b *bounder) narrowest(g Group) int32 {
	formats := b.Rates[g.Rate]
	for _, format := range formats {
		limit := min(format.Limit, b.totalImpairment)
		if b.Convert || b.tree(treeKey{limit: limit}, []Format{{1, limit}}).best[g.To] != none {
			return format.Width
		}
	}
	return formats[0].Width
}

// wholeSlots rounds the load up to a multiple of the widths' greatest common divisor, as the fullest fibre's is.
func (b *bounder) wholeSlots() int {
	var divisor, widest int32
	for _, g := range b.Groups {
		b.cheapest(g)
		narrowest := b.narrowest(g)
		widest = max(widest, narrowest)
		for _, format := range b.Rates[g.Rate] {
			if format.Width >= narrowest {
				divisor = gcd(divisor, format.Width)
			}
		}
	}
	step := int(divisor)
	return max(int(widest), (b.best.wholeLoad+step-1)/step*step)
}

func gcd(a, b int32) int32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// fullestLinks lists the links whose failure is likeliest to hurt.
func fullestLinks(p *Problem, prices []int64, load []float64) []int {
	links, harm := make([]int, len(p.Network.Links)), make([]float64, len(p.Network.Links))
	for fibre := range p.Fibres {
		link := p.Link(fibre)
		links[link], harm[link] = link, max(harm[link], float64(prices[fibre])*load[fibre])
	}
	slices.SortStableFunc(links, func(a, b int) int { return cmp.Compare(harm[b], harm[a]) })
	return links[:min(len(links), cutsTried)]
}
