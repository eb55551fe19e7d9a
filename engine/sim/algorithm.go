package sim

import (
	"cmp"
	"fmt"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/scoring"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// algorithm is one of a scenario's, made ready to decide.
type algorithm struct {
	name     string
	method   routers.Method
	rule     assign.Rule
	setup    routing.Setup
	router   routing.Router
	assigner assign.Assigner
	misses   string // why it can, or empty
	// provision stands in for the router where a connection may be more than one block on one path.
	provision *provision.Provisioner
}

// A simulation that only counts takes the short way if it can. One whose connections are looked at keeps them in full.
type purpose uint8

const (
	toCount purpose = iota
	toInspect
)

func (m *Model) newSimulation(position int, use purpose, seed portable.Random, live connection.Table, progress func(Progress) bool) (*simulation, error) {
	if uint(position) >= uint(len(m.scenario.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", position+1)
	}
	settings := m.scenario.Algorithms[position].Normalised()
	s := &simulation{Model: m, history: history{live: live, events: eventQueue{next: never}, tally: newTally(m)}}
	s.name = m.scenario.Labels()[position]
	s.method, _ = routers.Find(settings.Routing)
	var err error
	if s.rule, err = assign.Find(cmp.Or(settings.Assignment, "ff")); err != nil {
		return nil, err
	}
	s.state = spectrum.NewState(m.layout, s.rule.Tracking)
	s.setup = routing.Setup{Tables: m.tables, State: s.state, K: cmp.Or(settings.K, scenario.DefaultK)}
	s.setup.PathChoice, s.setup.Traffic = routing.PathChoice{BySpectrum: settings.BySpectrum, LowestSlot: settings.LowestSlot}, m.mix.Shares()
	m.tables.OnProgress = func(done, total int) bool {
		return progress == nil || progress(Progress{Preparing: true, Done: done, Total: total})
	}
	if s.setup.Costs, err = s.method.Costs(settings.Cost, s.setup); err != nil {
		return nil, err
	}
	s.probe, s.misses = routing.NewProbe(m.tables, s.state), m.scenario.Misses(position)
	s.assigner = s.rule.New(assign.Setup{
		State: s.state, Random: seed.Derive(traffic.AssignmentKey), SegmentSlots: m.segmentSlots(settings),
		NewOutlook: func() assign.Outlook { return scoring.NewOutlook(s.setup) },
	})
	if more := s.provisioning(settings); use == toInspect || more.Judged() || more.Protection.HasBackup() || more.Defragment || more.Repack || m.scenario.Failures != nil {
		s.provision = provision.New(more)
	} else {
		s.setup.LowestOnly = s.rule.Key == "ff"
		s.router = s.method.New(s.setup)
	}
	return s, nil
}

var protections = map[string]provision.Protection{
	scenario.Restoration: provision.Restore, scenario.DedicatedProtection: provision.Dedicated, scenario.SharedProtection: provision.Shared,
}

func (s *simulation) provisioning(settings scenario.Algorithm) provision.Setup {
	setup := provision.Setup{
		Setup: s.setup, Method: s.method, Assigner: s.assigner, Rates: s.mix.Rates, Live: &s.live,
		Convert: s.scenario.Regenerators.Convert, Units: s.scenario.Regenerators.Units,
		Protection: protections[settings.Protection], Defragment: settings.Defragment, Repack: settings.Repack,
	}
	if s.signal != nil && s.signal.actual {
		setup.Bands = s.signal.Bandwidths
	}
	return setup
}

func (m *Model) segmentSlots(settings scenario.Algorithm) (sizes []int) {
	ghzPerSlot := decimal.NewDivisor(1, m.scenario.Spectrum.SlotGHz)
	for _, ghz := range settings.SegmentsGHz {
		slots, _ := ghzPerSlot.Ceil(ghz, scenario.MaxSlots+1)
		sizes = append(sizes, slots)
	}
	return sizes
}
