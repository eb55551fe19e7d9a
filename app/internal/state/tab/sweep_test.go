package tab

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func TestEverySettingStartsASweepThatCanBeRunAndEnded(t *testing.T) {
	d := newBrowser(t).open().Draft
	for _, setting := range d.Scenario.Sweepable() {
		d.Sweep(setting.Field)
		s := d.Scenario
		if len(d.Problems()) > 0 || s.Variants() < 2 || len(s.Traffic.Loads) != 1 || (s.Traffic.Unreachable == scenario.Block) != setting.ChangesReach {
			t.Errorf("%s: %v at %+v, with the problems %v", setting.Field, s.Sweep, s.Traffic, d.Problems())
		}
	}
	if d.EndSweep(); !reflect.DeepEqual(d.Scenario, ready.FirstVisit()) {
		t.Errorf("the sweep left %s", d.Scenario.JSON())
	}
}

func TestWhoeverHasRequestsDrawnAgainIsNotOverruled(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Sweep("reachFactor")
	tab.Draft.Choose("traffic.unreachable", scenario.RedrawPair)
	tab = tab.reload()
	if tab.Draft.Sweep("regenerators.count"); tab.Draft.Scenario.Traffic.Unreachable != scenario.RedrawPair {
		t.Errorf("it became %s", tab.Draft.Scenario.Traffic.Unreachable)
	}
}

func TestASweepKeepsToItsRowAndTakesTypedValues(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Sweep("rates[2].formats[0].reachKm")
	tab.typeIn("sweep.values", "500 to 1,500 km step 500, Unlimited")
	d.RemoveRow("rates", 0)
	if words := report.ValueWords(d.Scenario); report.Swept(d.Scenario).Label() != "400 Gb/s reach" || !slices.Equal(words, []string{"500 km", "1,000 km", "1,500 km", "unlimited"}) {
		t.Errorf("%s has %v", d.Scenario.Sweep.Setting, words)
	}
	if d.RemoveRow("rates", 1); d.Scenario.Sweep != nil || len(d.Problems()) > 0 {
		t.Errorf("without its rate, the sweep is %v", d.Scenario.Sweep)
	}
}

func TestAReadySweepSetsTheUsersWorkAside(t *testing.T) {
	tab := openSmall(t)
	tab.typeIn("algorithms[0].k", "7")
	mine := tab.Draft.Scenario.Clone()
	tab.Draft.UseSweep(ready.Sweeps(mine)[2])
	if tab.lastNotice().Act(); !reflect.DeepEqual(tab.Draft.Scenario, mine) {
		t.Errorf("went back to %s", tab.Draft.Scenario.JSON())
	}
}

func TestEachValueGetsItsOwnLoadsAndTheSweepResumes(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Edit(func(s *scenario.Scenario) { s.Algorithms, s.Run.Requests = []scenario.Algorithm{{}}, 4000 })
	tab.Draft.Sweep("spectrum.slots")
	tab.typeIn("sweep.values", "24 48 96")
	tab.Draft.SetCarried(true)
	tab.RunDraft()
	tab.until(func() bool { return tab.Current != nil && len(tab.Current.Results) == 5 })
	tab = tab.reload()
	run := tab.Current
	if run.State != store.Done || len(run.Results) != len(experiment.Jobs(run.Scenario)) || run.Progress() != 1 || tab.Stale() {
		t.Fatalf("%s with %d results; stale %v", run.State, len(run.Results), tab.Stale())
	}
	for _, level := range []float64{answer.LowLevel, answer.HighLevel} {
		f := run.Report().Figures(experiment.Measures()[0], false, report.Cut{Level: level})
		if carried := f.Chart.Series[0].Samples; len(carried) != 3 || carried[1].Y < 2*carried[0].Y || carried[2].Y < 2*carried[1].Y {
			t.Errorf("at %v: %v", run.Scenario.Sweep.Loads, f.Table)
		}
	}
	if tab.typeIn("run.seed", "2"); tab.Draft.NeedsLoads() {
		t.Error("another seed needs other loads")
	}
	if tab.typeIn("spectrum.guardSlots", "1"); !tab.Draft.NeedsLoads() {
		t.Error("a guard slot leaves the loads as they were")
	}
}

func TestTheGridSetUpFindsLoadsThatSuitBothGrids(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Edit(func(s *scenario.Scenario) { s.Run.Requests = 4000 })
	mine := tab.Draft.Scenario.Clone()
	tab.Draft.UseSweep(ready.Sweeps(mine)[3])
	opened := tab.lastNotice()
	if !strings.Contains(opened.Text, "100 Gb/s in 37.5 GHz") {
		t.Errorf("the notice is %q", opened.Text)
	}
	tab.RunDraft()
	tab.settle()
	f := tab.Current.Report().Figures(experiment.Measures()[0], false, report.Cut{Level: answer.HighLevel})
	if carried := f.Chart.Series[0].Samples; len(carried) != 2 || carried[0].Y < 1.1*carried[1].Y {
		t.Errorf("at %v: %v", tab.Current.Scenario.Traffic.Loads, f.Table)
	}
	if opened.Act(); !reflect.DeepEqual(tab.Draft.Scenario, mine) {
		t.Errorf("went back to %s", tab.Draft.Scenario.JSON())
	}
}
