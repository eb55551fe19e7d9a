package scenario

import (
	"reflect"
	"strings"
	"testing"
)

const twoModulations = `"modulations": [{"bitsPerHz": 2, "reachKm": 2000}, {"bitsPerHz": 4, "reachKm": 500}]`

func TestAListOfRatesSharesItsModulations(t *testing.T) {
	shared := parse(`{"elastic": {"gbps": [400, 37.5], ` + twoModulations + `}}`)
	written := parse(`{"rates": [
		{"gbps": 400, "formats": [{"widthGHz": 200, "reachKm": 2000}, {"widthGHz": 100, "reachKm": 500}]},
		{"gbps": 37.5, "formats": [{"widthGHz": 18.75, "reachKm": 2000}, {"widthGHz": 9.375, "reachKm": 500}]}]}`)
	if got, want := shared.LineRates(), written.LineRates(); len(got) != 2 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for _, again := range []*Scenario{must(Parse(shared.JSON())), must(FromLink(must(shared.Link())))} {
		if !reflect.DeepEqual(again, shared) {
			t.Errorf("it came back as %s", again.JSON())
		}
	}
}

func TestElasticRatesAreAListOrARange(t *testing.T) {
	for rates, want := range map[string]string{
		`"gbps": [100], "minGbps": 1, "maxGbps": 2,`: "not both",
		`"minGbps": 1,`:       `give "gbps", or`,
		`"gbps": [],`:         "at least one rate",
		`"gbps": [100, 100],`: "elastic.gbps[1]: 100 Gb/s is listed twice",
		`"gbps": [100, -1],`:  "elastic.gbps[1]: must be above 0",
		`"gbps": [1e6],`:      "elastic.gbps: 1e+06 Gb/s needs at least",
	} {
		_, err := Parse([]byte(`{"elastic": {` + rates + twoModulations + `}}`))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", rates, err, want)
		}
	}
}

func TestEveryOptionalGroupIsSwitchedOnAndOffWithoutATrace(t *testing.T) {
	optional := 0
	for _, group := range Groups() {
		if !group.Optional {
			continue
		}
		optional++
		s := Default()
		s.AddEntry(group.Path)
		if s.Entries(group.Path) != 1 {
			t.Errorf("%s has %d entries", group.Path, s.Entries(group.Path))
		}
		s.CopyGroup(group.Path, &Scenario{})
		if !reflect.DeepEqual(s, Default()) {
			t.Errorf("%s left %s", group.Path, s.JSON())
		}
	}
	if optional < 4 {
		t.Errorf("only %d groups are optional", optional)
	}
}
