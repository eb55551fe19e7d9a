package report

import (
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// LoadUnit is what a scenario's loads count. Every chart, table and sentence of a run takes it from here.
func LoadUnit(s *scenario.Scenario) string {
	if s.Traffic.Incremental {
		return "requests"
	}
	return "Erlang"
}

// LoadWords is one of a scenario's loads, with its unit.
func LoadWords(s *scenario.Scenario, load float64) string {
	return wording.Exact(load) + " " + LoadUnit(s)
}

func loadTitle(s *scenario.Scenario) string {
	if s.Traffic.Incremental {
		return "Requests offered"
	}
	return "Offered load (Erlang)"
}

// LoadRange words a scenario's loads briefly, those of its sweep included.
func LoadRange(s *scenario.Scenario) string {
	loads := s.Traffic.Loads
	if s.Sweep != nil && len(s.Sweep.Loads) > 0 {
		loads = slices.Concat(s.Sweep.Loads...)
	}
	switch {
	case len(loads) == 0:
		return "no loads"
	case slices.Min(loads) == slices.Max(loads):
		return LoadWords(s, loads[0])
	}
	return wording.Exact(slices.Min(loads)) + " to " + LoadWords(s, slices.Max(loads))
}

// RequestsWords says what one replication is of.
func RequestsWords(s *scenario.Scenario) string {
	if s.Traffic.Incremental {
		return "requests that never leave"
	}
	return wording.Count(s.Run.Requests, "request")
}
