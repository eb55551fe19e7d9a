package paths

import (
	"cmp"
	"slices"
)

// movingBounds serves costs that change with the spectrum. It works the bounds out afresh: exact ones let most
// requests go straight to their path, which stale ones would not.
//
// But the order of the nodes by their bounds changes slowly. So it sweeps the arcs in the order that an earlier answer
// had, with no queue and no branch, checks the arcs that run against that order, and repairs what they show. The order
// affects only the time.
type movingBounds struct {
	relaxer
	hops   []hop     // per arc
	sweeps [][]sweep // per reach and destination
	// room is how many more arcs the sweeps may list.
	room  int
	nodes []int32
	rank  []int32
}

// hop is an arc taken backwards. network.MaxNodes and MaxLinks keep its numbers within 16 bits.
type hop struct {
	from, to, fibre uint16
	impairment      int64
}

// sweep lists the hops into the nodes that were reached when it was made.
type sweep struct {
	// hops[:along] lead to a node that was nearer. All of them that leave a node come before any into it.
	hops  []uint16
	along int
	// repairs counts the nodes that have had to be queued since.
	repairs int
}

const (
	mostSweptHops = 4 << 20
	// A sweep is made anew once its repairs have cost a few times what that does.
	repairsPerNode = 6
)

func newMovingBounds(g *Graph, cost []int64) *movingBounds {
	b := &movingBounds{
		relaxer: newRelaxer(g, cost), hops: make([]hop, 0, len(g.arcs)), room: mostSweptHops,
		rank: make([]int32, g.Nodes),
	}
	for node := range int32(g.Nodes) {
		for _, arc := range g.Arcs(node) {
			b.hops = append(b.hops,
				hop{from: uint16(arc.To), to: uint16(node), fibre: uint16(arc.Back), impairment: arc.Impairment})
		}
	}
	return b
}

func (b *movingBounds) towards(to int32, c *corridor) []int64 {
	rest := b.rest
	for node := range rest {
		rest[node] = Unreached
	}
	s := b.sweepFor(c.reach, to)
	if s.hops == nil {
		b.lower(to, 0)
		// The first order is worth making sooner.
		s.repairs += 2 * b.settle(c)
	} else {
		rest[to] = 0
		b.follow(s.hops[:s.along], c)
		b.check(s.hops[s.along:], c)
		if b.waiting > 0 {
			s.repairs += b.settle(c)
		}
	}
	if s.repairs > repairsPerNode*len(rest) {
		b.reorder(s, to, c)
	}
	return rest
}

func (b *movingBounds) sweepFor(reach int, to int32) *sweep {
	for len(b.sweeps) <= reach {
		b.sweeps = append(b.sweeps, nil)
	}
	if b.sweeps[reach] == nil {
		b.sweeps[reach] = make([]sweep, len(b.rest))
	}
	return &b.sweeps[reach][to]
}

// outside is Unreached for a hop that has less than no reach to spare, and else 0.
func outside(spare int64) int64 { return spare >> 63 & Unreached }

func (b *movingBounds) follow(order []uint16, c *corridor) {
	hops := b.hops
	cost := b.cost
	rest := b.rest
	lead := c.lead[:len(rest)]
	slack := c.Slack[:len(rest)]
	for _, at := range order {
		h := hops[at]
		through := (rest[h.to] + cost[h.fibre]) | outside(slack[h.to]-lead[h.from]-h.impairment)
		rest[h.from] = min(rest[h.from], through)
	}
}

func (b *movingBounds) check(others []uint16, c *corridor) {
	hops := b.hops
	cost := b.cost
	rest := b.rest
	lead := c.lead[:len(rest)]
	slack := c.Slack[:len(rest)]
	for _, at := range others {
		h := hops[at]
		through := (rest[h.to] + cost[h.fibre]) | outside(slack[h.to]-lead[h.from]-h.impairment)
		if through < rest[h.from] {
			b.lower(int32(h.from), through)
		}
	}
}

// reorder makes a sweep follow the present bounds.
func (b *movingBounds) reorder(s *sweep, to int32, c *corridor) {
	s.repairs = 0
	if s.hops == nil {
		if b.room < len(b.hops) {
			return
		}
		b.room -= len(b.hops)
		s.hops = make([]uint16, len(b.hops))
	}
	reached := b.nodes[:0]
	reached = append(reached, to)
	for node, rest := range b.rest {
		b.rank[node] = None
		if rest != Unreached && node != int(to) {
			reached = append(reached, int32(node))
		}
	}
	b.nodes = reached
	slices.SortFunc(reached[1:], func(x, y int32) int { return cmp.Compare(b.rest[x], b.rest[y]) })
	for rank, node := range reached {
		b.rank[node] = int32(rank)
	}
	s.hops = s.hops[:0]
	for _, along := range [...]bool{true, false} {
		s.along = len(s.hops)
		for _, node := range reached {
			for at := b.graph.firstArc[node]; at < b.graph.firstArc[node+1]; at++ {
				h := &b.hops[at]
				if int32(h.from) != to && h.impairment <= c.Slack[node] && along == (b.rank[h.from] > b.rank[node]) {
					s.hops = append(s.hops, uint16(at))
				}
			}
		}
	}
}
