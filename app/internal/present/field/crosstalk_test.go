package field

import (
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func TestTheReachThatCrosstalkLeavesIsTold(t *testing.T) {
	for cores, want := range map[string]string{
		`"layout": "hexagonal", "crosstalkDbPerKm": -51.9`:                         "of QPSK to 645 km and 16-QAM to 143 km.",
		`"layout": "ring", "crosstalkDbPerKm": -59.5`:                              "2 neighbours, that cuts the reach of 16-QAM to",
		`"layout": "hexagonal", "crosstalkDbPerKm": -70`:                           "",
		`"layout": "hexagonal", "crosstalkDbPerKm": -51.9, "neighbours": "actual"`: "",
		`"layout": "separate"`:                                                     "",
	} {
		s, err := scenario.Parse([]byte(`{"cores": {"count": 7, ` + cores + `}, "rates": [
			{"gbps": 40, "formats": [{"widthGHz": 50}]},
			{"gbps": 100, "formats": [{"name": "QPSK", "widthGHz": 50, "reachKm": 5000, "crosstalkDb": -19.03}]},
			{"gbps": 400, "formats": [{"name": "16-QAM", "widthGHz": 75, "reachKm": 1250, "crosstalkDb": -25.57}]}]}`))
		if err != nil {
			t.Fatal(err)
		}
		got := CrosstalkReach(s)
		if !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s gives %q, want %q", cores, got, want)
		}
	}
}
