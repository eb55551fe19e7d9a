package routing

// reachBounds are lower bounds that know how far a path has come since its last regenerator: the
// exact cost of the cheapest walk within reach from there on, in spite of the spectrum.
//
// They cost several times what plain bounds do. But where regenerators are far out of the way, plain
// bounds lead a search through thousands of paths that are about to run out of reach.
type reachBounds struct {
	// A label here is a walk back from the destination. Its stretch is the distance that it needs ahead of its node.
	frontier
	// Per node, the last label taken, or none. It needs least and costs most; its siblings need more and cost less.
	lastAt []int32
	limit  int64
}

// fill is Dijkstra's algorithm, keeping at each node every walk that needs less than the cheaper ones.
func (b *reachBounds) fill(g *Graph, q *query) {
	b.lastAt, b.limit = b.lastAt[:0], q.reach.Limit
	for range g.Nodes {
		b.lastAt = append(b.lastAt, none)
	}
	b.begin(q.to)
	for len(b.heap) > 0 {
		taken := b.pop()
		walk := &b.labels[taken]
		node, cost, need := walk.node, walk.cost, walk.stretch
		if !b.improves(node, need) {
			continue
		}
		walk.sibling, b.lastAt[node] = b.lastAt[node], taken
		arcs := g.Arcs(node)
		for i := range arcs {
			arc := &arcs[i]
			if further := need + arc.Impairment; q.lead[arc.To]+further <= b.limit && b.improves(arc.To, further&q.reach.keepsStretch[arc.To]) {
				step := q.costs.Of[arc.Back]
				b.push(b.extend(taken, arc, step, further&q.reach.keepsStretch[arc.To]), cost+step)
			}
		}
	}
}

func (b *reachBounds) improves(node int32, need int64) bool {
	return b.lastAt[node] == none || need < b.labels[b.lastAt[node]].stretch
}

// from is the bound for a path that leaves a node with that stretch behind it.
func (b *reachBounds) from(node int32, stretch int64) int64 {
	rest := int64(unreached)
	for at := b.lastAt[node]; at != none && stretch+b.labels[at].stretch <= b.limit; at = b.labels[at].sibling {
		rest = b.labels[at].cost
	}
	return rest
}
