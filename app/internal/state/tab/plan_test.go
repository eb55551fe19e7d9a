package tab

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// The small scenario has too few slots for these demands, so no search ends by itself.

func (t *testTab) placed() *plans.Plan {
	t.t.Helper()
	t.Plans.Place()
	if t.settle(); t.Plans.Current == nil || t.Plans.Current.Report == nil {
		t.t.Fatalf("no plan was made: %+v", t.Notices.List())
	}
	return t.Plans.Current
}

// improved searches for a few rounds, and then stops.
func (t *testTab) improved(p *plans.Plan) *plan.Plan {
	before := p.Report.Steps
	p.Improve()
	t.until(func() bool { return p.Improved != nil && p.Improved.Steps > before })
	p.Stop()
	t.settle()
	return p.Improved
}

func (t *testTab) wantNotice(words string) {
	t.t.Helper()
	if len(t.Notices.List()) == 0 || !strings.Contains(t.lastNotice().Text, words) {
		t.t.Fatalf("no notice says %q: %+v", words, t.Notices.List())
	}
}

func TestAStoppedSearchIsTheEnginesPlanOfAsManySteps(t *testing.T) {
	tab := openSmall(t)
	p := tab.placed()
	planner, err := plan.New(p.Scenario, planreport.Scaled(p.Demands, 100))
	if err != nil {
		t.Fatal(err)
	}
	for algorithm := range 2 {
		for _, order := range plan.Orders() {
			if want, _ := planner.Try(algorithm, order); p.Trial(algorithm, order).Score != want {
				t.Errorf("the table has %+v, want %+v", p.Trial(algorithm, order), want)
			}
		}
	}
	for range 2 { // the second time in a new worker, since the first has been idle
		got := tab.improved(p)
		if want, _ := planner.Improve(0, got.Steps); p.Busy() || got.Optimal() || !reflect.DeepEqual(got, want) {
			t.Fatalf("after %d steps it has %+v, want %+v", got.Steps, got.Score, want.Score)
		}
	}
}

func TestAPlanAndItsDemandsSurviveAReload(t *testing.T) {
	tab := openSmall(t)
	tab.Plans.Form.Upload("d.csv", []byte("from;to;gbps\n"+strings.Repeat("1;9;100\n2;14;40,5\n3;12;250\n", 9)), nil)
	tab.settle()
	p := tab.placed()
	best := tab.improved(p)
	p.Choose(1, plan.LongestFirst)
	tab.settle()
	tab.close()
	tab = tab.open()
	tab.Plans.Resume()
	tab.settle()
	p = tab.Plans.Current
	if p.Demands[1].Gbps != 40.5 || tab.Plans.Stale() || !reflect.DeepEqual(p.Report.Plan, best) || p.Placed.Order != plan.LongestFirst || len(p.Trials) != 6 {
		t.Errorf("it came back as %+v with %+v", p.PlanHeader, p.Trials)
	}
	if tab.Plans.Form.Edit(func(f *store.PlanForm) { f.Factor = "2" }); !tab.Plans.Stale() {
		t.Error("another factor leaves the plan up to date")
	}
	if tab.Plans.Restore(); tab.Plans.Stale() {
		t.Error("restoring leaves it out of date")
	}
}

func TestAnotherTabLosesNeitherASearchNorAName(t *testing.T) {
	first := openSmall(t)
	p := first.placed()
	second := first.open()
	second.Plans.Resume()
	second.settle()
	best := first.improved(p)
	first.Library.RenamePlan(p.ID, "Mine")
	first.settle()
	second.Plans.Current.Choose(1, plan.WidestFirst)
	second.settle()
	second.Plans.Resume()
	if second.settle(); second.Plans.Current.Title != "Mine" || !reflect.DeepEqual(second.Plans.Current.Improved, best) {
		t.Errorf("storage has %+v", second.Plans.Current.PlanHeader)
	}
}

func TestALinkMakesTheSamePlanAndABadOneChangesNothing(t *testing.T) {
	sender := openSmall(t)
	sender.Plans.Form.Edit(func(f *store.PlanForm) { f.Listed, f.Factor = true, "1.5" })
	sender.Plans.Form.Type(strings.Repeat("1,9,100\n2,14,40.125\n3,12,250\n15,4,77\n", 12))
	p := sender.placed()
	sender.improved(p)
	args, err := p.LinkArgs()
	if err != nil {
		t.Fatal(err)
	}
	tab := openSmall(t)
	tab.Plans.Form.Edit(func(f *store.PlanForm) { f.Listed = true })
	tab.Plans.Form.Type("1,2,10")
	tab.settle()
	with := func(at int, arg string) []string { return slices.Replace(slices.Clone(args), at, at+1, arg) }
	for i, bad := range [][]string{
		args, args[:1], args[:3], with(0, args[0][:len(args[0])-3]), with(0, "d2.AAAA"), with(1, "NaN"), with(2, "3"), with(3, "best"), with(4, "-1"),
	} {
		tab.Plans.OpenLink(bad, i > 0) // the first has lost its scenario
		if tab.wantNotice("cannot be opened"); tab.Plans.Current != nil || tab.Plans.Form.Text != "1,2,10" {
			t.Fatalf("%q changed something", bad)
		}
	}
	tab.Plans.OpenLink(args, true)
	back := tab.lastNotice().Act
	if tab.settle(); tab.Plans.Stale() || !reflect.DeepEqual(tab.Plans.Current.Report.Plan, p.Improved) {
		t.Errorf("the link gave %+v, want %+v", tab.Plans.Current.Report.Score, p.Improved.Score)
	}
	if back(); tab.Plans.Form.Text != "1,2,10" {
		t.Errorf("going back gave %q", tab.Plans.Form.Text)
	}
}

func TestPlansAreExportedImportedAndDeleted(t *testing.T) {
	sender := openSmall(t)
	p := sender.placed()
	early := sender.exported()
	sender.improved(p)
	file := sender.exported()
	tab := openSmall(t)
	for _, edit := range [][2]string{{`"fibres":[`, `"fibres":[999,`}, {`"demand":0`, `"demand":-1`}, {`"from":"1"`, `"from":"x"`}, {`"placed":`, `"other":`}} {
		tab.wantImport(bytes.Replace(file, []byte(edit[0]), []byte(edit[1]), 1), "cannot be imported: line 2: the plan")
	}
	tab.wantImport(early, "1 plan imported.")
	tab.wantImport(file, "1 plan given more results.")
	tab.wantImport(file, "1 plan here already.")
	tab.Library.DeletePlan(p.ID)
	if tab.settle(); len(tab.Library.Plans)+len(tab.records) > 0 {
		t.Fatalf("%d records are left", len(tab.records))
	}
	tab.lastNotice().Act()
	tab.settle()
	tab.Plans.Open(p.ID)
	if tab.settle(); tab.Plans.Stale() || !reflect.DeepEqual(tab.Plans.Current.Plan, p.Plan) {
		t.Errorf("it came back as %+v, want %+v", tab.Plans.Current.PlanHeader, p.PlanHeader)
	}
}

func TestBadDemandsAreExplainedAndLoseNothing(t *testing.T) {
	tab := openSmall(t)
	p, form := tab.placed(), tab.Plans.Form
	form.Edit(func(f *store.PlanForm) { f.Listed = true })
	form.Type("from,to,gbps\n1,2,100\n1,Atlantis,40")
	tab.Plans.Place()
	tab.settle()
	if tab.wantNotice("line 3"); tab.Plans.Current != p {
		t.Error("the plan on show is gone")
	}
	form.Type("1,15,100")
	form.Upload("many.csv", []byte("from,to,gbps\n"+strings.Repeat("1,2,100\n", plan.MaxLightpaths+1)), nil)
	tab.settle()
	if tab.wantNotice("the limit is 20,000"); len(form.List) != 1 {
		t.Errorf("the list is %v", form.List)
	}
	tab.Draft.UseNetwork(scenario.Network{Builtin: "cost239"}, "")
	form.FollowNetwork()
	if tab.settle(); form.Failure == nil {
		t.Error("a network without node 15 takes a demand to it")
	}
}

func TestAYardstickIsPassedOverAndAFullStoreIsTold(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Choose("algorithms[0].assignment", "pool")
	tab.full = errors.New("it is full")
	p := tab.placed()
	if p.Placed.Algorithm != 1 || !strings.Contains(p.Trial(0, plan.AsListed).Refusal, "makes no plan") || !errors.Is(p.SaveFailure, tab.full) {
		t.Fatalf("it has %+v, and %v", p.Trials, p.SaveFailure)
	}
	tab.full = nil
	tab.recovered()
	tab.settle()
	tab.Library.Refresh()
	if tab.settle(); p.SaveFailure != nil || len(tab.Library.Plans) != 1 {
		t.Errorf("once storage works it has %d plans, and %v", len(tab.Library.Plans), p.SaveFailure)
	}
}
