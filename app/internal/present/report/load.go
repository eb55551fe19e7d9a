package report

import (
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// LoadUnit is what a scenario's loads count. Every chart, table and sentence of a run takes it from here.
func LoadUnit(*scenario.Scenario) string { return "Erlang" }

// LoadWords is one of a scenario's loads, with its unit.
func LoadWords(s *scenario.Scenario, load float64) string {
	return wording.Exact(load) + " " + LoadUnit(s)
}

func loadTitle(s *scenario.Scenario) string { return "Offered load (" + LoadUnit(s) + ")" }

// LoadRange words the loads briefly.
func LoadRange(loads []float64) string {
	switch len(loads) {
	case 0:
		return "no loads"
	case 1:
		return wording.Exact(loads[0]) + " Erlang"
	}
	return wording.Exact(slices.Min(loads)) + " to " + wording.Exact(slices.Max(loads)) + " Erlang"
}
