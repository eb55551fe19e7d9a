package static

import "slices"

// pairSearch holds the buffers of Suurballe's algorithm.
type pairSearch struct {
	source        int32 // of first, or none
	first, second shortestPaths
}

// shortestPaths is a tree of cheapest paths: per state, its cost and the state before it.
//
// A state is a node. Where paths may not share nodes, Nodes more stand for having just entered a node of the first path,
// from where the second can only go back along it.
type shortestPaths struct {
	cost   []int64
	before []int32
}

// move gives the state to which an arc leads from another, and its weight, which is unreached if it may not be taken.
type move func(state, to, fibre int32) (next int32, weight int64)

// disjointPair returns the two paths that share no risk and together weigh least, whatever their reach; or nil.
func (o *oracle) disjointPair(from, to int32) (pair [2][]int32) {
	s, nodes := &o.pair, int32(o.Nodes)
	if s.source != from {
		s.source = from
		o.dijkstra(&s.first, from, none, func(_, b, fibre int32) (int32, int64) { return b, o.weights[fibre] })
	}
	if s.first.cost[to] == unreached {
		return pair
	}
	onFirst := slices.Repeat([]int32{none}, o.Nodes) // the next node on the first path
	for node := to; node != from; node = s.first.before[node] {
		onFirst[s.first.before[node]] = node
	}
	o.dijkstra(&s.second, from, to, func(state, b, fibre int32) (int32, int64) {
		a := o.nodeOf(state)
		switch {
		case onFirst[b] == a:
			return b, 0 // undoes that part of the first path
		case onFirst[a] == b || state != a:
			return b, unreached
		}
		weight := o.weights[fibre] + s.first.cost[a] - s.first.cost[b]
		if o.NodeDisjoint && onFirst[b] != none {
			return b + nodes, weight
		}
		return b, weight
	})
	if s.second.cost[to] == unreached {
		return pair
	}
	onSecond := slices.Repeat([]int32{none}, o.Nodes)
	for state := to; state != from; state = s.second.before[state] {
		node, before := o.nodeOf(state), o.nodeOf(s.second.before[state])
		if onFirst[node] == before {
			onFirst[node] = none
		} else {
			onSecond[before] = node
		}
	}
	for i := range pair {
		for node := from; node != to; {
			next := onFirst
			if next[node] == none {
				next = onSecond
			}
			pair[i] = append(pair[i], o.ArcBetween(node, next[node]).Fibre)
			node, next[node] = next[node], none
		}
	}
	return pair
}

func (o *oracle) nodeOf(state int32) int32 {
	if int(state) >= o.Nodes {
		return state - int32(o.Nodes)
	}
	return state
}

func (o *oracle) dijkstra(p *shortestPaths, from, to int32, take move) {
	states := o.Nodes
	if o.NodeDisjoint {
		states *= 2
	}
	p.cost, p.before = filled(p.cost, states, unreached), filled(p.before, states, none)
	p.cost[from] = 0
	o.queue.push(0, from)
	for len(o.queue) > 0 {
		here := o.queue.pop()
		if here.item == to {
			o.queue = o.queue[:0]
			return
		}
		if here.cost > p.cost[here.item] {
			continue
		}
		arcs := o.Arcs(o.nodeOf(here.item))
		o.work += int64(len(arcs))
		for _, arc := range arcs {
			next, weight := take(here.item, arc.To, arc.Fibre)
			if weight != unreached && here.cost+weight < p.cost[next] {
				p.cost[next], p.before[next] = here.cost+weight, here.item
				o.queue.push(here.cost+weight, next)
			}
		}
	}
}
