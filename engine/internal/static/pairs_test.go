package static

import (
	"math/rand/v2"
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/network"
)

// randomProblem has one group, from node 0 to node 1, with three formats, and weights for its fibres.
func randomProblem(seed uint64) (*Problem, []int64) {
	r := rand.New(rand.NewPCG(seed, 3))
	net := &network.Network{Nodes: make([]network.Node, 4+r.IntN(4))}
	var sites []int
	for a := range net.Nodes {
		for b := range a {
			if r.IntN(9) < 5 {
				net.Links = append(net.Links, network.Link{From: a, To: b, Metres: 1 + r.Int64N(5)})
			}
		}
		if seed%2 == 1 && r.IntN(3) == 0 {
			sites = append(sites, a)
		}
	}
	p := &Problem{
		Graph: paths.NewGraph(net, r.IntN(2) == 0, sites), Slots: 100, Protection: Dedicated,
		NodeDisjoint: r.IntN(2) == 0, Convert: r.IntN(3) == 0,
		Rates:  [][]Format{{{Width: 1, Limit: 4}, {Width: 2, Limit: 7}, {Width: 5, Limit: 9 + r.Int64N(9)}}},
		Groups: []Group{{From: 0, To: 1, Count: 1}},
	}
	weights := make([]int64, p.Fibres)
	for fibre := range weights {
		weights[fibre] = r.Int64N(6)
	}
	return p, weights
}

func TestThePairFinderAgreesWithTryingEveryPair(t *testing.T) {
	tightened := 0
	for seed := range uint64(3000) {
		p, weights := randomProblem(seed)
		every := p.everyRoute()
		if every == nil || len(every[0]) == 0 {
			continue
		}
		want, narrowest := int64(unreached), int32(100)
		for _, route := range every[0] {
			want = min(want, route.cost(weights))
			narrowest = min(narrowest, slices.MaxFunc(route, func(a, b Leg) int { return int(a.Width - b.Width) }).Width)
		}
		b := boundSearch{routeFinder: newRouteFinder(p)}
		b.setWeights(weights)
		_, floor := b.relaxed(p.Groups[0])
		_, hurried := newPairFinder(b.routeFinder, every[0][:1]).cheapest(0, floor, b.work+60)
		_, got := newPairFinder(b.routeFinder, every[0][:1]).cheapest(0, floor, unreached)
		width, _ := widerPathNeeds(p, p.Groups[0], 1, unreached)
		// A walk by way of a regenerator may be cheaper than any path.
		exact := !slices.Contains(p.Regenerator, true)
		if hurried > want || got > want || width > narrowest || exact && (got != want || width != narrowest) {
			t.Fatalf("seed %d: costs of %d and %d and a width of %d; want %d and %d", seed, hurried, got, width, want, narrowest)
		}
		if got > floor {
			tightened++
		}
	}
	if tightened < 200 {
		t.Errorf("only %d cases needed the search", tightened)
	}
}

func TestSuurballeAgreesWithTryingEveryPair(t *testing.T) {
	for seed := range uint64(3000) {
		p, weights := randomProblem(seed)
		p.Rates, p.Convert = [][]Format{{{Width: 1, Limit: 1000}}}, false
		every := p.everyRoute()
		if every == nil {
			continue
		}
		want, got := int64(unreached), int64(unreached)
		for _, route := range every[0] {
			want = min(want, route.cost(weights))
		}
		o := newRouteFinder(p)
		o.setWeights(weights)
		if pair := o.disjointPair(0, 1); pair[0] != nil && !p.shareARisk(0, pair[0], pair[1]) {
			got = Route{{Fibres: slices.Concat(pair[0], pair[1]), Width: 1}}.cost(weights)
		}
		if got != want {
			t.Fatalf("seed %d: the pair costs %d, want %d", seed, got, want)
		}
	}
}
