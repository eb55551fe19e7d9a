package sim

import (
	"cmp"
	"fmt"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/internal/view"
	"eonlab/engine/scenario"
)

// newSimulation sets one of the scenario's algorithms to work on an empty network. progress may be nil.
func (m *Model) newSimulation(
	position int, seed portable.Random, pace lightpath.Pace, progress func(Progress) bool,
) (*simulation, error) {
	if uint(position) >= uint(len(m.scenario.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", position+1)
	}
	settings := m.scenario.Algorithms[position].Normalised()
	rule, err := assign.Find(cmp.Or(settings.Assignment, "ff"))
	if err != nil {
		return nil, err
	}
	m.tables.OnProgress = func(done, total int) bool {
		return progress == nil || progress(Progress{Preparing: true, Done: done, Total: total})
	}
	net := provision.NewNetwork(provision.Setup{
		Tables:   m.tables,
		State:    spectrum.NewState(m.layoutFor(rule.Tracking), rule.Tracking),
		Rates:    m.mix.Rates,
		Coupling: m.coupling,
		Options:  m.optionsOf(settings),
		Pace:     pace,
	})
	algorithm, err := m.newAlgorithm(settings, rule, net, seed)
	if err != nil {
		return nil, err
	}
	algorithm.Setup.Traffic.MeanHolding = cmp.Or(pace.MeanHolding, m.mix.MeanHolding())
	s := &simulation{
		model:       m,
		name:        m.scenario.Labels()[position],
		net:         net,
		provisioner: provision.New(net, algorithm),
		history:     history{events: eventQueue{next: never}, tally: newTally(m)},
	}
	s.decider = s.provisioner.NewDecider()
	misses := m.scenario.Misses(position)
	s.diagnoser = diagnosis.New(s.provisioner, misses != "")
	s.explaining = explain.Setup{Provisioner: s.provisioner, Diagnoser: s.diagnoser, Rule: rule, Misses: misses}
	s.explaining.RangeName = func(r spectrum.Range) string { return m.scenario.RangeName(scenario.SlotRange(r)) }
	if m.signal != nil {
		s.explaining.MarginDb = m.signal.MarginDb
	}
	return s, nil
}

func (m *Model) newAlgorithm(
	settings scenario.Algorithm, rule assign.Rule, net *provision.Network, seed portable.Random,
) (provision.Algorithm, error) {
	method, err := routers.For(settings.Routing, settings.Choice, settings.Script)
	if err != nil {
		return provision.Algorithm{}, fmt.Errorf("%s cannot start: %w", settings.Label(), err)
	}
	if settings.Departures {
		method = *method.WithDepartures
	}
	setup := routing.Setup{
		Tables:     m.tables,
		State:      net.State,
		K:          cmp.Or(settings.K, scenario.DefaultK),
		PathChoice: routing.PathChoice{BySpectrum: settings.BySpectrum, LowestSlot: settings.LowestSlot},
		Traffic:    m.mix.Shares(),
		Context:    net.Context(seed.Derive(traffic.RouterKey)),
	}
	if m.judgesCrosstalk() && !m.coupling.Actual {
		// The judge refuses only the few paths that the bound on reach lets through, so SFPS can afford to stay exact.
		setup.LabelsAfterRefusal = paths.MaxLabels
	}
	setup.Costs, err = method.Costs(settings.Cost, setup)
	if err != nil {
		return provision.Algorithm{}, err
	}
	assigning := assign.Setup{
		State:        net.State,
		Random:       seed.Derive(traffic.AssignmentKey),
		SegmentSlots: m.segmentSlots(settings),
		Scene:        view.NewScene(setup),
	}
	if method.UsesK {
		assigning.Rank = view.Ranker(setup)
	}
	assigner := rule.New(assigning)
	return provision.Algorithm{Method: method, Setup: setup, Assigner: assigner, FirstFit: rule.Key == "ff"}, nil
}

var protections = map[string]provision.Protection{
	scenario.Restoration:         provision.Restore,
	scenario.DedicatedProtection: provision.Dedicated,
	scenario.SharedProtection:    provision.Shared,
}

var groomings = map[string]provision.Grooming{
	scenario.DirectGrooming:   provision.Direct,
	scenario.MultiHopGrooming: provision.MultiHop,
}

// optionsOf is where the engine reads the settings that make a request more than one block on one path.
func (m *Model) optionsOf(settings scenario.Algorithm) provision.Options {
	s := m.scenario
	options := provision.Options{
		Convert:    s.Regenerators.Convert,
		Units:      s.Regenerators.Units,
		Protection: protections[settings.Protection],
		AvoidNodes: settings.AvoidsNodes(),
		Crosstalk:  m.judgesCrosstalk(),
		Failures:   s.Failures != nil,
		Defragment: settings.Defragment,
		Repack:     settings.Repack,
	}
	if m.signal != nil && m.signal.actual {
		options.Neighbours = m.signal.Bandwidths
	}
	if s.CountsEquipment() {
		options.Equipment = provision.Equipment{
			Counted:     true,
			Grooming:    groomings[settings.Grooming],
			LargestRate: settings.LineRate == scenario.LargestLineRate,
			Split:       settings.Split,
		}
	}
	if s.Transponders != nil {
		options.Equipment.PerNode = s.Transponders.PerNode
	}
	return options
}

func (m *Model) segmentSlots(settings scenario.Algorithm) (sizes []int) {
	ghzPerSlot := decimal.NewDivisor(1, m.scenario.Spectrum.SlotGHz)
	for _, ghz := range settings.SegmentsGHz {
		slots, _ := ghzPerSlot.Ceil(ghz, scenario.MaxSlots+1)
		sizes = append(sizes, slots)
	}
	return sizes
}
