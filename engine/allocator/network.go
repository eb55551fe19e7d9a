package allocator

import (
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

// Network is a read-only view of the network and its spectrum, as a request finds them. Nodes are positions in the
// network's list, and a path is a list of nodes.
type Network struct {
	setup   routing.Setup
	formats []paths.Format // of the request in hand
	fibres  []int32
	starts  spectrum.Set
}

// Nodes is the number of nodes.
func (n *Network) Nodes() int { return n.setup.Tables.Nodes }

// Slots is the number of slots on each fibre.
func (n *Network) Slots() int { return n.setup.State.Slots }

// Neighbours lists the nodes that have a link to this one, ascending.
func (n *Network) Neighbours(node int) (nodes []int) {
	for _, arc := range n.setup.Tables.Arcs(int32(node)) {
		nodes = append(nodes, int(arc.To))
	}
	return nodes
}

// Regenerates reports whether a node can regenerate the request.
func (n *Network) Regenerates(node int) bool { return n.formats[0].Reach.Regenerates(node) }

// Km is the length of the link between two nodes, or 0 if there is none.
func (n *Network) Km(from, to int) float64 {
	if arc := n.arc(from, to); arc != nil {
		return float64(arc.Metres) / 1000
	}
	return 0
}

// IsFree reports whether a slot is free on the fibre from one node to the next.
func (n *Network) IsFree(from, to, slot int) bool {
	arc := n.arc(from, to)
	return arc != nil && n.setup.State.Row(int(arc.Fibre)).Has(slot)
}

// ShortestPaths lists the k shortest loop-free paths by km, whatever their reach and spectrum. They are worked out only once.
func (n *Network) ShortestPaths(from, to, k int) (paths [][]int) {
	if k < 1 {
		return nil
	}
	tables := n.setup.Tables
	for _, path := range tables.Paths(tables.Lengths(), k).Avoiding(n.setup.State, int32(from), int32(to)) {
		paths = append(paths, tables.PathNodes(int32(from), path.Fibres))
	}
	return paths
}

// NarrowestFormat is the position in Request.Formats of the first that reaches along a path, or -1.
func (n *Network) NarrowestFormat(path []int) int {
	if n.trace(path) >= 0 {
		return -1
	}
	stretch := n.formats[0].Reach.LongestStretch(int32(path[0]), n.fibres)
	return slices.IndexFunc(n.formats, func(format paths.Format) bool { return format.Reach.Limit >= stretch })
}

// FreeStarts lists, ascending, the first slots of the blocks of that width that are free on every fibre of a path.
func (n *Network) FreeStarts(path []int, widthSlots int) (starts []int) {
	if n.trace(path) >= 0 || widthSlots < 1 || !n.setup.State.Fit(n.starts, n.fibres, widthSlots) {
		return nil
	}
	for start := n.starts.First(); start >= 0; start = n.starts.Next(start + 1) {
		starts = append(starts, start)
	}
	return starts
}

func (n *Network) arc(from, to int) *paths.Arc {
	if uint(from) >= uint(n.Nodes()) || uint(to) >= uint(n.Nodes()) {
		return nil
	}
	return n.setup.Tables.ArcBetween(int32(from), int32(to))
}

// trace puts a path's fibres in n.fibres. It returns the position of the first node with no link to the next, or -1.
func (n *Network) trace(path []int) (broken int) {
	if n.fibres = n.fibres[:0]; len(path) < 2 {
		return 0
	}
	for i, node := range path[1:] {
		arc := n.arc(path[i], node)
		if arc == nil {
			return i
		}
		n.fibres = append(n.fibres, arc.Fibre)
	}
	return -1
}
