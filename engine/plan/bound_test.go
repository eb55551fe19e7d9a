package plan_test

import (
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// One link joins 1 and 2 in the narrow format. Every backup is long, and so is six slots wide.
func TestTheDedicatedBoundKnowsThatABackupIsWider(t *testing.T) {
	for name, detours := range map[string]int{"one detour": 1, "three detours, over which the load could spread": 3} {
		s := ring(3)
		net := s.Network.Custom
		net.Links[1].Metres, net.Links[2].Metres = 1_000_000, 1_000_000
		for _, id := range []string{"4", "5"}[:detours-1] {
			node, in, out := net.Nodes[2], net.Links[1], net.Links[2]
			node.ID, in.To, out.From = id, len(net.Nodes), len(net.Nodes)
			net.Nodes, net.Links = append(net.Nodes, node), append(net.Links, in, out)
		}
		s.Rates[0].Formats = []scenario.Format{{WidthGHz: 12.5, ReachKm: 400}, {WidthGHz: 75, ReachKm: 4000}}
		s.Algorithms = []scenario.Algorithm{{Protection: scenario.DedicatedProtection}}
		p := improve(t, newPlanner(t, s, []plan.Demand{inGbps("1", "2", 100)}), 0)
		if p.Slots != 6 || !p.Optimal() {
			t.Errorf("%s: %d slots with a bound of %d", name, p.Slots, p.Bound.Slots)
		}
	}
}

func TestTheDedicatedBoundIsThatOfTheLinearProgram(t *testing.T) {
	s, table := scenario.Default(), scenario.RateTables()[2]
	s.Network.Builtin, s.Rates, s.Elastic, s.Spectrum.GuardSlots = "nsfnet", nil, table.Elastic, table.GuardSlots
	s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "lbr", Protection: scenario.DedicatedProtection}}
	demands, err := plan.AllPairs(s, 100)
	must(t, err)
	p := improve(t, newPlanner(t, s, demands), 0)
	// With every path at its narrowest width, it would be 137.
	if p.Bound.Slots != 158 || p.Bound.MostLoad < p.Bound.Load || p.Bound.MostLoad > 158.001 {
		t.Errorf("the bound is %d, from %g of at most %g", p.Bound.Slots, p.Bound.Load, p.Bound.MostLoad)
	}
}
