package tab

import (
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func runEdited(t *testing.T, edit func(*scenario.Scenario)) *testTab {
	tab := openSmall(t)
	tab.Draft.Edit(edit)
	tab.RunDraft()
	tab.settle()
	return tab
}

func (t *testTab) lastNotice() notice.Notice {
	if len(t.Notices.List()) == 0 {
		return notice.Notice{}
	}
	return *t.Notices.List()[len(t.Notices.List())-1]
}

func TestAGoalIsReachedAlikeWithAndWithoutAReload(t *testing.T) {
	goal := store.Goal{Precision: 0.2, MaxReplications: 100}
	heavy := func(s *scenario.Scenario) { s.Traffic.Loads = []float64{25} }
	unbroken, broken := runEdited(t, heavy), runEdited(t, heavy)
	unbroken.Current.RunToPrecision(goal)
	unbroken.settle()
	want := unbroken.Current.Scenario.Run.Replications
	if precision := answer.Precision(unbroken.Current.Points(), goal.Blocking()); precision > goal.Precision || want <= 5 || want >= 100 {
		t.Fatalf("%d replications gave a precision of %g", want, precision)
	}

	broken.Current.RunToPrecision(goal)
	broken.until(func() bool { return len(broken.Current.Results) == 8 })
	broken = broken.reload()
	wantWhole(t, broken.Current)
	if got := broken.Current.Scenario.Run.Replications; got != want || broken.Stale() || !strings.HasPrefix(broken.Current.GoalNote(), "Precision reached") {
		t.Errorf("%d replications, want %d; stale %v; %s", got, want, broken.Stale(), broken.Current.GoalNote())
	}
}

func TestAGoalStopsAtItsCapAndLeavesAnEditedDraftAlone(t *testing.T) {
	tab := runEdited(t, func(*scenario.Scenario) {})
	tab.Draft.Edit(func(s *scenario.Scenario) { s.Run.Seed++ })
	tab.Current.RunToPrecision(store.Goal{Precision: 0.001, MaxReplications: 7})
	tab.settle()
	if run := tab.Current; len(run.Results) != 28 || !strings.HasPrefix(run.GoalNote(), "The cap came") || tab.Draft.Scenario.Run.Replications != 3 {
		t.Errorf("%d results, %d replications in the draft; %s", len(run.Results), tab.Draft.Scenario.Run.Replications, run.GoalNote())
	}
}

func TestAFlatRunIsMendedBySuggestedLoads(t *testing.T) {
	light := []float64{0.01, 0.02}
	tab := runEdited(t, func(s *scenario.Scenario) {
		s.Traffic.Loads, s.Algorithms, s.Run.Requests = light, ready.FirstVisit().Algorithms[4:], 3000
	})
	bbp := experiment.Measures()[0]
	if carried := tab.Current.Report().Carried(bbp); tab.Current.Report().Advice() == "" || !carried.Unbracketed || carried.Rows[0].Cells[1].Value != "over 0.02" {
		t.Fatalf("advice %q, carried %+v", tab.Current.Report().Advice(), carried.Table)
	}
	tab.Work.Loads.Suggest()
	tab.settle()
	undo := tab.lastNotice().Act
	tab.RunDraft()
	tab.settle()
	if carried := tab.Current.Report().Carried(bbp); tab.Current.Report().Advice() != "" || carried.Rows[0].Cells[1].Interval == "" {
		t.Errorf("at %v: advice %q, carried %+v", tab.Current.Report().Loads(), tab.Current.Report().Advice(), carried.Table)
	}
	if undo(); !slices.Equal(tab.Draft.Scenario.Traffic.Loads, light) {
		t.Errorf("undo left %v", tab.Draft.Scenario.Traffic.Loads)
	}
}

func TestASearchThatIsStoppedOrOvertakenChangesNothing(t *testing.T) {
	for want, interrupt := range map[string]func(*testTab){
		"":               func(tab *testTab) { tab.Work.Loads.Stop() },
		"changed during": func(tab *testTab) { tab.Draft.Edit(func(s *scenario.Scenario) { s.Spectrum.Slots++ }) },
		"Mend the settings b": func(tab *testTab) {
			tab.Draft.Edit(func(s *scenario.Scenario) { s.Spectrum.Slots = 0 })
			tab.Work.Loads.Suggest()
		},
	} {
		tab := openSmall(t)
		tab.Work.Loads.Suggest()
		interrupt(tab)
		tab.settle()
		if loads := tab.Draft.Scenario.Traffic.Loads; !slices.Equal(loads, small().Traffic.Loads) || tab.Work.Loads.Search != nil || !strings.Contains(tab.lastNotice().Text, want) {
			t.Errorf("loads %v, notice %q, want %q", loads, tab.lastNotice().Text, want)
		}
	}
}

func TestASuggestionExplainsAFloor(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Edit(func(s *scenario.Scenario) { s.Traffic.Unreachable = scenario.Block })
	tab.Work.Loads.Suggest()
	tab.settle()
	if text := tab.lastNotice().Text; !strings.Contains(text, "are out of reach") {
		t.Error(text)
	}
}

func TestThePoolYardstickIsNotRanked(t *testing.T) {
	tab := runEdited(t, func(s *scenario.Scenario) {
		s.Algorithms = append([]scenario.Algorithm{{Routing: "sfps", Cost: "lbr", Assignment: "pool"}}, s.Algorithms...)
	})
	if finding := tab.Current.Report().Finding(experiment.Measures()[0]); !strings.HasPrefix(finding, "MSP(LBR)+FF blocks least") || !strings.HasSuffix(finding, "not ranked.") {
		t.Error(finding)
	}
}
