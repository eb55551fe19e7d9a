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
	// CutLink is the link, and CutNode the node, whose failure the proof assumes, under shared protection; or -1.
	CutLink, CutNode int
	// Slots is Load rounded up to what the widths can add up to, and no less than any one connection needs.
	Slots int
	// MostLoad, under dedicated protection, is a value that no weights can take Load above.
	MostLoad float64
	// GuideSlots is Slots before pairs of paths are searched. It steers the search, as prices and routes do, so a
	// change to any of the three changes the plan that a link makes.
	GuideSlots int

	wholeLoad int
	// prices and routes are those of the fractional routing.
	prices []int64
	routes [][]Route
}

const (
	// fullWeight is that of the fullest fibre. Times any width, path and number of connections, it stays within 63 bits.
	fullWeight = 1 << 20
	rounds     = 48
	// boundWork limits the arcs that the bound looks at, so that on a large network it is weaker rather than slow.
	boundWork = 40_000_000
	// pairWork is the same for the search of pairs. One set of weights may take a fewestPairRounds-th of it.
	pairWork         = 40_000_000
	fewestPairRounds = 24
	// cutsTried is the number of links, and of nodes, whose failure the bound tries under shared protection.
	cutsTried = 6
)

// LowerBound finds good weights. It needs a route for each group. If it is stopped, the bound holds, but it
// is weak, and cannot guide a search.
func (p *Problem) LowerBound(routes []Route, progress Progress) Bound {
	b := &boundSearch{routeFinder: newRouteFinder(p), progress: progress, divisor: 1}
	b.best = Bound{CutLink: none, CutNode: none, Weights: make([]int64, p.Fibres)}
	if len(p.Groups) == 0 {
		return b.best
	}
	whole := b.balance(none, p.workLimit(boundWork))
	if p.Protection == Shared && !p.Hurried {
		// After any one failure, all connections must fit on what is left without sharing a slot.
		for _, risk := range worstRisks(p, whole.prices, whole.load) {
			b.balance(risk, b.work+boundWork/cutsTried)
		}
	}
	b.best.prices = whole.prices
	b.best.routes = whole.usedRoutes()
	b.findWidths()
	b.best.GuideSlots = b.slotsToHold(b.wholeSlots(), b.divisor)

	b.best.Slots = b.best.GuideSlots
	if p.Hurried || !progress(0) {
		return b.best
	}

	if p.Protection == Dedicated {
		if b.reachMatters() {
			b.pairFinder = newPairFinder(b.routeFinder, routes)
			b.try(b.best.Weights, none, func(int, Route) {})
			whole = b.balance(none, b.work+pairWork)
		}
		b.best.MostLoad = max(b.best.Load, slices.Max(whole.load))
	}
	b.best.Slots = b.slotsToHold(b.wholeSlots(), b.divisor)
	if p.Protection != Unprotected {
		b.makeRoomForEachPair(routes)
	}
	return b.best
}

type boundSearch struct {
	*routeFinder
	pairFinder      *pairFinder // nil while a pair is priced at its narrowest width
	best            Bound
	progress        Progress
	divisor, widest int // from findWidths
}

// carryOn tells of the progress at some of the groups.
func (b *boundSearch) carryOn(group int) bool {
	return group%progressGroups != 0 || b.progress(min(progressGroups, len(b.Groups)-group))
}

func (b *boundSearch) wholeSlots() int {
	return max(b.widest, (b.best.wholeLoad+b.divisor-1)/b.divisor*b.divisor)
}

// reachMatters reports whether some path may be too long for some group's narrowest format.
func (b *boundSearch) reachMatters() bool {
	return slices.ContainsFunc(b.Groups, func(g Group) bool { return b.Rates[g.Rate][0].Limit < b.totalImpairment })
}

// balance spreads the connections ever more evenly over the network after one failure, or none, and tries the weights
// that result.
func (b *boundSearch) balance(cut int32, workLimit int64) *flow {
	if cut != none {
		b.setClosed([]int32{cut}, true)
		defer b.setClosed([]int32{cut}, false)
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
		if !b.progress(0) {
			return f
		}
		sharpness := 4 * portable.Exp(5.5*float64(round)/float64(max(affordable, rounds/3)))
		weights = f.equalise(sharpness)
		if b.pairFinder != nil && slices.Max(f.load) <= float64(b.wholeSlots())+1e-6 {
			return f // real pairs fit within the bound, so no weights can raise it
		}
		if sharpness <= pricingSharpness {
			f.prices = weights
		}
		load := b.try(weights, cut, f.add)
		if load > strongestLoad {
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
func (b *boundSearch) try(weights []int64, cut int32, found func(group int, route Route)) float64 {
	b.setWeights(weights)
	var costs, sum int64
	for fibre, weight := range weights {
		if b.Link(fibre) != int(cut) {
			sum += weight
		}
	}
	var route Route
	var cost int64
	began := b.work
	for i, g := range b.Groups {
		if !b.carryOn(i) {
			break // what some of the groups need is a bound too
		}
		if b.pairFinder == nil {
			route, cost = b.relaxed(g)
		} else if i == 0 || !g.sameRoutes(b.Groups[i-1]) {
			// What one group leaves of its share of the work goes to those after it.
			workLimit := began + pairWork/fewestPairRounds*int64(i+1)/int64(len(b.Groups))
			_, cost = b.relaxed(g)
			route, cost = b.pairFinder.cheapest(i, cost, workLimit)
		}
		if route != nil {
			costs += cost * int64(g.Count)
			found(i, route)
		}
	}
	if sum == 0 {
		return 0
	}
	load := float64(costs) / float64(sum)
	b.best.wholeLoad = max(b.best.wholeLoad, int((costs+sum-1)/sum))
	if load >= b.best.Load {
		b.keep(load, weights, int(cut))
	}
	return load
}

func (b *boundSearch) keep(load float64, weights []int64, cut int) {
	b.best.Load = load
	b.best.Weights = slices.Clone(weights)
	b.best.CutLink, b.best.CutNode = cut, none
	links := len(b.Network.Links)
	if cut >= links {
		b.best.CutLink, b.best.CutNode = none, cut-links
	}
	for fibre := range weights {
		if b.Link(fibre) == cut {
			b.best.Weights[fibre] = 0
		}
	}
}

// relaxed returns slots that cost no more than any that can serve a group.
func (b *boundSearch) relaxed(g Group) (Route, int64) {
	route, cost := b.cheapest(g)
	if b.Protection != Dedicated || route == nil {
		return route, cost
	}
	width := b.narrowest(g)
	pair := b.disjointPair(g.From, g.To)
	both := Route{
		{Fibres: pair[0], From: g.From, Width: width},
		{Fibres: pair[1], From: g.From, Width: width, Backup: true},
	}
	pairCost := both.cost(b.weights)
	if pairCost >= 2*cost && pair[0] != nil {
		return both, pairCost
	}
	return protected(route, route), 2 * cost
}

// narrowest is the least width that any leg of a group can have. The route finder must stand at the group's source.
func (b *boundSearch) narrowest(g Group) int32 {
	formats := b.Rates[g.Rate]
	for _, format := range formats {
		if b.Convert || b.costIn(format, g.To) != unreached {
			return format.Width
		}
	}
	return formats[0].Width
}

// findWidths sets the greatest common divisor of the widths that can be used, of which each fibre's load is a multiple,
// and the most that one path must take.
func (b *boundSearch) findWidths() {
	divisor := 0
	for i, g := range b.Groups {
		if !b.carryOn(i) {
			return
		}
		b.cheapest(g)
		narrowest := b.narrowest(g)
		b.widest = max(b.widest, int(narrowest))
		for _, format := range b.Rates[g.Rate] {
			if format.Width >= narrowest {
				divisor = gcd(divisor, int(format.Width))
			}
		}
	}
	b.divisor = divisor
}

// makeRoomForEachPair raises the bound to the width that the longer path of any one connection needs.
func (b *boundSearch) makeRoomForEachPair(routes []Route) {
	workLeft := int64(pairWork / fewestPairRounds)
	for i, g := range b.Groups {
		tooWide := func(leg Leg) bool { return int(leg.Width) > b.best.Slots }
		if workLeft > 0 && slices.ContainsFunc(routes[i], tooWide) && b.progress(1) {
			width, work := widerPathNeeds(b.Problem, g, int32(b.best.Slots), workLeft/4)
			b.best.Slots = int(width)
			workLeft -= work
		}
	}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// worstRisks lists the links, and the nodes if backups avoid them, whose failure is likeliest to hurt.
func worstRisks(p *Problem, prices []int64, load []float64) []int32 {
	links := len(p.Network.Links)
	risks, harm := make([]int32, p.riskCount()), make([]float64, p.riskCount())
	for risk := range risks {
		risks[risk] = int32(risk)
	}
	for fibre := range p.Fibres {
		link, own := p.Link(fibre), float64(float64(prices[fibre])*load[fibre])
		from, to := p.Ends(fibre)
		harm[link] = max(harm[link], own)
		harm[links+from] += own
		harm[links+to] += own
	}
	worst := func(risks []int32) []int32 {
		slices.SortStableFunc(risks, func(a, b int32) int { return cmp.Compare(harm[b], harm[a]) })
		return risks[:min(len(risks), cutsTried)]
	}
	if !p.NodeDisjoint {
		return worst(risks[:links])
	}
	return slices.Concat(worst(risks[:links]), worst(risks[links:]))
}
