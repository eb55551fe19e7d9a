package network

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dominikbraun/graph"
)

// Validate returns the first thing that keeps the network from being simulated.
func (n *Network) Validate() error {
	switch {
	case len(n.Nodes) > MaxNodes:
		return fmt.Errorf("it has %d nodes; the limit is 1,000 nodes", len(n.Nodes))
	case len(n.Links) > MaxLinks:
		return fmt.Errorf("it has %d links; the limit is 10,000 links", len(n.Links))
	case len(n.Nodes) < 2 || len(n.Links) == 0:
		return errors.New("a network needs at least two nodes and one link")
	case len(n.Name) > MaxNameBytes:
		return errors.New("its name is longer than the limit of 1,000 bytes")
	}
	first := make(map[string]int, len(n.Nodes))
	for position, node := range n.Nodes {
		if node.ID == "" {
			return fmt.Errorf("nodes[%d] has no id", position)
		}
		if max(len(node.ID), len(node.Name)) > MaxNameBytes {
			return fmt.Errorf("nodes[%d] has an id or a name longer than the limit of 1,000 bytes", position)
		}
		if earlier, taken := first[node.ID]; taken {
			return fmt.Errorf("nodes[%d] and nodes[%d] have the same id, %q", earlier, position, node.ID)
		}
		first[node.ID] = position
		if err := node.Place.validate(); err != nil {
			return fmt.Errorf("nodes[%d] (%s): %w", position, node.ID, err)
		}
	}
	_, err := n.structure()
	return err
}

func (p Place) validate() error {
	switch {
	case p.Kind > Planar:
		return errors.New("its kind of coordinates is unknown")
	case !(math.Abs(p.X) <= 1e15 && math.Abs(p.Y) <= 1e15):
		return fmt.Errorf("(%g, %g) are not usable coordinates", p.X, p.Y)
	case p.Kind == Geographic && (math.Abs(p.X) > 360 || math.Abs(p.Y) > 90):
		return fmt.Errorf("longitude %g and latitude %g are not on the globe; use x and y for a drawing", p.X, p.Y)
	}
	return nil
}

func (n *Network) structure() (graph.Graph[int, int], error) {
	structure := graph.New(graph.IntHash)
	for position := range n.Nodes {
		if err := structure.AddVertex(position); err != nil {
			return nil, err
		}
	}
	for position, link := range n.Links {
		err := structure.AddEdge(link.From, link.To)
		if errors.Is(err, graph.ErrVertexNotFound) {
			return nil, fmt.Errorf("links[%d] ends at a node that does not exist", position)
		}
		var cause string
		switch {
		case err != nil:
			cause = "repeats an earlier link"
		case link.From == link.To:
			cause = "joins a node to itself"
		case link.Metres < 1:
			cause = "needs a length above 0 km"
		case link.Metres > MaxLinkKm*1000:
			cause = "is longer than the limit of 1,000,000 km"
		default:
			continue
		}
		return nil, fmt.Errorf("links[%d] (%s to %s) %s", position, n.Nodes[link.From].ID, n.Nodes[link.To].ID, cause)
	}
	return structure, nil
}

// Pieces returns the connected parts of the network, each as ascending node positions.
func (n *Network) Pieces() ([][]int, error) {
	structure, err := n.structure()
	if err != nil {
		return nil, err
	}
	// graph.BFS rebuilds this map on every call, which is quadratic with many pieces.
	neighbours, err := structure.AdjacencyMap()
	if err != nil {
		return nil, err
	}
	var pieces [][]int
	seen := make([]bool, len(n.Nodes))
	for start := range n.Nodes {
		if seen[start] {
			continue
		}
		seen[start] = true
		piece := []int{start}
		for i := 0; i < len(piece); i++ {
			for next := range neighbours[piece[i]] {
				if !seen[next] {
					seen[next] = true
					piece = append(piece, next)
				}
			}
		}
		slices.Sort(piece)
		pieces = append(pieces, piece)
	}
	return pieces, nil
}
