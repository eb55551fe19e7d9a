package e2e

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// A speedCase is one job. Its time per request is also given as a multiple of the case that it grows from.
type speedCase struct {
	name, growsFrom string
	scenario        *scenario.Scenario
}

func speedCases(b *testing.B) []speedCase {
	build := func(file string, loadErlang float64, requests int, changes ...func(*scenario.Scenario)) *scenario.Scenario {
		text, err := os.ReadFile("../../docs/scenarios/" + file + ".json")
		must(b, err)
		s, err := scenario.Parse(text)
		must(b, err)
		s.Traffic.Loads, s.Run.Requests, s.Run.Replications = []float64{loadErlang}, requests, 1
		if file != "flex-rate" {
			s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "lbr", Assignment: "as"}}
		}
		for _, change := range changes {
			change(s)
		}
		return s
	}
	joint := func(s *scenario.Scenario) { s.Algorithms = []scenario.Algorithm{{Routing: "joint"}} }
	foresight := func(s *scenario.Scenario) { s.Algorithms = []scenario.Algorithm{{Routing: "foresight"}} }
	ksp := func(s *scenario.Scenario) {
		s.Algorithms = []scenario.Algorithm{{Routing: "ksp", Cost: "km", Assignment: "ff", K: 3}}
	}
	slots := func(count int) func(*scenario.Scenario) {
		return func(s *scenario.Scenario) { s.Spectrum.Slots = count }
	}
	// By degree, with ties by node order, the regenerators all lie along one edge of the grid.
	large := func(s *scenario.Scenario) { s.Network = scenario.Network{Custom: jitteredGrid(20, 12)} }
	spread := func(s *scenario.Scenario) {
		s.Regenerators = scenario.Regenerators{}
		for node := 0; node < 240; node += 4 {
			s.Regenerators.Nodes = append(s.Regenerators.Nodes, strconv.Itoa(node+node/20%4))
		}
	}
	hotSpot := func(s *scenario.Scenario) {
		for _, node := range s.Topology().Nodes {
			if node.ID != "8" {
				s.Traffic.Matrix = append(s.Traffic.Matrix, scenario.Demand{From: node.ID, To: "8", Weight: 1})
			}
		}
	}
	return []speedCase{
		{"flex-rate", "", build("flex-rate", 300, 3_000_000)},
		{"usnet", "", build("usnet", 600, 500_000)},
		{"coronet75", "usnet", build("coronet75", 550, 300_000)},
		{"usnet, joint", "usnet", build("usnet", 600, 200_000, joint)},
		{"usnet, foresight", "usnet", build("usnet", 600, 50_000, foresight)},
		{"nsfnet, foresight", "", build("deeprmsa-nsfnet", 250, 50_000, foresight)},
		{"coronet75, foresight", "coronet75", build("coronet75", 550, 20_000, foresight)},
		{"10 x requests", "usnet", build("usnet", 600, 5_000_000)},
		{"10 x load", "usnet", build("usnet", 6000, 300_000)},
		{"10 x slots and load", "usnet", build("usnet", 6000, 200_000, slots(4000))},
		{"240 nodes", "usnet", build("usnet", 600, 50_000, large, spread)},
		{"240 nodes, KSP", "usnet", build("usnet", 600, 50_000, large, spread, ksp)},
		{"240 nodes, far regenerators", "usnet", build("usnet", 600, 50_000, large)},
		{"germany50", "", build("germany50", 130, 200_000, slots(130))},
		{"hot spot", "germany50", build("germany50", 130, 200_000, slots(130), hotSpot)},
	}
}

// jitteredGrid is a network of about USNET's extent and mean degree.
func jitteredGrid(columns, rows int) *network.Network {
	const spacingKm = 250
	net, random := &network.Network{Name: "grid"}, rand.New(rand.NewPCG(1, 1))
	for i := range columns * rows {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i)})
		for _, other := range []int{i - columns, i - 1} {
			if other >= 0 && (other != i-1 || i%columns > 0) {
				net.Links = append(net.Links, network.Link{From: other, To: i, Metres: network.Metres(math.Round(spacingKm * (0.6 + 0.8*random.Float64())))})
			}
		}
	}
	return net
}
