package routing

import "slices"

// Untangler finds two paths that share no link, from one that may be a trap: a path that leaves no other.
type Untangler struct {
	frontier
	graph   *Graph
	settled marks
	// leaves is, per link, the node by which a path enters it, or none.
	leaves []int32
}

// NewUntangler returns one for a graph.
func NewUntangler(g *Graph) *Untangler {
	return &Untangler{graph: g, settled: newMarks(g.Nodes), leaves: slices.Repeat([]int32{none}, len(g.Network.Links))}
}

// Pair is the second step of Suurballe's algorithm. It looks for a short second path over the usable fibres, which may
// run against the first; where it does, both give up the link and swap their ends. exists is false if no two usable
// paths between these nodes are disjoint. The pair is empty if the first path is no trap.
func (u *Untangler) Pair(from, to int32, first []int32, usable func(fibre int32) bool) (pair [][]int32, exists bool) {
	u.lay(from, first)
	defer u.erase(first)
	last := u.second(from, to, usable)
	if last == none {
		return nil, false
	}
	second := u.path(last)
	if !slices.ContainsFunc(second, func(fibre int32) bool { return u.leaves[u.graph.Link(int(fibre))] != none }) {
		return nil, true
	}
	u.lay(from, second)
	defer u.erase(second)
	return [][]int32{u.pickUp(from, to), u.pickUp(from, to)}, true
}

// lay marks a path's links, and unmarks those that were marked.
func (u *Untangler) lay(node int32, fibres []int32) {
	for _, fibre := range fibres {
		if leaves := &u.leaves[u.graph.Link(int(fibre))]; *leaves == none {
			*leaves = node
		} else {
			*leaves = none
		}
		node = u.graph.Across(node, fibre)
	}
}

func (u *Untangler) erase(fibres []int32) {
	for _, fibre := range fibres {
		u.leaves[u.graph.Link(int(fibre))] = none
	}
}

func (u *Untangler) second(from, to int32, usable func(int32) bool) int32 {
	u.begin(from)
	u.settled.clear()
	for len(u.heap) > 0 {
		taken := u.pop()
		path := u.labels[taken]
		if path.node == to {
			return taken
		}
		if u.settled.has(path.node) {
			continue
		}
		u.settled.add(path.node)
		arcs := u.graph.Arcs(path.node)
		for i := range arcs {
			switch arc := &arcs[i]; {
			case u.settled.has(arc.To):
			case u.leaves[u.graph.Link(int(arc.Fibre))] == arc.To:
				u.push(u.extend(taken, arc, 0, 0), path.cost)
			case u.leaves[u.graph.Link(int(arc.Fibre))] == none && usable(arc.Fibre):
				u.push(u.extend(taken, arc, arc.Metres, 0), path.cost+arc.Metres)
			}
		}
	}
	return none
}

// pickUp follows the marked links from one end to the other, and unmarks them.
func (u *Untangler) pickUp(node, to int32) (fibres []int32) {
	for node != to {
		arcs := u.graph.Arcs(node)
		arc := arcs[slices.IndexFunc(arcs, func(arc Arc) bool { return u.leaves[u.graph.Link(int(arc.Fibre))] == node })]
		u.leaves[u.graph.Link(int(arc.Fibre))], fibres, node = none, append(fibres, arc.Fibre), arc.To
	}
	return fibres
}
