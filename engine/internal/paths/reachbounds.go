package paths

// reachBounds are lower bounds that know how far a path has come since its last regenerator: the
// exact cost of the cheapest walk within reach from there on, in spite of the spectrum.
//
// They cost several times what plain bounds do. But where regenerators are far out of the way, plain
// bounds lead a search through thousands of paths that are about to run out of reach.
type reachBounds struct {
	// A label here is a walk back from the destination. Its stretch is the distance that it needs ahead of its node.
	Frontier
	// Per node, the last label taken, or none. It needs least and costs most; its siblings need more and cost less.
	lastAt []int32
	limit  int64
}

// fill is Dijkstra's algorithm, keeping at each node every walk that needs less than the cheaper ones.
func (b *reachBounds) fill(g *Graph, q *Query) {
	b.lastAt = b.lastAt[:0]
	b.limit = q.Reach.Limit
	for range g.Nodes {
		b.lastAt = append(b.lastAt, None)
	}
	b.Begin(q.To)
	for len(b.heap) > 0 {
		taken := b.Pop()
		walk := &b.Labels[taken]
		node, cost, need := walk.Node, walk.Cost, walk.Stretch
		if !b.improves(node, need) {
			continue
		}
		walk.sibling = b.lastAt[node]
		b.lastAt[node] = taken
		arcs := g.Arcs(node)
		for i := range arcs {
			arc := &arcs[i]
			further := need + arc.Impairment
			if q.lead[arc.To]+further <= b.limit && b.improves(arc.To, further&q.Reach.KeepsStretch[arc.To]) {
				step := q.Costs.Of[arc.Back]
				b.Push(b.Extend(taken, arc, step, further&q.Reach.KeepsStretch[arc.To]), cost+step)
			}
		}
	}
}

func (b *reachBounds) improves(node int32, need int64) bool {
	return b.lastAt[node] == None || need < b.Labels[b.lastAt[node]].Stretch
}

// from is the bound for a path that leaves a node with that stretch behind it.
func (b *reachBounds) from(node int32, stretch int64) int64 {
	rest := int64(Unreached)
	for at := b.lastAt[node]; at != None && stretch+b.Labels[at].Stretch <= b.limit; at = b.Labels[at].sibling {
		rest = b.Labels[at].Cost
	}
	return rest
}
