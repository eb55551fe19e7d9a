package static

import "slices"

// extendPriced follows a label for a finder that pays for equipment, so a walk is regenerated only where that is worth
// its cost. A label without a fibre begins a stretch.
func (o *routeFinder) extendPriced(t *tree, at int32, here label, formats []Format) {
	if at != 0 {
		dominated := here.impairment >= o.leastImpairment[int(here.format)*o.Nodes+int(here.node)]
		o.extend(t, at, here, formats)
		fresh := here.fibre == none || here.impairment == 0 && !o.Convert
		if dominated || fresh || !o.Regenerator[here.node] {
			return
		}
	}
	for i, format := range formats {
		if at == 0 || o.Convert || int32(i) == here.format {
			cost := here.cost + format.Cost*o.costWeight
			o.queue.Push(cost, int32(len(t.labels)))
			t.labels = append(t.labels, label{cost: cost, node: here.node, format: int32(i), fibre: none, parent: at})
		}
	}
}

// cheapestPriced is cheapest for such a finder. Under conversion each stretch is a leg.
func (o *routeFinder) cheapestPriced(g Group) (route Route, price int64) {
	t := o.tree(treeKey{rate: g.Rate}, o.Rates[g.Rate])
	if t.best[g.To] == none {
		return nil, unreached
	}
	var fibres []int32
	for here := t.labels[t.best[g.To]]; here.parent != none; here = t.labels[here.parent] {
		if here.fibre != none {
			fibres = append(fibres, here.fibre)
		} else if o.Convert || here.parent == 0 {
			slices.Reverse(fibres)
			width := o.Rates[g.Rate][here.format].Width
			route = append(route, Leg{Fibres: fibres, From: here.node, Format: here.format, Width: width})
			fibres = nil
		}
	}
	slices.Reverse(route)
	return route, t.labels[t.best[g.To]].cost
}

// Foremost weighs one of cost and slots so that the other only breaks ties. No Format.Cost may be above it.
const Foremost = 1 << 22

// Quoter finds the route of least price for one connection in the empty network. A price is the cost of the equipment
// and the slots on each fibre, each times its weight. Ask for one source after another, since they share most work.
type Quoter struct {
	finder   *collector
	pairs    *pairFinder
	pairWork int64
}

// Quote is the best route that was found.
type Quote struct {
	Route Route // nil if none was found
	// Floor is a price that no route is below. It is 0 if none is Possible.
	Floor    int64
	Possible bool
}

// quoteWork limits the search for pairs of paths, over all the quotes that are expected.
const quoteWork = 100_000_000

// NewQuoter takes positive weights, and about how many quotes will be asked for.
func (p *Problem) NewQuoter(costWeight int64, slotWeights []int64, quotes int) *Quoter {
	priced := *p
	priced.ByCost = true
	q := &Quoter{finder: newCollector(&priced), pairWork: quoteWork / int64(max(quotes, 100))}
	q.finder.costWeight = costWeight
	q.finder.setWeights(slotWeights)
	q.pairs = newPairFinder(q.finder.routeFinder, nil)
	return q
}

// Price is that of a route.
func (q *Quoter) Price(rate int, route Route) int64 {
	return route.cost(q.finder.weights) + q.finder.costWeight*q.finder.Cost(rate, route)
}

// Quote is for one connection of a rate.
func (q *Quoter) Quote(from, to int32, rate int) Quote {
	c, g := q.finder, Group{From: from, To: to, Rate: rate, MostCost: unreached}
	walk, floor := c.cheapest(g)
	if walk == nil {
		return Quote{}
	}
	quote := Quote{Floor: floor, Possible: true}
	least := int64(unreached)
	offer := func(working, backup []int32) {
		for _, route := range c.routesAlong(g, working, backup) {
			price := q.Price(rate, route)
			if price < least && c.withinPools(g, route) {
				quote.Route, least = route, price
			}
		}
	}
	if c.Protection == Unprotected {
		offer(pathOf(walk, false), nil)
		return quote
	}
	pair := c.disjointPair(from, to)
	if pair[0] == nil {
		return Quote{}
	}
	offer(pair[0], pair[1])
	known := least
	if c.Protection == Shared {
		backup, _ := q.pairs.cheapestAvoiding(g, c.risks(walk))
		offer(pathOf(walk, false), pathOf(backup, false))
		if quote.Route != nil {
			return quote
		}
	}
	found, pairFloor := q.pairs.search(g, known, c.work+q.pairWork)
	if pairFloor == unreached {
		return Quote{}
	}
	offer(pathOf(found, false), pathOf(found, true))
	if c.Protection == Dedicated {
		quote.Floor = pairFloor
	}
	return quote
}
