package plan_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func coresOf(count int, layout string) *scenario.Cores {
	cores := scenario.DefaultCores()
	cores.Count, cores.Layout = count, layout
	return cores
}

// rangedCase is a case without noise, with cores, bands or both drawn by lot.
func rangedCase(seed uint64, nodes, demands, slots int) (*scenario.Scenario, []plan.Demand) {
	s, list := pricedCase(seed, nodes, demands, slots)
	if seed%5 == 4 {
		s, list = randomCase(seed, nodes, demands, slots)
	}
	r := rand.New(rand.NewPCG(seed, 31))
	s.Signal = nil
	s.Cores = []*scenario.Cores{nil, coresOf(2, "separate"), coresOf(3, "ring"), coresOf(7, "hexagonal")}[r.IntN(4)]
	if s.Cores == nil || r.IntN(3) == 0 {
		s.Bands = []scenario.Band{{Slots: 2 + r.IntN(slots), ReachFactor: 0.5 * float64(1+r.IntN(3))}, {Slots: 2 + r.IntN(slots)}}
	}
	for _, rate := range s.Rates {
		for i := range rate.Formats {
			rate.Formats[i].SnrDb = 0
			if s.Cores.Coupled() && r.IntN(3) > 0 {
				rate.Formats[i].CrosstalkDb = new(-24 - float64(r.IntN(7)))
			}
		}
	}
	return s, list
}

func TestEveryPlanOverCoresAndBandsPassesTheChecker(t *testing.T) {
	var inLaterCores, inLaterBands, improved int
	for seed := range uint64(120) {
		s, demands := rangedCase(seed, 7, 16, 10)
		options := plan.Options{}
		if seed%2 == 0 && demands[0].Gbps > 0 {
			options.Minimise = plan.LeastCost
		}
		planner := plannerWith(t, s, demands, options)
		first, err := planner.OneByOne(int(seed/2%2), plan.AsListed)
		must(t, err)
		p := improve(t, planner, 300)
		if err := errors.Join(check(s, demands, first), check(s, demands, p)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		inLaterCores += count(slices.ContainsFunc(p.Lightpaths, func(l plan.Lightpath) bool { return l.Core > 0 }))
		inLaterBands += count(slices.ContainsFunc(p.Lightpaths, func(l plan.Lightpath) bool { return l.Band > 0 }))
		improved += count(len(p.Curve) > 1)
	}
	if min(inLaterCores, inLaterBands, improved) < 20 {
		t.Errorf("%d use later cores, %d later bands, and %d were improved", inLaterCores, inLaterBands, improved)
	}
}

func TestASolversOptimumOverCoresAndBandsLiesBetweenTheBoundAndThePlan(t *testing.T) {
	solved := 0
	for seed := range uint64(120) {
		s, demands := rangedCase(seed, 4, 4, 4)
		planner := newPlanner(t, s, demands)
		p := improve(t, planner, 500)
		if leftOut(p) > 0 || p.Slots <= s.Ranges()[0].Slots || len(p.Lightpaths) > 6 {
			continue
		}
		optimum, _ := solve(t, planner, 500)
		if optimum < float64(p.Bound.Slots) || optimum > float64(p.Slots) {
			t.Errorf("seed %d: the optimum is %g, the bound %d and the plan %d", seed, optimum, p.Bound.Slots, p.Slots)
		}
		solved++
	}
	if solved < 10 {
		t.Errorf("only %d were solved", solved)
	}
}

// All pairs on a ring of eight take eight slots, however those are cut into ranges.
func TestSeparateCoresHoldAsMuchAsOneOfAllTheirSlots(t *testing.T) {
	s := ring(8)
	s.Spectrum.Slots, s.Cores = 3, coresOf(3, "separate")
	demands, err := plan.AllPairs(s, 100)
	must(t, err)
	p := improve(t, newPlanner(t, s, demands), 20_000)
	must(t, check(s, demands, p))
	if p.Slots != 8 || !p.Optimal() {
		t.Errorf("%+v with a bound of %d", p.Score, p.Bound.Slots)
	}
}

func TestTheBoundKnowsThatTheEndOfACoreIsWasted(t *testing.T) {
	s := ring(3)
	s.Spectrum.Slots, s.Cores, s.Rates = 5, coresOf(3, "separate"), []scenario.Rate{rate(100, 3, 100)}
	p := improve(t, newPlanner(t, s, []plan.Demand{inGbps("1", "2", 300)}), 0)
	if p.Slots != 13 || !p.Optimal() {
		t.Errorf("%+v with a bound of %d", p.Score, p.Bound.Slots)
	}
}

func TestCrosstalkThatAPlanCannotJudgeIsRefused(t *testing.T) {
	s, demands := ring(4), []plan.Demand{inGbps("1", "2", 100)}
	s.Cores = coresOf(7, "hexagonal")
	s.Cores.Neighbours = scenario.ActualNeighbours
	_, actual := plan.New(s, demands)
	s.Cores.Neighbours, s.Signal, s.Rates = scenario.FullBand, scenario.DefaultSignal(), scenario.SignalRateTable().Rates
	_, noisy := plan.New(s, demands)
	for words, err := range map[string]error{"cores.neighbours": actual, "switch noise off": noisy} {
		if !errors.Is(err, plan.ErrCrosstalk) || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}
