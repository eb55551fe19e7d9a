package plan_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newPlanner(t testing.TB, s *scenario.Scenario, demands []plan.Demand) *plan.Planner {
	t.Helper()
	planner, err := plan.New(s, demands)
	must(t, err)
	return planner
}

func improve(t testing.TB, planner *plan.Planner, steps int) *plan.Plan {
	t.Helper()
	p, err := planner.Improve(0, steps)
	must(t, err)
	return p
}

// ring has links of 100 km, a fibre for each direction, and one rate of one slot.
func ring(nodes int) *scenario.Scenario {
	net := &network.Network{}
	for i := range nodes {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i + 1)})
		net.Links = append(net.Links, network.Link{From: i, To: (i + 1) % nodes, Metres: 100_000})
	}
	s := scenario.Default()
	s.Network, s.Fibres, s.Regenerators = scenario.Network{Custom: net}, scenario.PerDirectionFibres, scenario.Regenerators{}
	s.Rates = []scenario.Rate{rate(100, 1, 0)}
	return s
}

func rate(gbps float64, slots int, reachKm float64) scenario.Rate {
	return scenario.Rate{Gbps: gbps, Formats: []scenario.Format{{WidthGHz: 12.5 * float64(slots), ReachKm: reachKm}}}
}

func inGbps(from, to string, gbps float64) plan.Demand {
	return plan.Demand{From: from, To: to, Gbps: gbps}
}

func readTable(t testing.TB, name string) [][]string {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name + ".csv")
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	must(t, err)
	return rows[1:]
}

func number(t testing.TB, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return value
}

func readCase(t testing.TB, name string) (s *scenario.Scenario, demands []plan.Demand) {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name + ".json")
	must(t, err)
	s, err = scenario.Parse(content)
	must(t, err)
	for _, row := range readTable(t, name) {
		demands = append(demands, plan.Demand{From: row[0], To: row[1], Gbps: number(t, row[2])})
	}
	return s, demands
}

func TestTargetsAreMetWithinTheDefaultSteps(t *testing.T) {
	for _, row := range readTable(t, "expected") {
		s, demands := readCase(t, row[0])
		planner, bound, target := newPlanner(t, s, demands), number(t, row[1]), int(number(t, row[2]))
		most, err := planner.DefaultSteps(0)
		must(t, err)
		p := improve(t, planner, 0)
		for steps := 2000; p.Slots > target && steps <= most; steps += 2000 {
			p = improve(t, planner, steps)
		}
		must(t, check(s, demands, p))
		// The linear program's value is given to two decimals, and no true bound of this kind can pass it.
		if p.Slots > target || len(p.Unserved) > 0 || p.Bound.Load < 0.99*bound || p.Bound.Load > bound+0.005 {
			t.Errorf("%s: %+v with a bound of %g; want %d slots and %g", row[0], p.Score, p.Bound.Load, target, bound)
		}
	}
}

func TestAllPairsOnARingMeetTheFormula(t *testing.T) {
	for n := 4; n <= 12; n++ {
		s := ring(n)
		demands, err := plan.AllPairs(s, 100)
		must(t, err)
		planner := newPlanner(t, s, demands)
		steps, err := planner.DefaultSteps(0)
		must(t, err)
		p := improve(t, planner, steps)
		must(t, check(s, demands, p))
		if want := int(math.Ceil(float64(n*n/4) / 2)); len(demands) != n*(n-1) || p.Slots != want || !p.Optimal() {
			t.Errorf("%d nodes: %d demands take %d slots with a bound of %d; want %d", n, len(demands), p.Slots, p.Bound.Slots, want)
		}
	}
}

func TestOneByOneDecidesAsAReplayDoes(t *testing.T) {
	s, demands := readCase(t, "usnet-400")
	s.Spectrum.Slots = 200
	text := "arrival,holding,from,to,gbps\n"
	for _, d := range demands {
		text += fmt.Sprintf("0,9,%s,%s,%g\n", d.From, d.To, d.Gbps)
	}
	model, err := sim.Prepare(s)
	must(t, err)
	trace, err := model.ReadTrace(text)
	must(t, err)
	planner := newPlanner(t, s, demands)
	for algorithm, label := range s.Labels() {
		want, err := model.Replay(algorithm, trace)
		must(t, err)
		p, err := planner.OneByOne(algorithm, plan.AsListed)
		must(t, err)
		for _, l := range p.Lightpaths {
			if d := want[l.Demand]; !slices.Equal(d.Path, l.Path) || d.FirstSlot != l.FirstSlot {
				t.Fatalf("%s: %+v, but the replay has %+v", label, l, d)
			}
		}
		if len(p.Unserved) == 0 || slices.ContainsFunc(p.Unserved, func(u plan.Unserved) bool { return want[u.Demand].Path != nil }) {
			t.Errorf("%s leaves out %+v", label, p.Unserved)
		}
	}
}

func TestOrdersPutTheWidestOrTheLongestLowest(t *testing.T) {
	s := ring(8)
	s.Rates, s.Algorithms = []scenario.Rate{rate(100, 1, 0), rate(400, 3, 0)}, []scenario.Algorithm{{Routing: "ksp", K: 1}}
	planner := newPlanner(t, s, []plan.Demand{inGbps("1", "2", 100), inGbps("1", "3", 400), inGbps("1", "4", 100)})
	for order, want := range map[plan.Order][]int{plan.AsListed: {0, 1, 4}, plan.WidestFirst: {3, 0, 4}, plan.LongestFirst: {4, 1, 0}} {
		p, err := planner.OneByOne(0, order)
		must(t, err)
		if got := []int{p.Lightpaths[0].FirstSlot, p.Lightpaths[1].FirstSlot, p.Lightpaths[2].FirstSlot}; !slices.Equal(got, want) {
			t.Errorf("%s: first slots %v, want %v", order, got, want)
		}
	}
}

func TestADemandIsSplitIntoTheMixOfLeastSpectrum(t *testing.T) {
	paper := []scenario.Rate{rate(40, 3, 0), rate(100, 4, 0), rate(400, 6, 150)}
	for _, c := range []struct {
		rates  []scenario.Rate
		demand plan.Demand
		want   string
	}{
		{paper, inGbps("1", "2", 101), "101/400"},
		{paper, inGbps("1", "2", 440), "400/400 40/40"},
		{paper, inGbps("1", "2", 450.5), "400/400 50.5/100"},
		{paper, inGbps("1", "2", 520), "400/400 120/400"},
		{paper, inGbps("1", "3", 230), "100/100 100/100 30/40"}, // out of the reach of 400 Gb/s
		{[]scenario.Rate{rate(100, 1, 0), rate(400, 5, 0)}, inGbps("1", "2", 500), "100/100 100/100 100/100 100/100 100/100"},
		{[]scenario.Rate{rate(55, 2, 0), rate(100, 4, 0)}, inGbps("1", "2", 200), "100/100 100/100"},
	} {
		s := ring(6)
		s.Rates = c.rates
		var got []string
		for _, l := range improve(t, newPlanner(t, s, []plan.Demand{c.demand}), 0).Lightpaths {
			got = append(got, fmt.Sprintf("%g/%g", l.Gbps, l.LineGbps))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%v: %v, want %s", c.demand, got, c.want)
		}
	}
}

func TestSplittingMatchesBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s, gbps, slots := ring(3), [3]int{10 + r.IntN(30), 40 + r.IntN(60), 100 + r.IntN(100)}, [3]int{1 + r.IntN(3), 1 + r.IntN(7), 1 + r.IntN(12)}
		s.Rates, s.Algorithms = nil, s.Algorithms[:1]
		for i := range gbps {
			s.Rates = append(s.Rates, rate(float64(gbps[i]), slots[i], 0))
		}
		demand, want, got := 200+r.IntN(600), math.MaxInt, 0
		for large := range 9 {
			for middle := range 21 {
				small := (max(0, demand-large*gbps[2]-middle*gbps[1]) + gbps[0] - 1) / gbps[0]
				want = min(want, 1000*(small*slots[0]+middle*slots[1]+large*slots[2])+small+middle+large)
			}
		}
		for _, l := range improve(t, newPlanner(t, s, []plan.Demand{inGbps("1", "2", float64(demand))}), 0).Lightpaths {
			got += 1000*l.WidthSlots + 1
		}
		if got != want {
			t.Fatalf("%d Gb/s over %v in %v slots: 1000 × slots + lightpaths is %d, want %d", demand, gbps, slots, got, want)
		}
	}
}

func TestWhatCannotBeServedIsListedWithItsCause(t *testing.T) {
	s := ring(6)
	s.Spectrum.Slots, s.Rates = 4, []scenario.Rate{rate(40, 2, 100), rate(100, 2, 100)}
	p := improve(t, newPlanner(t, s, []plan.Demand{inGbps("1", "2", 40), inGbps("1", "4", 100), inGbps("1", "2", 100), inGbps("1", "2", 100)}), 100)
	want := []plan.Unserved{
		{Demand: 0, Gbps: 40, Cause: "there are too few free slots"},
		{Demand: 1, Gbps: 100, Cause: "no path is within reach"},
	}
	if !slices.Equal(p.Unserved, want) || p.Score != (plan.Score{Slots: 4, ServedGbps: 200, LeftOutGbps: 40}) || p.Bound.Slots != 6 || p.Optimal() {
		t.Errorf("%+v, %+v and a bound of %d", p.Unserved, p.Score, p.Bound.Slots)
	}
}

// The narrow format does not reach round the ring, so a bound that ignored reach would be 4.
func TestTheBoundKnowsThatADetourIsWider(t *testing.T) {
	s := ring(4)
	s.Rates[0].Formats = []scenario.Format{{WidthGHz: 12.5, ReachKm: 100}, {WidthGHz: 37.5}}
	if p := improve(t, newPlanner(t, s, slices.Repeat([]plan.Demand{inGbps("1", "2", 100)}, 8)), 1000); p.Bound.Slots != 6 || !p.Optimal() {
		t.Errorf("%+v with a bound of %d", p.Score, p.Bound.Slots)
	}
}

func TestBadDemandsAreRefused(t *testing.T) {
	for want, demands := range map[string][]plan.Demand{
		"no demands":                          nil,
		`demand 2: the network has no node "`: {inGbps("1", "2", 1), inGbps("1", "x", 1)},
		"two different nodes":                 {inGbps("1", "1", 1)},
		"must be above 0":                     {inGbps("1", "2", math.NaN())},
		"20,000 lightpaths":                   {inGbps("1", "2", 2_000_001)},
		"one or the other":                    {{From: "1", To: "2", Gbps: 1, Slots: 1}},
		"demand 2: its unit":                  {{From: "1", To: "2", Slots: 1}, inGbps("1", "2", 1)},
		"reach of the line rates":             {{From: "1", To: "2", Gbps: 1, ReachKm: 5}},
		"slots, not -1":                       {{From: "1", To: "2", Slots: -1}},
		"its reach must be":                   {{From: "1", To: "2", Slots: 1, ReachKm: math.NaN()}},
		"more than 20,000":                    {{From: "1", To: "2", Lightpaths: math.MaxInt}},
		"which is the limit":                  slices.Repeat([]plan.Demand{inGbps("1", "2", 1)}, plan.MaxLightpaths+1),
	} {
		if _, err := plan.New(ring(4), demands); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestThePoolYardstickMakesNoPlan(t *testing.T) {
	s := ring(4)
	s.Algorithms = []scenario.Algorithm{{Assignment: "pool"}, {}}
	planner := newPlanner(t, s, []plan.Demand{inGbps("1", "3", 100)})
	if _, err := planner.OneByOne(0, plan.AsListed); err == nil || improve(t, planner, 0).Algorithm != 1 {
		t.Errorf("it was used: %v", err)
	}
}

// BenchmarkLarge plans 10,000 demands on a torus of 100 nodes.
func BenchmarkLarge(b *testing.B) {
	s, r := ring(100), rand.New(rand.NewPCG(1, 1))
	net := s.Network.Custom
	for i := range net.Nodes {
		net.Links = append(net.Links, network.Link{From: i, To: (i + 10) % 100, Metres: 100_000})
	}
	s.Spectrum.Slots, s.Rates = scenario.MaxSlots, []scenario.Rate{rate(40, 3, 0), rate(100, 4, 0), rate(400, 6, 0)}
	var demands []plan.Demand
	for i := range 10_000 {
		demands = append(demands, plan.Demand{From: net.Nodes[i%100].ID, To: net.Nodes[(i+1+r.IntN(99))%100].ID, Gbps: s.Rates[r.IntN(3)].Gbps})
	}
	b.Run("first plan and bound", func(b *testing.B) {
		for b.Loop() {
			_, err := newPlanner(b, s, demands).OneByOne(0, plan.AsListed)
			must(b, err)
		}
	})
	b.Run("default steps", func(b *testing.B) {
		for b.Loop() {
			planner := newPlanner(b, s, demands)
			steps, err := planner.DefaultSteps(0)
			must(b, err)
			p := improve(b, planner, steps)
			b.Log(p.Curve[0].Slots, "slots at first,", p.Slots, "after", steps, "steps, and a bound of", p.Bound.Slots)
		}
	})
}
