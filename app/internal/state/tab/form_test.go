package tab

import (
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func (t *testTab) typeIn(path string, keystrokes ...string) {
	for _, text := range keystrokes {
		t.Draft.Type(t.Draft.Field(path), text)
	}
}

func TestEveryNumberTakesItsOwnUnitAndADecimalComma(t *testing.T) {
	tab := openSmall(t)
	for _, value := range tab.Draft.Values() {
		typed, want := "2,5 "+value.Unit, "2.5"
		switch {
		case value.Share:
			typed, want = "2,5 %", "0.025"
		case value.Kind == scenario.KindWhole:
			typed, want = "2 "+value.Unit, "2"
		case value.Kind != scenario.KindNumber:
			continue
		}
		f := tab.Draft.Field(value.Field)
		if err := f.Set(typed); err != nil {
			t.Errorf("%s refuses %q: %v", value.Field, typed, err)
		} else if got, _ := tab.Draft.Scenario.Get(value.Field); got.Text != want {
			t.Errorf("%s took %q for %s", value.Field, typed, got.Text)
		}
		if err := f.Set("15.000"); err == nil || !strings.Contains(err.Error(), "15000 or 15?") {
			t.Errorf("%s did not ask about 15.000: %v", value.Field, err)
		}
	}
	if tab.typeIn("run.requests", "15,000 requests"); tab.Draft.Scenario.Run.Requests != 15000 {
		t.Errorf("%d requests", tab.Draft.Scenario.Run.Requests)
	}
}

func TestAnotherSlotKeepsTheBand(t *testing.T) {
	tab := openSmall(t)
	spectrum := &tab.Draft.Scenario.Spectrum
	tab.typeIn("spectrum.slots", "322")
	if tab.typeIn("spectrum.slotGHz", "", "5", "50"); spectrum.Slots != 80 || tab.Draft.Text(tab.Draft.Field("spectrum.slots")) != "80" {
		t.Errorf("at 50 GHz: %+v", spectrum)
	}
	if tab.typeIn("spectrum.slotGHz", "5000", "0", "1", "12,5"); spectrum.Slots != 322 {
		t.Errorf("back at 12.5 GHz: %+v", spectrum)
	}
	tab.typeIn("spectrum.slots", "100")
	if tab.typeIn("spectrum.slotGHz", "25"); spectrum.Slots != 50 {
		t.Errorf("after the slots were typed: %+v", spectrum)
	}
}

func TestRegeneratorsGoByTheNamesOnTheMap(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.UseNetwork(scenario.Network{Builtin: "nsfnet"}, "")
	tab.typeIn("regenerators.nodes", "UT, tx")
	if names := d.Field("regenerators.nodes").Text; names != "UT, TX" || len(d.Drawing.Regenerators) != 2 || len(d.Problems()) > 0 {
		t.Errorf("%q, with the problems %v", names, d.Problems())
	}
	if tab.typeIn("regenerators.nodes", "UT, Mars"); len(d.Problems("regenerators.nodes")) != 1 {
		t.Errorf("the problems are %v", d.Problems())
	}
	if tab.typeIn("regenerators.count", "5"); len(d.Problems()) > 0 || d.Typed("regenerators.nodes") || len(d.Drawing.Regenerators) != 5 {
		t.Errorf("a count left %+v, with the problems %v", d.Scenario.Regenerators, d.Problems())
	}
}

func TestANetworkNeverLosesItsRegeneratorsInSilence(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.NewNetwork()
	tab = tab.reload()
	tab.Draft.UseNetwork(scenario.Network{Builtin: "usnet"}, "Changed.")
	if text := tab.lastNotice().Text; len(tab.Draft.Drawing.Regenerators) != 6 || !strings.Contains(text, "on 6 nodes") {
		t.Errorf("regenerators at %v, and the notice %q", tab.Draft.Drawing.Regenerators, text)
	}
	tab.typeIn("regenerators.share", "0")
	tab.Draft.UseNetwork(scenario.Network{Builtin: "nsfnet"}, "Changed.")
	if text := tab.lastNotice().Text; len(tab.Draft.Drawing.Regenerators) != 0 || !strings.Contains(text, "no regenerators") {
		t.Errorf("regenerators at %v, and the notice %q", tab.Draft.Drawing.Regenerators, text)
	}
}

func TestRunFindsLoadsForANewNetworkUnlessTheyWereTyped(t *testing.T) {
	for _, typed := range []bool{false, true} {
		tab := openSmall(t)
		tab.Draft.Edit(func(s *scenario.Scenario) {
			s.Algorithms, s.Traffic.Loads, s.Run.Requests = []scenario.Algorithm{{}}, []float64{900, 1000}, 1000
		})
		if typed {
			tab.typeIn("traffic.loads", "900 1000")
		}
		tab.Uploads.Upload("ring.csv", []byte("from,to,km\na,b,99\nb,c,99\nc,d,99\nd,e,99\ne,a,99\n"))
		tab.settle()
		tab.Uploads.UsePreview()
		tab = tab.reload()
		tab.RunDraft()
		tab.settle()
		run := tab.Current
		if kept := slices.Contains(run.Scenario.Traffic.Loads, 900); kept != typed || (run.Report().Advice() != "") != typed || tab.Stale() || tab.Draft.NeedsLoads() {
			t.Errorf("typed %v: ran at %v, with the advice %q", typed, run.Scenario.Traffic.Loads, run.Report().Advice())
		}
	}
}

func TestOneClickCountsRedrawnRequestsAsBlocked(t *testing.T) {
	tab := runEdited(t, func(*scenario.Scenario) {})
	first := tab.Current
	tab.Rerun(first, "traffic.unreachable", scenario.Block)
	if tab.settle(); tab.Current == first || tab.Stale() || tab.Current.Points()[0].Blocked <= first.Points()[0].Blocked {
		t.Errorf("%d were blocked, and before %d", tab.Current.Points()[0].Blocked, first.Points()[0].Blocked)
	}
}
