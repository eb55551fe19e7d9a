package scoring

import (
	"slices"
	"testing"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/routing/routingtest"
	"eonlab/engine/internal/spectrum"
)

func priced(p routingtest.Puzzle) routingtest.Puzzle { return p.PricedBy(&JointCost) }

func TestJointBlocksOnlyWhenNothingIsFeasible(t *testing.T) {
	detours := 0
	for seed := range uint64(5000) {
		p := priced(routingtest.NewPuzzle(seed, 8))
		var route routing.Route
		found := NewJoint(p.Setup).Route(p.From, p.To, p.Formats, &route) == paths.Found
		first := p.Route(routing.NewSFPS)
		if found != (first != nil) {
			t.Fatalf("seed %d: joint found a path: %v; SFPS found %v", seed, found, first)
		}
		if !found {
			continue
		}
		nodes := p.Tables.PathNodes(p.From, route.Fibres)
		starts := spectrum.NewSet(p.State.Slots)
		p.State.Fit(starts, route.Fibres, route.Width)
		if len(slices.Compact(slices.Sorted(slices.Values(nodes)))) != len(nodes) || nodes[len(nodes)-1] != int(p.To) ||
			p.Tables.LongestStretch(p.From, route.Fibres) > route.Format.Reach.Limit || route.Starts.Count() != 1 ||
			!starts.Has(route.Starts.First()) {
			t.Fatalf("seed %d: %v at slot %d is not feasible", seed, nodes, route.Starts.First())
		}
		if !slices.Equal(nodes, first[:len(first)-2]) {
			detours++
		}
	}
	if detours == 0 {
		t.Error("joint never left the cheapest path")
	}
}

// chooseOnALine asks for two slots on the first link of 0 - 1 - 2, given the slots in use on each link.
func chooseOnALine(used ...[]int) int {
	p := routingtest.FixedPuzzle([][3]int{{0, 1, 1}, {1, 2, 1}}, nil, paths.Unlimited)
	p.State = spectrum.NewState(spectrum.Layout{Fibres: 2, Slots: 40, Widths: []int{1, 2}}, spectrum.FreeOnly)
	for fibre, slots := range used {
		for _, slot := range slots {
			p.State.Occupy([]int32{int32(fibre)}, slot, 0)
		}
	}
	var route routing.Route
	NewJoint(priced(p).Setup).Route(0, 1,
		[]paths.Format{{Width: 2, Class: 1, Reach: p.Tables.Reach(paths.Unlimited)}}, &route)
	return route.Starts.First()
}

func TestEachPartOfTheJointScore(t *testing.T) {
	for why, c := range map[string]struct {
		used [][]int
		want int
	}{
		"of two equal runs, the lower":                      {[][]int{{2, 5}}, 0},
		"a run that it fills, not one that it leaves 1 in":  {[][]int{{3, 6}}, 4},
		"slots that the next link could not have continued": {[][]int{{2, 5}, {3}}, 3},
	} {
		if got := chooseOnALine(c.used...); got != c.want {
			t.Errorf("%s: slot %d, want %d", why, got, c.want)
		}
	}
}
