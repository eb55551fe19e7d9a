package plan

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/virtual"
)

// bundling is traffic gathered into bundles, each of which one mix of lightpaths is to carry.
type bundling struct {
	flows   []flow // in the order of the demands
	bundles []bundle
}

// flow is a demand, or a part of one, with the bundles that it is in, from its source on.
type flow struct {
	demand  int
	load    kbps
	bundles []int
}

// bundle is one demand, or under grooming all the traffic that rides between two nodes.
type bundle struct {
	pair
	load  kbps
	flows []int
}

// chooseMixes makes the design for a task that grooms, or whose aim is cost.
func (e *emptyNetwork) chooseMixes() (*design, error) {
	pairs := e.candidatePairs()
	prices, err := e.pricePairs(pairs, e.weightsOf(e.options.Minimise), e)
	if err != nil {
		return nil, err
	}
	direct := e.bundleDirectly(prices)
	chosen := direct
	if e.multiHop() {
		chosen = e.bundleOnChains(pairs, prices)
	}
	if err := e.listHopeless(chosen); err != nil {
		return nil, err
	}
	if e.options.Minimise != LeastCost {
		return e.newDesign(chosen, e.mixesOf(chosen, prices))
	}
	e.floors = prices
	best, err := e.fitTheBand(chosen, prices)
	if err != nil || !e.multiHop() || best.fits() || direct.demands() < chosen.demands() {
		return best, err
	}
	// Chains can take more slots than direct lightpaths do.
	other, err := e.fitTheBand(direct, prices)
	if err == nil && other.fitsBetterThan(best) {
		return other, nil
	}
	return best, nil
}

// demands counts those that have flows.
func (b *bundling) demands() int {
	return len(slices.CompactFunc(slices.Clone(b.flows), func(x, y flow) bool { return x.demand == y.demand }))
}

// add puts a flow in the bundle of each of some pairs. Bundles that others may join are kept in open, unless it is nil.
func (b *bundling) add(demand int, load kbps, pairs []pair, open map[pair]int) {
	own := flow{demand: demand, load: load}
	for _, p := range pairs {
		at, known := open[p]
		if !known {
			at = len(b.bundles)
			b.bundles = append(b.bundles, bundle{pair: p})
		}
		if open != nil {
			open[p] = at
		}
		b.bundles[at].load += load
		b.bundles[at].flows = append(b.bundles[at].flows, len(b.flows))
		own.bundles = append(own.bundles, at)
	}
	b.flows = append(b.flows, own)
}

func (t *task) bundleDirectly(prices *pairPrices) *bundling {
	var open map[pair]int
	if t.rules.grooming != "" {
		open = map[pair]int{}
	}
	b := &bundling{}
	for position, d := range t.demands {
		p := t.pairOf(d.from, d.to)
		if prices.mixes[p] != nil {
			b.add(position, d.rate, []pair{p}, open)
		}
	}
	return b
}

// bundleOnChains lets what a demand has over a whole number of the smallest line rate take a chain of its own.
func (t *task) bundleOnChains(pairs []pair, prices *pairPrices) *bundling {
	smallest := t.rates.capacity(t.rates.largestOfEachKind()[0])
	var flows []virtual.Flow
	var demands []int
	for position, d := range t.demands {
		for _, size := range []kbps{d.rate - d.rate%smallest, d.rate % smallest} {
			if size > 0 {
				flows = append(flows, virtual.Flow{From: d.from, To: d.to, Size: int64(size)})
				demands = append(demands, position)
			}
		}
	}
	network := t.virtualNetwork(pairs, prices.mixes)
	random := portable.Random(t.scenario.Run.Seed).Derive(groomingKey)
	chains := network.Groom(flows, random, func(share float64) bool { return t.carryOn(Grooming, int(100*share), 100) })
	b, open := &bundling{}, map[pair]int{}
	for i, chain := range chains {
		var hops []pair
		for _, at := range chain.Pairs() {
			hops = append(hops, pair{from: network.Pairs[at].From, to: network.Pairs[at].To})
		}
		if hops != nil {
			b.add(demands[i], kbps(flows[i].Size), hops, open)
		}
	}
	return b
}

// listHopeless asks the simulator why each demand that is in no bundle cannot be served.
func (e *emptyNetwork) listHopeless(b *bundling) error {
	bundled := make([]bool, len(e.demands))
	for _, f := range b.flows {
		bundled[f.demand] = true
	}
	for position, d := range e.demands {
		if bundled[position] || !e.carryOn(CheckingDemands, position, len(e.demands)) {
			continue
		}
		_, cause, err := e.ratesFor(d)
		if err != nil {
			return err
		}
		e.giveUp(position, d.rate, cause)
		if e.multiHop() {
			e.hopeless[len(e.hopeless)-1].Cause += ", and no chain of up to three lightpaths will do"
		}
	}
	return nil
}

// mix is the connections for a bundle, the largest first, without their loads. It is nil if they are too many.
type mix []servable

func (t *task) mixesOf(b *bundling, prices *pairPrices) []mix {
	mixes := make([]mix, len(b.bundles))
	for i, bundle := range b.bundles {
		if prices.mixes[bundle.pair] == nil {
			continue
		}
		for _, option := range prices.mixes[bundle.pair].Mix(int64(bundle.load), MaxLightpaths) {
			r := request{from: bundle.from, to: bundle.to, rate: option.Rate}
			mixes[i] = append(mixes[i], servable{request: r, bundle: i, alone: prices.routes[r]})
		}
	}
	return mixes
}

// seat is the part of a flow that one connection of a bundle carries.
type seat struct {
	connection int
	load       kbps
}

// newDesign seats the flows of each bundle on its mix. Connections are in the order of the bundles and their mixes.
func (t *task) newDesign(b *bundling, mixes []mix) (*design, error) {
	d := &design{task: t}
	seats := make([]map[int][]seat, len(b.bundles)) // by flow
	for i, bundle := range b.bundles {
		first := len(d.connections)
		d.connections = append(d.connections, mixes[i]...)
		if mixes[i] == nil || len(d.connections) > MaxLightpaths {
			return nil, errTooMany
		}
		seats[i] = d.seat(b.flows, bundle.flows, first)
	}
	for i := range d.connections {
		c := &d.connections[i]
		c.rate = t.rates.smallestLike(c.rate, c.load)
	}
	for position, f := range b.flows {
		// A piece ends wherever the flow changes connections on some hop.
		for left := f.load; left > 0; {
			own := piece{demand: f.demand, load: left}
			for _, bundle := range f.bundles {
				next := seats[bundle][position][0]
				own.load = min(own.load, next.load)
				own.connections = append(own.connections, next.connection)
			}
			for _, bundle := range f.bundles {
				rest := seats[bundle][position]
				rest[0].load -= own.load
				if rest[0].load == 0 {
					seats[bundle][position] = rest[1:]
				}
			}
			left -= own.load
			d.pieces = append(d.pieces, own)
		}
	}
	d.group()
	return d, nil
}

// seat loads the connections from first on. It takes the largest flow first, and divides one only if no connection has
// room for all that is left of it.
func (d *design) seat(flows []flow, riders []int, first int) map[int][]seat {
	room := func(connection int) kbps {
		return d.rates.capacity(d.connections[connection].rate) - d.connections[connection].load
	}
	largestFirst := func(a, b int) int { return cmp.Compare(flows[b].load, flows[a].load) }
	seats := make(map[int][]seat, len(riders))
	for _, rider := range slices.SortedStableFunc(slices.Values(riders), largestFirst) {
		for left := flows[rider].load; left > 0; {
			for room(first) == 0 {
				first++
			}
			chosen := first
			for connection := first; connection < len(d.connections) && room(chosen) < left; connection++ {
				if room(connection) > room(chosen) {
					chosen = connection
				}
			}
			load := min(left, room(chosen))
			d.connections[chosen].load += load
			seats[rider] = append(seats[rider], seat{connection: chosen, load: load})
			left -= load
		}
	}
	return seats
}
