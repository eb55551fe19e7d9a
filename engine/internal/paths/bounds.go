package paths

import "slices"

// Unreached is the bound of a node with no path to the destination.
const Unreached = 1 << 61

// bounds gives the paper's MC: for each node, at most the cost of its cheapest path to a
// destination. They are consistent: a bound falls along an arc by at most the arc's cost.
type bounds interface {
	// towards may leave out the arcs that are not within the corridor.
	towards(to int32, c corridor) []int64
}

// corridor tells the arcs that a walk between two nodes could take within some reach.
// Bounds that know of it lead round by the regenerators, as the search will have to.
type corridor struct {
	lead  []int64 // per node, the shortest stretch with which a walk can leave it
	Slack []int64 // see goal
}

// Has reports whether an arc lies within the corridor.
func (c *corridor) Has(from, to int32, impairment int64) bool {
	return c.lead[from]+impairment <= c.Slack[to]
}

// CheapestTo returns each node's exact cost of reaching to, with no regard for spectrum or reach.
func (g *Graph) CheapestTo(to int32, cost []int64) []int64 {
	return newMovingBounds(g, cost).towards(to,
		corridor{make([]int64, g.Nodes), slices.Repeat([]int64{Unlimited}, g.Nodes)})
}

// fixedBounds serves costs that never change.
type fixedBounds struct {
	tables *Tables
	cost   []int64
	rest   [][]int64
}

func newFixedBounds(t *Tables, cost []int64) *fixedBounds {
	return &fixedBounds{t, cost, make([][]int64, t.Nodes)}
}

func (b *fixedBounds) towards(to int32, _ corridor) []int64 {
	if b.rest[to] == nil {
		b.tables.prepare(func() int {
			b.rest[to] = b.tables.CheapestTo(to, b.cost)
			return 0
		})
	}
	return b.rest[to]
}

// movingBounds serves costs that change with the spectrum. It works the bounds out afresh:
// exact ones let most requests go straight to their path, which stale ones would not.
type movingBounds struct {
	*Graph
	cost, rest []int64
	queue      []int32 // a ring
	queued     []bool
}

func newMovingBounds(g *Graph, cost []int64) *movingBounds {
	return &movingBounds{g, cost, make([]int64, g.Nodes), make([]int32, g.Nodes+1), make([]bool, g.Nodes)}
}

// towards is Bellman-Ford with a queue. Nodes seldom enter it twice, so it beats Dijkstra's heap.
func (b *movingBounds) towards(to int32, c corridor) []int64 {
	cost := b.cost
	rest := b.rest
	queue := b.queue
	queued := b.queued
	lead := c.lead
	for node := range rest {
		rest[node] = Unreached
	}
	rest[to], queue[0] = 0, to
	for head, tail := 0, 1; head != tail; {
		node := queue[head]
		head++
		if head == len(queue) {
			head = 0
		}
		queued[node] = false
		arcs := b.Arcs(node)
		here := rest[node]
		longest := c.Slack[node]
		for i := range arcs {
			arc := &arcs[i]
			through := here + cost[arc.Back]
			if through < rest[arc.To] && lead[arc.To]+arc.Impairment <= longest {
				rest[arc.To] = through
				if !queued[arc.To] {
					queued[arc.To], queue[tail] = true, arc.To
					tail++
					if tail == len(queue) {
						tail = 0
					}
				}
			}
		}
	}
	return rest
}
