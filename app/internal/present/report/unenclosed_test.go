package report

import (
	"strings"
	"testing"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/scenario"
)

func TestAMissingLoadCarriedIsGivenItsOwnCause(t *testing.T) {
	s := scenario.Default()
	s.Sweep = &scenario.Sweep{Setting: "spectrum.slots", Values: []string{"100", "200"}}
	for want, carried := range map[string]answer.Carried{
		"it needs a longer run.": {Place: answer.Between, LowErlang: 1920, HighErlang: 2060},
		"are too far apart.":     {Place: answer.Between, LowErlang: 0.01, HighErlang: 2060},
	} {
		got := trend{sweep: Results{Scenario: s}.sweep(), all: []reading{{carried: carried}}}.unenclosed()
		if !strings.HasSuffix(got, want) || strings.Count(got, " With ") != 1 {
			t.Errorf("%+v is explained by %q", carried, got)
		}
	}
}
