package tab

import (
	"reflect"
	"slices"
	"testing"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// openPriced has a few demands, with and without grooming, and cost as its aim.
func openPriced(t *testing.T) *testTab {
	tab, s := newBrowser(t).open(), small()
	s.Spectrum.Slots, s.Rates = 80, s.Rates[:2]
	s.Rates[1].Formats[0].Cost = new(2.2)
	s.Algorithms = []scenario.Algorithm{{}, {Grooming: scenario.DirectGrooming}}
	tab.Draft.Open(s, "")
	tab.Plans.Form.Edit(func(f *store.PlanForm) { f.Listed = true })
	tab.Plans.Form.Type("1,2,70\n2,1,30\n1,3,10\n1,3,20")
	tab.Plans.Aim(plan.LeastCost)
	tab.settle()
	return tab
}

func TestPlaceGivesTheLeastCostUnderEachGrooming(t *testing.T) {
	tab := openPriced(t)
	p := tab.placed()
	direct := planreport.Rules{Grooming: scenario.DirectGrooming}
	offered, _ := p.Best(direct)
	// Alone, 70 takes two lightpaths of 40. Together with 30, it takes one of 100.
	if p.Report.Cost != 5 || !p.Report.Cheapest() || offered.Cost != 3.2 || p.Unfinished() != "" {
		t.Fatalf("it shows %+v, and offers %+v", p.Report.Score, offered)
	}
	p.ShowBest(direct)
	tab.settle()
	if p.Report.Score != offered || len(p.Report.Rides) != 4 || !p.ShowsImproved() {
		t.Errorf("with grooming it shows %+v", p.Report.Plan)
	}
	tab.Plans.Aim(plan.FewestSlots)
	if !tab.Plans.Stale() {
		t.Error("another aim leaves the plan up to date")
	}
	tab.Plans.Restore()
	if tab.Plans.Stale() {
		t.Error("restoring leaves it out of date")
	}
}

func TestTheAimTheOrderAndTheComparisonAreInLinksAndStorage(t *testing.T) {
	tab := openPriced(t)
	tab.Plans.TypeFormula(" gbps / km ")
	p := tab.placed()
	p.CompareRates()
	tab.until(func() bool { return len(p.Compared) == 2 })
	p.Stop()
	p.CompareRates()
	tab.settle()
	p.Choose(0, "gbps / km")
	tab.settle()
	args, err := p.LinkArgs()
	if err != nil || len(p.Compared) != 18 || p.Report.Order != "gbps / km" {
		t.Fatalf("%d points, in the order %q: %v", len(p.Compared), p.Report.Order, err)
	}
	if err := planreport.CheckStored(p.Scenario, p.Stored()); err != nil {
		t.Error(err)
	}

	other := openPriced(t)
	other.Plans.Aim(plan.FewestSlots)
	other.Plans.TypeFormula("hops")
	for _, damaged := range [][]string{args[:3], slices.Concat(args[:1], args[2:]), slices.Concat([]string{"order.KA"}, args[2:])} {
		other.Plans.OpenLink(damaged, true)
		other.wantNotice("cannot be opened")
	}
	other.Plans.OpenLink(args, true)
	other.wantNotice("your order, hops")
	other.settle()
	opened := other.Plans.Current
	if other.Plans.Stale() || !reflect.DeepEqual(opened.Report.Plan, p.Report.Plan) || !slices.Equal(opened.Compared, p.Compared) {
		t.Errorf("the link gave %+v with %d points", opened.Report.Plan, len(opened.Compared))
	}

	tab.close()
	tab = tab.open()
	tab.Plans.Resume()
	tab.settle()
	kept := tab.Plans.Current
	if tab.Plans.Stale() || kept.Options != p.Options || !slices.Equal(kept.Compared, p.Compared) {
		t.Errorf("it came back with %+v and %d points", kept.Options, len(kept.Compared))
	}
}
