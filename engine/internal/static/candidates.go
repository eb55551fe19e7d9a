package static

import (
	"slices"

	"eonlab/engine/internal/portable"
)

const (
	// draws is how often routes are sought under weights that were disturbed at random.
	draws = 40
	// mostRoutes limits the routes that are added to a group in that way.
	mostRoutes    = 12
	candidateWork = 20_000_000
)

// Candidates lists the routes that the search may give each group: those that are known already, those of the bound's
// fractional routing, and the cheapest under its prices, disturbed more and more. It returns nil if it is stopped.
func (p *Problem) Candidates(known [][]Route, bound *Bound, random portable.Random, progress Progress) [][]Route {
	c := newCollector(p)
	for i, g := range p.Groups {
		for _, route := range known[i] {
			if p.Affordable(g, route) {
				c.routes[i] = addRoute(c.routes[i], route)
			}
		}
		for _, route := range slices.Concat(known[i], bound.routes[i]) {
			c.add(i, g, pathOf(route, false), pathOf(route, true))
		}
	}
	prices, weights := bound.fibrePrices(), make([]int64, p.Fibres)
	workLimit := p.workLimit(candidateWork)
	for draw := 0; draw < draws && (draw < 2 || c.work < workLimit); draw++ {
		for fibre, price := range prices {
			u := int64(portable.Below(uint32(random.Next()), 1024))
			// Every other draw forgets the prices, for the short routes that they would hide.
			if draw%2 == 1 {
				price = priceUnit
			}
			weights[fibre] = price*1024 + price*(u*u>>10)*int64(draw*draw)/48
		}
		// Where the lightest route may be too dear, most draws seek the lightest of the cheapest.
		c.costWeight = 0
		if p.ByCost && draw%5 != 4 {
			c.costWeight = 1 << 34
		}
		c.setWeights(weights)
		for i, g := range p.Groups {
			if i%progressGroups == 0 && !progress(min(progressGroups, len(p.Groups)-i)) {
				return nil
			}
			// Under protection no two groups share a tree, so it may end at the target once the work no longer counts.
			if p.Protection != Unprotected && c.work >= workLimit {
				c.target = g.To
				c.forget()
			}
			if len(c.routes[i]) < c.limit() {
				c.seek(i, g)
			}
		}
	}
	return c.routes
}

const (
	priceUnit  = 1024 // the mean price of a slot on a fibre
	hopPercent = 15   // of that, what every fibre charges
)

// fibrePrices charges for a slot mostly by how full its fibre is, and a little wherever it is.
func (b *Bound) fibrePrices() []int64 {
	var sum int64
	for _, weight := range b.prices {
		sum += weight
	}
	prices := make([]int64, len(b.prices))
	for fibre, weight := range b.prices {
		prices[fibre] = (hopPercent*priceUnit + (100-hopPercent)*priceUnit*weight*int64(len(prices))/sum) / 100
	}
	return prices
}

// collector gathers each group's routes, without repeats.
type collector struct {
	*routeFinder
	routes  [][]Route
	visited []int
	visit   int
}

func newCollector(p *Problem) *collector {
	return &collector{routeFinder: newRouteFinder(p), routes: make([][]Route, len(p.Groups)), visited: make([]int, p.Nodes)}
}

func (c *collector) limit() int {
	if c.Protection == Shared || c.Convert {
		return 2 * mostRoutes
	}
	return mostRoutes
}

func (c *collector) seek(group int, g Group) {
	if c.Protection != Unprotected {
		pair := c.disjointPair(g.From, g.To)
		if c.add(group, g, pair[0], pair[1]) && c.Protection == Dedicated {
			return
		}
	}
	working, _ := c.cheapest(g)
	var backup Route
	if c.Protection != Unprotected && working != nil {
		risks := c.risks(working)
		c.setClosed(risks, true)
		backup, _ = c.cheapest(g)
		c.setClosed(risks, false)
	}
	c.add(group, g, pathOf(working, false), pathOf(backup, false))
}

// add takes the ways in which a path, or a pair of paths, can serve a group. It reports whether there are any.
func (c *collector) add(group int, g Group, working, backup []int32) bool {
	routes := c.routesAlong(g, working, backup)
	for _, route := range routes {
		if c.withinPools(g, route) {
			c.routes[group] = addRoute(c.routes[group], route)
		}
	}
	return len(routes) > 0
}

// routesAlong lists those ways. There are none if a path has a loop, or the two share a risk.
func (c *collector) routesAlong(g Group, working, backup []int32) []Route {
	if !c.loopFree(g.From, working) {
		return nil
	}
	routes := c.ways(g.Rate, g.From, working)
	if c.Protection != Unprotected {
		if !c.loopFree(g.From, backup) || c.shareARisk(g.From, working, backup) {
			return nil
		}
		routes = c.pairs(routes, c.ways(g.Rate, g.From, backup), len(working) <= len(backup))
	}
	return slices.DeleteFunc(routes, func(route Route) bool { return !c.Affordable(g, route) })
}

// pairs joins two paths' ways, the sparing with the sparing and the finely cut with the finely cut. Under ByCost,
// or with ranges, it joins each with each. The shorter path is the working one.
func (p *Problem) pairs(first, second []Route, firstIsShorter bool) (routes []Route) {
	if len(first) == 0 || len(second) == 0 {
		return nil
	}
	if !firstIsShorter {
		first, second = second, first
	}
	join := func(a, b Route) {
		routes = append(routes, protected(a, b))
		if p.Protection == Shared {
			routes = append(routes, protected(b, a))
		}
	}
	if p.ByCost || p.Ranges != nil {
		for _, a := range first {
			for _, b := range second {
				join(a, b)
			}
		}
		return routes
	}
	for i := range max(len(first), len(second)) {
		join(first[min(i, len(first)-1)], second[min(i, len(second)-1)])
	}
	return routes
}

func (c *collector) loopFree(node int32, fibres []int32) bool {
	c.visit++
	c.visited[node] = c.visit
	for _, fibre := range fibres {
		node = c.Across(node, fibre)
		if c.visited[node] == c.visit {
			return false
		}
		c.visited[node] = c.visit
	}
	return len(fibres) > 0
}

func (p *Problem) shareARisk(from int32, a, b []int32) bool {
	others := p.pathRisks(from, b)
	return slices.ContainsFunc(p.pathRisks(from, a), func(risk int32) bool { return slices.Contains(others, risk) })
}

// pathOf joins the fibres of a route's working legs, or of its backup's.
func pathOf(route Route, backup bool) (fibres []int32) {
	for _, leg := range route {
		if leg.Backup == backup {
			fibres = append(fibres, leg.Fibres...)
		}
	}
	return fibres
}
