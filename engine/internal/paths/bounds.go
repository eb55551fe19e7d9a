package paths

import "slices"

// Unreached is the bound of a node with no path to the destination.
const Unreached = 1 << 61

// bounds gives the paper's MC: for each node, at most the cost of its cheapest path to a
// destination. They are consistent: a bound falls along an arc by at most the arc's cost.
type bounds interface {
	// towards may leave out the arcs that are not within the corridor. Fixed bounds need none.
	towards(to int32, c *corridor) []int64
}

// corridor tells the arcs that a walk between two nodes could take within some reach.
// Bounds that know of it lead round by the regenerators, as the search will have to.
type corridor struct {
	lead  []int64 // per node, the shortest stretch with which a walk can leave it
	Slack []int64 // see goal
	reach int     // its position among the tables' reaches. With the destination, it settles Slack.
}

// Has reports whether an arc lies within the corridor.
func (c *corridor) Has(from, to int32, impairment int64) bool {
	return c.lead[from]+impairment <= c.Slack[to]
}

// CheapestTo returns each node's exact cost of reaching to, with no regard for spectrum or reach.
func (g *Graph) CheapestTo(to int32, cost []int64) []int64 {
	r := newRelaxer(g, cost)
	r.lower(to, 0)
	r.settle(&corridor{lead: make([]int64, g.Nodes), Slack: slices.Repeat([]int64{Unlimited}, g.Nodes)})
	return r.rest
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

func (b *fixedBounds) towards(to int32, _ *corridor) []int64 {
	if b.rest[to] == nil {
		b.tables.prepare(func() int {
			b.rest[to] = b.tables.CheapestTo(to, b.cost)
			return 0
		})
	}
	return b.rest[to]
}

// relaxer is Bellman-Ford with a queue. Nodes seldom enter it twice, so it beats Dijkstra's heap.
type relaxer struct {
	graph      *Graph
	cost, rest []int64
	queue      []int32 // a ring, which begins at 0 until settle
	waiting    int
	queued     []bool
}

func newRelaxer(g *Graph, cost []int64) relaxer {
	return relaxer{
		graph: g, cost: cost, rest: slices.Repeat([]int64{Unreached}, g.Nodes),
		queue: make([]int32, g.Nodes+1), queued: make([]bool, g.Nodes),
	}
}

// lower gives a node a lower bound, which settle passes on.
func (r *relaxer) lower(node int32, rest int64) {
	r.rest[node] = rest
	if !r.queued[node] {
		r.queued[node] = true
		r.queue[r.waiting] = node
		r.waiting++
	}
}

// settle lowers bounds along the corridor until none can fall, and returns how many nodes it took from the queue.
func (r *relaxer) settle(c *corridor) (taken int) {
	cost := r.cost
	rest := r.rest
	queue := r.queue
	queued := r.queued[:len(rest)]
	lead := c.lead[:len(rest)]
	for head, tail := 0, r.waiting; head != tail; taken++ {
		node := queue[head]
		head++
		if head == len(queue) {
			head = 0
		}
		queued[node] = false
		arcs := r.graph.Arcs(node)
		here := rest[node]
		longest := c.Slack[node]
		for i := range arcs {
			arc := &arcs[i]
			from := arc.To
			through := here + cost[arc.Back]
			if through >= rest[from] || lead[from]+arc.Impairment > longest {
				continue
			}
			rest[from] = through
			if !queued[from] {
				queued[from] = true
				queue[tail] = from
				tail++
				if tail == len(queue) {
					tail = 0
				}
			}
		}
	}
	r.waiting = 0
	return taken
}
