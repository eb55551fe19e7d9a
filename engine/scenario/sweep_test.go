package scenario

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestASweepSurvivesJSONAndLinks(t *testing.T) {
	for _, sweep := range []string{
		`{"setting": "rates[2].formats[0].reachKm", "values": [500, 1e3, null]}`,
		`{"setting": "traffic.truncateHolding", "values": [false, true], "loads": [[1, 2], [3]]}`,
		`{"setting": "algorithms[0].cost", "values": ["mhr", "1", "1/free"]}`,
	} {
		s := parse(`{"regenerators": {"count": 3}, "sweep": ` + sweep + `}`)
		if again := parse(string(s.JSON())); !reflect.DeepEqual(again, s) {
			t.Errorf("%s comes back as %s", sweep, again.JSON())
		}
		if again := must(FromLink(must(s.Link()))); !reflect.DeepEqual(again, s) {
			t.Errorf("%s comes back from a link as %s", sweep, again.JSON())
		}
	}
}

func TestAWrongSweepIsRefusedWithItsPlace(t *testing.T) {
	for sweep, want := range map[string]string{
		`"setting": "spectrum.slot", "values": [1]`:                       `sweep.setting: "spectrum.slot" is not a setting; the nearest is "spectrum.slots"`,
		`"setting": "title", "values": ["a"]`:                             "sweep.setting: title cannot be swept",
		`"setting": "sweep.setting", "values": ["a"]`:                     "cannot be swept",
		`"setting": "traffic.loads", "values": [1]`:                       "goes through its loads already",
		`"setting": "algorithms[0].k", "values": [1]`:                     "makes no difference",
		`"setting": "spectrum.slots", "values": []`:                       "sweep.values: needs at least one value",
		`"setting": "spectrum.slots", "values": [100, 1e2]`:               "sweep.values[1]: 100 is listed twice",
		`"setting": "spectrum.slots", "values": [100, 2]`:                 "sweep.values[1]: with 2, rates[0].formats[0].widthGHz: 40 Gb/s needs at least 3 slots",
		`"setting": "regenerators.count", "values": [25]`:                 "sweep.values[0]: 25 is more than the network's 24 nodes",
		`"setting": "reachFactor", "values": [0]`:                         "sweep.values[0]: must be an ordinary number above 0",
		`"setting": "spectrum.slots", "values": [9], "loads": [[1], [2]]`: "sweep.loads: needs one list for each",
		`"setting": "spectrum.slots", "values": [9], "loads": [[-1]]`:     "sweep.loads[0]: must be at least",
	} {
		if _, err := Parse([]byte(`{"sweep": {` + sweep + `}}`)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", sweep, err, want)
		}
	}
}

func TestAllThatIsOfferedCanBeSweptAtItsPresentValue(t *testing.T) {
	s := Default()
	var fields []string
	for _, value := range s.Sweepable() {
		fields, s.Sweep = append(fields, value.Field), &Sweep{Setting: value.Field, Values: []string{value.Text}}
		if err := s.Validate(); err != nil {
			t.Errorf("%s = %q: %v", value.Field, value.Text, err)
		}
	}
	for _, want := range []string{"network", "fibres", "reachFactor", "spectrum.gridGHz", "regenerators.count", "algorithms[*].k", "rates[2].weight", "spectrum.guardSlots"} {
		if !slices.Contains(fields, want) {
			t.Errorf("%s is not among %v", want, fields)
		}
	}
}

func TestAnotherGridKeepsTheBandAndTheGuard(t *testing.T) {
	s := parse(`{"spectrum": {"slots": 322, "guardSlots": 1}}`)
	if err := s.Set("spectrum.gridGHz", "50"); err != nil || s.Spectrum != (Spectrum{80, 50, 0}) || !slices.Equal(Widths(s.LineRates()), []int{1, 2}) || s.Rates[1].Formats[0].WidthGHz != 62.5 {
		t.Errorf("got %s, %v", s.JSON(), err)
	}
	s = parse(`{"spectrum": {"guardSlots": 1}}`)
	if err := s.Set("spectrum.gridGHz", "6.25"); err != nil || s.Spectrum != (Spectrum{800, 6.25, 2}) {
		t.Errorf("got %+v, %v", s.Spectrum, err)
	}
}

func TestARangeEndsExactly(t *testing.T) {
	if got := must(Range(0.1, 0.3, 0.1)); !slices.Equal(got, []string{"0.1", "0.2", "0.3"}) {
		t.Errorf("got %v", got)
	}
	for _, wrong := range [][3]float64{{1, 1000, 1}, {2, 1, 1}, {1, 2, 0}} {
		if got, err := Range(wrong[0], wrong[1], wrong[2]); err == nil {
			t.Errorf("%v gives %v", wrong, got)
		}
	}
}

func TestLabelsShowKWhenItDiffersAndNothingThatIsSwept(t *testing.T) {
	for document, want := range map[string]string{
		`{"algorithms": [{"routing": "ksp"}, {"routing": "ksp", "k": 5}, {}]}`:                                    "KSP(km k=3)+FF, KSP(km k=5)+FF, SFPS(LBR)+FF",
		`{"algorithms": [{"routing": "ksp", "k": 5}], "sweep": {"setting": "algorithms[*].k", "values": [1, 2]}}`: "KSP(km)+FF",
		`{"algorithms": [{}, {}], "sweep": {"setting": "algorithms[1].assignment", "values": ["ff", "as"]}}`:      "SFPS(LBR)+FF, SFPS(LBR)+swept",
	} {
		if got := strings.Join(parse(document).Labels(), ", "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
