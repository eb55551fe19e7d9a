package static

import "slices"

// Cost is that of a route's equipment. Each stretch between regenerations costs as one lightpath in its format, except
// a shared backup's first, which uses the working path's transponders.
func (p *Problem) Cost(rate int, route Route) (cost int64) {
	for position, leg := range route {
		cost += int64(p.PaidStretches(rate, route, position)) * p.Rates[rate][leg.Format].Cost
	}
	return cost
}

// PaidStretches is the number of lightpaths that one leg of a route costs as much as.
func (p *Problem) PaidStretches(rate int, route Route, position int) int {
	leg := route[position]
	stretches := 1 + len(p.Sites(rate, route, position))
	if position+1 < len(route) && route[position+1].Backup == leg.Backup {
		stretches-- // the site at its end begins the next leg
	}
	if leg.Backup && p.Protection == Shared && !route[position-1].Backup {
		stretches--
	}
	return stretches
}

// TranspondersPerEnd is how many a connection takes at each of its two nodes.
func (p *Problem) TranspondersPerEnd() int {
	if p.Protection == Dedicated {
		return 2
	}
	return 1
}

// A pool is equipment that can run out: a node's regenerator units, by the node's position, or its transponders, by
// that position plus Nodes.
func (p *Problem) poolSize(pool int32) int {
	if int(pool) < p.Nodes {
		return p.Units
	}
	return p.Transponders
}

// pools lists the pool of each limited unit that a route takes.
func (p *Problem) pools(g Group, route Route) (pools []int32) {
	if p.Units > 0 {
		pools = p.allSites(g.Rate, route)
	}
	if p.Transponders > 0 {
		for range p.TranspondersPerEnd() {
			pools = append(pools, int32(p.Nodes)+g.From, int32(p.Nodes)+g.To)
		}
	}
	return pools
}

// withinPools reports whether the empty network has the equipment for a route.
func (p *Problem) withinPools(g Group, route Route) bool {
	if p.Units != 1 && p.Transponders != 1 {
		return true // a route takes at most two units of a pool
	}
	pools := p.pools(g, route)
	for i, pool := range pools {
		if p.poolSize(pool) == 1 && slices.Contains(pools[:i], pool) {
			return false
		}
	}
	return true
}

// Affordable reports whether a group may pay for a route.
func (p *Problem) Affordable(g Group, route Route) bool {
	return !p.ByCost || p.Cost(g.Rate, route) <= g.MostCost
}

// cheaperWays lists the ways in which a path can carry a connection that may cost less than the narrowest.
func (p *Problem) cheaperWays(rate int, from int32, fibres []int32) (routes []Route) {
	if p.Convert {
		return addRoute(nil, p.cheapestCut(rate, from, fibres))
	}
	least := int64(unreached)
	for i, format := range p.Rates[rate] {
		sites, reaches := p.Regenerations(from, fibres, format.Limit)
		cost := int64(1+len(sites)) * format.Cost
		if reaches && cost < least {
			least = cost
			routes = append(routes, Route{{Fibres: fibres, From: from, Format: int32(i), Width: format.Width}})
		}
	}
	return routes
}

// cheapestCut divides a path into the legs that cost least, and of those, take the fewest slots. It returns nil if the
// path is out of reach.
func (p *Problem) cheapestCut(rate int, from int32, fibres []int32) (route Route) {
	nodes := p.PathNodes(from, fibres)
	prices := slices.Repeat([]int64{unreached}, len(nodes))
	lastLegs := make([]Leg, len(nodes))
	prices[0] = 0
	for first := range fibres {
		if prices[first] == unreached || first > 0 && !p.Regenerator[nodes[first]] {
			continue
		}
		var impairment int64
		for end := first + 1; end < len(nodes); end++ {
			impairment += p.FibreImpairment[fibres[end-1]]
			for i, format := range p.Rates[rate] {
				price := prices[first] + format.Cost*Foremost + int64(format.Width)*int64(end-first)
				if impairment <= format.Limit && price < prices[end] {
					prices[end] = price
					lastLegs[end] = Leg{
						Fibres: fibres[first:end], From: int32(nodes[first]), Format: int32(i), Width: format.Width,
					}
				}
			}
		}
	}
	for end := len(fibres); end > 0 && prices[end] != unreached; end -= len(lastLegs[end].Fibres) {
		route = append(route, lastLegs[end])
	}
	slices.Reverse(route)
	return route
}
