package static

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/portable"
)

// Connection is one of a group, with what it is worth when not all can be served.
type Connection struct {
	Group int
	Value int64
}

// Search looks for ever better plans. What it has found after some steps does not depend on how many are to come.
//
// It sets a ceiling one slot below its best plan. In a step, a connection that is left out takes the route and the
// slots where it evicts the least weight, and grows heavier. When none is left out, the ceiling comes down again.
type Search struct {
	grid
	Steps int
	// Best is the plan that serves the most value, and of those, uses the fewest slots.
	Best      []Placement
	BestValue int64
	BestSlots int

	connections     []Connection
	candidates      [][]candidate // per group, cheapest first
	prices          []int64
	bound           *Bound
	random          portable.Random
	waiting         []int32
	value, allValue int64 // of the connections that are placed, and of all
	unsaved         []int32
	isUnsaved       []bool
	trading         *trading // nil while the search hopes to serve all
	starts          []int32
	evicted         []int32
}

const (
	firstWeight = 4
	heaviest    = 128 // past it, all weights are halved
	// hopPrice is what a detour of one average fibre costs a connection, in 1,024ths of its weight.
	hopPrice = 200
	// backupPercent is how much of its price a shared backup pays.
	backupPercent = 15
)

// NewSearch begins with a plan, which may leave connections out, and ends when it has one of the bound's slots.
func (p *Problem) NewSearch(
	connections []Connection, routes [][]Route, bound *Bound, first []Placement, random portable.Random,
) *Search {
	s := &Search{
		grid:        newGrid(p, len(connections)),
		Best:        make([]Placement, len(connections)),
		connections: connections,
		prices:      bound.fibrePrices(),
		bound:       bound,
		random:      random,
		isUnsaved:   make([]bool, len(connections)),
	}
	for group, routes := range routes {
		candidates := make([]candidate, len(routes))
		for i, route := range routes {
			candidates[i] = s.candidate(group, route)
			candidates[i].price = s.price(group, route)
		}
		slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.price, b.price) })
		for i := range slices.Backward(candidates) {
			extra := candidates[i].price - candidates[0].price
			candidates[i].price = extra * hopPrice / priceUnit / int64(candidates[0].route[0].Width)
		}
		s.candidates = append(s.candidates, candidates)
	}
	for _, c := range connections {
		s.allValue += c.Value
	}
	s.load(first)
	s.save()
	s.lowerCeiling()
	return s
}

// load puts a plan on the grid, with all weights afresh.
func (s *Search) load(plan []Placement) {
	for owner, held := range s.held {
		if held.candidate != nil {
			s.evict(int32(owner))
		}
	}
	s.waiting = s.waiting[:0]
	for owner, placed := range plan {
		s.weight[owner] = firstWeight
		if placed.Route == nil {
			s.waiting = append(s.waiting, int32(owner))
			continue
		}
		own := s.candidate(s.connections[owner].Group, placed.Route)
		s.place(int32(owner), &own, placed.Starts)
	}
}

func (p *Problem) candidate(group int, route Route) candidate {
	c := candidate{route: route, formats: p.Rates[p.Groups[group].Rate], pools: p.pools(p.Groups[group], route)}
	if p.Protection == Shared {
		c.risks = p.risks(route)
	}
	return c
}

// price is what a route takes from the others. A shared backup takes little, and a change of block costs a regenerator.
func (s *Search) price(group int, route Route) (price int64) {
	for i, leg := range route {
		cost := route[i : i+1].cost(s.prices)
		if leg.Backup && s.Protection == Shared {
			cost = cost * backupPercent / 100
		}
		price += cost
	}
	if s.Convert || s.Units > 0 {
		price += int64(len(s.allSites(s.Groups[group].Rate, route))) * priceUnit / 4
	}
	return price
}

// ServesAll reports whether Best leaves no connection out.
func (s *Search) ServesAll() bool { return s.BestValue == s.allValue }

// Done reports whether no plan can be better than Best.
func (s *Search) Done() bool { return s.ServesAll() && s.SlotsBelow(s.BestSlots) <= s.bound.Slots }

// Run takes steps until it has taken so many in all, or is done, or has a better plan, which it reports.
func (s *Search) Run(steps int) (better bool) {
	for s.Steps < steps && !s.Done() {
		if s.Steps%phaseSteps == 0 && s.BestValue < s.allValue {
			s.choosePhase()
		}
		s.Steps++
		if s.trading != nil {
			s.tradeIn()
		} else {
			s.forceIn()
		}
		if len(s.waiting) == 0 || s.value > s.BestValue {
			s.save()
			s.lowerCeiling()
			return true
		}
	}
	return false
}

func (s *Search) save() {
	for _, owner := range s.unsaved {
		s.Best[owner] = Placement{}
		s.isUnsaved[owner] = false
		held := s.held[owner]
		if held.candidate != nil {
			s.Best[owner] = Placement{Route: held.route, Starts: slices.Clone(held.starts)}
		}
	}
	s.unsaved = s.unsaved[:0]
	s.BestValue = s.value
	s.BestSlots = SlotsUsed(s.Best)
}

func (s *Search) lowerCeiling() {
	if len(s.waiting) > 0 || s.Done() {
		return
	}
	if s.trading != nil {
		s.trading = nil
		s.load(s.Best)
	}
	s.ceiling = int32(s.BestSlots - 1)
	for owner, placed := range s.Best {
		if SlotsUsed([]Placement{placed}) > int(s.ceiling) {
			s.evict(int32(owner))
		}
	}
}

func (s *Search) place(owner int32, c *candidate, starts []int32) {
	s.occupy(owner, c, starts)
	s.value += s.connections[owner].Value
	s.changed(owner)
}

func (s *Search) evict(owner int32) {
	s.release(owner)
	s.waiting = append(s.waiting, owner)
	s.value -= s.connections[owner].Value
	s.changed(owner)
}

func (s *Search) changed(owner int32) {
	if !s.isUnsaved[owner] {
		s.isUnsaved[owner] = true
		s.unsaved = append(s.unsaved, owner)
	}
}

// forceIn is a step that places a connection, whatever it evicts.
func (s *Search) forceIn() {
	at := portable.Below(uint32(s.random.Next()), len(s.waiting))
	owner := s.waiting[at]
	s.weight[owner]++
	if s.weight[owner] > heaviest {
		for i, weight := range s.weight {
			s.weight[i] = max(firstWeight, weight/2)
		}
	}
	c := s.choose(owner, impossible)
	if c != nil {
		s.admit(at, c)
	}
}

// admit gives the connection that waits at that position a route, and evicts whatever is in its way.
func (s *Search) admit(at int, c *candidate) {
	owner := s.waiting[at]
	s.waiting[at] = s.waiting[len(s.waiting)-1]
	s.waiting = s.waiting[:len(s.waiting)-1]
	s.starts, s.evicted = s.starts[:0], s.evicted[:0]
	s.markRisks(c, true)
	for i := range c.route {
		s.starts = append(s.starts, s.bestStart(c, i, s.random.Next()))
		s.evicted = s.inTheWay(s.evicted, &c.route[i], s.starts[i])
	}
	s.markRisks(c, false)
	for _, other := range s.evicted {
		s.evict(other)
	}
	s.place(owner, c, s.starts)
	for _, pool := range c.pools {
		for len(s.users[pool]) > s.poolSize(pool) {
			s.evict(s.lightestUser(pool, owner))
		}
	}
}

// choose returns the candidate whose price and evictions together are least, if they are below a limit; or nil.
func (s *Search) choose(owner int32, least int64) (best *candidate) {
	candidates := s.candidates[s.connections[owner].Group]
	for i := range candidates {
		c := &candidates[i]
		cost := c.price * int64(s.weight[owner]) >> 10
		if cost >= least {
			break
		}
		cost += s.evictions(c, least-cost)
		if cost < least {
			best, least = c, cost
		}
	}
	return best
}

// evictions is the least weight that a route must evict. It stops counting at a limit.
func (s *Search) evictions(c *candidate, limit int64) (weight int64) {
	for _, pool := range c.pools {
		if len(s.users[pool]) >= s.poolSize(pool) {
			weight += int64(s.weight[s.lightestUser(pool, none)])
		}
	}
	s.markRisks(c, true)
	for leg := 0; leg < len(c.route) && weight < limit; leg++ {
		weight += s.leastEviction(c, leg)
	}
	s.markRisks(c, false)
	return weight
}
