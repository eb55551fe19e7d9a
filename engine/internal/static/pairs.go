package static

import (
	"slices"

	"eonlab/engine/internal/paths"
)

const (
	// keptPairs is how many good pairs are remembered for each group, to cut the next search short.
	keptPairs = 8
	// A search ends once its bound is within this fraction of the best pair's cost.
	closeEnough = 1024
)

// pairFinder finds a group's cheapest working path and backup, each at the width that it really needs.
//
// That is hard in general, so it branches and bounds. It takes the cheapest walk for both. While the two have a risk in
// common, one or the other must avoid it, which gives two branches. No pair is cheaper than the cheapest open branch.
type pairFinder struct {
	free     *routeFinder // with nothing closed
	avoiding *routeFinder
	known    [][]Route // per group, the best first
	branches []branch
	open     paths.Queue
}

// branch is two walks, each the cheapest that avoids its list of risks.
type branch struct {
	avoided [2][]int32
	routes  [2]Route
	costs   [2]int64
}

// newPairFinder takes a protected route for each group. The caller sets free's weights.
func newPairFinder(free *routeFinder, routes []Route) *pairFinder {
	f := &pairFinder{free: free, avoiding: newRouteFinder(free.Problem)}
	for _, route := range routes {
		f.known = append(f.known, []Route{route})
	}
	return f
}

// cheapest returns the cheapest pair that it finds before free's work passes a limit, and a cost that no pair is below.
// Floor is such a cost already.
func (f *pairFinder) cheapest(group int, floor, workLimit int64) (Route, int64) {
	g, weights := f.free.Groups[group], f.free.weights
	var best Route
	least := int64(unreached)
	offer := func(route Route) {
		cost := route.cost(weights)
		if cost < least {
			best, least = route, cost
		}
	}
	for _, route := range f.known[group] {
		offer(route)
	}
	pair := f.free.disjointPair(g.From, g.To)
	if pair[0] != nil {
		first, second := f.free.ways(g.Rate, g.From, pair[0]), f.free.ways(g.Rate, g.From, pair[1])
		for _, route := range f.free.pairs(first, second, true) {
			offer(route)
		}
	}
	if floor < least-least/closeEnough {
		found, bound := f.search(g, least, workLimit)
		if found != nil {
			best = found
		}
		floor = max(floor, bound)
	}
	others := slices.DeleteFunc(f.known[group], best.equal)
	f.known[group] = append([]Route{best}, others[:min(len(others), keptPairs-1)]...)
	return best, floor
}

// search looks for a pair that costs less than a known one. It returns that, or nil, with a cost that no pair is below.
// That cost is unreached only if known is, and there is no pair at all.
func (f *pairFinder) search(g Group, known, workLimit int64) (best Route, bound int64) {
	f.branches = f.branches[:0]
	f.open.Clear()
	add := func(b branch) {
		cost := b.costs[0] + b.costs[1]
		if cost >= known {
			return
		}
		if f.commonRisk(g, b.routes) == none {
			best, known = protected(b.routes[0], b.routes[1]), cost
			return
		}
		f.open.Push(cost, int32(len(f.branches)))
		f.branches = append(f.branches, b)
	}
	route, cost := f.free.cheapest(g)
	if route == nil {
		return nil, known
	}
	add(branch{routes: [2]Route{route, route}, costs: [2]int64{cost, cost}})
	for len(f.open) > 0 {
		next := f.open.Pop()
		if next.Cost >= known-known/closeEnough || f.free.work > workLimit {
			return best, min(next.Cost, known)
		}
		parent := f.branches[next.Item]
		risk := f.commonRisk(g, parent.routes)
		for side := range 2 {
			if side == 1 && next.Item == 0 {
				break // the first two walks are the same, so one branch mirrors the other
			}
			child := parent
			child.avoided[side] = append(slices.Clone(parent.avoided[side]), risk)
			child.routes[side], child.costs[side] = f.cheapestAvoiding(g, child.avoided[side])
			if child.routes[side] != nil {
				add(child)
			}
		}
	}
	return best, known
}

// commonRisk is a link that two walks share, the heaviest if there are several, or else a node that they may not share;
// or none.
func (f *pairFinder) commonRisk(g Group, routes [2]Route) int32 {
	p, others := f.free.Problem, f.free.risks(routes[1])
	common, heaviest := int32(none), int64(-1)
	for _, leg := range routes[0] {
		for _, fibre := range leg.Fibres {
			link := int32(p.Link(int(fibre)))
			if f.free.weights[fibre] > heaviest && slices.Contains(others, link) {
				common, heaviest = link, f.free.weights[fibre]
			}
		}
	}
	if common != none || !p.NodeDisjoint {
		return common
	}
	for _, risk := range p.risks(routes[0]) {
		// A walk may come back through the source, which both paths have.
		if risk != p.nodeRisk(g.From) && slices.Contains(others, risk) {
			return risk
		}
	}
	return none
}

// cheapestAvoiding is the route finder's cheapest without some risks. Free must stand at the group's source.
func (f *pairFinder) cheapestAvoiding(g Group, risks []int32) (route Route, least int64) {
	o := f.avoiding
	o.weights, o.source, o.target = f.free.weights, g.From, g.To
	o.costWeight = f.free.costWeight
	o.setClosed(risks, true)
	defer func() {
		o.setClosed(risks, false)
		f.free.work += o.work
		o.work = 0
	}()
	if o.Convert || o.costWeight > 0 {
		return o.cheapest(g)
	}
	least = unreached
	formats := o.Rates[g.Rate]
	for i, format := range formats {
		if f.free.costIn(format, g.To) >= least {
			continue
		}
		cost := o.costIn(format, g.To)
		if cost < least {
			route, least = o.routeIn(formats, i, g.To), cost
		}
	}
	return route, least
}

// widerPathNeeds returns the width that one of a group's two paths must reach, or atLeast if that is more. It gives up
// once its work passes a limit.
func widerPathNeeds(p *Problem, g Group, atLeast int32, workLimit int64) (width int32, work int64) {
	formats := p.Rates[g.Rate]
	for count := len(formats) - 1; count > 0 && formats[count].Width > atLeast; count-- {
		narrow := *p
		narrow.Rates = [][]Format{formats[:count]}
		f := newPairFinder(newRouteFinder(&narrow), nil)
		f.free.setWeights(slices.Repeat([]int64{1}, p.Fibres))
		_, bound := f.search(Group{From: g.From, To: g.To}, unreached, workLimit-work)
		work += f.free.work
		if bound == unreached {
			return formats[count].Width, work
		}
	}
	return atLeast, work
}
