package plan_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// Each link of a ring has a demand of one slot. A backup goes all the way round, and no two working paths meet.
func TestOnARingDedicatedBackupsAddUpAndSharedOnesTakeOneSlot(t *testing.T) {
	const nodes = 6
	s := ring(nodes)
	s.Fibres, s.Rates = scenario.SharedFibres, []scenario.Rate{rate(100, 1, 0)}
	s.Algorithms = []scenario.Algorithm{{Routing: "sfps"}, {Routing: "sfps", Protection: "dedicated"}, {Routing: "sfps", Protection: "shared"}}
	net := s.Network.Custom
	var demands []plan.Demand
	for i, node := range net.Nodes {
		demands = append(demands, plan.Demand{From: node.ID, To: net.Nodes[(i+1)%nodes].ID, Gbps: 100})
	}
	planner := newPlanner(t, s, demands)
	for algorithm, want := range []int{1, nodes, 2} {
		p, err := planner.Improve(algorithm, 2000)
		must(t, err)
		if must(t, check(s, demands, p)); p.Algorithm != algorithm || p.Slots != want || !p.Optimal() {
			t.Errorf("%s takes %d slots with a bound of %d, want %d", s.Labels()[algorithm], p.Slots, p.Bound.Slots, want)
		}
	}

	net.Nodes, net.Links = append(net.Nodes, network.Node{ID: "spur"}), append(net.Links, network.Link{From: 0, To: nodes, Metres: 1000})
	p, err := newPlanner(t, s, append(demands, plan.Demand{From: "spur", To: demands[2].From, Gbps: 100})).Improve(1, 0)
	if must(t, err); len(p.Unserved) != 1 || !strings.Contains(p.Unserved[0].Cause, "one link separates") {
		t.Errorf("beyond a bridge it leaves out %+v", p.Unserved)
	}
}

// In a plan, each setting is honoured, or has no meaning for fixed demands, or is noted when it is set. A new one
// fails here until someone has decided which. A name stands for all the settings of a group only if it ends in a dot.
const (
	honoured = `network fibres spectrum.slots spectrum.slotGHz spectrum.guardSlots run.seed transponders.perNode
		cores.count cores.layout cores.crosstalkDbPerKm cores.neighbours bands.name bands.slots bands.reachFactor
		regenerators.share regenerators.count regenerators.nodes regenerators.placement regenerators.convert
		regenerators.units rates.gbps rates.formats.widthGHz rates.formats.reachKm rates.formats.snrDb rates.formats.cost
		rates.formats.watts rates.formats.crosstalkDb elastic.gbps elastic.minGbps elastic.maxGbps
		elastic.modulations.bitsPerHz elastic.modulations.reachKm elastic.modulations.snrDb elastic.modulations.cost
		elastic.modulations.watts elastic.modulations.crosstalkDb signal.spanKm signal.lossDbPerKm
		signal.dispersionPsPerNmKm signal.gammaPerWKm signal.noiseFigureDb signal.launchDbm signal.marginDb
		signal.neighbours algorithms.routing algorithms.script algorithms.cost algorithms.assignment algorithms.choice
		algorithms.k algorithms.segmentsGHz algorithms.bySpectrum algorithms.lowestSlot algorithms.protection
		algorithms.disjoint algorithms.defragment algorithms.repack algorithms.grooming`
	meaningless = "version traffic. run. rates.weight signal.headroomDb algorithms.departures"
)

func TestNoSettingIsPassedOverInSilence(t *testing.T) {
	noted := map[string]func(*scenario.Scenario){
		"sweep.": func(s *scenario.Scenario) {
			s.Sweep = &scenario.Sweep{Setting: "spectrum.slots", Values: []string{"10", "20"}}
		},
		"failures.":             func(s *scenario.Scenario) { s.Failures = scenario.DefaultFailures() },
		"algorithms.protection": func(s *scenario.Scenario) { s.Algorithms[0].Protection = scenario.Restoration },
		"algorithms.lineRate":   func(s *scenario.Scenario) { s.Algorithms[0].LineRate = scenario.LargestLineRate },
		"algorithms.split":      func(s *scenario.Scenario) { s.Algorithms[0].Split = 2 },
	}
	decided := strings.Fields(honoured + " " + meaningless)
	demands := []plan.Demand{inGbps("1", "2", 10)}
	for name, set := range noted {
		decided = append(decided, name)
		s := ring(4)
		set(s)
		if len(improve(t, newPlanner(t, s, demands), 0).Notes) != 1 {
			t.Errorf("%s has no note", name)
		}
	}
	for _, setting := range scenario.Settings() {
		path := strings.ReplaceAll(setting.Path, "[]", "")
		group, _, _ := strings.Cut(path, ".")
		if !setting.Cosmetic && !slices.Contains(decided, path) && !slices.Contains(decided, group+".") {
			t.Errorf("honour, note or refuse %s in setting.go, and list it here", setting.Path)
		}
	}
	s := ring(4)
	s.Signal, s.Rates = scenario.DefaultSignal(), scenario.SignalRateTable().Rates
	s.Signal.Neighbours = scenario.ActualNeighbours
	if _, err := plan.New(s, demands); !errors.Is(err, plan.ErrActualNeighbours) {
		t.Errorf("with actual neighbours it says %v", err)
	}
}

// bowTie is two triangles that share node 3.
func bowTie() *scenario.Scenario {
	s := ring(5)
	s.Fibres, s.Network.Custom.Links = scenario.SharedFibres, nil
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {2, 4}} {
		link := network.Link{From: ends[0], To: ends[1], Metres: 100_000}
		s.Network.Custom.Links = append(s.Network.Custom.Links, link)
	}
	return s
}

func TestABackupThatAvoidsNodesGoesRoundThem(t *testing.T) {
	s := bowTie()
	s.Algorithms = []scenario.Algorithm{
		{Protection: scenario.DedicatedProtection, Disjoint: scenario.DisjointNodes},
		{Protection: scenario.DedicatedProtection},
	}
	demands := []plan.Demand{inGbps("1", "5", 100)}
	planner := newPlanner(t, s, demands)
	byLinks, err := planner.Improve(1, 0)
	must(t, err)
	byNodes := improve(t, planner, 0)
	if byLinks.Slots != 1 || len(byNodes.Unserved) != 1 || !strings.Contains(byNodes.Unserved[0].Cause, "node separates") {
		t.Errorf("avoiding links it has %+v, and nodes %+v", byLinks.Score, byNodes.Unserved)
	}

	// With a way round node 3, each of three demands must take it.
	s.Network.Custom.Links = append(s.Network.Custom.Links, network.Link{From: 1, To: 3, Metres: 900_000})
	demands = append(demands, demands[0], demands[0])
	for _, protection := range []string{scenario.DedicatedProtection, scenario.SharedProtection} {
		s.Algorithms[0].Protection = protection
		planner = newPlanner(t, s, demands)
		p := improve(t, planner, 500)
		must(t, check(s, demands, p))
		optimum, _ := solve(t, planner, 500)
		if p.Slots != 3 || !p.Optimal() || optimum != 3 {
			t.Errorf("%s: %d slots, with a bound of %d and an optimum of %g", protection, p.Slots, p.Bound.Slots, optimum)
		}
	}
}
