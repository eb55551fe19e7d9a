package static

import "slices"

// FirstFit completes a plan: each connection that it leaves out takes the first of its group's routes that has room,
// at the lowest slots. Any that finds none stays out.
func (p *Problem) FirstFit(connections []Connection, routes [][]Route, plan []Placement) []Placement {
	g := newGrid(p, len(connections))
	plan = slices.Clone(plan)
	for owner, placed := range plan {
		g.weight[owner] = 1
		if placed.Route != nil {
			own := p.candidate(connections[owner].Group, placed.Route)
			g.occupy(int32(owner), &own, placed.Starts)
		}
	}
	for owner, c := range connections {
		for i := 0; i < len(routes[c.Group]) && plan[owner].Route == nil; i++ {
			own := p.candidate(c.Group, routes[c.Group][i])
			starts := g.lowestStarts(&own)
			if starts != nil {
				g.occupy(int32(owner), &own, starts)
				plan[owner] = Placement{Route: own.route, Starts: starts}
			}
		}
	}
	return plan
}

// lowestStarts returns nil if a route has no room.
func (g *grid) lowestStarts(c *candidate) (starts []int32) {
	for i, pool := range c.pools {
		taken := len(g.users[pool])
		if slices.Contains(c.pools[:i], pool) {
			taken++
		}
		if taken >= g.poolSize(pool) {
			return nil
		}
	}
	g.markRisks(c, true)
	defer g.markRisks(c, false)
	for i := range c.route {
		var evicted int32
		for start, step := range g.steps[:g.tallyEvictions(c, i)] {
			evicted += step
			// The tally counts an owner once at a start, so it may miss the wider of two of its blocks.
			if evicted == 0 && g.inTheWay(nil, &c.route[i], int32(start)) == nil {
				starts = append(starts, int32(start))
				break
			}
		}
		if len(starts) == i {
			return nil
		}
	}
	return starts
}
