package tab

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"reflect"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

func (t *testTab) reachField(rate int) field.Field {
	return t.Draft.Field(field.Row("rates", rate) + ".formats[0].reachKm")
}

func TestHalfTypedTextSurvivesAReloadAndARemovedRow(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Type(tab.reachField(2), "8e ")
	tab = tab.reload()
	tab.Draft.RemoveRow("rates", 0)
	if text, problems := tab.Draft.Text(tab.reachField(1)), tab.Draft.Problems("rates[1]"); text != "8e " || len(problems) != 1 {
		t.Fatalf("text %q, problems %v", text, problems)
	}
	tab.Draft.Type(tab.reachField(1), "1,200")
	if km := tab.Draft.Scenario.Rates[1].Formats[0].ReachKm; km != 1200 || len(tab.Draft.Problems()) > 0 {
		t.Errorf("%v km, problems %v", km, tab.Draft.Problems())
	}
}

func TestOnlyTheLastOfSeveralEditsReachesAWorker(t *testing.T) {
	tab := openSmall(t)
	for _, text := range []string{"9", "99", "99999"} {
		tab.Draft.Type(tab.reachField(2), text)
	}
	tab.settle()
	tab.Draft.Type(tab.Draft.Field("run.seed"), "7")
	tab.settle()
	if rates := tab.Work.Reach.Rates; tab.jobs != 1 || len(rates) != 3 || rates[2].PairShare != 1 {
		t.Errorf("%d tasks gave %v", tab.jobs, rates)
	}
}

func TestStaleFollowsTheSettingsButNotTheTitle(t *testing.T) {
	tab := openSmall(t)
	tab.RunDraft()
	tab.Draft.Type(tab.Draft.Field("title"), "Mine")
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
	for _, s := range []*scenario.Scenario{scenario.Default(), ready.FirstVisit()} {
		link, _ := s.Link()
		tab.Uploads.OpenLink(link[1:])
		tab.Uploads.OpenLink(link[1 : len(link)-9])
		if notices := tab.Notices.List(); !reflect.DeepEqual(tab.Draft.Scenario, s) || notices[0].Tone != notice.Bad {
			t.Fatalf("the draft is %+v, with the notice %+v", tab.Draft.Scenario, notices[0])
		}
	}
	tab = tab.reload()
	tab.Draft.GoBack(tab.Draft.Earlier()[0].ID)
	if tab.Draft.Text(tab.reachField(0)) != "half" || tab.Draft.Scenario.Network.Builtin != "mesh15" {
		t.Errorf("went back to %+v", tab.Draft.Scenario)
	}
}

func TestUpload(t *testing.T) {
	tab := openSmall(t)
	tab.Draft.Type(tab.Draft.Field("regenerators.nodes"), "3, 4")
	tab.Uploads.Upload("bad.csv", []byte("from,to,km\na,b,100\nb,c,-5\n"))
	tab.settle()
	if text := tab.Notices.List()[0].Text; !strings.Contains(text, "line 3") || tab.Draft.Scenario.Network.Custom != nil {
		t.Fatalf("a bad table gave %q", text)
	}
	tab.Uploads.Upload("ring.csv", []byte("from,to,km\na,b,100\nb,c,100\nc,a,100\n"))
	tab.settle()
	if tab.Draft.Scenario.Network.Custom != nil || !tab.Uploads.UsePreview() {
		t.Fatal("the network did not wait in a preview")
	}
	if net := tab.Draft.Network(); net.Name != "ring" || len(net.Links) != 3 || len(tab.Draft.Problems()) > 0 {
		t.Fatalf("%+v, %v", net, tab.Draft.Problems())
	}
	tab.Uploads.Upload("default.json", scenario.Default().JSON())
	tab.settle()
	if !reflect.DeepEqual(tab.Draft.Scenario, scenario.Default()) {
		t.Errorf("the scenario file gave %+v", tab.Draft.Scenario)
	}
	tab.Draft.GoBack(tab.Draft.Earlier()[0].ID)
	if name := tab.Draft.Network().Name; name != "ring" {
		t.Errorf("went back to %s", name)
	}
	if earlier := tab.Draft.Earlier(); len(earlier) != 1 || !strings.Contains(earlier[0].About, "Regenerators: 3, 4") {
		t.Errorf("still set aside: %+v", earlier)
	}
}

func TestChangingTheRoutingKeepsTheAlgorithmValid(t *testing.T) {
	tab := openSmall(t)
	for _, from := range scenario.Routings() {
		for _, to := range scenario.Routings() {
			for _, key := range []string{from.Key, to.Key} {
				tab.Draft.Choose("algorithms[1].routing", key)
			}
			if problems := tab.Draft.Problems(); len(problems) > 0 {
				t.Errorf("%s to %s: %v", from.Key, to.Key, problems[0])
			}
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
	if len(next.Draft.Earlier()) != 1 {
		t.Fatalf("%d drafts were set aside, want the other tab's last", len(next.Draft.Earlier()))
	}
	if next.Draft.GoBack(next.Draft.Earlier()[0].ID); next.Draft.Text(next.reachField(2)) != "903" {
		t.Errorf("the reach came back as %q", next.Draft.Text(next.reachField(2)))
	}
}

func TestEarlierDraftsOfOneTitleAreToldApart(t *testing.T) {
	tab := openSmall(t)
	for _, reach := range []string{"901", "902"} {
		tab.Draft.Type(tab.reachField(2), reach)
		tab.Draft.Open(small(), "")
	}
	tab.typeIn("run.seed", "x") // so that neither can be compared with the present one
	earlier := tab.reload().Draft.Earlier()
	if len(earlier) != 2 || earlier[0].When.IsZero() || !strings.Contains(earlier[1].Apart, "901") {
		t.Errorf("got %+v", earlier)
	}
}

func TestABadLinkIsExplainedOnce(t *testing.T) {
	faulty := small()
	link, _ := faulty.Link()
	faulty.Spectrum.Slots = -1
	var packed bytes.Buffer
	packer, _ := flate.NewWriter(&packed, flate.BestSpeed)
	if _, err := packer.Write(store.Encode(faulty)); errors.Join(err, packer.Close()) != nil {
		t.Fatal("the scenario could not be packed")
	}
	for bad, cause := range map[string]string{
		"v1." + base64.RawURLEncoding.EncodeToString(packed.Bytes()): "cannot be opened: spectrum.slots", link[1 : len(link)-9]: "cut short", "v99.abc": "newer",
	} {
		tab := openSmall(t)
		tab.Uploads.OpenLink(bad)
		if text := tab.lastNotice().Text; !strings.HasPrefix(text, "This link") || strings.Contains(text, "this link") || !strings.Contains(text, cause) {
			t.Errorf("the notice is %q, and should say once that the link is at fault: %s", text, cause)
		}
	}
}
