package report

import (
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// needsRegenerators reports whether some pair's shortest path is longer than the longest reach of a rate that is asked
// for.
func needsRegenerators(s *scenario.Scenario) bool {
	reach := int64(math.MaxInt64)
	for _, rate := range s.LineRates() {
		if rate.Weight > 0 {
			reach = min(reach, rate.Formats[len(rate.Formats)-1].ReachMetres)
		}
	}
	topology := s.Topology()
	reachesAll := make([]bool, len(topology.Nodes))
	for from := range topology.Nodes {
		if reachesAll[from] {
			continue
		}
		metres := shortestMetres(topology, from)
		farthest := slices.Max(metres)
		if farthest > reach {
			return true
		}
		for node, distance := range metres { // A node that reaches all by way of this one needs no search of its own.
			reachesAll[node] = reachesAll[node] || distance+farthest <= reach
		}
	}
	return false
}

func shortestMetres(n *network.Network, from int) []int64 {
	metres := slices.Repeat([]int64{math.MaxInt64 / 2}, len(n.Nodes))
	metres[from] = 0
	for shortened := true; shortened; {
		shortened = false
		for _, link := range n.Links {
			a, b := metres[link.From], metres[link.To]
			if max(a, b) > min(a, b)+link.Metres {
				metres[link.From] = min(a, b+link.Metres)
				metres[link.To] = min(b, a+link.Metres)
				shortened = true
			}
		}
	}
	return metres
}
