package tab

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/content/study"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/state/studyrun"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func (t *testTab) titles() (titles []string) {
	t.Library.Refresh()
	t.settle()
	for _, entry := range t.Library.Entries {
		titles = append(titles, entry.Title)
	}
	slices.Sort(titles)
	return titles
}

func (t *testTab) wantTitles(want ...string) {
	t.t.Helper()
	if got := t.titles(); !slices.Equal(got, want) {
		t.t.Errorf("the list has %q, want %q", got, want)
	}
}

func (t *testTab) finished(title string) *runs.Run {
	s := small()
	s.Title = title
	run := t.Runs.Start(s, "test")
	t.settle()
	return run
}

func (t *testTab) exported() (file []byte) {
	t.Library.Export(func(files [][]byte) { file = files[0] })
	t.settle()
	return file
}

func (t *testTab) wantImport(file []byte, words string) {
	t.t.Helper()
	t.Library.Import("runs.jsonl", file)
	if t.settle(); !strings.Contains(t.lastNotice().Text, words) {
		t.t.Errorf("the import says %q, want %q", t.lastNotice().Text, words)
	}
}

func (t *testTab) opened(id string) (run *runs.Run) {
	t.t.Helper()
	t.Runs.Open(id, func(opened *runs.Run, err error) {
		if run = opened; err != nil {
			t.t.Fatal(err)
		}
	})
	t.settle()
	return run
}

func TestDeletionsAreUndoneInTurn(t *testing.T) {
	tab := openSmall(t)
	a, b := tab.finished("a"), tab.finished("b")
	tab.Show(a)
	before := maps.Clone(tab.records)
	for _, run := range []*runs.Run{a, b} {
		tab.Library.Delete(run.ID)
		tab.settle()
	}
	if tab.wantTitles(); len(tab.records) > 0 || tab.Current != nil {
		t.Fatalf("%d records are left, and Experiment shows %v", len(tab.records), tab.Current)
	}
	tab.lastNotice().Act()
	tab.settle()
	tab.wantTitles("b")
	tab.lastNotice().Act()
	tab.settle()
	if tab.wantTitles("a", "b"); !maps.EqualFunc(tab.records, before, bytes.Equal) || tab.Current != a || a.SaveFailure != nil {
		t.Errorf("undo did not bring all back; not kept: %v", a.SaveFailure)
	}
}

func TestARunInProgressBelongsToItsTab(t *testing.T) {
	first := openSmall(t)
	first.Draft.Edit(func(s *scenario.Scenario) { s.Run.Replications = 20 })
	first.RunDraft()
	first.until(func() bool { return len(first.Current.Results) > 0 })
	id, second := first.Current.ID, first.open()
	second.Library.Delete(id)
	second.until(func() bool { return strings.Contains(second.lastNotice().Text, "another tab") })

	first.Library.Rename(id, " renamed ")
	first.Library.Delete(id)
	first.settle()
	// The second tab was following the run, and must not take it for an interrupted one.
	if second.wantTitles(); len(first.records) > 0 || !second.Current.Deleted() || second.Current.Running() {
		t.Fatalf("%d records are left, and the second tab has the run as %s", len(first.records), second.Current.State)
	}
	first.lastNotice().Act()
	first.settle()
	if second.wantTitles("renamed"); second.Current.Title != "renamed" || second.Current.SaveFailure != nil {
		t.Errorf("the second tab has %q, not kept: %v", second.Current.Title, second.Current.SaveFailure)
	}
	second.Current.Continue()
	second.settle()
	first.titles()
	wantWhole(t, first.Current)
}

func TestARenameSurvivesAnotherTabsWork(t *testing.T) {
	first := openSmall(t)
	run, second := first.finished("old"), first.open()
	second.Library.Rename(run.ID, "new")
	second.settle()
	run.Extend(4)
	first.settle()
	second.wantTitles("new")
}

func TestImportAddsJoinsAndNeverOverwrites(t *testing.T) {
	home, away := openSmall(t), openSmall(t)
	run := home.finished("a")
	short := home.exported()
	away.wantImport(short, "1 run imported.")
	away.wantImport(short, "1 run here already.")
	away.Library.Rename(run.ID, "mine")
	arrived := away.opened(run.ID)

	run.Extend(5)
	home.settle()
	away.wantImport(home.exported(), "1 run given more results.")
	away.wantImport(short, "1 run here already.")
	away.wantTitles("mine")
	if wantWhole(t, arrived); len(arrived.Results) != 20 {
		t.Errorf("the joined run has %d results", len(arrived.Results))
	}

	before := maps.Clone(away.records)
	altered := bytes.Replace(short, []byte(`"hops":`), []byte(`"hops":1`), 1)
	away.wantImport(altered, "1 run imported.")
	away.wantImport(altered, "1 run here already.")
	away.wantTitles("a", "mine")
	for key, value := range before {
		if !bytes.Equal(away.records[key], value) {
			t.Errorf("%s was overwritten", key)
		}
	}
}

func TestImportLeavesRecordsOfALaterReleaseAlone(t *testing.T) {
	tab := openSmall(t)
	key := "run/" + tab.finished("a").ID + "/"
	file := tab.exported()
	tab.records[key][0]++
	later := bytes.Clone(tab.records[key])
	tab = tab.reload()
	tab.wantImport(file, "1 run imported.")
	if tab.wantTitles("a"); tab.Library.Unreadable != 1 || !bytes.Equal(tab.records[key], later) {
		t.Errorf("%d runs are unreadable", tab.Library.Unreadable)
	}
	tab.Library.RemoveUnreadable()
	tab.settle()
	if tab.wantTitles("a"); tab.Library.Unreadable != 0 || len(tab.records) != 13 {
		t.Errorf("after their removal, %d runs are unreadable and %d records left", tab.Library.Unreadable, len(tab.records))
	}
}

func TestWithStorageFullRunsAreListedAndExported(t *testing.T) {
	tab := openSmall(t)
	tab.full = errors.New("full")
	run := tab.finished("a")
	tab.Library.Rename(run.ID, "b")
	tab.wantTitles("b")
	file, away := tab.exported(), openSmall(t)
	away.full = tab.full
	away.wantImport(file, "1 run not stored (full).")
	away.full = nil
	away.wantImport(file[:len(file)-20], "cut short")
	away.wantImport(file, "1 run given more results.")
	wantWhole(t, away.opened(run.ID))
}

func TestOverlay(t *testing.T) {
	tab := openSmall(t)
	other := small()
	other.Traffic.Loads, other.Regenerators.Share = []float64{30, 40}, 0
	a, b := tab.finished("a"), tab.Runs.Start(other, "test")
	tab.settle()
	overlay := report.Overlay{Runs: []report.Results{a.Report(), b.Report()}}
	differing, shared := overlay.Settings()
	if len(differing) != 2 || differing[0].Values[1] != "0%" || differing[1].Values[1] != "30, 40 Erlang" || len(shared) != len(report.Describe(other))-2 {
		t.Errorf("these differ: %v", differing)
	}
	if labels := overlay.Labels(); labels[1] != "B, share of nodes with a regenerator 0%" {
		t.Errorf("the runs are labelled %q", labels)
	}
	if first := overlay.Cautions(experiment.Measures()[0])[0]; !first.Grave || !strings.Contains(first.Text, "met different traffic") {
		t.Errorf("the first caution is %+v", first)
	}
	joined := string(overlay.CSV([][]byte{experiment.CSV(a.Scenario, a.Results), experiment.CSV(b.Scenario, b.Results)}, []string{"=a", "b"}))
	if lines := strings.Split(strings.TrimSpace(joined), "\n"); len(lines) != 9 || !strings.HasSuffix(lines[0], ",run,run_name") ||
		!strings.HasSuffix(lines[1], `25%",'=a`) || !strings.HasSuffix(lines[8], `0%",b`) {
		t.Errorf("the CSV is\n%s", joined)
	}
	figures := overlay.Figures(experiment.Measures()[0], true)
	chart, table := figures.Chart, figures.Table
	styles := map[int]bool{}
	for _, series := range chart.Series {
		styles[int(series.Style)] = true
	}
	if len(styles) != 4 || len(table.Columns) != 3 || table.Rows[2].Cells[0].Value != "–" || table.Rows[2].Cells[1].Interval == "" {
		t.Errorf("%d styles, and the table %v", len(styles), table)
	}
}

// shrunkStudy is a study with a baseline, made small enough to run in a test.
func (t *testTab) shrunkStudy(reading string) *studyrun.Latest {
	latest := t.Studies.Find(study.Find("four-widths").On("mesh15", reading))
	for _, plan := range []*scenario.Scenario{latest.Plan, latest.BaselinePlan} {
		plan.Run.Requests, plan.Run.Replications, plan.Traffic.Loads = 100, 2, []float64{10}
	}
	t.settle()
	return latest
}

func TestAStudyKeepsItsBaselineInStepAndIsFoundAgain(t *testing.T) {
	tab := openSmall(t)
	latest := tab.shrunkStudy(scenario.Redraw)
	latest.Start()
	tab.until(func() bool { return len(latest.Run.Results) == 2 })
	latest.Run.Stop()
	if tab.settle(); latest.Baseline.State != store.Stopped || latest.Final() {
		t.Fatalf("after Stop the baseline is %s", latest.Baseline.State)
	}
	tab = tab.reload()
	latest = tab.shrunkStudy(scenario.Redraw)
	latest.Run.Extend(3)
	if tab.settle(); !latest.Final() || len(latest.Baseline.Results) != 15 || latest.Verdicts()[0].Ruling == study.Waiting {
		t.Fatalf("the baseline is %s with %d results", latest.Baseline.State, len(latest.Baseline.Results))
	}

	tab.Library.Delete(latest.Baseline.ID)
	tab.settle()
	if latest = tab.shrunkStudy(scenario.Redraw); !latest.Incomplete() || latest.Verdicts()[0].Ruling != study.Waiting {
		t.Fatal("the study does not miss its baseline")
	}
	latest.Complete()
	if tab.settle(); !latest.Final() || len(latest.Baseline.Results) != 15 {
		t.Errorf("the new baseline has %d results", len(latest.Baseline.Results))
	}
	if tab.shrunkStudy(scenario.Block).Run != nil {
		t.Error("a run was found under another reading")
	}
	tab = tab.reload()
	fullSize := tab.Studies.Find(latest.Setup)
	if tab.settle(); fullSize.Run != nil {
		t.Error("a run with other settings was taken for the study's")
	}
}

func TestRunsOfOneNameSayHowTheyDiffer(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Choose("title", "Mine")
	for _, nodes := range []string{"3", "4, 5"} {
		tab.Draft.Type(tab.Draft.Field("regenerators.nodes"), nodes)
		tab.RunDraft()
		tab.settle()
	}
	tab.Library.Refresh()
	tab.settle()
	var names []string
	for _, entry := range tab.Library.Entries {
		names = append(names, entry.Name+"; "+entry.Changes)
	}
	if slices.Sort(names); !slices.Equal(names, []string{"Mine; Regenerators at: 3", "Mine; Regenerators at: 4, 5"}) {
		t.Errorf("the list says %q", names)
	}
}
