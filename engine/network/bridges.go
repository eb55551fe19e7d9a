package network

// Bridges lists the links, by position, whose cut would split a piece of the network in two.
// No path can be protected between nodes on the two sides of one.
func (n *Network) Bridges() (bridges []int) {
	links := make([][]int, len(n.Nodes))
	for position, link := range n.Links {
		links[link.From], links[link.To] = append(links[link.From], position), append(links[link.To], position)
	}
	depth, isBridge := make([]int, len(n.Nodes)), make([]bool, len(n.Links))
	// visit returns the least depth that a link from below the node leads back to.
	var visit func(node, by, level int) int
	visit = func(node, by, level int) int {
		depth[node] = level
		highest := level
		for _, link := range links[node] {
			switch other := n.Links[link].From + n.Links[link].To - node; {
			case link == by:
			case depth[other] != 0:
				highest = min(highest, depth[other])
			default:
				below := visit(other, link, level+1)
				highest, isBridge[link] = min(highest, below), below > level
			}
		}
		return highest
	}
	for node := range n.Nodes {
		if depth[node] == 0 {
			visit(node, -1, 1)
		}
	}
	for link, bridge := range isBridge {
		if bridge {
			bridges = append(bridges, link)
		}
	}
	return bridges
}
