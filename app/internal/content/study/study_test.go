package study

import (
	"os"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// made gives each algorithm and load a figure, which serves for every measure. All algorithms share each replication's
// luck, which is far larger than the noise of their own: only paired differences can tell them apart.
func made(s *scenario.Scenario, replications int, figure func(label string, position int) float64) Results {
	if s == nil {
		return Results{}
	}
	const whole = 1e9
	var results []sim.Result
	for _, job := range experiment.Jobs(s) {
		luck := 1 + 0.3*float64(job.Replication%3-1)
		noise := 1 + 0.002*float64((job.Replication+job.Algorithm)%2)
		value := figure(s.Labels()[job.Algorithm], slices.Index(s.Traffic.Loads, job.LoadErlang)) * luck * noise
		if job.Replication < replications {
			count := int64(value * whole)
			results = append(results, sim.Result{
				Job: job, Requests: whole, Blocked: count, RequestedSlots: whole, BlockedSlots: count, SFR: value,
				Served: 1, Nanoseconds: count,
				Sums: map[string]float64{"down": value, "lived": 1},
			})
		}
	}
	return Results{s, experiment.Summarise(s, results)}
}

// byLabel looks a figure up by load. The last of a list stands for the loads after it, and "" for any other algorithm.
type byLabel map[string][]float64

func (b byLabel) at(label string, position int) float64 {
	figures, listed := b[label]
	if !listed {
		figures = b[""]
	}
	return figures[min(position, len(figures)-1)]
}

func verdictOn(t *testing.T, setup Setup, claim string, replications int, main, baseline byLabel) Verdict {
	t.Helper()
	verdicts := setup.Judge(Evidence{
		made(setup.Scenario(), replications, main.at), made(setup.Baseline(), replications, baseline.at),
	})
	at := slices.IndexFunc(verdicts, func(v Verdict) bool { return v.Key == claim })
	if at < 0 {
		t.Fatalf("%s has no claim %s", setup.Key, claim)
	}
	return verdicts[at]
}

func TestEachVerdictIsReached(t *testing.T) {
	lbr := ff.Label()
	rising := []float64{1e-4, 2e-3, 1e-2, 4e-2, 0.1, 0.2}
	for _, c := range []struct {
		study, claim   string
		main, baseline byLabel
		want           Ruling
		where          string
	}{
		{"link-cost", "lbr-blocks-least", byLabel{lbr: {0.097}, "": {0.1}}, nil, Holds, ""},
		{"link-cost", "lbr-blocks-least", byLabel{lbr: {0.103}, "": {0.1}}, nil, DoesNotHold, ""},
		{"link-cost", "lbr-blocks-least", byLabel{"": {0.1}}, nil, TooClose, ""},
		{"link-cost", "lbr-blocks-least", byLabel{"": {0}}, nil, TooClose, ""},
		{"link-cost", "lbr-blocks-least", byLabel{lbr: {0.09, 0.09, 0.09, 0.1, 0.11}, "": {0.1}}, nil, HoldsInPart,
			"holds at 550, 600 and 650; fails at 850 and 1000; too close at 700 Erlang"},
		{
			"link-cost", "lbr-blocks-least", byLabel{lbr: {0.1, 0.09}, "": {0.1}}, nil, HoldsInPart,
			"holds at 600, 650, 700, 850 and 1000; too close at 550 Erlang",
		},
		{
			"link-cost", "lbr-blocks-least", byLabel{lbr: {0.11, 0.1}, "": {0.1}}, nil, DoesNotHold,
			"fails at 550; too close at 600, 650, 700, 850 and 1000 Erlang",
		},
		{"link-cost", "lbr-blocks-least", byLabel{lbr: {0.09}, mir.Label(): {0.08}, "": {0.1}}, nil, DoesNotHold, ""},
		{"link-cost", "mhr-blocks-most", byLabel{mhr.Label(): {0.11}, "": {0.1}}, nil, Holds, ""},

		{"fragmentation", "fs-at-light-load", byLabel{fs.Label(): {0.09, 0.09, 0.5}, "": {0.1}}, nil, Holds, ""},
		{
			"fragmentation", "as-at-heavy-load", byLabel{as.Label(): {0.5, 0.5, 0.5, 0.5, 0.09}, "": {0.1}}, nil,
			Holds, "",
		},

		{
			"rivals", "alike-at-heavy-load", byLabel{ksp.Label(): {0.105}, as.Label(): {0.095}, "": {0.1}}, nil,
			Holds, "",
		},
		{"rivals", "alike-at-heavy-load", byLabel{ksp.Label(): {0.12}, "": {0.1}}, nil, DoesNotHold, ""},
		{"rivals", "alike-at-heavy-load", byLabel{as.Label(): {0.08}, "": {0.1}}, nil, DoesNotHold, ""},
		{"rivals", "alike-at-heavy-load", byLabel{msp.Label(): {0.11}, "": {0.1}}, nil, TooClose, ""},

		{"time", "spv-grows-with-size", byLabel{"": {0.3}}, byLabel{"": {0.1}}, Holds, ""},
		{"time", "spv-grows-with-size", byLabel{"": {0.15}}, byLabel{"": {0.1}}, DoesNotHold, ""},
		{"time", "quicker-under-load", byLabel{spv.Label(): {0.9, 0.8}, "": {0.2, 0.1}}, byLabel{"": {0.1}}, Holds, ""},
		{"time", "quicker-under-load", byLabel{"": {0.1, 0.2}}, byLabel{"": {0.1}}, DoesNotHold, ""},

		{
			"four-widths", "fs-suffers-more", byLabel{fs.Label(): {0.15}, "": {0.2}},
			byLabel{fs.Label(): {0.1}, "": {0.19}}, Holds, "",
		},
		{
			"four-widths", "fs-suffers-more", byLabel{fs.Label(): {0.2}, "": {0.15}},
			byLabel{fs.Label(): {0.19}, "": {0.1}}, DoesNotHold, "",
		},

		{"benchmark", "sfps-beats-agent", byLabel{"": {0.02}}, nil, Holds, ""},
		{"benchmark", "ksp-as-published", byLabel{"": {0.08}}, nil, DoesNotHold, ""},

		{"joint", "joint-carries-more", byLabel{"Joint": {0, 1e-5, 1e-4, 2e-3, 1e-2}, "": rising}, nil, Holds, ""},
		{"joint", "joint-carries-more", byLabel{"Joint": {1e-4, 1.5e-3}, "": rising}, nil, DoesNotHold, ""},
		{"joint", "joint-carries-more", byLabel{"Joint": {0}, "": rising}, nil, TooClose, ""},

		{"protection", "backups-add-a-nine", byLabel{"No protection": {0.1}, "": {0.009}}, nil, Holds, ""},
		{
			"protection", "backups-add-a-nine", byLabel{"No protection": {0.1}, "Shared": {0.02}, "": {0.001}}, nil,
			DoesNotHold, "",
		},
	} {
		v := verdictOn(t, Find(c.study).On("", ""), c.claim, 10, c.main, c.baseline)
		if v.Ruling != c.want || v.Where() != c.where {
			t.Errorf("%s on %v: %s (%s), want %s (%s)", c.claim, c.main, v.Ruling, v.Where(), c.want, c.where)
		}
	}
}

func TestThePublishedFigureIsMetAtItsOwnLoad(t *testing.T) {
	for _, network := range Find("benchmark").Networks {
		setup := Find("benchmark").On(network, "")
		point := setup.Published()[0]
		s := setup.Scenario()
		s.Run.Replications = 300
		v := setup.Judge(Evidence{Main: made(s, 300, byLabel{"": {0.5, 0.5, point.Blocking, 0.5}}.at)})[0]
		if v.Ruling != Holds || !slices.Equal(v.Loads[For], []float64{point.LoadErlang}) {
			t.Errorf("%s: %s at %v", network, v.Ruling, v.Loads)
		}
	}
}

// A claim that named an algorithm outside its study would wait for ever.
func TestEveryClaimWaitsForTwoReplicationsAndNoLonger(t *testing.T) {
	flat := byLabel{"": {0.1}}
	for _, s := range All() {
		for _, network := range s.Networks {
			for _, reading := range s.Readings {
				setup := s.On(network, reading)
				for _, built := range []*scenario.Scenario{setup.Scenario(), setup.Baseline()} {
					if built != nil && (built.Validate() != nil || !slices.IsSorted(built.Traffic.Loads) ||
						built.Traffic.Unreachable != reading ||
						strings.Contains(built.Title, "stand-in") != (built.Network.Builtin == mesh)) {
						t.Errorf("%s on %s, %s: %v in %s", s.Key, network, reading, built.Validate(), built.JSON())
					}
				}
				for replications := range 3 {
					for _, v := range setup.Judge(Evidence{
						made(setup.Scenario(), replications, flat.at), made(setup.Baseline(), replications, flat.at),
					}) {
						if (v.Ruling == Waiting) != (replications < 2) || len(v.Comparisons) == 0 {
							t.Errorf("%s on %s after %d replications: %s", v.Key, network, replications, v.Ruling)
						}
					}
				}
			}
		}
	}
}

func TestTheBenchmarkIsTheDocumentedOne(t *testing.T) {
	for _, network := range Find("benchmark").Networks {
		text, err := os.ReadFile("../../../../docs/scenarios/deeprmsa-" + network + ".json")
		if err != nil {
			t.Fatal(err)
		}
		want, err := scenario.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		got := Find("benchmark").On(network, "").Scenario()
		want.Algorithms[0].Name = ""
		got.Title = want.Title
		got.Run = want.Run
		got.Traffic.Loads = got.Traffic.Loads[2:3]
		got.Algorithms = got.Algorithms[:1]
		if string(got.JSON()) != string(want.JSON()) {
			t.Errorf("the study has\n%s\nand the example\n%s", got.JSON(), want.JSON())
		}
	}
}
