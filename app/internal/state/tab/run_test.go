package tab

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/sim"
)

// wantWhole checks that a run has ended with the figures that the engine gives on its own.
func wantWhole(t *testing.T, run *runs.Run) {
	t.Helper()
	want, err := experiment.Run(t.Context(), run.Scenario, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	byJob := func(results []sim.Result) map[sim.Job]sim.Result {
		found := map[sim.Job]sim.Result{}
		for _, result := range results {
			result.Nanoseconds = 0
			found[result.Job] = result
		}
		return found
	}
	if run.State != store.Done || len(run.Results) != len(want) || !reflect.DeepEqual(byJob(run.Results), byJob(want)) {
		t.Errorf("the run is %s (%s) with %d results, which are not the engine's %d", run.State, run.Failure, len(run.Results), len(want))
	}
}

func startAndGetHalfWay(t *testing.T) *testTab {
	tab := openSmall(t)
	tab.RunDraft()
	tab.until(func() bool { return len(tab.Current.Results) == 6 })
	return tab
}

func (t *testTab) reload() *testTab {
	t.close()
	next := t.open()
	next.settle()
	return next
}

func TestAnInterruptedRunResumesWithoutRedoingJobs(t *testing.T) {
	tab := startAndGetHalfWay(t).reload()
	wantWhole(t, tab.Current)
	if reachTasks := 1; tab.jobs != 12+reachTasks || tab.Stale() {
		t.Errorf("%d tasks, stale %v", tab.jobs, tab.Stale())
	}
	wantWhole(t, tab.reload().Current)
}

func TestAStoppedRunWaitsToBeContinued(t *testing.T) {
	tab := startAndGetHalfWay(t)
	tab.Current.Stop()
	tab = tab.reload()
	if run := tab.Current; run.State != store.Stopped || len(run.Results) != 6 {
		t.Fatalf("%s with %d results", run.State, len(run.Results))
	}
	tab.Current.Continue()
	tab.settle()
	wantWhole(t, tab.Current)
}

func TestStopBeforeTheLockIsGranted(t *testing.T) {
	tab := openSmall(t)
	tab.RunDraft()
	tab.Current.Stop()
	tab.settle()
	if tab.jobs > 0 || len(tab.holders) > 0 {
		t.Errorf("%d jobs were done and %d locks kept", tab.jobs, len(tab.holders))
	}
}

func TestExtendingKeepsWhatIsDone(t *testing.T) {
	tab := startAndGetHalfWay(t)
	tab.Current.Extend(4)
	tab.settle()
	tab.Current.Extend(5)
	tab.settle()
	if tab.jobs != 20 {
		t.Errorf("%d jobs were done, want 20", tab.jobs)
	}
	wantWhole(t, tab.reload().Current)
}

func TestASecondTabFollowsAndThenTakesOver(t *testing.T) {
	first := openSmall(t)
	first.RunDraft()
	first.until(func() bool { return len(first.Current.Results) == 1 })
	second := first.open()
	second.until(func() bool { return second.Current != nil && second.Current.Elsewhere })
	second.Current.Stop()
	if !second.Current.Running() || !first.Current.Running() {
		t.Fatal("the run was stopped from a tab that does not hold it")
	}
	first.close()
	second.settle()
	wantWhole(t, second.Current)
	if reachTasks := 1; second.jobs != 12+reachTasks {
		t.Errorf("%d tasks were done", second.jobs)
	}
}

func TestCrashes(t *testing.T) {
	tab := startAndGetHalfWay(t)
	tab.crashes = 100
	tab.settle()
	if run := tab.Current; run.State != store.Failed || !strings.Contains(run.Failure, "out of memory") {
		t.Fatalf("%s: %s", run.State, run.Failure)
	}
	tab.crashes = 2
	tab.Current.Continue()
	tab.settle()
	wantWhole(t, tab.Current)
}

func TestFullStorage(t *testing.T) {
	tab := startAndGetHalfWay(t)
	tab.full = errors.New("full")
	tab.settle()
	wantWhole(t, tab.Current)
	if tab.Current.SaveFailure == nil {
		t.Fatal("the run claims to be kept")
	}
	tab.full = nil
	tab.Current.Extend(4)
	tab.settle()
	if tab.Current.SaveFailure != nil {
		t.Errorf("with room again, the run is still not kept: %v", tab.Current.SaveFailure)
	}
	wantWhole(t, tab.reload().Current)
}

func TestADamagedRecordHidesNoOther(t *testing.T) {
	tab := startAndGetHalfWay(t)
	tab.settle()
	record := tab.records["job/"+tab.Current.ID+"/1/40/2"]
	record[len(record)-1]++
	tab.records["run/other/"] = []byte("not a header")
	tab = tab.reload()
	if run := tab.Current; run.Damaged != 1 || len(run.Results) != 11 || run.State != store.Stopped {
		t.Fatalf("%s with %d results and %d damaged", run.State, len(run.Results), run.Damaged)
	}
	tab.Current.Continue()
	tab.settle()
	wantWhole(t, tab.reload().Current)
}

func TestDeleteLeavesOtherRuns(t *testing.T) {
	tab := openSmall(t)
	gone, kept := tab.Runs.Start(small(), "test"), tab.Runs.Start(small(), "test")
	tab.settle()
	(store.Store{Database: tab}).Delete(gone.ID, func(error) {})
	for key := range tab.records {
		if !strings.Contains(key, kept.ID) {
			t.Errorf("%s is left", key)
		}
	}
	if len(tab.records) != 13 {
		t.Errorf("%d records are left, want a header and 12 jobs", len(tab.records))
	}
}
