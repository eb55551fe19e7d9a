// Package study holds ready experiments, the claims that are made about them, and the rules that turn a run's results
// into a verdict on each claim. The page and the command line share it.
package study

import (
	"math"
	"slices"

	"eonlab/engine/scenario"
	"eonlab/topologies"
)

// Study is a question, the simulation that answers it, and the claims that the answer bears on.
type Study struct {
	Key      string // in addresses, stored runs and the command's output, so it never changes
	Topic    string // a few words, for a list
	Question string
	About    string
	Source   Source
	Measure  string   // the key of the one to draw first
	Networks []string // built-ins
	Readings []string // of unreachable requests; one, where they make no difference
	// BaselineWords tell the curves of the second run, if there is one, from those of the first.
	BaselineWords string

	build    func(Setup) *scenario.Scenario
	baseline func(Setup) *scenario.Scenario // a second run that some claims compare with; nil if there is none
	claims   []Claim
}

// Source is whose claims a study tests.
type Source string

// The sources.
const (
	Paper Source = "The paper’s claims"
	Ours  Source = "Our claims"
)

// Citation names the paper.
const Citation = "Wang, Kuang, Wang, Xu, Liu and Liu, “A study on the Dynamic Routing and Spectrum Allocation in " +
	"Elastic Optical Networks with Mixed Line Rates”"

// All lists the studies.
func All() []*Study { return studies }

// Find returns the study with that key, or nil.
func Find(key string) *Study {
	if i := slices.IndexFunc(studies, func(s *Study) bool { return s.Key == key }); i >= 0 {
		return studies[i]
	}
	return nil
}

// Setup is a study on one network, under one reading of unreachable requests.
type Setup struct {
	*Study
	Network, Reading string
}

// On takes the study's first network or reading in place of one that it does not offer.
func (s *Study) On(network, reading string) Setup {
	offered := func(wanted string, list []string) string { return list[max(0, slices.Index(list, wanted))] }
	return Setup{s, offered(network, s.Networks), offered(reading, s.Readings)}
}

// NetworkTitle is a built-in's name for a reader. That of the made-up mesh says that it is a stand-in.
func NetworkTitle(name string) string {
	for _, builtin := range topologies.Builtins() {
		if builtin.Name == name {
			return builtin.Title
		}
	}
	return name
}

// StandIn reports whether the network is made up.
func (s Setup) StandIn() bool { return s.Network == mesh }

// Scenario is the study's simulation.
func (s Setup) Scenario() *scenario.Scenario {
	built := s.build(s)
	built.Title = s.title(s.Question)
	return built
}

// title tells the runs of one study apart in a list.
func (s Setup) title(subject string) string {
	title := subject + " · " + NetworkTitle(s.Network)
	if s.Reading != s.Readings[0] {
		title += " · " +
			map[string]string{
				scenario.RedrawPair: "unreachable pairs redrawn",
				scenario.Block:      "unreachable requests blocked",
			}[s.Reading]
	}
	return title
}

// Baseline is the second simulation that some claims need, or nil. Its loads pair with the first's by position.
func (s Setup) Baseline() *scenario.Scenario {
	if s.baseline == nil {
		return nil
	}
	return s.baseline(s)
}

// Claims lists those that are made about the network.
func (s Setup) Claims() []Claim {
	return slices.DeleteFunc(slices.Clone(s.claims), func(c Claim) bool { return c.only != "" && c.only != s.Network })
}

// paperSetting is the paper's spectrum, rates and regenerators.
func (s Setup) paperSetting(
	loads map[string][]float64, requests int, algorithms ...scenario.Algorithm,
) *scenario.Scenario {
	built := scenario.Default()
	built.Network.Builtin = s.Network
	built.Algorithms = algorithms
	built.Traffic = scenario.Traffic{Unreachable: s.Reading}
	built.Run = scenario.Run{Requests: requests, Replications: 10, Seed: 1}
	// On USNET many pairs are out of reach, so the reading moves the load at which blocking begins.
	scale := 1.0
	if s.Network == usnet {
		scale = map[string]float64{scenario.Redraw: 1, scenario.RedrawPair: 1.1, scenario.Block: 1.5}[s.Reading]
	}
	for _, load := range loads[s.Network] {
		built.Traffic.Loads = append(built.Traffic.Loads, 5*math.Round(load*scale/5))
	}
	return built.Clone()
}
