package experiment

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"flag"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var allFigures = flag.Bool("all-figures", false, "check every row of testdata/figures.csv, not one load per scenario")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func table(data []byte) []map[string]string {
	rows := must(csv.NewReader(bytes.NewReader(data)).ReadAll())
	var records []map[string]string
	for _, row := range rows[1:] {
		record := map[string]string{}
		for i, column := range rows[0] {
			record[column] = row[i]
		}
		records = append(records, record)
	}
	return records
}

func run(s *scenario.Scenario, workers int) []map[string]string {
	return table(CSV(s, must(Run(context.Background(), s, workers, nil))))
}

// The expected figures come from a separate implementation of the model, with other random numbers.
func TestFiguresMeetTheSeparateImplementation(t *testing.T) {
	number := func(cell string) float64 { return must(strconv.ParseFloat(cell, 64)) }
	seen := map[string]bool{}
	for _, want := range table(must(os.ReadFile("testdata/figures.csv"))) {
		kind := want["scenario"]
		if kind == "usnet" {
			kind += want["algorithm"]
		}
		if seen[kind] && !*allFigures {
			continue
		}
		seen[kind] = true
		s := must(scenario.Parse(must(os.ReadFile("../../docs/scenarios/" + want["scenario"] + ".json"))))
		s.Algorithms = slices.DeleteFunc(s.Algorithms, func(a scenario.Algorithm) bool {
			return a.Name != want["algorithm"]
		})
		s.Traffic.Loads = []float64{number(want["load_erlang"])}
		s.Run.Replications = 10
		s.Run.Requests = min(s.Run.Requests, 100_000)
		got := run(s, runtime.NumCPU())[0]
		sfrAllowed := 0.05*number(want["sfr"]) + 0.0005
		if s.Algorithms[0].Assignment == "as" && *allFigures {
			// AS's SFR varies by more than that between replications. The table has no deviation for it, so use ours.
			const studentT9 = 2.262
			sfrAllowed = max(sfrAllowed, 2*number(got["sfr_ci95"])*math.Sqrt(10)/studentT9)
		}
		for column, allowed := range map[string]float64{
			"bbp": 2*number(want["bbp_sd"]) + 0.0002, "blocking": 2*number(want["blocking_sd"]) + 0.0002,
			"sfr": sfrAllowed,
		} {
			if math.Abs(number(got[column])-number(want[column])) > allowed {
				t.Errorf("%s, %s at %s E: %s is %s, want %s ± %.5f",
					want["scenario"], want["algorithm"], want["load_erlang"], column, got[column], want[column],
					allowed)
			}
		}
	}
}

// A shared link promises the same figures in every release. Change a golden table only to correct a wrong result.
func TestGoldenFiguresOnAnyNumberOfWorkers(t *testing.T) {
	checkGolden(t, "golden", 1, 3)
	checkGolden(t, "golden-subjects", 2)
	checkGolden(t, "golden-sharing", 2)
}

func checkGolden(t *testing.T, name string, workerCounts ...int) {
	s := must(scenario.Parse(must(os.ReadFile("testdata/" + name + ".json"))))
	want := table(must(os.ReadFile("testdata/" + name + ".csv")))
	for _, workers := range workerCounts {
		got := run(s, workers)
		if len(got) != len(want) {
			t.Fatalf("%d rows, want %d", len(got), len(want))
		}
		for i, row := range want {
			for column, value := range row {
				if got[i][column] != value {
					t.Errorf("%s at %s E: %s is %q, want %q",
						row["algorithm"], row["load_erlang"], column, got[i][column], value)
				}
			}
		}
	}
}

func TestIntervalsFollowStudentsT(t *testing.T) {
	// The deviation is 1.5811, and t is 2.7764 at 4 degrees of freedom.
	if e := EstimateOf([]float64{1, 2, math.NaN(), 3, 4, 5}); e.Mean != 3 || e.N != 5 ||
		math.Abs(e.HalfWidth-1.9632) > 1e-4 || e.Sign() != 1 {
		t.Errorf("got %+v", e)
	}
	if e := EstimateOf([]float64{7}); e.HasInterval() || e.Sign() != 0 {
		t.Errorf("one sample gave %+v", e)
	}
}

func TestComparePairsByReplication(t *testing.T) {
	s := must(scenario.Parse([]byte(`{"traffic": {"loads": [1]}}`)))
	result := func(algorithm, replication int, blocked int64) sim.Result {
		return sim.Result{
			Job: sim.Job{Algorithm: algorithm, LoadErlang: 1, Replication: replication}, Requests: 100,
			Blocked: blocked,
		}
	}
	points := Summarise(s, []sim.Result{
		result(1, 2, 52), result(0, 0, 10), result(0, 1, 90), result(0, 2, 50), result(1, 0, 12), result(1, 0, 12),
	})
	blocking, _ := FindMeasure("blocking")
	e := Compare(points[0], points[1], blocking)
	if e.N != 2 || math.Abs(e.Mean+0.02) > 1e-12 || e.Sign() != -1 || points[1].Requests != 200 {
		t.Errorf("got %+v from %+v", e, points)
	}
}

func TestCSVLeavesOutWhatDoesNotExistAndKeepsNamesAsText(t *testing.T) {
	row := run(must(scenario.Parse([]byte(`{"algorithms": [{"name": "=1+1;@x"}], "traffic": {"loads": [1]}, "run": {"requests": 50, "replications": 2}}`))), 1)[0]
	if row["algorithm"] != "'=1+1;'@x" || row["bbp"] != "0" || row["bbp_ci95"] != "" ||
		row["blocking_capacity"] != "" || row["requests"] != "100" {
		t.Errorf("got %v", row)
	}
}

func TestRunEndsOnAnErrorOrWhenCancelled(t *testing.T) {
	failing := must(scenario.Parse([]byte(`{"algorithms": [{}, {"cost": "-1"}]}`)))
	if _, err := Run(context.Background(), failing, 2, nil); err == nil || !strings.Contains(err.Error(), "gives -1") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if _, err := Run(ctx, scenario.Default(), 2, func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWhatWasNotMeasuredIsMissingAndNotZero(t *testing.T) {
	s := must(scenario.Parse([]byte(`{"algorithms": [{}], "traffic": {"loads": [1, 900]}, "run": {"requests": 500, "replications": 3}}`)))
	results := must(Run(t.Context(), s, 1, nil))
	capacity := BlockingByCause(sim.Capacity)
	offered := Measures()[9]
	for i := range results {
		if !math.IsNaN(capacity.Of(&results[i])) {
			t.Errorf("without causes, capacity is %g", capacity.Of(&results[i]))
		}
	}
	// As in a run of the first release, to which one replication has been added.
	want := offered.Of(&results[5])
	for i := range results[:4] {
		results[i].Sums = nil
	}
	points := Summarise(s, results)
	if e := points[1].Estimate(offered); e.N != 1 || e.Mean != want || want == 0 {
		t.Errorf("the traffic offered is %+v, want %g from one replication", e, want)
	}
	light := points[0].Estimate(capacity)
	heavy := points[1].Estimate(capacity)
	if light.N != 0 || heavy.N != 0 || !math.IsNaN(capacity.Of(&results[1])) {
		t.Errorf("capacity is %+v and %+v", light, heavy)
	}
	row := table(CSV(s, results[:4]))[1]
	if row["offered_tbps"] != "" || row["unreachable_share"] != "" || row["bbp"] == "" {
		t.Errorf("got %v", row)
	}
}
