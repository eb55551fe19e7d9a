package place

import (
	"slices"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

func TestANewGroupGetsAPlaceOfItsOwn(t *testing.T) {
	added := []scenario.Group{
		{Path: "filters", Name: "Filters", Optional: true},
		{Path: "traffic.bursts", Name: "Bursts", Optional: true},
	}
	places := withGroups(append(scenario.Groups(), added...))
	for path, want := range map[string]string{
		"filters.order": "Filters", "traffic.bursts[1].gbps": "Bursts", "traffic.loads[2]": "Traffic", "version": "Title and file",
		"algorithms[1].protection": "Protection and failures", "algorithms[1].k": "Algorithms", "elastic.gbps": "Line rates",
	} {
		if got := Of(places, path).Title; got != want {
			t.Errorf("%s is under %s, want %s", path, got, want)
		}
	}
}

func TestEachSubjectSaysWhetherItIsOn(t *testing.T) {
	for _, group := range scenario.Groups() {
		if !group.Optional || slices.Contains([]string{"elastic", "sweep"}, group.Path) {
			continue
		}
		s := ready.FirstVisit()
		p := Of(All(), group.Path)
		before := p.Summary(s)
		ready.Start(s, group.Path)
		if before != Off || p.Summary(s) == Off {
			t.Errorf("%s said %q, and with %s on, %q", p.Title, before, group.Path, p.Summary(s))
		}
	}
}
