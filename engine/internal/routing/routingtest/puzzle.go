// Package routingtest makes small networks for the tests of routers.
package routingtest

import (
	"math/rand/v2"
	"strconv"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// Puzzle is a small, dense network with short reaches, a few regenerators and a part-used spectrum.
type Puzzle struct {
	routing.Setup
	Cost     string
	Formats  []paths.Format
	From, To int32
}

// NewPuzzle draws one with 4 to mostNodes nodes.
func NewPuzzle(seed uint64, mostNodes int) Puzzle {
	random := rand.New(rand.NewPCG(seed, 0))
	net := &network.Network{}
	var regenerators []int
	density := 0.3 + 0.5*random.Float64()
	longest := 1 + random.Int64N(6)
	for node := range 4 + random.IntN(mostNodes-3) {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(node)})
		if random.IntN(4) == 0 {
			regenerators = append(regenerators, node)
		}
		for other := range node {
			if node == 1 || random.Float64() < density {
				net.Links = append(net.Links, network.Link{From: node, To: other, Metres: 1 + random.Int64N(longest)})
			}
		}
	}
	tables := paths.NewTables(paths.NewGraph(net, random.IntN(2) == 1, regenerators))
	tables.PlainLabels = int(seed % 2 * 100) // or no puzzle would be long enough to use reachBounds
	// Every third spectrum is used only around the edge of its first word.
	slots := 3 + random.IntN(6)
	offset := 60 * (random.IntN(3) / 2)
	state := spectrum.NewState(spectrum.Layout{Fibres: tables.Fibres, Slots: offset + slots, Widths: []int{1, 2, 3}},
		spectrum.FreeOnly)
	busy := 0.5 * random.Float64()
	for fibre := range int32(tables.Fibres) {
		for slot := range offset + slots {
			if slot < offset || random.Float64() < busy {
				state.Occupy([]int32{fibre}, slot, 0)
			}
		}
	}
	p := Puzzle{Cost: []string{"mhr", "km", "lbr", "lbr", "used", "mir"}[random.IntN(6)]}
	rule, _ := routing.FindCost(p.Cost)
	costs, _ := rule.New(tables, state, 2)
	costs.Refresh()
	p.Setup = routing.Setup{Tables: tables, State: state, Costs: costs, K: 1 + random.IntN(12)}
	reach := longest/2 + 1 + random.Int64N(longest+1)
	for class := random.IntN(3); class < 3; class += 1 + random.IntN(3) {
		p.Formats = append(p.Formats, paths.Format{Width: class + 1, Class: class, Reach: tables.Reach(reach)})
		reach += 1 + random.Int64N(3)
	}
	ends := random.Perm(tables.Nodes)
	p.From = int32(ends[0])
	p.To = int32(ends[1])
	return p
}

// Route gives the nodes of a router's path, then its width and its number of starts; or nil.
func (p Puzzle) Route(newRouter func(routing.Setup) routing.Router) []int {
	var route routing.Route
	if newRouter(p.Setup).Route(p.From, p.To, p.Formats, &route) != paths.Found {
		return nil
	}
	return append(p.Tables.PathNodes(p.From, route.Fibres), route.Width, route.Starts.Count())
}

// FixedPuzzle has one slot, and links given as from, to and metres. It asks for a path from the first node to the last.
func FixedPuzzle(links [][3]int, regenerators []int, reach int64) Puzzle {
	net := &network.Network{}
	for _, link := range links {
		net.Links = append(net.Links, network.Link{From: link[0], To: link[1], Metres: int64(link[2])})
		for len(net.Nodes) <= max(link[0], link[1]) {
			net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(len(net.Nodes))})
		}
	}
	tables := paths.NewTables(paths.NewGraph(net, false, regenerators))
	state := spectrum.NewState(spectrum.Layout{Fibres: tables.Fibres, Slots: 1, Widths: []int{1}}, spectrum.FreeOnly)
	return Puzzle{
		Setup:   routing.Setup{Tables: tables, State: state, Costs: tables.Hops(), K: 3},
		Formats: []paths.Format{{Width: 1, Reach: tables.Reach(reach)}},
		To:      int32(tables.Nodes - 1),
	}
}

// PricedBy gives the puzzle a rule's costs.
func (p Puzzle) PricedBy(rule *routing.CostRule) Puzzle {
	p.Costs, _ = rule.New(p.Tables, p.State, 0)
	p.Costs.Refresh()
	return p
}

// WithTraffic gives the puzzle traffic between all pairs.
func (p Puzzle) WithTraffic() Puzzle {
	p.Traffic.Rates = []routing.RateShare{
		{Weight: 1, Formats: p.Formats}, {Weight: 2, Formats: p.Formats[len(p.Formats)-1:]},
	}
	p.Traffic.Pairs = func(yield func(routing.PairShare) bool) {
		for i := range int32(p.Tables.Nodes * p.Tables.Nodes) {
			from := i / int32(p.Tables.Nodes)
			to := i % int32(p.Tables.Nodes)
			if from != to && !yield(routing.PairShare{From: from, To: to, Weight: 1}) {
				return
			}
		}
	}
	return p
}
