package sim

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// Action is something done by hand: a request that stays until it is released, a release, a cut or a repair.
type Action struct {
	// After is the number of the source's own requests that come before it.
	After int
	// Release, unless 0, is the Lightpath.Request to release. The other fields are then unused.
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
		return event{now, release, int64(a.Release)}, true
	case a.Cut:
		return event{now, cut, int64(a.Link)}, true
	}
	return event{now, repair, int64(a.Link)}, a.Repair
}

// Player serves requests one at a time, forwards or back, exactly as Replicate and Replay do.
//
// Its steps are the source's requests and the actions, counted together from 1. Step 0 is the empty network.
type Player struct {
	simulation *simulation
	loadErlang float64 // 0 for a trace
	trace      *Trace  // nil for a drawn stream
	requests   int     // of the source
	warmUp     int
	actions    []Action
	now        moment
	// Going back restores the last checkpoint before the step, and serves forwards from there.
	checkpoints []checkpoint
}

// moment is where a Player stands. A request is decided but not yet committed, so that it can be explained.
type moment struct {
	step, served, acted int
	byHand              int
	stream              traffic.Stream
	time                float64 // of the last arrival
	request             [1]traffic.Request
	number              int // of the request; negative by hand; 0 if this step is none
	released            int
}

type checkpoint struct {
	moment
	spectrum spectrum.Snapshot
	history  history
	memory   provision.Memory
}

const (
	checkpointEvery = 1024
	maxCheckpoints  = 32
	// forever is when a request made by hand departs.
	forever = 1e13
)

// Watch plays a job, warm-up included. progress, which may be nil, hears of long preparation.
func (m *Model) Watch(job Job, progress func(Progress) bool) (*Player, error) {
	s, stream, err := m.startJob(job, toInspect, progress)
	if err != nil {
		return nil, err
	}
	s.counting, s.provision.Recording = true, true
	p := &Player{simulation: s, loadErlang: job.LoadErlang, warmUp: WarmUp(job.LoadErlang), now: moment{stream: stream}}
	p.requests = p.warmUp + s.scenario.Run.Requests
	p.addCheckpoint()
	return p, nil
}

// WatchTrace plays a trace. With a nil trace, the network stays empty but for what is done by hand.
func (m *Model) WatchTrace(algorithm int, trace *Trace, progress func(Progress) bool) (*Player, error) {
	if trace == nil {
		trace = &Trace{model: m}
	}
	s, err := m.startTrace(algorithm, trace, progress)
	if err != nil {
		return nil, err
	}
	s.counting, s.provision.Recording = true, true
	p := &Player{simulation: s, trace: trace, requests: trace.Len()}
	p.addCheckpoint()
	return p, nil
}

// Step is the present step.
func (p *Player) Step() int { return p.now.step }

// Steps is the last step.
func (p *Player) Steps() int { return p.requests + len(p.actions) }

// Blocked reports whether the present step is a request that is blocked.
func (p *Player) Blocked() bool { return p.now.number != 0 && p.simulation.outcome != paths.Found }

// HasCut reports whether a link was cut since the step before.
func (p *Player) HasCut() bool {
	return slices.ContainsFunc(p.simulation.outages, func(o outage) bool { return o.down })
}

// HasMoves reports whether connections were moved to make room for the present step's request.
func (p *Player) HasMoves() bool {
	return p.now.number != 0 && len(p.simulation.provision.Answer.Moves) > 0
}

// Actions lists what has been done by hand.
func (p *Player) Actions() []Action { return slices.Clone(p.actions) }

// SetActions replaces the actions, which must be in order of After. If that changes the past, it goes to step 0.
func (p *Player) SetActions(actions []Action) error {
	after := 0
	for i, action := range actions {
		if action.After < after || action.After > p.requests {
			return fmt.Errorf("action %d is out of order, or comes after the last request", i+1)
		}
		after = action.After
		switch e, isEvent := action.event(0); {
		case !isEvent:
			if _, err := p.simulation.request(action.From, action.To, action.Gbps); err != nil {
				return err
			}
		case e.kind != release && uint(action.Link) >= uint(len(p.simulation.tables.Network.Links)):
			return fmt.Errorf("action %d: the network has no such link", i+1)
		}
	}
	old := p.actions
	p.actions = slices.Clone(actions)
	stillTrue := func(m moment) bool {
		return m.acted <= len(actions) && slices.Equal(old[:m.acted], actions[:m.acted]) &&
			(m.acted == len(actions) || actions[m.acted].After >= m.served)
	}
	p.checkpoints = slices.DeleteFunc(p.checkpoints, func(c checkpoint) bool { return !stillTrue(c.moment) })
	if !stillTrue(p.now) {
		p.restore(p.checkpoints[0])
	}
	return nil
}

// Seek goes to a step, or to the nearer end. It takes as long as serving the requests between.
// If a formula fails on the way, it stops at the step before and says why.
func (p *Player) Seek(step int) error {
	step = max(0, min(step, p.Steps()))
	// A checkpoint has its own request committed, so it serves only the steps after its own.
	at, _ := slices.BinarySearchFunc(p.checkpoints, step, func(c checkpoint, step int) int { return c.step - step })
	if nearest := p.checkpoints[max(at-1, 0)]; step < p.now.step || nearest.step > p.now.step {
		p.restore(nearest)
	}
	for p.now.step < step {
		if err := p.advance(); err != nil {
			return errors.Join(err, p.Seek(p.now.step-1))
		}
	}
	return nil
}

func (p *Player) advance() (err error) {
	s, now := p.simulation, &p.now
	s.commit()
	now.number, now.released, s.outages = 0, 0, nil
	if now.step%checkpointEvery == 0 {
		p.addCheckpoint()
	}
	if now.step++; now.acted == len(p.actions) || p.actions[now.acted].After > now.served {
		p.draw()
		return s.serve(now.request[:], int64(now.number))
	}
	action := p.actions[now.acted]
	now.acted++
	if e, isEvent := action.event(now.time); isEvent {
		now.released = action.Release
		s.events.add(e)
		return s.handleEvents(now.time)
	}
	r := &now.request[0]
	if *r, err = s.request(action.From, action.To, action.Gbps); err != nil {
		return err
	}
	now.byHand++
	r.Arrival, r.Departure, now.number = now.time, forever, -now.byHand
	return s.serve(now.request[:], int64(now.number))
}

// draw takes the source's next request.
func (p *Player) draw() {
	now := &p.now
	if p.trace != nil {
		now.request[0] = p.trace.requests[now.served]
	} else {
		if now.served == p.warmUp {
			p.simulation.beginCounting()
		}
		p.simulation.tally.unreachable += int64(now.stream.Fill(now.request[:]))
	}
	now.served++
	now.number, now.time = now.served, now.request[0].Arrival
}

// addCheckpoint adds a checkpoint. When there are too many, it drops the one whose loss leaves the
// smallest gap for its distance from here, so that near steps stay quick and memory bounded.
func (p *Player) addCheckpoint() {
	at, kept := slices.BinarySearchFunc(p.checkpoints, p.now.step, func(c checkpoint, step int) int { return c.step - step })
	if kept {
		return
	}
	c := checkpoint{p.now, p.simulation.state.Snapshot(), p.simulation.clone(), p.simulation.provision.Remember()}
	if p.checkpoints = slices.Insert(p.checkpoints, at, c); len(p.checkpoints) <= maxCheckpoints {
		return
	}
	loss := func(i int) float64 {
		distance := p.checkpoints[i].step - p.now.step
		return float64(p.checkpoints[i+1].step-p.checkpoints[i-1].step) / float64(1+max(distance, -distance))
	}
	drop := 1
	for i := 2; i < len(p.checkpoints)-1; i++ {
		if loss(i) < loss(drop) {
			drop = i
		}
	}
	p.checkpoints = slices.Delete(p.checkpoints, drop, drop+1)
}

func (p *Player) restore(c checkpoint) {
	p.now = c.moment
	p.simulation.state.Restore(c.spectrum)
	p.simulation.history, p.simulation.pending, p.simulation.outages = c.history.clone(), false, nil
	p.simulation.provision.Return(c.memory)
}
