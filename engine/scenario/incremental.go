package scenario

import (
	"math"
	"slices"
)

func incrementalRow() Setting {
	return Setting{
		Path: "traffic.incremental", Name: "Requests never leave", Kind: KindFlag, fixed: true,
		About: "The network starts empty and fills. Each load is then a number of requests.",
		check: checkIncremental, changed: makeLoadsWhole,
	}
}

func requestsLeave(s *Scenario, _ place) bool { return !s.Traffic.Incremental }

func checkIncremental(c *checker, at place) {
	switch {
	case !c.Traffic.Incremental:
	case c.Failures != nil:
		c.add(at.path, "requests that never leave have no lifetime in which links could fail; turn off one of the two")
	case c.Traffic.TruncateHolding:
		c.add(at.path, "requests that never leave have no holding times to truncate; turn off one of the two")
	}
}

func makeLoadsWhole(s *Scenario, _ place) {
	if !s.Traffic.Incremental {
		return
	}
	var counts []float64
	for _, load := range s.Traffic.Loads {
		if !slices.Contains(counts, math.Ceil(load)) {
			counts = append(counts, math.Ceil(load))
		}
	}
	s.Traffic.Loads = counts
}

// loadUnit is what the scenario's loads count.
func (s *Scenario) loadUnit() string {
	if s.Traffic.Incremental {
		return "requests"
	}
	return "Erlang"
}
