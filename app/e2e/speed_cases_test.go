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
	cases := []speedCase{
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
	for _, subject := range subjects {
		cases = append(cases,
			speedCase{subject.name, subject.base, build("usnet", subject.loadErlang, subject.requests, subject.change)},
			speedCase{subject.name + ", 10 x", subject.name, build("usnet", 10*subject.loadErlang, subject.requests/10, subject.change, slots(4000), tenTimesTheUnits)})
	}
	return cases
}

// subjects each change USNET, at a load that blocks a few percent at most. Ten times is of the slots and the load.
var subjects = []struct {
	name, base string
	change     func(*scenario.Scenario)
	loadErlang float64
	requests   int
}{
	{"six formats, by km", "", func(s *scenario.Scenario) { withSignal(scenario.FullBand)(s); s.UseSignal(false) }, 500, 100_000},
	{"noise, full", "six formats, by km", withSignal(scenario.FullBand), 500, 100_000},
	{"noise, actual", "noise, full", withSignal(scenario.ActualNeighbours), 500, 20_000},
	{"conversion", "usnet", func(s *scenario.Scenario) { s.Regenerators.Convert = true }, 700, 200_000},
	{"units", "usnet", func(s *scenario.Scenario) { s.Regenerators.Units = 100 }, 550, 200_000},
	{"defragment", "usnet", func(s *scenario.Scenario) { s.Algorithms[0].Defragment = true }, 600, 100_000},
	{"unprotected", "", protected(scenario.NoProtection), 620, 200_000},
	{"restore", "unprotected", protected(scenario.Restoration), 620, 100_000},
	{"dedicated", "unprotected", protected(scenario.DedicatedProtection), 250, 100_000},
	{"shared", "unprotected", protected(scenario.SharedProtection), 350, 50_000},
}

func withSignal(neighbours string) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Rates, s.Signal = scenario.SignalRateTable().Rates, scenario.DefaultSignal()
		s.Signal.Neighbours = neighbours
	}
}

// protected lifts the reaches, which on USNET leave many pairs with no backup. Only restoration is timed with failures.
func protected(kind string) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		for i := range s.Rates {
			s.Rates[i].Formats[0].ReachKm = 0
		}
		if s.Algorithms[0].Protection = kind; kind == scenario.Restoration {
			s.Failures = scenario.DefaultFailures()
		}
	}
}

func tenTimesTheUnits(s *scenario.Scenario) { s.Regenerators.Units *= 10 }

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
