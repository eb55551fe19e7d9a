// Package editor changes a network: the edits themselves, and what the pointer and the keys do on its map.
// It knows nothing of the browser.
package editor

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// Plan is the part of a scenario that names nodes, with its drawing. An edit returns a new plan and leaves the old one
// as it was, and so does one that fails. Nodes and links are given by position, and must exist.
type Plan struct {
	Source       scenario.Network
	Network      *network.Network // Source, loaded
	Regenerators scenario.Regenerators
	// ByReach has the nodes that placement by reach chose. They follow from the line rates too, so an edit does not
	// update them.
	ByReach []int
	Matrix  []scenario.Demand
	// Layout is carried through edits, so that the drawing never jumps.
	Layout figure.Layout
	// Origin is the network that Layout was first made for. It tells an edited network from another one.
	Origin *network.Network
}

// own gives the plan a network and a layout that may be changed.
func (p Plan) own() Plan {
	p.Network, p.Layout.Points = p.Network.Clone(), slices.Clone(p.Layout.Points)
	if p.Source.Custom == nil {
		p.Network.Name += " (edited)"
	}
	p.Source = scenario.Network{Custom: p.Network}
	return p
}

// pinned is own for an edit after which an automatic layout would come out differently. On a map the guesses are
// not kept, since they would pass for true longitudes and latitudes.
func (p Plan) pinned() Plan {
	p = p.own()
	if p.Layout.Kind == network.Planar {
		decimals := p.Layout.Decimals()
		for i, node := range p.Network.Nodes {
			if node.Place.Kind == network.Unplaced {
				p.Network.Nodes[i].Place = rounded(p.Layout.Place(p.Layout.Points[i]), decimals)
			}
		}
	}
	return p
}

func rounded(place network.Place, decimals int) network.Place {
	scale := math.Pow10(decimals)
	// Adding 0 turns -0 into 0.
	place.X, place.Y = math.Round(place.X*scale)/scale+0, math.Round(place.Y*scale)/scale+0
	return place
}

func checkName(name string) error {
	if len(name) > network.MaxNameBytes {
		return errors.New("is longer than the limit of 1,000 bytes")
	}
	return nil
}

// Rename names the network.
func (p Plan) Rename(name string) (Plan, error) {
	if err := checkName(name); err != nil {
		return p, err
	}
	p = p.own()
	p.Network.Name = name
	return p, nil
}

// AddNode adds a last node, whose id is the next free number.
func (p Plan) AddNode(at figure.Point) (Plan, error) {
	if len(p.Network.Nodes) >= network.MaxNodes {
		return p, errors.New("a network has at most 1,000 nodes")
	}
	taken, number := p.Network.Positions(), len(p.Network.Nodes)+1
	if _, fromZero := taken["0"]; fromZero {
		number--
	}
	for ; ; number++ {
		if _, used := taken[strconv.Itoa(number)]; !used {
			break
		}
	}
	p = p.pinned()
	p.Network.Nodes = append(p.Network.Nodes, network.Node{ID: strconv.Itoa(number)})
	p.Layout.Points = append(p.Layout.Points, at)
	return p.MoveNode(len(p.Network.Nodes)-1, at), nil
}

// MoveNode changes where a node is drawn. Its links keep their lengths.
func (p Plan) MoveNode(node int, to figure.Point) Plan {
	p.Layout.Points = slices.Clone(p.Layout.Points)
	p.Layout.Points[node] = to
	return p.place(node, rounded(p.Layout.Place(to), p.Layout.Decimals()))
}

// PlaceNode is MoveNode for typed coordinates, of the layout's kind.
func (p Plan) PlaceNode(node int, x, y float64) (Plan, error) {
	onGlobe := p.Layout.Kind == network.Geographic
	switch {
	case onGlobe && math.Abs(x) > 360:
		return p, errors.New("must be from -360 to 360")
	case onGlobe && math.Abs(y) > 90:
		return p, errors.New("must be from -90 to 90")
	case max(math.Abs(x), math.Abs(y)) > figure.MaxCoordinate:
		return p, errors.New("is too large")
	}
	return p.place(node, network.Place{Kind: p.Layout.Kind, X: x, Y: y}), nil
}

func (p Plan) place(node int, place network.Place) Plan {
	p = p.pinned()
	p.Network.Nodes[node].Place = place
	p.Layout.Points[node] = p.Layout.Point(place, p.Layout.Points[node])
	return p
}

// PlaceOf is where a node is drawn, and whether that is its own place or only the layout's choice.
func (p Plan) PlaceOf(node int) (place network.Place, own bool) {
	place = p.Network.Nodes[node].Place
	if place.Kind == p.Layout.Kind {
		return place, true
	}
	return rounded(p.Layout.Place(p.Layout.Points[node]), p.Layout.Decimals()), false
}

// NameNode sets the name that a node is shown by. Without one it is shown by its id.
func (p Plan) NameNode(node int, name string) (Plan, error) {
	if err := checkName(name); err != nil {
		return p, err
	}
	p = p.own()
	p.Network.Nodes[node].Name = name
	return p, nil
}

// SetID changes a node's id, in the regenerators and the matrix too.
func (p Plan) SetID(node int, id string) (Plan, error) {
	if other, taken := p.Network.Positions()[id]; taken && other != node {
		return p, fmt.Errorf("another node has the id “%.40s”", id)
	}
	if id == "" {
		return p, errors.New("cannot be empty")
	}
	if err := checkName(id); err != nil {
		return p, err
	}
	p = p.own()
	old := p.Network.Nodes[node].ID
	follow := func(mention *string) {
		if *mention == old {
			*mention = id
		}
	}
	p.Network.Nodes[node].ID = id
	p.Regenerators.Nodes, p.Matrix = slices.Clone(p.Regenerators.Nodes), slices.Clone(p.Matrix)
	for i := range p.Regenerators.Nodes {
		follow(&p.Regenerators.Nodes[i])
	}
	for i := range p.Matrix {
		follow(&p.Matrix[i].From)
		follow(&p.Matrix[i].To)
	}
	return p, nil
}

// DeleteNode removes a node with its links, its regenerator and its traffic. If no traffic is left, it is uniform
// again.
func (p Plan) DeleteNode(node int) Plan {
	p = p.pinned()
	net, id := p.Network, p.Network.Nodes[node].ID
	net.Nodes, p.Layout.Points = slices.Delete(net.Nodes, node, node+1), slices.Delete(p.Layout.Points, node, node+1)
	net.Links = slices.DeleteFunc(net.Links, func(l network.Link) bool { return l.From == node || l.To == node })
	for i := range net.Links {
		for _, end := range []*int{&net.Links[i].From, &net.Links[i].To} {
			if *end > node {
				*end--
			}
		}
	}
	if len(p.Regenerators.Nodes) > 0 {
		// With no share beside it, or the share would come back with the last node gone.
		p.Regenerators = RegeneratorsAt(
			p.Regenerators,
			slices.DeleteFunc(slices.Clone(p.Regenerators.Nodes), func(other string) bool { return other == id }),
		)
	}
	p.Matrix = slices.DeleteFunc(
		slices.Clone(p.Matrix),
		func(d scenario.Demand) bool { return d.From == id || d.To == id },
	)
	if !slices.ContainsFunc(p.Matrix, func(d scenario.Demand) bool { return d.Weight > 0 }) {
		p.Matrix = nil
	}
	return p
}

// RegeneratorsAt puts regenerators of the same kind on just the nodes with these ids.
func RegeneratorsAt(r scenario.Regenerators, ids []string) scenario.Regenerators {
	r.Nodes, r.Share, r.Count = ids, 0, 0
	return r
}

// RegeneratorNodes lists the nodes that have a regenerator, ascending.
func (p Plan) RegeneratorNodes() []int {
	if r := p.Regenerators; r.Placement == scenario.ByReach && len(r.Nodes) == 0 {
		return slices.Clone(p.ByReach)
	}
	return (&scenario.Scenario{Regenerators: p.Regenerators}).RegeneratorNodes(p.Network)
}

// ToggleRegenerator adds or removes one. A share of the nodes becomes the list of those that it chose.
func (p Plan) ToggleRegenerator(node int) Plan {
	nodes := p.RegeneratorNodes()
	if at, has := slices.BinarySearch(nodes, node); has {
		nodes = slices.Delete(nodes, at, at+1)
	} else {
		nodes = slices.Insert(nodes, at, node)
	}
	p.Regenerators = RegeneratorsAt(p.Regenerators, nil)
	for _, i := range nodes {
		p.Regenerators.Nodes = append(p.Regenerators.Nodes, p.Network.Nodes[i].ID)
	}
	return p
}
