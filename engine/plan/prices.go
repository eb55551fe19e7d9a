package plan

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/static"
	"eonlab/engine/internal/virtual"
	"eonlab/engine/scenario"
)

// pair is two nodes. Under grooming on shared fibres, the lower comes first.
type pair struct{ from, to int32 }

func comparePairs(a, b pair) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) }

func (t *task) directed() bool { return t.scenario.Fibres == scenario.PerDirectionFibres }

func (t *task) multiHop() bool { return t.rules.grooming == scenario.MultiHopGrooming }

func (t *task) pairOf(from, to int32) pair {
	if from > to && !t.directed() && t.rules.grooming != "" {
		return pair{from: to, to: from}
	}
	return pair{from: from, to: to}
}

// allPairsNodes is the largest network in which a chain may use any pair. In a larger one, it uses those that have a
// demand or a link.
const allPairsNodes = 120

// candidatePairs lists, in order, those that may get lightpaths.
func (t *task) candidatePairs() (pairs []pair) {
	for _, d := range t.demands {
		pairs = append(pairs, t.pairOf(d.from, d.to))
	}
	nodes := int32(t.blank.Nodes)
	for from := int32(0); from < nodes && t.multiHop(); from++ {
		for to := range nodes {
			if from != to && (nodes <= allPairsNodes || t.blank.ArcBetween(from, to) != nil) {
				pairs = append(pairs, t.pairOf(from, to))
			}
		}
	}
	slices.SortFunc(pairs, comparePairs)
	return slices.Compact(pairs)
}

// weights say what the parts of a lightpath's price count for.
type weights struct {
	cost  int64
	slots []int64 // per fibre
	ends  []int64 // per node, for a connection that ends there
}

// weightsOf puts an aim foremost. The other figure breaks ties.
func (t *task) weightsOf(aim Aim) weights {
	cost, slot := int64(1), int64(static.Foremost)
	if aim == LeastCost {
		cost, slot = slot, cost
	}
	return weights{cost: cost, slots: slices.Repeat([]int64{slot}, t.blank.Fibres), ends: make([]int64, t.blank.Nodes)}
}

// pairPrices is what lightpaths cost between some pairs.
type pairPrices struct {
	// mixes has the pairs that can be joined, and routes the best for each of their options.
	mixes  map[pair]*virtual.Mixes
	routes map[request]static.Route
	// floors has costs that no lightpath is below, in the rate table's units. They hold if cost alone is foremost.
	floors map[pair]*virtual.Mixes
}

// pricePairs quotes each kind of rate for pairs that are in order. Where that finds no route though there may be one,
// it asks the simulator, unless that is nil.
func (t *task) pricePairs(pairs []pair, w weights, simulator *emptyNetwork) (*pairPrices, error) {
	prices := &pairPrices{
		mixes:  map[pair]*virtual.Mixes{},
		routes: map[request]static.Route{},
		floors: map[pair]*virtual.Mixes{},
	}
	rates := t.rates.largestOfEachKind()
	quoter := t.blank.NewQuoter(w.cost, w.slots, len(pairs)*len(rates))
	for i, p := range pairs {
		if !t.carryOn(PricingPairs, i, len(pairs)) {
			return nil, ErrStopped
		}
		var options, floors []virtual.Option
		for _, rate := range rates {
			r := request{from: p.from, to: p.to, rate: rate}
			quote := quoter.Quote(p.from, p.to, rate)
			if !quote.Possible {
				continue
			}
			option := virtual.Option{Rate: rate, Capacity: int64(t.rates.capacity(rate)), Price: quote.Floor / w.cost}
			floors = append(floors, option)
			if quote.Route == nil && simulator != nil {
				found, err := simulator.try(r)
				if err != nil {
					return nil, err
				}
				quote.Route = found.route
			}
			if quote.Route != nil {
				option.Price = quoter.Price(rate, quote.Route) + w.ends[p.from] + w.ends[p.to]
				options = append(options, option)
				prices.routes[r] = quote.Route
			}
		}
		prices.mixes[p] = virtual.NewMixes(options)
		prices.floors[p] = virtual.NewMixes(floors)
	}
	return prices, nil
}

// virtualNetwork lists those of some pairs that have mixes.
func (t *task) virtualNetwork(pairs []pair, mixes map[pair]*virtual.Mixes) *virtual.Network {
	n := &virtual.Network{Nodes: t.blank.Nodes, Directed: t.directed()}
	for _, p := range pairs {
		if mixes[p] != nil {
			n.Pairs = append(n.Pairs, virtual.Pair{From: p.from, To: p.to, Mixes: mixes[p]})
		}
	}
	return n
}

// leastCost is a cost that no plan is below which serves all that is not hopeless. It is 0 if the work is stopped.
func (t *task) leastCost() float64 {
	if t.costBound != nil {
		return *t.costBound
	}
	pairs := t.candidatePairs()
	if t.floors == nil {
		t.floors, _ = t.pricePairs(pairs, t.weightsOf(LeastCost), nil) // without the simulator, it can only be stopped
	}
	if t.floors == nil {
		return 0
	}
	hopeless := map[int]bool{}
	for _, u := range t.hopeless {
		hopeless[u.Demand] = true
	}
	var flows []virtual.Flow
	for position, d := range t.demands {
		if !hopeless[position] {
			flows = append(flows, virtual.Flow{From: d.from, To: d.to, Size: int64(d.rate)})
		}
	}
	var units int64
	if t.multiHop() {
		units = t.virtualNetwork(pairs, t.floors.floors).LowerBound(flows, t.unlistedMixes())
	} else {
		units = t.directFloor(flows)
	}
	bound := (millionths(units) * t.rates.costUnit).float()
	t.costBound = &bound
	return bound
}

// directFloor adds up the cheapest mix of each flow, or under grooming of each pair.
func (t *task) directFloor(flows []virtual.Flow) (units int64) {
	loads := map[pair]int64{}
	for _, flow := range flows {
		p := t.pairOf(flow.From, flow.To)
		before := loads[p]
		if t.rules.grooming != "" {
			loads[p] += flow.Size
		}
		mixes := t.floors.floors[p]
		if mixes != nil {
			units += mixes.Floor(before+flow.Size) - mixes.Floor(before)
		}
	}
	return units
}

// unlistedMixes stands for the pairs that are no candidates, at each rate's cheapest format. It is nil if all are.
func (t *task) unlistedMixes() *virtual.Mixes {
	var options []virtual.Option
	for _, rate := range t.rates.largestOfEachKind() {
		for _, format := range t.rates.formats[rate] {
			price := format.Cost * int64(t.blank.TranspondersPerEnd())
			options = append(options, virtual.Option{Capacity: int64(t.rates.capacity(rate)), Price: price})
		}
	}
	if t.blank.Nodes <= allPairsNodes {
		return nil
	}
	return virtual.NewMixes(options)
}
