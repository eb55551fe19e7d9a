package report

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

// another gives a setting some other value, or returns false for one that cannot be given as text.
func another(v scenario.Value) (text string, settable bool) {
	number, _ := strconv.ParseFloat(v.Text, 64)
	choices := v.Choices()
	switch {
	case len(choices) > 0:
		return choices[slices.IndexFunc(choices, func(o scenario.Option) bool { return o.Key != v.Text })].Key, true
	case v.Kind == scenario.KindFlag:
		return strconv.FormatBool(v.Text != "true"), true
	case v.Share:
		return "0.9", true
	}
	return strconv.FormatFloat(number+2, 'f', -1, 64), v.Kind != scenario.KindTable
}

func TestEverySettingThatMattersIsDescribed(t *testing.T) {
	listed := ready.FirstVisit()
	elastic := ready.FirstVisit()
	counted := ready.FirstVisit()
	elastic.Rates, elastic.Elastic, elastic.Regenerators = nil, scenario.RateTables()[2].Elastic, scenario.Regenerators{Nodes: []string{"7"}}
	counted.Regenerators = scenario.Regenerators{Count: 3}
	counted.Network = scenario.Network{Custom: counted.Topology()}
	counted.Traffic.Matrix = []scenario.Demand{{From: "1", To: "2", Weight: 1}}
	subjects := ready.FirstVisit()
	elasticSignal := elastic.Clone()
	subjects.Failures = scenario.DefaultFailures()
	subjects.Regenerators.Units = 5
	subjects.Algorithms[0].Protection = scenario.SharedProtection
	subjects.UseSignal(true)
	elasticSignal.UseSignal(true)
	wantToldApart := func(what string, a, b *scenario.Scenario) {
		t.Helper()
		described := !reflect.DeepEqual(Describe(a), Describe(b))
		differences := Differences(a, b)
		if !described || differences == "" {
			t.Errorf("%s: described differently is %v, and the differences are %q", what, described, differences)
		}
	}
	for _, s := range []*scenario.Scenario{listed, elastic, counted, subjects, elasticSignal} {
		for _, value := range s.Values() {
			changed := s.Clone()
			if text, settable := another(value); settable && !value.Cosmetic {
				if err := changed.Set(value.Field, text); err != nil {
					t.Fatalf("%s: %v", value.Field, err)
				}
				wantToldApart(value.Field, changed, s)
			}
		}
	}
	longer := counted.Clone()
	otherPair := counted.Clone()
	longer.Network.Custom.Links[3].Metres++
	otherPair.Traffic.Matrix[0].To = "3"
	wantToldApart("a link", longer, counted)
	wantToldApart("the matrix", otherPair, counted)
}

func TestASubjectTakesOneLineAndNoneWhileItIsOff(t *testing.T) {
	s := ready.FirstVisit()
	lines := len(Describe(s))
	text := fmt.Sprint(Describe(s))
	if strings.Contains(text, "rotection") || strings.Contains(text, "unlimited") {
		t.Error(text)
	}
	s.Failures = scenario.DefaultFailures()
	s.UseSignal(true)
	if len(Describe(s)) != lines+2 ||
		Name("", s) != "USNET, other line rates, with fibre and amplifiers, with failures" {
		t.Errorf("%s: %v", Name("", s), Describe(s))
	}
}

func TestAnUntitledRunIsNamedForWhatDiffers(t *testing.T) {
	for want, changes := range map[string][]string{
		"Mixed line rates on USNET":      {"run.seed", "2", "traffic.loads", "5"},
		"USNET, 400 Gb/s reach 1,500 km": {"rates[2].formats[0].reachKm", "1500"},
		"NSFNET, slots per fibre 320":    {"network", "nsfnet", "spectrum.slots", "320"},
		"USNET, other line rates":        {"rates[2].gbps", "800"},
		"Mine":                           {"title", "Mine", "spectrum.slots", "320"},
	} {
		s := ready.FirstVisit()
		for change := range slices.Chunk(changes, 2) {
			if err := s.Set(change[0], change[1]); err != nil {
				t.Fatal(err)
			}
		}
		if got := Name(s.Title, s); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
