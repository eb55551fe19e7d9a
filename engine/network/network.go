// Package network describes a fibre network: ordered nodes and undirected links.
package network

import (
	"math"
	"slices"

	"eonlab/internal/sorting"
)

// Limits on a network's size.
const (
	MaxNodes  = 1000
	MaxLinks  = 10000
	MaxLinkKm = 1_000_000
	// MaxNameBytes bounds an ID or a name, which is written again with each of its links.
	MaxNameBytes = 1000
)

// Network is a set of nodes and links. The order of the nodes breaks ties between paths.
type Network struct {
	Name  string
	Nodes []Node
	Links []Link
}

// Node is a site at which lightpaths start, end or pass. Only ID is required.
type Node struct {
	ID    string
	Name  string
	Place Place
}

// Label is the node's name, or its ID when it has none.
func (n Node) Label() string {
	if n.Name != "" {
		return n.Name
	}
	return n.ID
}

// PlaceKind says how to read a Place.
type PlaceKind uint8

// The kinds of place.
const (
	Unplaced   PlaceKind = iota
	Geographic           // X is longitude and Y latitude, in degrees
	Planar               // X grows to the right and Y upwards, in any one unit
)

// Place is where a node is drawn. It has no effect on a simulation.
type Place struct {
	Kind PlaceKind
	X, Y float64
}

// Link joins two nodes, given by their positions in Network.Nodes.
type Link struct {
	From, To int
	Metres   int64
}

// Km is the link's length in kilometres.
func (l Link) Km() float64 { return float64(l.Metres) / 1000 }

// Metres rounds a length to whole metres, halves up. A positive length gives at least 1;
// any other gives 0, which Validate refuses.
func Metres(km float64) int64 {
	if !(km > 0) {
		return 0
	}
	// Going through micrometres makes 1.0005 km round as typed, not as its binary neighbour.
	micrometres := int64(math.Round(min(km, 2*MaxLinkKm) * 1e9))
	return max(1, (micrometres+500_000)/1_000_000)
}

// Clone returns a copy that shares nothing with n.
func (n *Network) Clone() *Network {
	return &Network{Name: n.Name, Nodes: slices.Clone(n.Nodes), Links: slices.Clone(n.Links)}
}

// Positions maps each node's ID to its position in Nodes.
func (n *Network) Positions() map[string]int {
	positions := make(map[string]int, len(n.Nodes))
	for position, node := range n.Nodes {
		positions[node.ID] = position
	}
	return positions
}

// ByDegree lists the nodes' positions, highest degree first, ties by node order.
func (n *Network) ByDegree() []int {
	degree := make([]int, len(n.Nodes))
	for _, link := range n.Links {
		degree[link.From]++
		degree[link.To]++
	}
	order := make([]int, len(n.Nodes))
	for position := range order {
		order[position] = position
	}
	sorting.StablyBy(order, func(a, b int) int { return degree[b] - degree[a] })
	return order
}
