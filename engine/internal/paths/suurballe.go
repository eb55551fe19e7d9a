package paths

import "slices"

// Suurballe finds the two disjoint paths that together weigh least, whatever their reach.
type Suurballe struct {
	// Work counts the arcs looked at. The caller may reset it.
	Work int64

	graph         *Graph
	nodeDisjoint  bool
	weights       []int64
	source        int32 // of first, or None
	first, second pathTree
	queue         Queue
}

// pathTree holds cheapest paths: per state, its cost and the state before it.
//
// A state is a node. Where paths may not share nodes, Nodes more stand for having just entered a node of the first
// path, from where the second can only go back along it.
type pathTree struct {
	cost   []int64
	before []int32
}

// transition gives the state to which an arc leads from another, and its weight: Unreached if it may not be taken.
type transition func(state, to, fibre int32) (next int32, weight int64)

// NewSuurballe returns one for paths that share no link, or with nodeDisjoint, no inner node either.
func NewSuurballe(g *Graph, nodeDisjoint bool) *Suurballe {
	states := g.Nodes
	if nodeDisjoint {
		states *= 2
	}
	return &Suurballe{
		graph:        g,
		nodeDisjoint: nodeDisjoint,
		source:       None,
		first:        pathTree{cost: make([]int64, states), before: make([]int32, states)},
		second:       pathTree{cost: make([]int64, states), before: make([]int32, states)},
	}
}

// SetWeights must be called before Pair, and whenever a weight has changed. A fibre that weighs Unreached is not used.
func (s *Suurballe) SetWeights(perFibre []int64) {
	s.weights = perFibre
	s.source = None
}

// Pair returns the fibres of the two paths, which are nil if there are none. Calls with one source share half the work.
func (s *Suurballe) Pair(from, to int32) (pair [2][]int32) {
	if s.source != from {
		s.source = from
		s.dijkstra(&s.first, from, None, func(_, to, fibre int32) (int32, int64) { return to, s.weights[fibre] })
	}
	if s.first.cost[to] == Unreached {
		return pair
	}
	nextOnFirst := slices.Repeat([]int32{None}, s.graph.Nodes)
	for node := to; node != from; node = s.first.before[node] {
		nextOnFirst[s.first.before[node]] = node
	}
	s.dijkstra(&s.second, from, to, s.residual(nextOnFirst))
	if s.second.cost[to] == Unreached {
		return pair
	}
	nextOnSecond := slices.Repeat([]int32{None}, s.graph.Nodes)
	for state := to; state != from; state = s.second.before[state] {
		node, before := s.nodeOf(state), s.nodeOf(s.second.before[state])
		if nextOnFirst[node] == before {
			nextOnFirst[node] = None
		} else {
			nextOnSecond[before] = node
		}
	}
	for i := range pair {
		for node := from; node != to; {
			next := nextOnFirst
			if next[node] == None {
				next = nextOnSecond
			}
			following := next[node]
			next[node] = None
			pair[i] = append(pair[i], s.graph.ArcBetween(node, following).Fibre)
			node = following
		}
	}
	return pair
}

// residual is the network as the second path sees it: it may undo a part of the first, but not run along it.
func (s *Suurballe) residual(nextOnFirst []int32) transition {
	return func(state, to, fibre int32) (int32, int64) {
		from := s.nodeOf(state)
		switch {
		case nextOnFirst[to] == from:
			return to, 0
		case nextOnFirst[from] == to || state != from || s.weights[fibre] == Unreached:
			return to, Unreached
		}
		weight := s.weights[fibre] + s.first.cost[from] - s.first.cost[to]
		if s.nodeDisjoint && nextOnFirst[to] != None {
			return to + int32(s.graph.Nodes), weight
		}
		return to, weight
	}
}

func (s *Suurballe) nodeOf(state int32) int32 {
	if int(state) >= s.graph.Nodes {
		return state - int32(s.graph.Nodes)
	}
	return state
}

func (s *Suurballe) dijkstra(tree *pathTree, from, to int32, take transition) {
	for state := range tree.cost {
		tree.cost[state] = Unreached
		tree.before[state] = None
	}
	tree.cost[from] = 0
	s.queue.Clear()
	s.queue.Push(0, from)
	for len(s.queue) > 0 {
		here := s.queue.Pop()
		if here.Item == to {
			return
		}
		if here.Cost > tree.cost[here.Item] {
			continue
		}
		arcs := s.graph.Arcs(s.nodeOf(here.Item))
		s.Work += int64(len(arcs))
		for _, arc := range arcs {
			next, weight := take(here.Item, arc.To, arc.Fibre)
			if weight != Unreached && here.Cost+weight < tree.cost[next] {
				tree.cost[next] = here.Cost + weight
				tree.before[next] = here.Item
				s.queue.Push(here.Cost+weight, next)
			}
		}
	}
}
