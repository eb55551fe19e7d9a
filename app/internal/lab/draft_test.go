package lab

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func (t *tab) reachField(rate int) Field {
	return OptionalField(Row("rates", rate)+".formats[0].reachKm", &t.Draft.Scenario.Rates[rate].Formats[0].ReachKm)
}

func TestHalfTypedTextSurvivesAReloadAndARemovedRow(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Type(tab.reachField(2), "8e ")
	tab = tab.reload()
	RemoveRow(tab.Draft, "rates", &tab.Draft.Scenario.Rates, 0)
	if text, problems := tab.Draft.Text(tab.reachField(1)), tab.Draft.Problems("rates[1]"); text != "8e " || len(problems) != 1 {
		t.Fatalf("text %q, problems %v", text, problems)
	}
	tab.Draft.Type(tab.reachField(1), "1,200")
	if km := tab.Draft.Scenario.Rates[1].Formats[0].ReachKm; km != 1200 || len(tab.Draft.Problems()) > 0 {
		t.Errorf("%v km, problems %v", km, tab.Draft.Problems())
	}
}

func TestListsAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string][]float64{
		"550 600": {550, 600}, "550,600,700": {550, 600, 700}, "850, 1,200": {850, 1200}, "1,000": {1000}, "1.5; 2,": {1.5, 2},
		"1,5 2,5": nil, "5 x": nil, "NaN": nil, "850,1,000": nil,
		"1,500": nil, "2,5": nil, "0.5,0.7": {0.5, 0.7}, "10,20": {10, 20}, strings.Repeat("1 ", 10_001): nil,
	} {
		if got, err := parseList(text); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
}

func TestOnlyTheLastOfSeveralEditsReachesAWorker(t *testing.T) {
	tab := openSmall(t)
	for _, text := range []string{"9", "99", "99999"} {
		tab.Draft.Type(tab.reachField(2), text)
	}
	tab.settle()
	tab.Draft.Type(WholeField("run.seed", &tab.Draft.Scenario.Run.Seed), "7")
	tab.settle()
	if rates := tab.Draft.Reach.Rates; tab.jobs != 1 || len(rates) != 3 || rates[2].PairShare != 1 {
		t.Errorf("%d tasks gave %v", tab.jobs, rates)
	}
}

func TestStaleFollowsTheSettingsButNotTheTitle(t *testing.T) {
	tab := openSmall(t)
	tab.RunDraft()
	tab.Draft.Type(TextField("title", &tab.Draft.Scenario.Title), "Mine")
	for _, step := range []struct {
		reach string
		stale bool
	}{{"800", false}, {"800x", true}, {"900", true}, {"800.0", false}} {
		if tab.Draft.Type(tab.reachField(2), step.reach); tab.Stale() != step.stale {
			t.Errorf("with a reach of %q, stale is %v", step.reach, tab.Stale())
		}
	}
}

func TestLinksNeverLoseTheDraft(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Type(tab.reachField(0), "half")
	for _, s := range []*scenario.Scenario{scenario.Default(), FirstVisit()} {
		link, _ := s.Link()
		tab.OpenLink(link[1:])
		tab.OpenLink(link[1 : len(link)-9])
		if notices := tab.Notices(); !reflect.DeepEqual(tab.Draft.Scenario, s) || notices[0].Tone != Bad {
			t.Fatalf("the draft is %+v, with the notice %+v", tab.Draft.Scenario, notices[0])
		}
	}
	tab = tab.reload()
	tab.GoBack(tab.Earlier()[0].Line)
	if tab.Draft.Text(tab.reachField(0)) != "half" || tab.Draft.Scenario.Network.Builtin != "mesh15" {
		t.Errorf("went back to %+v", tab.Draft.Scenario)
	}
}

func TestUpload(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Type(NamesField("regenerators.nodes", &tab.Draft.Scenario.Regenerators.Nodes), "3, 4")
	tab.Upload("bad.csv", []byte("from,to,km\na,b,100\nb,c,-5\n"))
	tab.settle()
	if text := tab.Notices()[0].Text; !strings.Contains(text, "line 3") || tab.Draft.Scenario.Network.Custom != nil {
		t.Fatalf("a bad table gave %q", text)
	}
	tab.Upload("ring.csv", []byte("from,to,km\na,b,100\nb,c,100\nc,a,100\n"))
	tab.settle()
	if tab.Draft.Scenario.Network.Custom != nil || !tab.UsePreview() {
		t.Fatal("the network did not wait in a preview")
	}
	if net := tab.Draft.Network(); net.Name != "ring" || len(net.Links) != 3 || len(tab.Draft.Problems()) > 0 {
		t.Fatalf("%+v, %v", net, tab.Draft.Problems())
	}
	tab.Upload("default.json", scenario.Default().JSON())
	tab.settle()
	if !reflect.DeepEqual(tab.Draft.Scenario, scenario.Default()) {
		t.Errorf("the scenario file gave %+v", tab.Draft.Scenario)
	}
	tab.GoBack(tab.Earlier()[0].Line)
	if name := tab.Draft.Network().Name; name != "ring" {
		t.Errorf("went back to %s", name)
	}
	if earlier := tab.Earlier(); len(earlier) != 1 || !strings.Contains(earlier[0].About, "Regenerators: 3, 4") {
		t.Errorf("still set aside: %+v", earlier)
	}
}

func TestChangingTheRoutingKeepsTheAlgorithmValid(t *testing.T) {
	tab := openSmall(t)
	for _, from := range scenario.Routings() {
		for _, to := range scenario.Routings() {
			for _, key := range []string{from.Key, to.Key} {
				tab.Draft.EditAlgorithm(1, func(a *scenario.Algorithm) { a.Routing = key })
			}
			if problems := tab.Draft.Problems(); len(problems) > 0 {
				t.Errorf("%s to %s: %v", from.Key, to.Key, problems[0])
			}
		}
	}
}

func TestRoutes(t *testing.T) {
	for fragment, want := range map[string]Route{
		"#": {}, "#v1.abc": {Link: "v1.abc"}, "#v1": {Link: "v1"}, "#help": {View: "help"},
		"#watch/2/a%2Fb/v12.abc": {View: "watch", Args: []string{"2", "a/b"}, Link: "v12.abc"},
	} {
		if got := ParseRoute(fragment); !reflect.DeepEqual(got, want) || got.Fragment() != fragment {
			t.Errorf("%s gave %+v, written %s", fragment, got, got.Fragment())
		}
	}
}

func TestATabDoesNotWriteOverAnotherTabsWork(t *testing.T) {
	idle := openSmall(t)
	busy := idle.open()
	for _, reach := range []string{"901", "902", "903"} {
		busy.Draft.Type(busy.reachField(2), reach)
		busy.SaveDraft()
		idle.RunDraft()
	}
	busy.close()
	next := idle.reload()
	if len(next.earlier) != 1 {
		t.Fatalf("%d drafts were set aside, want the other tab's last", len(next.earlier))
	}
	if next.GoBack(next.Earlier()[0].Line); next.Draft.Text(next.reachField(2)) != "903" {
		t.Errorf("the reach came back as %q", next.Draft.Text(next.reachField(2)))
	}
}

func TestUndoTakesBackTypedRegeneratorsAndOutlivesARateTable(t *testing.T) {
	tab := openSmall(t)
	d := tab.Draft
	d.Type(d.LengthField(0), "123")
	d.Type(d.Undoable(NamesField("regenerators.nodes", &d.Scenario.Regenerators.Nodes)), "1, 2")
	d.Type(tab.reachField(2), "901")
	d.UseRateTable(scenario.RateTables()[1])
	if d.Undo(); len(d.Scenario.Regenerators.Nodes) > 0 || d.Network().Links[0].Km() != 123 {
		t.Errorf("after Undo: regenerators %v, and a link of %v km", d.Scenario.Regenerators.Nodes, d.Network().Links[0].Km())
	}
}
