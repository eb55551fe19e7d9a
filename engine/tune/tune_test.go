package tune

import (
	"math"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func withAlgorithm(a scenario.Algorithm, loadErlang float64) *scenario.Scenario {
	s := scenario.Default()
	s.Network.Builtin = "nsfnet"
	s.Spectrum.Slots = 60
	s.Regenerators = scenario.Regenerators{}
	s.Algorithms = []scenario.Algorithm{a}
	s.Traffic.Loads = []float64{loadErlang}
	s.Run = scenario.Run{Requests: 2000, Replications: 10, Seed: 1}
	return s
}

// finish also returns the replications that the search met, and how many jobs failed.
func finish(
	t *testing.T, s *scenario.Scenario, generations int,
) (search *Search, met map[int]bool, failed int, err error) {
	t.Helper()
	search, err = New(s, Options{Generations: generations, Requests: 2000})
	met = map[int]bool{}
	for err == nil && search.Outcome == nil {
		batch, jobs := search.Next()
		model, problem := sim.Prepare(batch)
		if problem != nil {
			t.Fatal(problem)
		}
		results := make([]sim.Result, len(jobs))
		failures := make([]error, len(jobs))
		for i, job := range jobs {
			results[i], failures[i] = model.Replicate(job, nil)
			if failures[i] != nil {
				failed++
			}
			met[job.Replication] = met[job.Replication] || search.Searching()
		}
		err = search.Take(results, failures)
	}
	return search, met, failed, err
}

// The start prefers the middle of a free run, so the search has to change the number's sign.
func TestItMendsABadFormulaAndReportsWhatARunWouldShow(t *testing.T) {
	s := withAlgorithm(scenario.Algorithm{Assignment: "start - 50?*min(below, above)"}, 60)
	search, met, _, err := finish(t, s, 5)
	if err != nil {
		t.Fatal(err)
	}
	o, best := search.Outcome, search.Best()
	if o.Cut.Sign() <= 0 || o.Cut.Mean < 0.2 || FreeNumbers(best) != 0 || len(search.Curve) != 5 {
		t.Errorf("%q cuts %+v after %v", best.Assignment, o.Cut, search.Curve)
	}
	s.Algorithms = append(s.Algorithms, best)
	results, _ := experiment.Run(t.Context(), s, 1, nil)
	points := experiment.Summarise(s, results)
	bbp := experiment.Measures()[0]
	start := points[0].Estimate(bbp)
	tuned := points[1].Estimate(bbp)
	if start != o.Start || tuned != o.Tuned {
		t.Errorf("it reported %+v, but a run gives %+v and %+v", o, start, tuned)
	}
	for _, result := range results {
		if met[result.Job.Replication] {
			t.Fatalf("the search met replication %d, which the gain is measured on", result.Job.Replication)
		}
	}
}

func TestATrialThatFailsIsPassedOver(t *testing.T) {
	search, _, failed, err := finish(t, withAlgorithm(scenario.Algorithm{Cost: "1? + 1/free"}, 60), 3)
	if err != nil || failed == 0 || strings.HasPrefix(search.Best().Cost, "-") {
		t.Errorf("%d trials failed; it ended with %q, %v", failed, search.Best().Cost, err)
	}
}

func TestWhatCannotBeTunedSaysWhy(t *testing.T) {
	for _, c := range []struct {
		formula, want string
		loadErlang    float64
	}{
		{"start + 20*cuts", "no number is marked", 60},
		{"start" + strings.Repeat("+1?", 21), "at most 20", 60},
		{"start + 1?" + strings.Repeat("+0", 244), "shorten it", 60},
		{"start/0?", "must give a finite number", 60},
		{"start + 1?*cuts", "tune at a heavier load", 0.5},
	} {
		_, _, _, err := finish(t, withAlgorithm(scenario.Algorithm{Assignment: c.formula}, c.loadErlang), 4)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.30s: got %v, want %q", c.formula, err, c.want)
		}
	}
}

func TestTheCutsIntervalIsOfThePairs(t *testing.T) {
	if cut := outcomeOf([]float64{2, 1, 8, 4, 20, 10}).Cut; cut.Mean != 0.5 || cut.HalfWidth != 0 {
		t.Errorf("halving every replication gave %+v", cut)
	}
	// The cuts are 40%, 50% and 60%: a standard deviation of 10%, and Student's t is 4.303.
	if cut := outcomeOf([]float64{10, 6, 10, 5, 10, 4}).Cut; math.Abs(cut.HalfWidth-0.4303/math.Sqrt(3)) > 1e-4 {
		t.Errorf("got %+v", cut)
	}
}
