package provision

import (
	"slices"

	"eonlab/engine/internal/paths"
)

// sides gives each node a number, which is equal for two nodes that no single cut separates.
func sides(g *paths.Graph) []int32 {
	isBridge := make([]bool, len(g.Network.Links))
	for _, link := range g.Network.Bridges() {
		isBridge[link] = true
	}
	sideOf := make([]int32, g.Nodes)
	for first := range int32(g.Nodes) {
		for waiting := []int32{first}; len(waiting) > 0; waiting = waiting[1:] {
			node := waiting[0]
			if sideOf[node] != 0 {
				continue
			}
			sideOf[node] = first + 1
			for _, arc := range g.Arcs(node) {
				if !isBridge[g.Link(int(arc.Fibre))] {
					waiting = append(waiting, arc.To)
				}
			}
		}
	}
	return sideOf
}

// components numbers the links by their biconnected components: two have the same number if a cycle has both.
type components struct {
	graph  *paths.Graph
	ofLink []int32

	depth, low []int32 // per node; a depth is from 1, once the node has been seen
	stack      []int32 // links that have no number yet
}

func newComponents(g *paths.Graph) *components {
	c := &components{
		graph:  g,
		ofLink: make([]int32, len(g.Network.Links)),
		depth:  make([]int32, g.Nodes),
		low:    make([]int32, g.Nodes),
	}
	for node := range int32(g.Nodes) {
		if c.depth[node] == 0 {
			c.visit(node, paths.None, 1)
		}
	}
	return c
}

// visit is Hopcroft and Tarjan's depth-first search.
func (c *components) visit(node, parent, depth int32) {
	c.depth[node] = depth
	c.low[node] = depth
	for _, arc := range c.graph.Arcs(node) {
		link := int32(c.graph.Link(int(arc.Fibre)))
		switch {
		case c.depth[arc.To] == 0:
			first := len(c.stack)
			c.stack = append(c.stack, link)
			c.visit(arc.To, node, depth+1)
			c.low[node] = min(c.low[node], c.low[arc.To])
			if c.low[arc.To] >= depth {
				for _, member := range c.stack[first:] {
					c.ofLink[member] = link
				}
				c.stack = c.stack[:first]
			}
		case arc.To != parent && c.depth[arc.To] < depth:
			c.stack = append(c.stack, link)
			c.low[node] = min(c.low[node], c.depth[arc.To])
		}
	}
}

func (c *components) of(fibre int32) int32 { return c.ofLink[c.graph.Link(int(fibre))] }

// joins reports whether two nodes lie in one component, so that no third node separates them.
func (c *components) joins(a, b int32) bool {
	return slices.ContainsFunc(c.graph.Arcs(a), func(atA paths.Arc) bool {
		return slices.ContainsFunc(
			c.graph.Arcs(b),
			func(atB paths.Arc) bool { return c.of(atA.Fibre) == c.of(atB.Fibre) },
		)
	})
}
