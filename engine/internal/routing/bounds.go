package routing

// unreached is the bound of a node with no path to the destination.
const unreached = 1 << 61

// bounds gives the paper's MC: for each node, at most the cost of its cheapest path to a
// destination. They are consistent: a bound falls along an arc by at most the arc's cost.
type bounds interface {
	towards(to int32) []int64
}

// CheapestTo returns each node's exact cost of reaching to, with no regard for spectrum or reach.
func (g *Graph) CheapestTo(to int32, cost []int64) []int64 {
	rest := make([]int64, g.Nodes)
	newRelaxer(g).fill(rest, to, cost)
	return rest
}

// relaxer lowers bounds until they are consistent.
type relaxer struct {
	*Graph
	queue  []int32 // a ring
	queued []bool
}

func newRelaxer(g *Graph) *relaxer {
	return &relaxer{g, make([]int32, g.Nodes+1), make([]bool, g.Nodes)}
}

func (r *relaxer) fill(rest []int64, to int32, cost []int64) {
	for node := range rest {
		rest[node] = unreached
	}
	rest[to] = 0
	r.spread(rest, to, cost)
}

// spread passes a node's lowered bound on to the nodes that gain from it.
func (r *relaxer) spread(rest []int64, lowered int32, cost []int64) {
	queue, queued := r.queue, r.queued
	queue[0] = lowered
	for head, tail := 0, 1; head != tail; {
		node := queue[head]
		if head++; head == len(queue) {
			head = 0
		}
		queued[node] = false
		for _, arc := range r.Arcs(node) {
			if through := rest[node] + cost[arc.Back]; through < rest[arc.To] {
				rest[arc.To] = through
				if !queued[arc.To] {
					queued[arc.To], queue[tail] = true, arc.To
					if tail++; tail == len(queue) {
						tail = 0
					}
				}
			}
		}
	}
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

func (b *fixedBounds) towards(to int32) []int64 {
	if b.rest[to] == nil {
		b.tables.prepare(func() int {
			b.rest[to] = b.tables.CheapestTo(to, b.cost)
			return 0
		})
	}
	return b.rest[to]
}

// movingBounds serves costs that change with the spectrum.
type movingBounds struct {
	*relaxer
	cost, rest []int64
}

func newMovingBounds(g *Graph, cost []int64) *movingBounds {
	return &movingBounds{newRelaxer(g), cost, make([]int64, g.Nodes)}
}

func (b *movingBounds) towards(to int32) []int64 {
	b.fill(b.rest, to, b.cost)
	return b.rest
}
