package plan_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func plannerWith(t testing.TB, s *scenario.Scenario, demands []plan.Demand, options plan.Options) *plan.Planner {
	t.Helper()
	planner, err := plan.NewWith(s, demands, options)
	must(t, err)
	return planner
}

func cheapest(t testing.TB, s *scenario.Scenario, demands ...plan.Demand) *plan.Plan {
	t.Helper()
	p := improve(t, plannerWith(t, s, demands, plan.Options{Minimise: plan.LeastCost}), 200)
	must(t, check(s, demands, p))
	return p
}

func pricedRate(gbps float64, slots int, reachKm, cost float64) scenario.Rate {
	own := rate(gbps, slots, reachKm)
	own.Formats[0].Cost = &cost
	return own
}

func TestTheLeastCostsOnNSFNETAreFoundAndProved(t *testing.T) {
	s, demands := readCase(t, "nsfnet-cost")
	planner := plannerWith(t, s, demands, plan.Options{Minimise: plan.LeastCost})
	var direct float64
	for algorithm, row := range readTable(t, "expected-cost") {
		p, err := planner.Improve(algorithm, 0)
		must(t, err)
		must(t, check(s, demands, p))
		direct = number(t, row[2])
		if p.Cost != direct || !p.Cheapest() || len(p.Unserved) > 0 {
			t.Errorf("%s: %+v with a bound of %g, want %g", row[1], p.Score, p.Bound.Cost, direct)
		}
	}
	p, err := planner.Improve(2, 0)
	must(t, err)
	must(t, check(s, demands, p))
	if p.Cost > 0.95*direct || p.Bound.Cost < 0.8*p.Cost || len(p.Unserved) > 0 {
		t.Errorf("multi-hop: %+v with a bound of %g", p.Score, p.Bound.Cost)
	}
}

func TestFourteenNodesNeed91DirectLightpathsAndAtMost23OnChains(t *testing.T) {
	s := scenario.Default()
	s.Network.Builtin, s.Fibres, s.Rates = "nsfnet", scenario.SharedFibres, []scenario.Rate{rate(100, 1, 0)}
	demands, err := plan.AllPairs(s, 10)
	must(t, err)
	s.Algorithms = []scenario.Algorithm{{Grooming: scenario.DirectGrooming}}
	direct := cheapest(t, s, demands...)
	s.Algorithms[0].Grooming = scenario.MultiHopGrooming
	chained := cheapest(t, s, demands...)
	if len(direct.Lightpaths) != 91 || !direct.Cheapest() {
		t.Errorf("direct: %d lightpaths, with a bound of %g", len(direct.Lightpaths), direct.Bound.Cost)
	}
	if len(chained.Lightpaths) > 23 || chained.Bound.Cost != 17 || len(chained.Unserved) > 0 {
		t.Errorf("multi-hop: %d lightpaths, with a bound of %g", len(chained.Lightpaths), chained.Bound.Cost)
	}
}

// On a ring of six, the backup of a demand between neighbours is 500 km long.
func TestABackupAndARegenerationEachCostALightpath(t *testing.T) {
	s := ring(6)
	s.Rates = []scenario.Rate{pricedRate(100, 1, 600, 3), pricedRate(200, 1, 300, 3.5)}
	for _, c := range []struct {
		protection string
		sites      []string
		want       float64
	}{
		{"", nil, 3.5},
		{"dedicated", nil, 12},
		{"dedicated", []string{"4"}, 10.5},
		{"shared", nil, 6},
	} {
		s.Algorithms, s.Regenerators.Nodes = []scenario.Algorithm{{Protection: c.protection}}, c.sites
		p := cheapest(t, s, inGbps("1", "2", 200))
		if p.Cost != c.want || !p.Cheapest() {
			t.Errorf("%+v: it costs %g, with a bound of %g", c, p.Cost, p.Bound.Cost)
		}
	}
}

// Four lightpaths of 100 Gb/s are cheaper than one of 400, and take four times the slots and the transponders.
func TestWhatIsShortIsBoughtWithAsLittleCostAsWillDo(t *testing.T) {
	s := ring(3)
	s.Network.Custom.Links = s.Network.Custom.Links[:2]
	s.Rates = []scenario.Rate{pricedRate(100, 4, 0, 1), pricedRate(400, 4, 0, 5)}
	demands := slices.Repeat([]plan.Demand{inGbps("1", "2", 400)}, 5)
	for slots, want := range map[int]float64{80: 20, 79: 21, 44: 23, 20: 25} {
		s.Spectrum.Slots = slots
		p := cheapest(t, s, demands...)
		if p.Cost != want || len(p.Unserved) > 0 || p.Bound.Cost != 20 {
			t.Errorf("%d slots: %+v with a bound of %g, want %g", slots, p.Score, p.Bound.Cost, want)
		}
	}
	s.Spectrum.Slots, s.Transponders = 80, &scenario.Transponders{PerNode: 14}
	if p := cheapest(t, s, demands...); p.Cost != 22 || len(p.Unserved) > 0 {
		t.Errorf("with 14 transponders: %+v", p.Score)
	}
}

func TestAChainServesWhatNoLightpathReaches(t *testing.T) {
	s := ring(10)
	s.Rates = []scenario.Rate{rate(100, 1, 100)}
	s.Algorithms = []scenario.Algorithm{{Grooming: scenario.MultiHopGrooming}}
	p := cheapest(t, s, inGbps("1", "4", 30), inGbps("1", "6", 30))
	if p.Cost != 3 || p.SwitchedGbps[1] != 30 || len(p.Unserved) != 1 || !strings.Contains(p.Unserved[0].Cause, "chain") {
		t.Errorf("%+v, switching %v, without %+v", p.Score, p.SwitchedGbps, p.Unserved)
	}
}

// pricedCase is a random case in Gb/s, with costs, grooming, disjoint nodes and transponders drawn by lot too.
func pricedCase(seed uint64, nodes, demands, slots int) (*scenario.Scenario, []plan.Demand) {
	s, list := randomCase(seed/4*5+seed%4, nodes, demands, slots)
	r := rand.New(rand.NewPCG(seed, 29))
	for i, rate := range s.Rates {
		for j := range rate.Formats {
			rate.Formats[j].Cost, rate.Formats[j].Watts = new(float64(i+r.IntN(12))/4), float64(r.IntN(3)*50)
		}
	}
	grooming := []string{"", scenario.DirectGrooming, scenario.MultiHopGrooming}[r.IntN(3)]
	avoidsNodes := r.IntN(2) == 0
	for i := range s.Algorithms {
		a := &s.Algorithms[i]
		a.Grooming, a.Defragment, a.Repack = grooming, false, false
		if a.HasBackup() && avoidsNodes {
			a.Disjoint = scenario.DisjointNodes
		}
	}
	if r.IntN(5) == 0 {
		s.Transponders = &scenario.Transponders{PerNode: 1 + r.IntN(demands)}
	}
	for i := 0; i < len(list) && seed%3 > 0; i++ {
		list[i].Gbps /= 8
	}
	return s, list
}

func TestEveryPlanWithCostsAndGroomingPassesTheChecker(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(160) {
		s, demands := pricedCase(seed, 8, 14, 60)
		best := map[plan.Aim]*plan.Plan{}
		for _, aim := range []plan.Aim{plan.FewestSlots, plan.LeastCost} {
			planner := plannerWith(t, s, demands, plan.Options{Minimise: aim})
			first, err := planner.OneByOne(int(seed%2), plan.WidestFirst)
			must(t, err)
			best[aim] = improve(t, planner, 300)
			err = errors.Join(check(s, demands, first), check(s, demands, best[aim]))
			if err != nil || aim.Prefers(first.Score, best[aim].Score) {
				t.Fatalf("seed %d, for %s, %+v after %+v: %v", seed, aim, best[aim].Score, first.Score, err)
			}
		}
		p, a := best[plan.LeastCost], s.Algorithms[0]
		for kind, holds := range map[string]bool{
			"proved cheapest":       p.Cheapest(),
			"cheaper":               len(p.Unserved) == 0 && p.Cost < best[plan.FewestSlots].Cost,
			"node-disjoint":         a.AvoidsNodes() && p.Slots > 0,
			"short of transponders": s.Transponders != nil && leftOut(p) > 0,
			"short":                 leftOut(p) > 0,
			"shared lightpaths":     a.Grooming == scenario.DirectGrooming && len(p.Rides) > len(p.Lightpaths),
			"switched":              slices.ContainsFunc(p.SwitchedGbps, func(gbps float64) bool { return gbps > 0 }),
			"with " + a.Protection:  p.Slots > 0,
		} {
			seen[kind] += count(holds)
		}
	}
	if slices.Min(slices.Collect(maps.Values(seen))) < 5 {
		t.Errorf("the cases are too alike: %v", seen)
	}
}

func TestASolversLeastCostLiesBetweenTheBoundAndThePlan(t *testing.T) {
	var solved, reached, aboveTheBound int
	for seed := range uint64(130) {
		s, demands := pricedCase(seed, 5, 5, 9)
		planner := plannerWith(t, s, demands, plan.Options{Minimise: plan.LeastCost})
		p := improve(t, planner, 500)
		if leftOut(p) > 0 || len(p.Lightpaths) == 0 || len(p.Lightpaths) > 8 {
			continue
		}
		optimum, _ := solve(t, planner, 500)
		if optimum < p.Bound.Cost-1e-6 || optimum > p.Cost+1e-6 {
			t.Errorf("seed %d: the least cost is %g, the bound %g and the plan's %g", seed, optimum, p.Bound.Cost, p.Cost)
		}
		solved++
		reached += count(!differ(optimum, p.Cost))
		aboveTheBound += count(differ(optimum, p.Bound.Cost))
	}
	t.Logf("of %d, the plan has the least cost in %d, which is above the bound in %d", solved, reached, aboveTheBound)
	if solved < 60 || reached*100 < solved*95 || aboveTheBound < 5 {
		t.Fail()
	}
}

func TestAFormulaOrdersTheLightpathsHighestFirst(t *testing.T) {
	s := ring(8)
	s.Rates, s.Algorithms = []scenario.Rate{rate(100, 1, 0), rate(400, 3, 0)}, []scenario.Algorithm{{Routing: "ksp", K: 1}}
	planner := newPlanner(t, s, []plan.Demand{inGbps("1", "2", 100), inGbps("1", "3", 400), inGbps("1", "4", 100)})
	for order, want := range map[plan.Order]string{
		"slots * log(km)": "[4 0 3]",
		"-gbps - hops":    "[0 2 1]",
		"log(1 - km)":     "is not a number when km = 100",
		"size":            `there is no order "size"`,
	} {
		p, err := planner.OneByOne(0, order)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint([]int{p.Lightpaths[0].FirstSlot, p.Lightpaths[1].FirstSlot, p.Lightpaths[2].FirstSlot})
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: %s, want %s", order, got, want)
		}
	}
}

func TestEveryPhaseCanBeStoppedAndGivesASoundPlanSoFar(t *testing.T) {
	stoppedIn, withAPlan := map[plan.Phase]bool{}, 0
	for seed := range uint64(24) {
		s, demands := pricedCase(seed, 8, 14, 30)
		options := plan.Options{Minimise: []plan.Aim{plan.FewestSlots, plan.LeastCost}[seed%2]}
		for phase := range plan.Searching + 1 {
			planner := plannerWith(t, s, demands, options)
			calls := uint64(0)
			planner.OnProgress = func(now plan.Progress) bool {
				if calls > seed%3 {
					t.Fatalf("seed %d: it went on to %+v", seed, now)
				}
				calls += uint64(count(now.Phase == phase))
				return calls <= seed%3
			}
			p, err := planner.Improve(0, 1000)
			if errors.Is(err, plan.ErrStopped) != (calls > seed%3) {
				t.Fatalf("seed %d, phase %d: %v", seed, phase, err)
			}
			stoppedIn[phase] = stoppedIn[phase] || err != nil
			if p != nil {
				must(t, check(s, demands, p))
				withAPlan += count(err != nil)
			} else if phase >= plan.PlacingOneByOne {
				t.Errorf("seed %d: no plan in phase %d", seed, phase)
			}
			if phase == plan.Phase(seed%8) {
				planner.OnProgress = nil
				if !reflect.DeepEqual(improve(t, planner, 300), improve(t, plannerWith(t, s, demands, options), 300)) {
					t.Errorf("seed %d: a stop in phase %d changed the next plan", seed, phase)
				}
			}
		}
	}
	if slices.Contains(slices.Collect(maps.Values(stoppedIn)), false) || withAPlan < 40 {
		t.Errorf("it was stopped in %v, and %d times with a plan", stoppedIn, withAPlan)
	}
}
