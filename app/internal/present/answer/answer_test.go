package answer

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// curveOf makes one algorithm's points from the blocking of each load and replication.
func curveOf(
	loads []float64, replications int, blocking func(load float64, replication int) float64,
) (curve []experiment.Point) {
	const slots = 1e12
	for _, load := range loads {
		point := experiment.Point{LoadErlang: load}
		for replication := range replications {
			point.Results = append(point.Results, &sim.Result{
				Job: sim.Job{LoadErlang: load, Replication: replication}, RequestedSlots: slots,
				BlockedSlots: int64(slots * blocking(load, replication)),
			})
		}
		curve = append(curve, point)
	}
	return curve
}

// decade is 0.01% at 100 Erlang, and ten times more for each 100 Erlang.
func decade(load float64, _ int) float64 { return 1e-5 * math.Pow(10, load/100) }

func TestCarriedLoad(t *testing.T) {
	onlyOneBlocksAt150 := func(load float64, replication int) float64 {
		if load == 150 && replication > 0 {
			return 0
		}
		return decade(load, 0)
	}
	for name, c := range map[string]struct {
		curve []experiment.Point
		want  Carried
	}{
		"bracketed": {
			curveOf([]float64{100, 170, 290}, 3, decade),
			Carried{Interpolated, 170, 290, experiment.Estimate{Mean: 200, N: 3}},
		},
		"one replication": {
			curveOf([]float64{170, 290}, 1, decade),
			Carried{Interpolated, 170, 290, experiment.Estimate{Mean: 200, N: 1}},
		},
		"all too heavy": {curveOf([]float64{250, 300}, 3, decade), Carried{Place: Below, HighErlang: 250}},
		"all too light": {curveOf([]float64{100, 150}, 3, decade), Carried{Place: Above, LowErlang: 150}},
		"one load":      {curveOf([]float64{100}, 3, decade), Carried{Place: Above, LowErlang: 100}},
		"too few blocked": {
			curveOf([]float64{150, 250}, 3, onlyOneBlocksAt150),
			Carried{Place: Between, LowErlang: 150, HighErlang: 250},
		},
		"nothing done yet": {nil, Carried{}},
	} {
		got := CarriedLoad(c.curve, bbp(), 0.001)
		got.Mean, got.HalfWidth = math.Round(got.Mean*1000)/1000, math.Round(got.HalfWidth*1000)/1000
		if got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestTheIntervalCoversTheTrueLoadNineteenTimesInTwenty(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noisy := func(load float64, _ int) float64 { return decade(load, 0) * (0.4 + 1.2*random.Float64()) }
	const trials = 2000
	covered := 0
	for range trials {
		c := CarriedLoad(curveOf([]float64{120, 180, 240, 300}, 10, noisy), bbp(), 0.001)
		if math.Abs(c.Mean-200) <= c.HalfWidth {
			covered++
		}
	}
	if share := float64(covered) / trials; share < 0.93 || share > 0.975 {
		t.Errorf("the interval covered the true load in %.1f%% of trials", 100*share)
	}
}

func TestGainIsPaired(t *testing.T) {
	loads := []float64{150, 300}
	luck := []float64{0.5, 1, 1.5, 0.8, 1.2}
	shifted := func(erlang float64) []experiment.Point {
		return curveOf(loads, len(luck), func(load float64, replication int) float64 {
			return decade(load-erlang, 0) * luck[replication]
		})
	}
	gain := Gain(shifted(30), shifted(0), bbp(), 0.001)
	alone := CarriedLoad(shifted(0), bbp(), 0.001)
	if math.Abs(gain.Mean-0.15) > 1e-6 || gain.HalfWidth <= 0 || gain.HalfWidth > alone.HalfWidth/alone.Mean/4 {
		t.Errorf("the gain is %+v, where one load alone is %+v", gain, alone.Estimate)
	}
	if gain := Gain(shifted(200), shifted(0), bbp(), 0.001); gain.N != 0 {
		t.Errorf("a load that is not bracketed gained %+v", gain)
	}
}

func TestReplicationsFor(t *testing.T) {
	// Ten of these have a half-width of 7.54% of their mean.
	around := func(mean float64, replications int) []experiment.Point {
		return curveOf([]float64{1}, replications, func(_ float64, r int) float64 {
			return mean * (0.9 + 0.2*float64(r%2))
		})
	}
	for name, c := range map[string]struct {
		mean, wanted     float64
		done, most, want int
	}{
		"precise enough":        {0.01, 0.1, 10, 100, 10},
		"nearly":                {0.01, 0.06, 10, 100, 16},
		"far off, so doubled":   {0.01, 0.01, 10, 100, 20},
		"capped":                {0.01, 0.01, 10, 12, 12},
		"past the cap":          {0.01, 0.01, 10, 4, 10},
		"too few to judge":      {0.01, 10, 2, 100, 5},
		"rare blocking is easy": {0.0001, 0.01, 10, 100, 10},
	} {
		if got := ReplicationsFor(Precision(around(c.mean, c.done), bbp()), c.done, c.wanted, c.most); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestFlat(t *testing.T) {
	constant := func(blocking float64) func(float64, int) float64 {
		return func(float64, int) float64 { return blocking }
	}
	wide := []float64{100, 200}
	narrow := []float64{100, 110}
	for i, c := range []struct {
		points []experiment.Point
		want   Flatness
	}{
		{curveOf(wide, 2, constant(0)), NothingBlocked},
		{curveOf(wide, 2, constant(0.8)), MostlyBlocked},
		{curveOf(wide, 2, constant(0.3)), Level},
		{curveOf(narrow, 2, constant(0.3)), 0},
		{curveOf(wide, 2, decade), 0},
	} {
		if got := Flat(1, c.points); got != c.want {
			t.Errorf("case %d: got %d, want %d", i, got, c.want)
		}
	}
}

// oneLink is an Erlang loss system with so many servers.
func oneLink(servers int) *scenario.Scenario {
	s := scenario.Default()
	s.Network = scenario.Network{Custom: &network.Network{
		Nodes: []network.Node{{ID: "a"}, {ID: "b"}}, Links: []network.Link{{From: 0, To: 1, Metres: 100_000}},
	}}
	s.Spectrum.Slots = servers
	s.Algorithms = s.Algorithms[:1]
	s.Rates = []scenario.Rate{{Gbps: 10, Formats: []scenario.Format{{WidthGHz: 12.5}}}}
	return s
}

func erlangB(servers int, load float64) float64 {
	blocking := 1.0
	for n := 1; n <= servers; n++ {
		blocking = load * blocking / (float64(n) + load*blocking)
	}
	return blocking
}

func TestSuggestedLoadsSpanTheRangeThatErlangBGives(t *testing.T) {
	for _, servers := range []int{2, 20, 300} {
		suggestion, err := SuggestLoads(oneLink(servers), nil)
		if err != nil {
			t.Fatal(err)
		}
		loads := suggestion.Loads
		low := erlangB(servers, loads[0])
		high := erlangB(servers, loads[len(loads)-1])
		if len(loads) != suggestedLoads || !slices.IsSorted(loads) || low < 1e-5 || low > 1e-3 || high < 0.06 ||
			high > 0.15 || suggestion.Floor != 0 {
			t.Errorf("%d servers: %+v blocks from %g to %g", servers, suggestion, low, high)
		}
	}
}

func TestSuggestionsSeeFloors(t *testing.T) {
	s := oneLink(20)
	s.Traffic.Unreachable = scenario.Block
	s.Rates = append(s.Rates, scenario.Rate{Gbps: 40, Formats: []scenario.Format{{WidthGHz: 37.5, ReachKm: 50}}})
	suggestion, err := SuggestLoads(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	// Half of the requests, with three quarters of the width, are out of reach. The rest offer half of the load.
	top := erlangB(20, slices.Max(suggestion.Loads)/2)
	if math.Abs(suggestion.Unreachable-0.5) > 0.02 || math.Abs(suggestion.Floor-0.75) > 0.02 || top < 0.04 ||
		top > 0.2 {
		t.Errorf("%+v, at the top of which %g of the rest is blocked", suggestion, top)
	}
	s.Rates = s.Rates[1:]
	if _, err := SuggestLoads(s, nil); err == nil || !strings.Contains(err.Error(), "every request is blocked") {
		t.Errorf("with nothing in reach: %v", err)
	}
}

func TestSuggestionsFollowTheBestAlgorithm(t *testing.T) {
	s := scenario.Default()
	s.Spectrum.Slots = 60
	s.Algorithms = []scenario.Algorithm{s.Algorithms[6], s.Algorithms[4]}
	suggestion, err := SuggestLoads(s, nil)
	if err != nil || suggestion.Algorithm != "sfps-lbr-as" || suggestion.Floor != 0 {
		t.Errorf("%+v, %v", suggestion, err)
	}
}

func TestABracketFindsTheLevelOnAnyRungAndCanBeTakenUpAgain(t *testing.T) {
	for _, bracket := range []Bracket{{-80, 40, 1, 1, 128}, {-64, 96, 0, 32, 32}} {
		for want := bracket.Lowest - 1; want <= bracket.Highest; want++ {
			simulated := map[int]bool{}
			reaches := func(rung int) (reached, known bool) {
				if rung < bracket.Lowest || rung > bracket.Highest {
					t.Fatalf("%+v asked for rung %d", bracket, rung)
				}
				known = simulated[rung]
				simulated[rung] = true
				return rung > want, known
			}
			got, found := bracket.Find(reaches)
			for !found {
				got, found = bracket.Find(reaches)
			}
			if got != want || len(simulated) > 14 {
				t.Errorf("%+v: got %d after %d rungs, want %d", bracket, got, len(simulated), want)
			}
		}
	}
}
