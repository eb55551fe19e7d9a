package report

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

const small = `"network": "nsfnet", "spectrum": {"slots": 40}, "algorithms": [{"routing": "ksp"}, {}], `

func TestASweepSaysWhatItShows(t *testing.T) {
	for _, c := range []struct{ traffic, sweep, finding, caution string }{
		{
			`"loads": [30]`, `"spectrum.slots", "values": [80, 20, 40]`, "BBP of SFPS(LBR)+FF falls from",
			"were drawn again, so",
		},
		{
			`"loads": [30]`, `"algorithms[*].k", "values": [1, 2, 9]`, "BBP of KSP(km)+FF falls from",
			"were drawn again, so",
		},
		{
			`"loads": [30]`, `"spectrum.guardSlots", "values": [0, 1, 2]`,
			"as you raise the guard slots from 0 to 2.", "BBP weighs each request",
		},
		{`"loads": [60]`, `"run.seed", "values": [1, 2]`, "what chance alone does", "were drawn again, so"},
		{
			`"loads": [60]`, `"fibres", "values": ["per-direction", "shared"]`, "is highest with One, shared",
			"were drawn again, so",
		},
		{
			`"loads": [60]`, `"regenerators.count", "values": [0, 4, 14]`, "rises from",
			"These points met different traffic: requests out of reach were drawn again",
		},
		{
			`"loads": [9], "unreachable": "block"`, `"regenerators.count", "values": [0, 4, 14]`, "falls from",
			"Requests out of reach count as blocked",
		},
		{
			`"loads": [9], "unreachable": "block"`, `"regenerators.count", "values": [0, 4, 14]`, "falls from",
			"400 Gb/s, with its reach of 800 km, cannot cross 9 of the 22 links",
		},
		{
			`"loads": [30]`, `"spectrum.gridGHz", "values": [50, 12.5]`, "At 30 Erlang",
			"same 0.5 THz, these take 37.5, 50, 75 GHz with 12.5 GHz slots, and 50, 50, 100 GHz with 50",
		},
		{
			`"loads": [30]`, `"spectrum.slotGHz", "values": [12.5, 50]`, "is highest with 12.5 GHz",
			"0.5 THz with 12.5 GHz slots and 2 THz with 50 GHz slots",
		},
		{`"loads": [60]`, `"rates[0].weight", "values": [1, 4, 9]`, "falls from", "the mix of rates differs"},
	} {
		r, _ := simulated(t, small+`"traffic": {`+c.traffic+`}, "sweep": {"setting": `+c.sweep+`}`)
		_, cut := Cuts(r.Scenario)
		f := r.Figures(measureOf("bbp"), true, cut)
		cautions := strings.Join(Notes(r.Cautions(measureOf("bbp"))), "\n")
		if !strings.Contains(f.Finding, c.finding) || !strings.Contains(cautions, c.caution) ||
			strings.Contains(cautions, "different traffic") != strings.Contains(c.caution, "differ") {
			t.Errorf("%s:\n%s\n%s", c.sweep, f.Finding, cautions)
		}
	}
}

// In a stopped run, some values have a replication more than others. SFPS's means then differ, though it has no k.
func TestAStoppedSweepSpeaksOfTheAlgorithmThatTheSettingAffects(t *testing.T) {
	whole, results := simulated(t,
		small+`"traffic": {"loads": [60]}, "sweep": {"setting": "algorithms[*].k", "values": [1, 2, 9]}`)
	for i, missing := range results {
		r := Results{
			Scenario: whole.Scenario,
			Points:   experiment.Summarise(whole.Scenario, slices.Delete(slices.Clone(results), i, i+1)),
		}
		finding := r.Figures(measureOf("bbp"), true, Cut{LoadErlang: 60}).Finding
		if !strings.Contains(finding, "BBP of KSP(km)+FF") {
			t.Errorf("without %+v: %s", missing.Job, finding)
		}
	}
}

// Blocking here does not depend on the value, so a sentence that finds an effect is wrong.
func TestASweepSeldomTakesChanceForAnEffect(t *testing.T) {
	const trials = 200
	s := scenario.Default()
	s.Algorithms = s.Algorithms[:1]
	s.Traffic.Loads = []float64{9}
	s.Sweep = &scenario.Sweep{Setting: "spectrum.slots"}
	s.Sweep.Values, _ = scenario.Range(301, 310, 1)
	random := rand.New(rand.NewPCG(1, 2))
	found := 0
	for range trials {
		var results []sim.Result
		for _, job := range experiment.Jobs(s) {
			blocked := int64(1000 + 50*random.NormFloat64())
			results = append(results,
				sim.Result{Job: job, Requests: 1e4, RequestedSlots: 1e4, Blocked: blocked, BlockedSlots: blocked})
		}
		r := Results{Scenario: s, Points: experiment.Summarise(s, results)}
		if !strings.Contains(r.Figures(measureOf("bbp"), true, Cut{LoadErlang: 9}).Finding, "may be chance") {
			found++
		}
	}
	t.Logf("an effect in %d of %d", found, trials)
	if found > trials/10 {
		t.Fail()
	}
}

func TestASweepsPointsAreThoseOfPlainRuns(t *testing.T) {
	bbp := measureOf("bbp")
	swept, _ := simulated(t,
		small+`"traffic": {"loads": [30, 50]}, "sweep": {"setting": "regenerators.share", "values": [1, 0.25, 0.5]}`)
	plain, _ := simulated(t, small+`"traffic": {"loads": [30, 50]}`)
	got := swept.Figures(bbp, true, Cut{LoadErlang: 50})
	want := plain.Figures(bbp, true, Cut{})
	sample := got.Chart.Series[1].Samples[0]
	if got.Table.Rows[1].Cells[0] != want.Table.Rows[1].Cells[1] ||
		!slices.Equal(got.Table.Columns, []string{"25%", "50%", "100%"}) ||
		sample.X != 25 || sample.Y != want.Chart.Series[1].Samples[1].Y {
		t.Errorf("the sweep has %v and %+v, and the plain run %v", got.Table, sample, want.Table)
	}
	if place, err := ParsePlace(sample.Point); err != nil || place != (Place{1, 1, 50}) {
		t.Errorf("the point is %+v, %v", place, err)
	}
	alone := (Overlay{Runs: []Results{swept, swept}}).Figures(bbp, true)
	if len(alone.Chart.Series) != 4 || !slices.Equal(alone.Table.Columns, got.Table.Columns) {
		t.Errorf("two sweeps overlay as %v", alone.Table)
	}
	mixed := (Overlay{Runs: []Results{swept, plain}}).Figures(bbp, true)
	if len(mixed.Chart.Series) != 8 || mixed.Chart.XUnit != "Erlang" {
		t.Errorf("a sweep and a plain run overlay as %v", mixed.Table)
	}
}

// The form draws the chart of a draft at every keystroke, whatever state it is in.
func TestAnUnsoundSweepHasAnEmptyChart(t *testing.T) {
	for _, sweep := range []scenario.Sweep{
		{Setting: "spectrum.slots"}, {Setting: "rates[9].gbps", Values: []string{"1", "2", "3"}},
		{Setting: "spectrum.slots", Values: []string{"1", "1", "0.5"}},
		{Setting: "reachFactor", Values: []string{"1", "-1e300", "1e300"}},
	} {
		s := scenario.Default()
		s.Sweep = &sweep
		_, first := Cuts(s)
		for _, cut := range []Cut{first, {}, {Level: answer.HighLevel}} {
			svg := (Results{Scenario: s}).Figures(measureOf("bbp"), true, cut).Chart.SVG()
			if strings.Contains(svg, "NaN") || !strings.Contains(svg, "ksp-km-ff") {
				t.Errorf("%v gives %s", sweep, svg)
			}
		}
	}
}
