package paths

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/network"
)

// randomTables need not be connected.
func randomTables(random *rand.Rand) *Tables {
	net := &network.Network{}
	var regenerators []int
	for node := range 2 + random.IntN(14) {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(node)})
		if random.IntN(4) == 0 {
			regenerators = append(regenerators, node)
		}
		for other := range node {
			if random.IntN(node) < 2 {
				net.Links = append(net.Links, network.Link{From: other, To: node, Metres: 1 + random.Int64N(9)})
			}
		}
	}
	return NewTables(NewGraph(net, random.IntN(2) == 0, regenerators))
}

// boundsByDefinition relaxes every arc of the corridor as often as there are nodes.
func boundsByDefinition(g *Graph, q *Query) []int64 {
	rest := slices.Repeat([]int64{Unreached}, g.Nodes)
	rest[q.To] = 0
	for turn := range int32(g.Nodes * g.Nodes) {
		node := turn % int32(g.Nodes)
		for _, arc := range g.Arcs(node) {
			if q.Has(node, arc.To, arc.Impairment) {
				rest[node] = min(rest[node], q.Costs.Of[arc.Fibre]+rest[arc.To])
			}
		}
	}
	return rest
}

func TestMovingBoundsAreExactWhateverCameBefore(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 1))
	swept := 0
	for range 60 {
		tables := randomTables(random)
		costs := NewMovingCosts(tables.Graph, make([]int64, tables.Fibres), 1, nil)
		reaches := []*Reach{tables.Reach(6), tables.Reach(12), tables.Reach(Unlimited)}
		for range 400 {
			if tables.Fibres > 0 {
				costs.Of[random.IntN(tables.Fibres)] = []int64{0, 1, 5, 6, 40, spectrum.Unusable}[random.IntN(6)]
			}
			q := Query{
				From: random.Int32N(int32(tables.Nodes)), To: random.Int32N(2), Reach: reaches[random.IntN(3)],
				Costs: costs,
			}
			q.Aim()
			if want := boundsByDefinition(tables.Graph, &q); !slices.Equal(q.Rest, want) {
				t.Fatalf("from %d to %d the bounds are %v, not %v", q.From, q.To, q.Rest, want)
			}
		}
		swept += mostSweptHops - costs.bounds.(*movingBounds).room
	}
	if swept == 0 {
		t.Error("no sweep was made")
	}
}
