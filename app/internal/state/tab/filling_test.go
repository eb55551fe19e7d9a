package tab

import (
	"slices"
	"testing"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/engine/scenario"
)

func TestRunFindsNumbersOfRequestsAndTheLoadsComeBack(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Type(d.Field("traffic.loads"), "2.5 7.5")
	d.Choose("traffic.incremental", "true")
	if !d.NeedsLoads() || len(d.Problems()) > 0 {
		t.Fatalf("the loads %v should be found afresh, and have no problems: %v", d.Scenario.Traffic.Loads, d.Problems())
	}
	tab.RunDraft()
	tab.settle()
	counts := d.Scenario.Traffic.Loads
	points := tab.Current.Points()
	bbp := report.LeadMeasure(d.Scenario)
	first, last := points[0].Estimate(bbp).Mean, points[len(points)-1].Estimate(bbp).Mean
	if len(counts) < 5 || first > 0.01 || last < 0.05 || last > 0.35 {
		t.Errorf("over %v requests, blocking goes from %g to %g", counts, first, last)
	}

	tab = tab.reload()
	d = tab.Draft
	d.Choose("traffic.incremental", "false")
	if !slices.Equal(d.Scenario.Traffic.Loads, []float64{2.5, 7.5}) || d.NeedsLoads() {
		t.Errorf("the typed loads became %v", d.Scenario.Traffic.Loads)
	}
	d.Choose("traffic.incremental", "true")
	if !slices.Equal(d.Scenario.Traffic.Loads, counts) || d.NeedsLoads() || tab.Stale() {
		t.Errorf("the numbers became %v", d.Scenario.Traffic.Loads)
	}
}

func TestAStoredRunAnswersAboutItsLastQuestionOnly(t *testing.T) {
	tab := runEdited(t, func(s *scenario.Scenario) { s.Traffic.Loads = []float64{20, 60} }).reload()
	run, points := tab.Current, tab.Current.Points()
	var inquiry runs.Inquiry[runs.Detail]
	run.AskDetail(&inquiry, points[0])
	run.AskDetail(&inquiry, points[1])
	tab.settle()
	answer := inquiry.Answer
	if answer == nil {
		t.Fatal(inquiry.Failure)
	}
	var requests, blocked int64
	for _, pair := range answer.ByPair.Pairs {
		requests += pair.Requests
		blocked += pair.Blocked
	}
	if requests != points[1].Requests || blocked != points[1].Blocked || blocked == points[0].Blocked {
		t.Errorf("by pair, %d of %d are blocked, and in the run %d", blocked, requests, points[1].Blocked)
	}
	inquiry.Stop()
	run.AskDetail(&inquiry, points[1])
	if inquiry.Answer != answer {
		t.Error("asking again did the work again")
	}
}
