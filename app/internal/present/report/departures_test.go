package report

import (
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func TestAnAlgorithmThatKnowsHoldingTimesIsNamedWhateverItIsCalled(t *testing.T) {
	s := scenario.Default()
	s.Algorithms = []scenario.Algorithm{{Routing: "foresight"}, {Name: "Mine", Routing: "foresight", Departures: true}}
	notes := func() string { return strings.Join(Notes(Results{Scenario: s}.Cautions(measureOf("bbp"))), "\n") }
	if !strings.Contains(notes(), "Mine knows each request’s holding time") {
		t.Errorf("the cautions are %q", notes())
	}
	s.Algorithms = s.Algorithms[:1]
	if strings.Contains(notes(), "holding time") {
		t.Errorf("without departures, the cautions are %q", notes())
	}
}
