package tab

import (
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

// reloadPlan closes the tab at once, and shows Plan in a new one.
func (t *testTab) reloadPlan() *testTab {
	t.SaveDraft()
	t.close()
	tab := t.open()
	tab.Plans.Resume()
	return tab
}

func (t *testTab) typeDemands(text string) {
	t.Plans.Form.Edit(func(f *store.PlanForm) { f.Listed = true })
	t.Plans.Form.Type(text)
	t.settle()
}

func wantBestOfTable(t *testing.T, p *plans.Plan) {
	t.Helper()
	beaten := slices.ContainsFunc(p.Trials, func(trial store.Trial) bool { return trial.Score.Beats(p.Report.Score) })
	if beaten || len(p.Trials) != 6 || p.Unfinished() != "" {
		t.Fatalf("it shows %+v (%q), and the table has %+v", p.Report.Score, p.Unfinished(), p.Trials)
	}
}

func TestPlaceShowsAndStoresTheBestPlan(t *testing.T) {
	tab := openSmall(t)
	tab.typeDemands(strings.Repeat("1,9,40\n2,14,40\n3,12,100\n15,4,100\n", 12))
	p := tab.placed()
	wantBestOfTable(t, p)
	if !p.Report.Beats(p.Trial(0, plan.AsListed).Score) {
		t.Fatal("the first trial is the best, so this shows nothing")
	}
	tab.Library.Refresh()
	tab.settle()
	want := planreport.Outcome(p.Report.Score, planreport.InGbps)
	if got := tab.Library.Plans[0].Outcome; !strings.HasPrefix(got, want) || strings.Contains(got, "unfinished") {
		t.Errorf("it is listed as %q, want %q", got, want)
	}

	p.Choose(0, plan.AsListed)
	tab.settle()
	wantBestOfTable(t, tab.placed())

	best := tab.improved(p)
	if again := tab.placed(); again.Report.Plan != best {
		t.Errorf("placing again shows %+v in place of %+v", again.Report.Score, best.Score)
	}
}

func TestAReloadFinishesTheTable(t *testing.T) {
	tab := openSmall(t)
	tab.Plans.Place()
	tab.until(func() bool { return tab.Plans.Form.PlanID != "" })
	if tab.Plans.Current.Unfinished() == "" {
		t.Error("the first of six trials is shown as finished")
	}
	tab = tab.reloadPlan()
	tab.settle()
	wantBestOfTable(t, tab.Plans.Current)
}

func TestEachProtectionKeepsItsOwnSearchAndItsName(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Choose("algorithms[1].protection", scenario.DedicatedProtection)
	bare, dedicated := planreport.Rules{}, planreport.Rules{Backup: scenario.DedicatedProtection}
	p := tab.placed()
	want := map[planreport.Rules]*plan.Plan{bare: tab.improved(p)}

	// Improve follows a click on the table before the worker has answered it.
	p.Choose(1, plan.AsListed)
	p.Improve()
	tab.until(func() bool { return p.ShowsImproved() && p.Improved != want[bare] })
	p.Stop()
	tab.settle()
	want[dedicated] = p.Improved

	for range 2 {
		for _, protection := range []planreport.Rules{bare, dedicated} {
			p.ShowBest(protection)
			tab.settle()
			if !reflect.DeepEqual(p.Report.Plan, want[protection]) || p.Report.Rules() != protection {
				t.Fatalf("for %s it shows %q", protection.Protection(), p.Report.Headline())
			}
			for _, text := range []string{p.Report.Headline(), p.Name(), p.Stored().Outcome} {
				if !strings.Contains(text, protection.Protection()) {
					t.Errorf("%q does not name %s", text, protection.Protection())
				}
			}
		}
		tab = tab.reloadPlan()
		tab.settle()
		p = tab.Plans.Current
	}
	other := openSmall(t)
	other.wantImport(tab.exported(), "2 plans imported.")
}

// linkToASearch gives the arguments of a link to a search of several rounds, and its plan.
func linkToASearch(t *testing.T) ([]string, *plan.Plan) {
	sender := openSmall(t)
	sender.typeDemands(strings.Repeat("1,9,100\n2,14,40\n3,12,250\n15,4,77\n", 12))
	p := sender.placed()
	sender.improved(p)
	sender.improved(p)
	args, err := p.LinkArgs()
	if err != nil {
		t.Fatal(err)
	}
	return args, p.Improved
}

func TestAReloadAtAnyMomentOfALinkEndsWithItsPlan(t *testing.T) {
	args, want := linkToASearch(t)
	for moment, reached := range map[string]func(*testTab) bool{
		"at once":         func(*testTab) bool { return true },
		"once placed":     func(tab *testTab) bool { return tab.Plans.Form.PlanID == tab.Plans.Current.ID },
		"in the search":   func(tab *testTab) bool { return tab.Plans.Current.ShowsImproved() && tab.Plans.Current.Steps > 0 },
		"when it is done": func(tab *testTab) bool { return !tab.Plans.Current.Busy() },
	} {
		tab := openSmall(t)
		tab.placed()
		tab.Plans.OpenLink(args, true)
		tab.until(func() bool { return reached(tab) })
		tab = tab.reloadPlan()
		tab.until(func() bool {
			p := tab.Plans.Current
			if p != nil && p.Report != nil && p.Unfinished() == "" && !reflect.DeepEqual(p.Report.Plan, want) {
				t.Fatalf("after a reload %s, %q is shown as finished", moment, p.Report.Method())
			}
			return p != nil && !p.Busy()
		})
		if p := tab.Plans.Current; !reflect.DeepEqual(p.Report.Plan, want) || p.Unfinished() != "" {
			t.Errorf("after a reload %s, it ends with %q %q", moment, p.Report.Method(), p.Unfinished())
		}
	}
}

func TestALinkThatWasStoppedSaysSoAndCanBeFinished(t *testing.T) {
	args, want := linkToASearch(t)
	tab := openSmall(t)
	tab.Plans.OpenLink(args, true)
	tab.until(func() bool { return tab.Plans.Current.Report != nil })
	tab.Plans.Current.Stop()
	tab.settle()
	tab = tab.reloadPlan()
	tab.settle()
	p := tab.Plans.Current
	if p.Improved != nil || !strings.Contains(p.Unfinished(), "not yet the plan in the link") {
		t.Fatalf("it shows %q %q", p.Report.Method(), p.Unfinished())
	}
	p.Finish()
	tab.settle()
	if !reflect.DeepEqual(p.Report.Plan, want) || p.Unfinished() != "" {
		t.Errorf("it ends with %q %q", p.Report.Method(), p.Unfinished())
	}
}

func TestTypedDemandsSurviveWhateverReplacesThemAndAReload(t *testing.T) {
	const typed = "1,2,10\n3,4,half typ"
	link, err := plans.LinkArgs(store.Placing{Demands: []plan.Demand{{From: "5", To: "6", Gbps: 7}}, Factor: 1}, small().Topology())
	if err != nil {
		t.Fatal(err)
	}
	for name, replace := range map[string]func(*plans.Manager){
		"a link":    func(m *plans.Manager) { m.OpenLink(link, true) },
		"a file":    func(m *plans.Manager) { m.Form.Upload("d.csv", []byte("from,to,gbps\n1,3,40\n"), nil) },
		"a new lab": (*plans.Manager).StartAfresh,
	} {
		tab := openSmall(t)
		tab.typeDemands(typed)
		replace(tab.Plans)
		tab.settle()
		tab.Plans.Form.Upload("more.csv", []byte("from,to,gbps\n1,5,40\n"), nil)
		tab.settle()
		tab = tab.reloadPlan()
		form := tab.Plans.Form
		if len(form.Earlier) != 1 {
			t.Fatalf("after %s it offers %+v", name, form.Earlier)
		}
		tab.typeDemands("7,8,9")
		form.BringBack(form.Earlier[0])
		if form.Text != typed || form.Earlier[0].Text != "7,8,9" {
			t.Errorf("after %s it brings back %q, and offers %+v", name, form.Text, form.Earlier)
		}
	}
}

func TestDemandsInSlotsTravelInLinksAndFiles(t *testing.T) {
	demands := []plan.Demand{{From: "1", To: "2", Slots: 3, ReachKm: 9000.5}, {From: "2", To: "9", Lightpaths: 2}}
	link, err := plans.LinkArgs(store.Placing{Demands: demands, Factor: 2}, small().Topology())
	if err != nil {
		t.Fatal(err)
	}
	tab := openSmall(t)
	tab.Plans.OpenLink(link, true)
	p := tab.placed()
	if !slices.Equal(p.Demands, demands) || p.Report.KeyFigures()[2].Value != "10 slots" {
		t.Errorf("%+v give %+v", p.Demands, p.Report.KeyFigures())
	}
	if want := "from,to,slots,lightpaths,reach_km\n1,2,3,1,9000.5\n2,9,1,2,\n"; tab.Plans.Form.Text != want {
		t.Errorf("they are written as %q", tab.Plans.Form.Text)
	}
	other := openSmall(t)
	other.wantImport(tab.exported(), "1 plan imported.")
	other.Plans.Open(p.ID)
	other.settle()
	if !reflect.DeepEqual(other.Plans.Current.Plan, p.Plan) {
		t.Errorf("it came back as %+v", other.Plans.Current.Plan)
	}
}
