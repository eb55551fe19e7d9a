package tab

import (
	"encoding/base64"
	"os"
	"reflect"
	"strings"
	"testing"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// The fixtures were written by the first release, and every later one must open them. Never write them again.

func readFixture(t *testing.T, name string) []byte {
	content, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func wantFixtureRun(t *testing.T, tab *testTab) *runs.Run {
	t.Helper()
	tab.wantTitles("Ring, renamed")
	run := tab.opened("UZQ3APV5QYDSEFE7XJUZTXS2CO")
	if run.State != store.Done || run.Origin != "experiment" || run.CreatedUnixMs != 1797839520764 || len(run.Results) != 12 || run.Damaged > 0 {
		t.Fatalf("%d results and %d damaged in %+v", len(run.Results), run.Damaged, run.Header)
	}
	settings := wording.Joined(report.Describe(run.Scenario), "\n", func(s report.Setting) string { return s.Value })
	for _, want := range []string{"Ring: 4 nodes, 4 links", "24 slots", "7.5, 12 Erlang", "KSP(km)+FF; SFPS(LBR)+AS", "3 replications of 500 requests\n7"} {
		if !strings.Contains(settings, want) {
			t.Errorf("%q is not in\n%s", want, settings)
		}
	}
	want := sim.Result{
		Job: sim.Job{Algorithm: 1, LoadErlang: 12, Replication: 2}, Requests: 500, Blocked: 91, RequestedSlots: 2017, BlockedSlots: 451,
		RequestsByRate: []int64{199, 193, 108}, BlockedByRate: []int64{9, 34, 48}, BlockedByCause: []int64{0, 0, 27, 64, 0},
		SFR: 0.0408125, Utilisation: 0.5143333333333333, LinkUse: []float32{0.6666667, 0.6666667, 0.6875, 0.5208333},
		Hops: 545, Km: 364900, Labels: 644, Nanoseconds: 1209301, Served: 3500,
	}
	if point, _ := run.Report().Point(1, 12); !reflect.DeepEqual(*point.Results[2], want) {
		t.Errorf("the last result is %+v", *point.Results[2])
	}
	return run
}

func TestTheFirstReleasesStoredRunAndExportOpenWhole(t *testing.T) {
	browser := newBrowser(t)
	for line := range strings.Lines(string(readFixture(t, "v1-stored-run.txt"))) {
		key, encoded, _ := strings.Cut(line, " ")
		value, err := base64.StdEncoding.DecodeString(encoded)
		if err != nil {
			t.Fatal(err)
		}
		browser.records[key] = value
	}
	keeper, importer := browser.open(), openSmall(t)
	stored := wantFixtureRun(t, keeper)
	if goal := (store.Goal{Precision: 0.1, MaxReplications: 3}); stored.Goal == nil || *stored.Goal != goal {
		t.Errorf("the goal is %v", stored.Goal)
	}

	file := readFixture(t, "v1-export.jsonl")
	keeper.wantImport(file, "1 run here already.")
	importer.wantImport(file, "1 run imported.")
	if imported := wantFixtureRun(t, importer); !reflect.DeepEqual(imported.Points(), stored.Points()) {
		t.Error("the export's results are not those of the stored run")
	}
	stored.Extend(4)
	if keeper.settle(); stored.State != store.Done || len(stored.Results) != 16 {
		t.Errorf("extended, the run is %s with %d results", stored.State, len(stored.Results))
	}
}
