package archive

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// simulated is a finished run of four results.
func simulated(t testing.TB, id string, change func(*scenario.Scenario)) store.Run {
	s := scenario.Default()
	s.Network.Builtin, s.Spectrum.Slots, s.Traffic.Loads, s.Algorithms = "mesh15", 24, []float64{20.1}, s.Algorithms[4:6]
	s.Run = scenario.Run{Requests: 200, Replications: 2, Seed: 1, Causes: true}
	change(s)
	results, err := experiment.Run(t.Context(), s, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	settings, _ := s.MarshalBinary()
	return store.Run{Header: store.Header{ID: id, Title: "<a>\n“b”", Origin: "test", CreatedUnixMs: 5, State: store.Done, Settings: settings}, Results: results}
}

func unchanged(*scenario.Scenario) {}

func written(runs ...store.Run) [][]byte {
	var w Writer
	for _, run := range runs {
		w.Add(run)
	}
	return w.Files()
}

func TestWhatTheSimulatorGivesComesBackExactly(t *testing.T) {
	runs := []store.Run{
		simulated(t, "A", unchanged),
		simulated(t, "B", func(s *scenario.Scenario) {
			s.Algorithms = []scenario.Algorithm{{Routing: "joint"}, {Routing: "sfps", Cost: "lbr", Assignment: "pool"}}
			s.Fibres, s.Run.Causes = scenario.PerDirectionFibres, false
		}),
		simulated(t, "NOTHING-IN-REACH", func(s *scenario.Scenario) {
			s.Traffic.Unreachable, s.Rates = scenario.Block, s.Rates[:1]
			s.Rates[0].Formats[0].ReachKm = 1
		}),
		simulated(t, "ONE-REQUEST", func(s *scenario.Scenario) { s.Run.Requests, s.Traffic.Loads = 1, []float64{0.001} }),
	}
	got, err := Read(written(runs...)[0])
	if err != nil || !reflect.DeepEqual(got, Contents{Runs: runs}) {
		t.Errorf("%v, with %d runs and the fault %q", err, len(got.Runs), got.FirstFault)
	}
}

func TestAnUnfinishedRunArrivesStopped(t *testing.T) {
	run := simulated(t, "A", unchanged)
	run.State, run.Results, run.Goal = store.Running, run.Results[:3], &store.Goal{Precision: 0.01, MaxReplications: 1000}
	if got, err := Read(written(run)[0]); err != nil || got.Runs[0].State != store.Stopped || got.Runs[0].Goal != nil {
		t.Errorf("%v: %+v", err, got)
	}
}

func TestABadLineCostsOnlyItself(t *testing.T) {
	file := string(written(simulated(t, "A", unchanged), simulated(t, "B", unchanged))[0])
	for _, c := range []struct {
		old, new, fault string
		skipped         int
	}{
		{`"algorithm":0`, `"algorithm":2`, "line 3: the result is of an algorithm", 1},
		{`"algorithm":0`, `"algorithm":-1`, "line 3: the result is of an algorithm", 1},
		{`"replication":0`, `"replication":999999999999`, "line 3: the result is of an algorithm", 1},
		{`"loadErlang":20.1`, `"loadErlang":20`, "line 3: the result is of an algorithm", 1},
		{`"algorithm":1`, `"algorithm":0`, "line 4: the result is listed twice", 1},
		{`"linkUse":[`, `"linkUse":[0,`, "line 3: the result does not fit", 1},
		{`"blockedByRate":[`, `"blockedByRate":[0,`, "line 3: the result does not fit", 1},
		{`"blocked":`, `"blocked":999`, "no simulation could give", 1},
		{`"hops":`, `"hops":-`, "no simulation could give", 1},
		{`"sfr":`, `"sfr":5e-324,"was":`, "no simulation could give", 1},
		{`"km":`, `"km":1e308,"was":`, "no simulation could give", 1},
		{`"km":`, `"km":NaN`, "line 3: it is damaged", 1},
		{`{"result"`, `{"other"`, "line 3: it is neither", 1},
		{`"id":"A"`, `"id":"A/../B"`, "line 2: a run’s id", 5},
		{`"id":"B"`, `"id":"A"`, "line 7: the run is listed twice", 5},
		{`"createdUnixMs":5`, `"createdUnixMs":-5`, "date", 5},
		{`"title":"`, `"title":"` + strings.Repeat("x", 300), "limit of 300", 5},
		{`"scenario":"`, `"scenario":"3f////8A`, "line 2: the run’s scenario", 5},
	} {
		got, err := Read([]byte(strings.Replace(file, c.old, c.new, 1)))
		whole := slices.ContainsFunc(got.Runs, func(run store.Run) bool { return run.State == store.Done })
		if err != nil || got.Skipped != c.skipped || !strings.Contains(got.FirstFault, c.fault) || !whole {
			t.Errorf("%.40s: %v, %d skipped, %q", c.new, err, got.Skipped, got.FirstFault)
		}
	}
	if got, err := Read([]byte("\uFEFF" + strings.ReplaceAll(file, "\n", "\r\n\r\n"))); err != nil || got.Skipped > 0 || got.CutShort {
		t.Errorf("as saved by an editor on Windows: %v, %q", err, got.FirstFault)
	}
	if got, err := Read([]byte(strings.TrimSuffix(file, string(endMark)))); err != nil || !got.CutShort {
		t.Errorf("without its end: %v, cut short %v", err, got.CutShort)
	}
}

func TestUselessFilesAreRefusedWithTheCause(t *testing.T) {
	const head = `{"format":"eonlab-runs","version":1}` + "\n"
	run := simulated(t, "A", unchanged)
	var many strings.Builder
	for i := range MaxRuns + 1 {
		many.Write(encode(line{Run: &runLine{ID: fmt.Sprint(i), Scenario: run.Settings}}))
	}
	for want, file := range map[string]string{
		"not a file that Export wrote": string(scenario.Default().JSON()),
		"newer EON Lab":                strings.Replace(head, "1", "2", 1),
		"holds no run":                 head,
		"line 2: it is damaged":        head + strings.Repeat("[", 100_000),
		"100,000 of its lines":         head + strings.Repeat("x\n", 200_000),
		"1,000 runs":                   head + many.String(),
		"20 MB":                        head + strings.Repeat(" ", MaxBytes),
	} {
		if _, err := Read([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatIsTooLargeForOneFileIsSplit(t *testing.T) {
	run := simulated(t, "A", unchanged)
	limit := len(written(run)[0]) - 1
	w := Writer{spareBytes: MaxBytes - limit}
	w.Add(run)
	var parts []int
	for _, file := range w.Files() {
		got, err := Read(file)
		if err != nil || got.Skipped > 0 || got.CutShort || len(file) > limit {
			t.Fatalf("%d bytes: %v, %q", len(file), err, got.FirstFault)
		}
		parts = append(parts, len(got.Runs[0].Results))
	}
	if !slices.Equal(parts, []int{3, 1}) {
		t.Errorf("the files have %v results", parts)
	}
	if files := written(slices.Repeat([]store.Run{{}}, MaxRuns+1)...); len(files) != 2 || bytes.Count(files[1], []byte(`{"run"`)) != 1 {
		t.Errorf("one run too many gave %d files", len(files))
	}
}

// FuzzRead checks that whatever is accepted gives finite figures, and survives being exported again.
func FuzzRead(f *testing.F) {
	run := simulated(f, "A", unchanged)
	run.Results = run.Results[:1]
	file := written(run)[0]
	f.Add(file)
	f.Add(file[:len(file)/2])
	f.Add(bytes.Replace(file, []byte(`"served":`), []byte(`"served":-`), 1))
	f.Fuzz(func(t *testing.T, content []byte) {
		got, err := Read(content)
		if err != nil {
			return
		}
		for _, run := range got.Runs {
			s, err := run.Scenario()
			if err != nil {
				t.Fatal(err)
			}
			for _, point := range experiment.Summarise(s, run.Results) {
				for _, measure := range experiment.Measures() {
					if e := point.Estimate(measure); !(e.Mean >= 0) || math.IsInf(e.Mean+e.HalfWidth, 0) || measure.Share && e.Mean > 1 {
						t.Errorf("%s is %+v", measure.Key, e)
					}
				}
			}
		}
		if again, err := Read(written(got.Runs...)[0]); err != nil || !reflect.DeepEqual(again, Contents{Runs: got.Runs}) {
			t.Errorf("exported again: %v, %q", err, again.FirstFault)
		}
	})
}
