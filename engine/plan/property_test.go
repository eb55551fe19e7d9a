package plan_test

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// randomCase is a connected network of up to that many nodes, with every option drawn by lot.
func randomCase(seed uint64, mostNodes, mostDemands, mostSlots int) (*scenario.Scenario, []plan.Demand) {
	r := rand.New(rand.NewPCG(seed, 17))
	nodes := 3 + r.IntN(mostNodes-2)
	s := ring(nodes)
	net := s.Network.Custom
	net.Links = net.Links[r.IntN(4)/3:]
	for range r.IntN(nodes) {
		from, to := r.IntN(nodes), r.IntN(nodes)
		if from != to && !slices.ContainsFunc(net.Links, func(l network.Link) bool { return l.From+l.To == from+to && (l.From == from || l.From == to) }) {
			net.Links = append(net.Links, network.Link{From: from, To: to})
		}
	}
	for i := range net.Links {
		net.Links[i].Metres = int64(1+r.IntN(5)) * 100_000
	}
	for _, node := range net.Nodes {
		if r.IntN(5) < 2 {
			s.Regenerators.Nodes = append(s.Regenerators.Nodes, node.ID)
		}
	}
	s.Fibres = []string{scenario.SharedFibres, scenario.PerDirectionFibres}[r.IntN(2)]
	s.Spectrum.Slots, s.Spectrum.GuardSlots, s.Run.Seed, s.Rates = 4+r.IntN(mostSlots-3), r.IntN(4)/3, int64(seed), nil
	for _, gbps := range []float64{40, 100, 400}[r.IntN(3):] {
		rate, slots := scenario.Rate{Gbps: gbps}, 0
		for i := range 1 + r.IntN(2) {
			slots += 1 + r.IntN(2)
			rate.Formats = append(rate.Formats, scenario.Format{WidthGHz: 12.5 * float64(slots), ReachKm: float64(r.IntN(4) * (300 + 400*i))})
		}
		s.Rates = append(s.Rates, rate)
	}
	s.Algorithms = []scenario.Algorithm{{Routing: "ksp", K: 2}, {Routing: "sfps", Cost: "lbr", Assignment: "lf"}}
	drawOptions(r, s)
	var demands []plan.Demand
	for range 1 + r.IntN(mostDemands) {
		from := r.IntN(nodes)
		demands = append(demands, plan.Demand{From: net.Nodes[from].ID, To: net.Nodes[(from+1+r.IntN(nodes-1))%nodes].ID, Gbps: float64(1+r.IntN(900)) / 2})
	}
	for i := 0; i < len(demands) && seed%5 == 4; i++ {
		d := &demands[i]
		d.Gbps, d.Slots, d.Lightpaths, d.ReachKm = 0, r.IntN(5), r.IntN(3), float64(r.IntN(4)*400)
		if d.Slots == 0 {
			d.Lightpaths = max(1, d.Lightpaths)
		}
	}
	return s, demands
}

func drawOptions(r *rand.Rand, s *scenario.Scenario) {
	s.Regenerators.Convert, s.Regenerators.Units = r.IntN(3) == 0, max(0, r.IntN(8)-4)
	protection := []string{"", "", scenario.Restoration, scenario.DedicatedProtection, scenario.SharedProtection}[r.IntN(5)]
	for i := range s.Algorithms {
		s.Algorithms[i].Protection = protection
	}
	s.Algorithms[0].Defragment, s.Algorithms[1].Repack = r.IntN(8) == 0, r.IntN(16) == 0
	if r.IntN(4) > 0 {
		return
	}
	s.Signal = scenario.DefaultSignal()
	for _, rate := range s.Rates {
		for i, format := range rate.Formats { // it is to reach about as far as it did
			rate.Formats[i].ReachKm, rate.Formats[i].SnrDb = 0, 28-10*math.Log10(cmp.Or(format.ReachKm, 8000)/80)
		}
	}
}

func TestEveryPlanPassesTheChecker(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(600) {
		s, demands := randomCase(seed, 9, 30, 60)
		planner := newPlanner(t, s, demands)
		best := improve(t, planner, 1500)
		plans := []*plan.Plan{best}
		for algorithm := range s.Algorithms {
			for _, order := range plan.Orders() {
				p, err := planner.OneByOne(algorithm, order)
				must(t, err)
				if plans = append(plans, p); p.Beats(best.Score) {
					t.Errorf("seed %d: %+v is no improvement on %+v", seed, best.Score, p.Score)
				}
			}
		}
		for _, p := range plans {
			if err := check(s, demands, p); err != nil {
				t.Fatalf("seed %d, algorithm %d, %s, %d steps: %v", seed, p.Algorithm, p.Order, p.Steps, err)
			}
		}
		improved := len(best.Curve) > 1
		regenerated := improved && slices.ContainsFunc(best.Lightpaths, func(l plan.Lightpath) bool { return l.Regenerated != nil })
		for kind, holds := range map[string]bool{
			"optimal": best.Optimal(), "short of slots": leftOut(best) > 0,
			"demands in slots": improved && best.ServedSlots > 0, "protection " + s.Algorithms[0].Protection: improved,
			"noise": improved && s.Signal != nil, "conversion": regenerated && s.Regenerators.Convert, "units": regenerated && s.Regenerators.Units > 0,
		} {
			seen[kind] += count(holds)
		}
	}
	if t.Log(seen); slices.Min(slices.Collect(maps.Values(seen))) < 15 {
		t.Error("the cases are too alike")
	}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func TestAPlanDependsOnlyOnItsSteps(t *testing.T) {
	for seed := range uint64(12) {
		s, demands := randomCase(seed, 12, 80, 120)
		used := newPlanner(t, s, demands)
		for _, steps := range []int{700, 1, 333, 900} {
			if got, want := improve(t, used, steps), improve(t, newPlanner(t, s, demands), steps); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, %d steps: %+v after other calls, and %+v at once", seed, steps, got.Score, want.Score)
			}
		}
	}
}

// solve gives the optimum that glpsol finds for a planner's model, with the model.
func solve(t *testing.T, planner *plan.Planner, steps int) (optimum float64, model string) {
	t.Helper()
	solver, err := exec.LookPath("glpsol")
	if err != nil && os.Getenv("CI") != "true" {
		t.Skip("glpsol was not found (on Debian: sudo apt-get install glpk-utils)")
	}
	must(t, err)
	path := filepath.Join(t.TempDir(), "model")
	var text bytes.Buffer
	must(t, planner.WriteModel(&text, 0, steps, plan.MaxModelBytes))
	must(t, os.WriteFile(path+".lp", text.Bytes(), 0o600))
	said, err := exec.CommandContext(t.Context(), solver, "--lp", path+".lp", "--cuts", "-o", path+".txt").CombinedOutput()
	solution, _ := os.ReadFile(path + ".txt")
	found := regexp.MustCompile(`Status: +INTEGER OPTIMAL\nObjective: +\w+ = (\S+)`).FindSubmatch(solution)
	if err != nil || found == nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return number(t, string(found[1])), text.String()
}

func TestASolversOptimumLiesBetweenTheBoundAndThePlan(t *testing.T) {
	var fewestSlots, mostGbps, everyPath int
	for seed := range uint64(200) {
		s, demands := randomCase(seed, 5, 6, 9)
		for i := 0; i < len(s.Algorithms) && s.Algorithms[i].HasBackup() && seed%2 == 0; i++ {
			s.Algorithms[i].Disjoint = scenario.DisjointNodes
		}
		planner := newPlanner(t, s, demands)
		p := improve(t, planner, 2000)
		if len(p.Lightpaths) == 0 || len(p.Lightpaths)+len(p.Unserved) > 10 {
			continue
		}
		optimum, model := solve(t, planner, 2000)
		everyPath += count(strings.Contains(model, "every loop-free path"))
		served := p.ServedGbps + float64(p.ServedSlots)
		if leftOut(p) == 0 {
			if fewestSlots++; math.Round(optimum) < float64(p.Bound.Slots) || math.Round(optimum) > float64(p.Slots) {
				t.Errorf("seed %d: the optimum is %g slots, the bound %d and the plan %d", seed, optimum, p.Bound.Slots, p.Slots)
			}
		} else if mostGbps++; optimum < served-1e-3 || p.Bound.Slots > s.Spectrum.Slots && optimum > served+leftOut(p)-1e-3 {
			t.Errorf("seed %d: the optimum is %g Gb/s, with a bound of %d slots, and the plan %+v", seed, optimum, p.Bound.Slots, p.Score)
		}
	}
	if t.Logf("%d for slots, %d for Gb/s, %d with every path", fewestSlots, mostGbps, everyPath); fewestSlots < 30 || mostGbps < 5 || everyPath < 30 {
		t.Error("too few were solved")
	}
}
