package sim

import (
	"fmt"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// server is one algorithm at work on one network. Experiments, replays and Watch all decide through it.
type server struct {
	*Model
	name     string
	method   routing.Method
	rule     assign.Rule
	setup    routing.Setup
	router   routing.Router
	assigner assign.Assigner
	probe    *routing.Probe
	state    *spectrum.State
	live     lightpaths

	// The last decision.
	outcome routing.Outcome
	route   routing.Route
	start   int
}

func (m *Model) newServer(position int, seed portable.Random, live lightpaths, progress func(Progress) bool) (*server, error) {
	if uint(position) >= uint(len(m.scenario.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", position+1)
	}
	algorithm := m.scenario.Algorithms[position]
	s := &server{Model: m, name: m.scenario.Labels()[position], live: live}
	if s.method, _ = routing.FindMethod(algorithm.Routing); s.method.ChoosesBlock {
		algorithm = scenario.Algorithm{Cost: "lbr", Assignment: "ff"}
	}
	if algorithm.K == 0 {
		algorithm.K = scenario.DefaultK
	}
	costRule, err := routing.FindCost(algorithm.Cost)
	if err != nil {
		return nil, err
	}
	if s.method.ChoosesBlock {
		costRule = routing.JointCost
	}
	if s.rule, err = assign.Find(algorithm.Assignment); err != nil {
		return nil, err
	}
	s.state = spectrum.NewState(m.layout, s.rule.Tracking)
	m.tables.OnProgress = func(done, total int) bool { return progress == nil || progress(Progress{true, done, total}) }
	costs, err := costRule.New(m.tables, s.state, algorithm.K)
	if err != nil {
		return nil, err
	}
	s.setup = routing.Setup{Tables: m.tables, State: s.state, Costs: costs, K: algorithm.K}
	s.router, s.probe = s.method.New(s.setup), routing.NewProbe(m.tables, s.state)
	setup := assign.Setup{State: s.state, Random: seed.Derive(traffic.AssignmentKey)}
	ghzPerSlot := decimal.NewDivisor(1, m.scenario.Spectrum.SlotGHz)
	for _, ghz := range algorithm.SegmentsGHz {
		slots, _ := ghzPerSlot.Ceil(ghz, scenario.MaxSlots+1)
		setup.SegmentSlots = append(setup.SegmentSlots, slots)
	}
	s.assigner = s.rule.New(setup)
	return s, nil
}

// formats lists those of a request's formats that can reach in the empty network.
func (s *server) formats(r *traffic.Request) []routing.Format {
	return s.mix.Rates[r.Rate].Formats[r.Format:]
}

// decide finds a path and a block for a request, and leaves the spectrum as it is.
func (s *server) decide(r *traffic.Request, number int64) (err error) {
	s.route.Labels, s.route.Request = 0, number
	switch s.outcome = s.router.Route(r.From, r.To, s.formats(r), &s.route); s.outcome {
	case routing.Found:
		s.start, err = s.assigner.Choose(&s.route.Offer)
	case routing.Failed:
		err = s.setup.Costs.Err
	case routing.NotFound, routing.GivenUp:
	}
	if err != nil {
		return fmt.Errorf("%s stopped at request %d: %w", s.name, number, err)
	}
	return nil
}

// commit sets up the lightpath that decide found, if any.
func (s *server) commit(r *traffic.Request) {
	if s.outcome == routing.Found {
		s.state.Occupy(s.route.Fibres, s.start, s.route.Class)
		s.live.add(r, &s.route, s.start)
	}
}

// cause says why the request that decide just blocked was blocked. For Missed, witness gets
// a feasible path, and for Fragmentation, one that has enough free slots.
func (s *server) cause(r *traffic.Request, witness *routing.Route) Cause {
	formats := s.formats(r)
	witness.Labels = s.route.Labels
	found := routing.NotFound
	switch {
	case len(formats) == 0:
		return OutOfReach
	case s.outcome == routing.GivenUp:
		return Undecided
	case !s.method.Complete:
		if found = s.probe.Feasible(r.From, r.To, formats, witness); found == routing.Found {
			return Missed
		}
	}
	if found != routing.GivenUp {
		found = s.probe.Roomy(r.From, r.To, formats, witness)
	}
	if found == routing.GivenUp {
		return Undecided
	}
	if found == routing.Found {
		return Fragmentation
	}
	return Capacity
}
