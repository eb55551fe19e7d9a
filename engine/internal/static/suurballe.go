package static

import "slices"

// pairSearch holds the buffers of Suurballe's algorithm.
type pairSearch struct {
	source        int32 // of first, or none
	first, second shortestPaths
}

// paths is a tree of cheapest paths: per node, its cost and the node before it.
type shortestPaths struct {
	cost   []int64
	before []int32
}

// disjointPair returns the two paths that share no link and together weigh least, whatever their reach; or nil.
func (o *oracle) disjointPair(from, to int32) (pair [2][]int32) {
	s := &o.pair
	if s.source != from {
		s.source = from
		o.dijkstra(&s.first, from, none, func(_, _, fibre int32) int64 { return o.weights[fibre] })
	}
	if s.first.cost[to] == unreached {
		return pair
	}
	onFirst := slices.Repeat([]int32{none}, o.Nodes) // the next node on the first path
	for node := to; node != from; node = s.first.before[node] {
		onFirst[s.first.before[node]] = node
	}
	o.dijkstra(&s.second, from, to, func(a, b, fibre int32) int64 {
		switch {
		case onFirst[a] == b:
			return unreached
		case onFirst[b] == a:
			return 0 // undoes that part of the first path
		}
		return o.weights[fibre] + s.first.cost[a] - s.first.cost[b]
	})
	if s.second.cost[to] == unreached {
		return pair
	}
	onSecond := slices.Repeat([]int32{none}, o.Nodes)
	for node := to; node != from; node = s.second.before[node] {
		if before := s.second.before[node]; onFirst[node] == before {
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

func (o *oracle) dijkstra(p *shortestPaths, from, to int32, weight func(a, b, fibre int32) int64) {
	p.cost, p.before = filled(p.cost, o.Nodes, unreached), filled(p.before, o.Nodes, none)
	p.cost[from] = 0
	for o.queue.push(0, from); len(o.queue) > 0; {
		here := o.queue.pop()
		if here.item == to {
			o.queue = o.queue[:0]
			return
		}
		if here.cost > p.cost[here.item] {
			continue
		}
		arcs := o.Arcs(here.item)
		o.work += int64(len(arcs))
		for _, arc := range arcs {
			if w := weight(here.item, arc.To, arc.Fibre); w != unreached && here.cost+w < p.cost[arc.To] {
				p.cost[arc.To], p.before[arc.To] = here.cost+w, here.item
				o.queue.push(here.cost+w, arc.To)
			}
		}
	}
}
