package sim

import (
	"cmp"
	"fmt"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// algorithm is one of a scenario's, made ready to decide.
type algorithm struct {
	name     string
	method   routing.Method
	rule     assign.Rule
	setup    routing.Setup
	router   routing.Router
	assigner assign.Assigner
}

func (m *Model) newSimulation(position int, seed portable.Random, live connection.Table, progress func(Progress) bool) (*simulation, error) {
	if uint(position) >= uint(len(m.scenario.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", position+1)
	}
	settings := m.scenario.Algorithms[position].Normalised()
	s := &simulation{Model: m, history: history{live: live, events: eventQueue{next: never}, tally: newTally(m)}}
	s.name = m.scenario.Labels()[position]
	s.method, _ = routing.FindMethod(settings.Routing)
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
	s.router, s.probe = s.method.New(s.setup), routing.NewProbe(m.tables, s.state)
	s.assigner = s.rule.New(assign.Setup{
		State: s.state, Random: seed.Derive(traffic.AssignmentKey), SegmentSlots: m.segmentSlots(settings),
		NewOutlook: func() assign.Outlook { return routing.NewOutlook(s.setup) },
	})
	return s, nil
}

func (m *Model) segmentSlots(settings scenario.Algorithm) (sizes []int) {
	ghzPerSlot := decimal.NewDivisor(1, m.scenario.Spectrum.SlotGHz)
	for _, ghz := range settings.SegmentsGHz {
		slots, _ := ghzPerSlot.Ceil(ghz, scenario.MaxSlots+1)
		sizes = append(sizes, slots)
	}
	return sizes
}
