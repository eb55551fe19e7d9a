package sim

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Action is something done by hand: a request that stays until it is released, a release, a cut or a repair.
type Action struct {
	// After is the number of the source's own requests that come before it.
	After int
	// Release, unless 0, is the number of the request to release. The other fields are then unused.
	Release  int
	From, To int // node positions
	Gbps     float64
	// Cut or Repair makes it that of a Link, which is a position. The fields of a request are then unused.
	Cut, Repair bool
	Link        int
}

// event is false for a request.
func (a Action) event(now float64) (event, bool) {
	switch {
	case a.Release != 0:
		return event{time: now, kind: release, target: int64(a.Release)}, true
	case a.Cut:
		return event{time: now, kind: cut, target: int64(a.Link)}, true
	}
	return event{time: now, kind: repair, target: int64(a.Link)}, a.Repair
}

// Player serves requests one at a time, forwards or back, exactly as Replicate and Replay do.
//
// Its steps are the source's requests and the actions, counted together from 1. Step 0 is the empty network.
type Player struct {
	start      func() (*simulation, traffic.Source, error)
	simulation *simulation
	explainer  *explain.Explainer
	loadErlang float64 // 0 for a trace
	requests   int     // of the source
	warmUp     int
	actions    []Action
	now        moment
	// Going back restores the last checkpoint before the step, and serves forwards from there.
	checkpoints []*checkpoint
}

// moment is where a Player stands. A request is decided but not yet committed, so that it can be explained.
type moment struct {
	step, served, acted int
	byHand              int
	source              traffic.Source
	// request is this step's if hasRequest, and else the last one, whose times still hold.
	request    [1]traffic.Request
	hasRequest bool
	released   int
}

func (m *moment) clone() moment {
	own := *m
	own.source = m.source.Clone()
	return own
}

// Watch plays a job, warm-up included. progress, which may be nil, hears of long preparation.
func (m *Model) Watch(job Job, progress func(Progress) bool) (*Player, error) {
	p := &Player{loadErlang: job.LoadErlang}
	p.start = func() (*simulation, traffic.Source, error) { return m.startJob(job, progress) }
	if err := p.begin(); err != nil {
		return nil, err
	}
	warmUp, counted := RequestsOf(p.simulation.model.scenario, job.LoadErlang)
	p.warmUp, p.requests = warmUp, warmUp+counted
	return p, nil
}

// WatchTrace plays a trace. With a nil trace, the network stays empty but for what is done by hand.
func (m *Model) WatchTrace(algorithm int, trace *Trace, progress func(Progress) bool) (*Player, error) {
	if trace == nil {
		trace = &Trace{model: m}
	}
	p := &Player{requests: trace.Len()}
	p.start = func() (*simulation, traffic.Source, error) {
		s, err := m.startTrace(algorithm, trace, progress)
		return s, trace.requests.Clone(), err
	}
	if err := p.begin(); err != nil {
		return nil, err
	}
	return p, nil
}

// begin goes to step 0 of a new simulation.
func (p *Player) begin() error {
	s, source, err := p.start()
	if err != nil {
		return err
	}
	s.counting = true
	s.provisioner.Recording = true
	p.simulation = s
	p.explainer = explain.New(s.explaining)
	p.now = moment{source: source}
	p.checkpoints = nil
	p.addCheckpoint()
	return nil
}

// Step is the present step.
func (p *Player) Step() int { return p.now.step }

// Steps is the last step.
func (p *Player) Steps() int { return p.requests + len(p.actions) }

// Blocked reports whether the present step is a request that is blocked.
func (p *Player) Blocked() bool { return p.now.hasRequest && !p.simulation.decision.Accepted() }

// HasCut reports whether a link was cut since the step before.
func (p *Player) HasCut() bool {
	return slices.ContainsFunc(p.simulation.outages, func(o outage) bool { return o.down })
}

// HasMoves reports whether connections were moved to make room for the present step's request.
func (p *Player) HasMoves() bool {
	moved := func(part provision.Part) bool { return part.New != nil && len(part.New.Moves) > 0 }
	return p.simulation.pending && slices.ContainsFunc(p.simulation.decision.Parts, moved)
}

// Explain searches again for the present request, for at most maxSteps steps. It is empty if the step has no request.
func (p *Player) Explain(maxSteps int) Explanation {
	if !p.now.hasRequest {
		return Explanation{}
	}
	return explanationOf(p.explainer.Search(&p.simulation.decision, max(maxSteps, 1)))
}

// Actions lists what has been done by hand.
func (p *Player) Actions() []Action { return slices.Clone(p.actions) }

// SetActions replaces the actions, which must be in order of After. If that changes the past, it goes to step 0.
func (p *Player) SetActions(actions []Action) error {
	if err := p.checkActions(actions); err != nil {
		return err
	}
	old := p.actions
	p.actions = slices.Clone(actions)
	stillTrue := func(m *moment) bool {
		return m.acted <= len(actions) && slices.Equal(old[:m.acted], actions[:m.acted]) &&
			(m.acted == len(actions) || actions[m.acted].After >= m.served)
	}
	p.checkpoints = slices.DeleteFunc(p.checkpoints, func(c *checkpoint) bool { return !stillTrue(&c.moment) })
	if !stillTrue(&p.now) {
		return p.restore(p.checkpoints[0])
	}
	return nil
}

func (p *Player) checkActions(actions []Action) error {
	model := p.simulation.model
	after := 0
	for i, action := range actions {
		if action.After < after || action.After > p.requests {
			return fmt.Errorf("action %d is out of order, or comes after the last request", i+1)
		}
		after = action.After
		e, isEvent := action.event(0)
		if !isEvent {
			if _, err := model.request(action.From, action.To, action.Gbps); err != nil {
				return err
			}
		} else if e.kind != release && uint(action.Link) >= uint(len(model.tables.Network.Links)) {
			return fmt.Errorf("action %d: the network has no such link", i+1)
		}
	}
	return nil
}

// Seek goes to a step, or to the nearer end. It takes as long as serving the requests between.
// If a formula fails on the way, it stops at the step before and says why.
func (p *Player) Seek(step int) error {
	step = max(0, min(step, p.Steps()))
	// A checkpoint has its own request committed, so it serves only the steps after its own.
	at, _ := p.findCheckpoint(step)
	nearest := p.checkpoints[max(at-1, 0)]
	if step < p.now.step || nearest.moment.step > p.now.step {
		if err := p.restore(nearest); err != nil {
			return err
		}
	}
	for p.now.step < step {
		if err := p.advance(); err != nil {
			return errors.Join(err, p.Seek(p.now.step-1))
		}
	}
	return nil
}

func (p *Player) advance() error {
	s, now := p.simulation, &p.now
	s.commit()
	s.outages = nil
	if router, prints := s.provisioner.Router().(routing.Printing); prints {
		router.ClearPrinted()
	}
	now.hasRequest = false
	now.released = 0
	if now.step%checkpointEvery == 0 {
		p.addCheckpoint()
	}
	now.step++
	if now.acted < len(p.actions) && p.actions[now.acted].After <= now.served {
		now.acted++
		return p.act(p.actions[now.acted-1])
	}
	if now.served == p.warmUp && p.warmUp > 0 {
		s.beginCounting()
	}
	s.tally.unreachable += int64(now.source.Fill(now.request[:]))
	now.served++
	now.hasRequest = true
	return s.serve(now.request[:])
}

// act does an action at the time of the last request.
func (p *Player) act(action Action) error {
	s, now := p.simulation, &p.now
	last := now.request[0]
	e, isEvent := action.event(last.Arrival)
	if isEvent {
		now.released = action.Release
		s.events.add(e)
		return s.handleEvents(last.Arrival)
	}
	r, err := s.model.request(action.From, action.To, action.Gbps)
	if err != nil {
		return err
	}
	now.byHand++
	r.Number = -int64(now.byHand)
	r.Arrival = last.Arrival
	r.Time = last.Time
	r.Departure = traffic.Forever
	r.Holding = traffic.Forever
	now.request[0] = r
	now.hasRequest = true
	return s.serve(now.request[:])
}
