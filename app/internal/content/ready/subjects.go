package ready

import "eonlab/engine/scenario"

// HeadroomDb is what the page gives new lightpaths when actual neighbours are chosen. docs/signal.md says why.
const HeadroomDb = 0.5

// Start switches an optional group of settings on, with values to start from.
func Start(s *scenario.Scenario, group string) {
	switch group {
	case "traffic.sizes":
		s.Traffic.Sizes = startingSizes(s)
	default:
		s.AddEntry(group)
	}
}

// startingSizes are the usual client rates that the line rates can carry, the smallest most often.
func startingSizes(s *scenario.Scenario) []scenario.Size {
	sizes := []scenario.Size{{Gbps: 10, Weight: new(3.0)}, {Gbps: 40}}
	if largest := s.LargestRequestGbps(); largest > 0 && largest < 40 {
		return []scenario.Size{{Gbps: min(10, largest)}}
	}
	return sizes
}
