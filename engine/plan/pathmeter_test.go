package plan_test

import (
	"math"
	"slices"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func TestRanksAreThoseOfKSP(t *testing.T) {
	s, demands := readCase(t, "usnet-400")
	s.Spectrum.Slots, s.Algorithms = 100, []scenario.Algorithm{{Routing: "ksp", K: 1}, {Routing: "ksp", K: 3}}
	planner, meter := newPlanner(t, s, demands), plan.NewPathMeter(s)
	for algorithm, want := range [][]int{{1}, {1, 2, 3}} {
		p, err := planner.OneByOne(algorithm, plan.AsListed)
		must(t, err)
		var ranks []int
		for _, l := range p.Lightpaths {
			ranks = append(ranks, meter.Rank(l))
		}
		slices.Sort(ranks)
		if got := slices.Compact(ranks); !slices.Equal(got, want) {
			t.Errorf("the ranks are %v, want %v", got, want)
		}
	}
}

func TestGsnrIsThatOfTheNoisiestStretch(t *testing.T) {
	s := ring(9)
	s.Signal, s.Rates = scenario.DefaultSignal(), scenario.SignalRateTable().Rates
	meter, perLink := plan.NewPathMeter(s), checker{Scenario: s}.impairment(100)
	l := plan.Lightpath{LineGbps: 100, Path: []int{0, 1, 2, 3, 4}, Fibres: []int{0, 2, 4, 6}}
	for links, sites := range map[float64][]int{4: nil, 3: {1}, 2: {2, 4}} {
		l.Regenerated = sites
		if got, want := meter.GsnrDb(l), -10*math.Log10(links*perLink); math.Abs(got-want) > 1e-4 {
			t.Errorf("regenerated at %v it has %g dB, want %g", sites, got, want)
		}
	}
}
