package paths

import "slices"

// PairFinder finds two paths that share no link, from one that may be a trap: a path that leaves no other.
type PairFinder struct {
	Frontier
	graph   *Graph
	settled Marks
	// leaves is, per link, the node by which a path enters it, or none.
	leaves []int32
}

// NewPairFinder returns one for a graph.
func NewPairFinder(g *Graph) *PairFinder {
	return &PairFinder{graph: g, settled: NewMarks(g.Nodes), leaves: slices.Repeat([]int32{None}, len(g.Network.Links))}
}

// Pair is the second step of Suurballe's algorithm. It looks for a short second path over the usable fibres, which may
// run against the first; where it does, both give up the link and swap their ends. exists is false if no two usable
// paths between these nodes are disjoint. The pair is empty if the first path is no trap.
func (u *PairFinder) Pair(from, to int32, first []int32, usable func(fibre int32) bool) (pair [][]int32, exists bool) {
	u.lay(from, first)
	defer u.erase(first)
	last := u.second(from, to, usable)
	if last == None {
		return nil, false
	}
	second := u.Path(last)
	if !slices.ContainsFunc(second, func(fibre int32) bool { return u.leaves[u.graph.Link(int(fibre))] != None }) {
		return nil, true
	}
	u.lay(from, second)
	defer u.erase(second)
	return [][]int32{u.pickUp(from, to), u.pickUp(from, to)}, true
}

// lay marks a path's links, and unmarks those that were marked.
func (u *PairFinder) lay(node int32, fibres []int32) {
	for _, fibre := range fibres {
		if leaves := &u.leaves[u.graph.Link(int(fibre))]; *leaves == None {
			*leaves = node
		} else {
			*leaves = None
		}
		node = u.graph.Across(node, fibre)
	}
}

func (u *PairFinder) erase(fibres []int32) {
	for _, fibre := range fibres {
		u.leaves[u.graph.Link(int(fibre))] = None
	}
}

func (u *PairFinder) second(from, to int32, usable func(int32) bool) int32 {
	u.Begin(from)
	u.settled.Clear()
	for len(u.heap) > 0 {
		taken := u.Pop()
		path := u.Labels[taken]
		if path.Node == to {
			return taken
		}
		if u.settled.Has(path.Node) {
			continue
		}
		u.settled.Add(path.Node)
		arcs := u.graph.Arcs(path.Node)
		for i := range arcs {
			arc := &arcs[i]
			switch {
			case u.settled.Has(arc.To):
			case u.leaves[u.graph.Link(int(arc.Fibre))] == arc.To:
				u.Push(u.Extend(taken, arc, 0, 0), path.Cost)
			case u.leaves[u.graph.Link(int(arc.Fibre))] == None && usable(arc.Fibre):
				u.Push(u.Extend(taken, arc, arc.Metres, 0), path.Cost+arc.Metres)
			}
		}
	}
	return None
}

// pickUp follows the marked links from one end to the other, and unmarks them.
func (u *PairFinder) pickUp(node, to int32) (fibres []int32) {
	for node != to {
		arcs := u.graph.Arcs(node)
		arc := arcs[slices.IndexFunc(arcs, func(arc Arc) bool {
			return u.leaves[u.graph.Link(int(arc.Fibre))] == node
		})]
		u.leaves[u.graph.Link(int(arc.Fibre))] = None
		fibres = append(fibres, arc.Fibre)
		node = arc.To
	}
	return fibres
}
