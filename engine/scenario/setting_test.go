package scenario

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestEveryFieldHasARowAndEveryRowAField(t *testing.T) {
	var walk func(prefix string, group reflect.Type)
	walk = func(prefix string, group reflect.Type) {
		for field := range group.Fields() {
			path := prefix + jsonKey(field)
			switch n := schema().byPath[path]; {
			case n == nil:
				t.Errorf("%s.%s has no row in the table of settings; its path is %q", group.Name(), field.Name, path)
			case n.Kind == kindGroup && field.Type.Kind() == reflect.Slice:
				walk(path+"[].", field.Type.Elem())
			case n.Kind == kindGroup:
				walk(path+".", structWithin(field.Type))
			case n.Name == "" || field.Tag.Get("msgpack") == "":
				t.Errorf("%s needs a name, and a key for links", path)
			}
		}
	}
	walk("", reflect.TypeFor[Scenario]())
	for path, n := range schema().byPath {
		if n.field < 0 && !n.sweepOnly() {
			t.Errorf("the row %s has no field", path)
		}
	}
}

func TestEveryValueCanBeSetFromItsText(t *testing.T) {
	for _, s := range []*Scenario{parse(everything), example("deeprmsa-nsfnet"), Default()} {
		for _, value := range s.Values() {
			if value.Kind == KindTable {
				continue
			}
			again := s.Clone()
			if err := again.Set(value.Field, value.Text); err != nil || !reflect.DeepEqual(again, s) || must(s.Get(value.Field)).Text != value.Text {
				t.Errorf("%s = %q: %v", value.Field, value.Text, err)
			}
		}
	}
}

func TestValuesAreLabelledAndWorded(t *testing.T) {
	var lines []string
	for _, value := range example("usnet-four-widths").Values() {
		lines = append(lines, value.Label()+": "+value.Words(value.Text))
	}
	for _, want := range []string{
		"Network: USNET", "40 Gb/s reach: 3,200 km", "400 Gb/s 16-QAM wide width: 100 GHz", "Share of nodes with a regenerator: 25%",
		"100 Gb/s weight: 1", "Find why each request is blocked: no", "Node pairs: all equally likely",
	} {
		if !slices.Contains(lines, want) {
			t.Errorf("%q is not among\n%s", want, strings.Join(lines, "\n"))
		}
	}
}

func TestSetReachesEveryEntryToWhichASettingApplies(t *testing.T) {
	s := parse(`{"algorithms": [{"routing": "ksp"}, {}, {"cost": "mir"}]}`)
	if err := s.Set("algorithms[*].k", "7"); err != nil || s.Algorithms[0].K != 7 || s.Algorithms[1].K != 0 || s.Algorithms[2].K != 7 {
		t.Errorf("got %+v, %v", s.Algorithms, err)
	}
	for path, want := range map[string]string{
		"rates[3].gbps": "has no rates[3].gbps", "elastic.minGbps": "has no", "spectrum.slot": `the nearest is "spectrum.slots"`,
		"rates.gbps": "not a setting", "rates[].gbps": "not a setting", "spectrum": "not a setting", "spectrum.slots": "whole number",
	} {
		if err := s.Set(path, "1.5"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
}

func TestAScenarioBuiltInGoBehavesAsItsJSON(t *testing.T) {
	for _, algorithm := range []Algorithm{
		{}, {Routing: "ksp"}, {Cost: "mir", K: 2}, {Assignment: "as"}, {Routing: "joint"}, {Routing: "joint", Cost: "lbr", Assignment: "ff"},
		{Routing: "joint", Cost: "km"}, {Routing: "joint", SegmentsGHz: []float64{5000}}, {Routing: "ksp", Cost: "lbr"}, {K: -1}, {Routing: "nope"},
	} {
		built := Default()
		built.Algorithms = []Algorithm{algorithm}
		parsed, err := Parse(must(json.Marshal(built)))
		if (err == nil) != (built.Validate() == nil) {
			t.Errorf("%+v: Parse says %v, and Validate %v", algorithm, err, built.Validate())
		} else if err == nil && (parsed.Labels()[0] != built.Labels()[0] || !reflect.DeepEqual(parsed.Algorithms[0].Normalised(), algorithm.Normalised())) {
			t.Errorf("%+v reads back as %+v", algorithm, parsed.Algorithms[0])
		}
	}
	for _, s := range []*Scenario{parse(everything), example("deeprmsa-nsfnet"), Default()} {
		var back struct{ Inner Scenario }
		if err := json.Unmarshal(must(json.Marshal(struct{ Inner *Scenario }{s})), &back); err != nil || !reflect.DeepEqual(&back.Inner, s) {
			t.Errorf("%s came back as %s: %v", s.JSON(), back.Inner.JSON(), err)
		}
	}
}

func TestALinkThatGivesJointACostStillOpens(t *testing.T) {
	s := Default()
	s.Algorithms = []Algorithm{{Routing: "joint", Cost: "km"}}
	if opened, err := FromLink(linkOf(must(s.MarshalBinary()))); err != nil || opened.Algorithms[0].Cost != "" {
		t.Errorf("got %v", err)
	}
}

func TestNamesOfChoicesMayHaveAnyCapitals(t *testing.T) {
	s := parse(`{"network": "NSFNET", "fibres": "Shared", "algorithms": [{"routing": "KSP", "cost": "MHR", "assignment": "FF"}]}`)
	if s.Network.Builtin != "nsfnet" || s.Labels()[0] != "KSP(MHR)+FF" {
		t.Errorf("got %s", s.JSON())
	}
}
