package report

import (
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// resultsOf makes points from blocked counts in 1,000, by algorithm, load and replication.
func resultsOf(blocked [][][]int64) Results {
	s := scenario.Default()
	s.Algorithms = s.Algorithms[:len(blocked)]
	s.Traffic.Loads = []float64{20, 40}
	s.Run.Replications = 3
	for i := range blocked {
		s.Algorithms[i].Name = Letter(i)
	}
	var results []sim.Result
	for algorithm, loads := range blocked {
		for load, counts := range loads {
			for replication, n := range counts {
				job := sim.Job{Algorithm: algorithm, LoadErlang: s.Traffic.Loads[load], Replication: replication}
				results = append(results,
					sim.Result{Job: job, Requests: 1000, RequestedSlots: 1000, Blocked: n, BlockedSlots: n})
			}
		}
	}
	return Results{Scenario: s, Points: experiment.Summarise(s, results)}
}

func TestFinding(t *testing.T) {
	for want, blocked := range map[string][][][]int64{
		"B blocks least, and its lead over A is real at every load": {
			{{20, 51, 80}, {90, 95, 99}}, {{10, 40, 70}, {50, 56, 60}},
		},
		"is real at 1 of the 2 loads": {
			{{20, 51, 80}, {9, 1, 5}}, {{10, 40, 70}, {1, 9, 4}},
		},
		"A blocks least, but its lead over B may be chance": {{{10, 30, 20}}, {{30, 10, 21}}},
		"but A is significantly better at 20 Erlang": {
			{{1, 2, 1}, {90, 95, 99}}, {{10, 11, 11}, {50, 56, 60}},
		},
		"one replication cannot tell":                   {{{1}}, {{50}}},
		"No request was blocked in 4,000":               {{{0, 0}}, {{0, 0}}},
		"A, C and D block least, and are exactly level": {{{3}}, {{4}}, {{3}}, {{3}}},
		"exactly the same":                              {{{3, 4}}, {{3, 4}}},
		"At 40 Erlang, the BBP of A is 5.00%.":          {{{1}, {50}}},
	} {
		if got := resultsOf(blocked).Finding(measureOf("bbp")); !strings.Contains(got, want) {
			t.Errorf("%v gave %q, want %q", blocked, got, want)
		}
	}
}

func TestReadings(t *testing.T) {
	for want, counts := range map[string][]int64{"none in 2,000": {0, 0}, "1.20%": {12}, "10.1% ± 2.4": {100, 101, 102},
		"0.1% (too few)": {0, 3, 0}, "0.2% (0.012 to 0.83)": {1, 2, 3},
	} {
		got := PointCell(resultsOf([][][]int64{{counts}}).Points[0], experiment.Measures()[0]).String()
		if got != want {
			t.Errorf("%v gave %q, want %q", counts, got, want)
		}
	}
	note := undecided([]experiment.Point{{Requests: 5000, Undecided: 2}}).Text
	if !strings.Contains(note, "2 of 5,000") {
		t.Errorf("the undecided are stated as %q", note)
	}
}
