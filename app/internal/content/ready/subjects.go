package ready

import (
	"math"
	"slices"

	"eonlab/engine/scenario"
)

// HeadroomDb is what the page gives new lightpaths when actual neighbours are chosen. docs/signal.md says why.
const HeadroomDb = 0.5

// Start switches an optional group of settings on, with values to start from.
func Start(s *scenario.Scenario, group string) {
	switch group {
	case "traffic.sizes":
		s.Traffic.Sizes = startingSizes(s)
	case "transponders":
		s.Transponders = &scenario.Transponders{PerNode: int(max(1, math.Round(1.5*meanEnds(s))))}
	case "bands":
		s.Bands = cAndL(s.Spectrum.SlotGHz)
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

// meanEnds is how many lightpaths end at a node at the middle load, if each request has its own and none is blocked.
func meanEnds(s *scenario.Scenario) float64 {
	net := s.Topology()
	if net == nil || len(net.Nodes) == 0 || len(s.Traffic.Loads) == 0 {
		return 0
	}
	loads := slices.Sorted(slices.Values(s.Traffic.Loads))
	return 2 * min(loads[len(loads)/2], scenario.MaxLoadErlang) / float64(len(net.Nodes))
}
