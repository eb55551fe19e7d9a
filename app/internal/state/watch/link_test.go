package watch

import (
	"reflect"
	"strings"
	"testing"

	"eonlab/app/internal/state/route"
	"eonlab/engine/sim"
)

func TestAPlaceLeadsToTheSameScene(t *testing.T) {
	// Links are promises: this one must always mean what it does now.
	const address = "#watch/at1/algorithm=2/beside=1/load=70.25/replication=4/release=90:90/add=90:1:6:100/step=92/search=2:2"
	b, s := start(t, crowded())
	s.Compare(1, 0)
	s.Draw(70.25, 3)
	s.GoToRequest(90)
	for _, action := range []sim.Action{{Release: 90}, {From: 0, To: 5, Gbps: 100}} {
		b.settle()
		if s.Act(action) != nil {
			t.Fatal("refused", action)
		}
	}
	s.OpenSearch(1)
	b.settle()
	s.TurnSearchTo(1)
	if got := (route.Route{View: "watch", Args: s.Place()}).Fragment(); got != address {
		t.Errorf("got %s", got)
	}

	b2, other := start(t, crowded())
	if err := other.GoToPlace(route.Parse(address).Args); err != nil {
		t.Fatal(err)
	}
	scene := b2.scene(other)
	if !reflect.DeepEqual(state(scene), state(s.Scene)) || scene.Search.Sentence() != s.Scene.Search.Sentence() {
		t.Error("the link leads elsewhere")
	}
}

func TestCutsAndRepairsTravelInAPlace(t *testing.T) {
	const address = "#watch/at1/algorithm=1/load=50/replication=1/cut=90:1:2/repair=95:1:2/cut=95:2:4/step=98"
	b, s := start(t, crowded())
	// A link may be named from either end.
	err := s.GoToPlace(route.Parse(strings.Replace(address, "90:1:2", "90:2:1", 1)).Args)
	if err != nil {
		t.Fatal(err)
	}
	l := b.scene(s).Lanes[0]
	if len(l.Down) != 1 || s.linkName(l.Down[0]) != "2–4" || l.Story().Headline != "Link 2–4 is cut" {
		t.Errorf("links %v are down, and it says %+v", l.Down, l.Story())
	}
	if got := (route.Route{View: "watch", Args: s.Place()}).Fragment(); got != address {
		t.Errorf("got %s", got)
	}
}

func TestABadPlaceIsRefusedAndChangesNothing(t *testing.T) {
	b, s := start(t, crowded())
	for args, cause := range map[string]string{
		"at2/step=1":                    "this version",
		"at1/algorithm=3":               "from 1 to 2",
		"at1/beside=0":                  "from 1 to 2",
		"at1/load=NaN":                  "no such load",
		"at1/replication=11":            "from 1 to 10",
		"at1/step=-1":                   "whole number",
		"at1/step=99999999999999999999": "whole number",
		"at1/step=3301":                 "only 3,300",
		"at1/search=2:1":                "names only one",
		"at1/add=0:1:16:40":             "from 1 to 15",
		"at1/add=0:2:2:40":              "two different nodes",
		"at1/add=0:1:2:NaN":             "no line rate",
		"at1/cut=0:1:15":                "no such link",
		"at1/repair=0:1:16":             "from 1 to 15",
		"at1/cut=0:1":                   "incomplete",
		"at1/add=0:1:2":                 "incomplete",
		"at1/release=0:0":               "release=0:0",
		"at1/release=9:1/release=8:2":   "from 9 to",
		"at1/load=none/release=1:1":     "only 0",
		"at1" + strings.Repeat("/release=0:1", MaxActions+1): "at most 500",
	} {
		err := s.GoToPlace(strings.Split(args, "/"))
		if err == nil || !strings.Contains(err.Error(), cause) || len(b.inbox) > 0 {
			t.Errorf("%.50s: got %v, want %q", args, err, cause)
		}
	}
}
