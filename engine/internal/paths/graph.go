// Package paths has what depends on the network alone: its graph, reaches, bounds, k shortest paths and disjoint pairs,
// with the labels that every search for a path is made of.
//
// Paths are ordered by cost, then length, then hops, then node sequence. Costs are integers, so the order never depends
// on rounding. Tables fill as they are read, so nothing here is safe for concurrent use.
package paths

import (
	"slices"

	"eonlab/engine/network"
)

// Arc is a link in one direction.
type Arc struct {
	To     int32
	Fibre  int32 // carries traffic along the arc
	Back   int32 // carries traffic against it; the same fibre when fibres are shared
	Metres int64
	// Impairment is what adds up along a stretch, and a reach limits: the metres again, or under a noise model, the
	// noise.
	Impairment int64
}

// Graph is a network as flat arrays.
type Graph struct {
	Network         *network.Network
	Nodes, Fibres   int
	FibresPerLink   int
	Regenerator     []bool
	FibreMetres     []int64
	FibreImpairment []int64

	arcs     []Arc
	firstArc []int32
	// PlainLabels is how long a search goes on before reachBounds are worth their cost.
	PlainLabels int
}

// NewGraph flattens a network. With one-way fibres, fibre 2l runs along link l and 2l+1 against it.
func NewGraph(net *network.Network, oneWay bool, regenerators []int) *Graph {
	fibresPerLink := 1
	if oneWay {
		fibresPerLink = 2
	}
	g := &Graph{
		Network: net, Nodes: len(net.Nodes), Fibres: len(net.Links) * fibresPerLink,
		FibresPerLink: fibresPerLink, Regenerator: make([]bool, len(net.Nodes)), PlainLabels: 32 + len(net.Nodes)/2,
	}
	for _, node := range regenerators {
		g.Regenerator[node] = true
	}
	leaving := make([][]Arc, g.Nodes)
	for position, link := range net.Links {
		along := int32(position * fibresPerLink)
		against := int32((position+1)*fibresPerLink - 1)
		leaving[link.From] = append(leaving[link.From], Arc{int32(link.To), along, against, link.Metres, link.Metres})
		leaving[link.To] = append(leaving[link.To], Arc{int32(link.From), against, along, link.Metres, link.Metres})
		for range fibresPerLink {
			g.FibreMetres = append(g.FibreMetres, link.Metres)
		}
	}
	g.FibreImpairment = g.FibreMetres
	g.firstArc = []int32{0}
	for _, arcs := range leaving {
		slices.SortFunc(arcs, func(a, b Arc) int { return int(a.To - b.To) })
		g.arcs = append(g.arcs, arcs...)
		g.firstArc = append(g.firstArc, int32(len(g.arcs)))
	}
	return g
}

// Impair gives each link an impairment other than its length. Call it before making tables.
func (g *Graph) Impair(byLink []int64) {
	g.FibreImpairment = make([]int64, g.Fibres)
	for i := range g.arcs {
		arc := &g.arcs[i]
		arc.Impairment = byLink[g.Link(int(arc.Fibre))]
		g.FibreImpairment[arc.Fibre] = arc.Impairment
	}
}

// Arcs lists the arcs that leave a node, by the order of their far ends.
func (g *Graph) Arcs(node int32) []Arc { return g.arcs[g.firstArc[node]:g.firstArc[node+1]] }

// FirstArc is the position of a node's first arc among all. Those of the next node follow its own.
func (g *Graph) FirstArc(node int32) int32 { return g.firstArc[node] }

// ArcAt returns the arc at such a position.
func (g *Graph) ArcAt(position int32) *Arc { return &g.arcs[position] }

// OneWay reports whether each direction of a link has its own fibre.
func (g *Graph) OneWay() bool { return g.FibresPerLink == 2 }

// Link is the position of a fibre's link.
func (g *Graph) Link(fibre int) int { return fibre >> (g.FibresPerLink - 1) }

// ArcBetween returns the arc from one node to another, or nil.
func (g *Graph) ArcBetween(from, to int32) *Arc {
	arcs := g.Arcs(from)
	at, found := slices.BinarySearchFunc(arcs, to, func(arc Arc, to int32) int { return int(arc.To - to) })
	if found {
		return &arcs[at]
	}
	return nil
}

// Ends returns a fibre's nodes, in its direction if it has one.
func (g *Graph) Ends(fibre int) (from, to int) {
	link := g.Network.Links[g.Link(fibre)]
	if fibre%g.FibresPerLink == 1 {
		return link.To, link.From
	}
	return link.From, link.To
}

// PathNodes lists the nodes of the path that leaves from and takes these fibres.
func (g *Graph) PathNodes(from int32, fibres []int32) []int {
	nodes := append(make([]int, 0, len(fibres)+1), int(from))
	for i, fibre := range fibres {
		a, b := g.Ends(int(fibre))
		nodes = append(nodes, a+b-nodes[i])
	}
	return nodes
}

// LongestStretch is the greatest impairment of a part of a path between its ends and the regenerators on it.
func (g *Graph) LongestStretch(from int32, fibres []int32) int64 {
	return g.longestStretch(from, fibres, g.Regenerator)
}

func (g *Graph) longestStretch(node int32, fibres []int32, regenerates []bool) (longest int64) {
	var stretch int64
	for _, fibre := range fibres {
		stretch += g.FibreImpairment[fibre]
		longest = max(longest, stretch)
		node = g.Across(node, fibre)
		if regenerates[node] {
			stretch = 0
		}
	}
	return longest
}

// Across is the node at a fibre's other end.
func (g *Graph) Across(node, fibre int32) int32 {
	link := &g.Network.Links[g.Link(int(fibre))]
	return int32(link.From+link.To) - node
}

// Metres is the length of a path.
func (g *Graph) Metres(fibres []int32) (metres int64) {
	for _, fibre := range fibres {
		metres += g.FibreMetres[fibre]
	}
	return metres
}
