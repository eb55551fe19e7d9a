package watch

import (
	"slices"

	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// requestsIn is how many requests a choice's source has.
func (s *Session) requestsIn(choice protocol.Choice) int {
	switch choice.Source {
	case protocol.Drawn:
		warmUp, counted := sim.RequestsOf(s.Scenario, choice.LoadErlang)
		return warmUp + counted
	case protocol.Traced:
		return s.hand.trace.Requests
	default:
		return 0
	}
}

func (s *Session) played() played { return s.play(s.hand.Actions, s.requestsIn(s.Choice)) }

func (s *Session) position() position { return s.played().positionAt(s.goal.step) }

// aim follows any change of the source or of what was done by hand, but asks for no scene.
func (s *Session) aim(at position) {
	p := s.played()
	s.Choice.Actions = p.actions
	s.Pointer = Pointer{}
	s.goal.step = p.stepAt(at, s.requestsIn(s.Choice))
}

func (s *Session) goToPosition(at position) {
	picked := s.Pointer.Picked
	s.aim(at)
	s.Pointer.Picked = picked
	s.saveHand()
	s.goTo(s.goal.step, protocol.Nothing)
}

func (s *Session) saveHand() {
	h, c := s.hand, s.Choice
	h.Source = c.Source
	h.LoadErlang = c.LoadErlang
	h.Replication = c.Replication
	if len(h.Actions) > 0 || len(h.undone) > 0 || h.trace.Name != "" {
		h.save()
	}
}

// Draw chooses random requests: those of one replication, counted from 0, at one load.
func (s *Session) Draw(loadErlang float64, replication int) {
	at := s.position()
	s.Choice.LoadErlang = loadErlang
	s.Choice.Replication = replication
	s.changeSource(protocol.Drawn, at)
}

// Use takes requests from a source. What was done by hand is done among them too.
func (s *Session) Use(source protocol.Source) { s.changeSource(source, s.position()) }

// changeSource starts again, unless something done by hand is in sight.
func (s *Session) changeSource(source protocol.Source, at position) {
	s.Choice.Source = source
	s.aim(at)
	if at.done == 0 || s.goal.step == 0 {
		s.goal.step = 1
	}
	s.saveHand()
	s.goTo(s.goal.step, protocol.Nothing)
}

// chooseRequestsOf keeps to the session's own choice in whatever its scenario lacks.
func (s *Session) chooseRequestsOf(work Work) {
	if work.Source != protocol.Traced || s.hand.trace.Name != "" {
		s.Choice.Source = work.Source
	}
	if slices.Contains(s.Scenario.Traffic.Loads, work.LoadErlang) {
		s.Choice.LoadErlang = work.LoadErlang
	}
	if work.Replication < s.Scenario.Run.Replications {
		s.Choice.Replication = work.Replication
	}
}

// Restore takes up what was stored, and stores all further changes. Call it on a new session, before Resume.
func (s *Session) Restore(notes store.Notes) {
	s.hand = loadHand(notes)
	if s.HasOwnWork() {
		s.chooseRequestsOf(s.hand.Work)
		s.aim(position{done: len(s.hand.Actions)})
		s.goal.step = max(s.goal.step, 1)
	}
}

// HasOwnWork reports whether anything was done by hand, or a trace is played.
func (s *Session) HasOwnWork() bool {
	return len(s.hand.Actions) > 0 || s.hand.Source == protocol.Traced
}

// TakeOver moves what was made in a closed session to this new one, before Resume. With keepPlace, or if that had work
// of its own, it also keeps the algorithms, the requests and the step, as far as its scenario has them.
func (s *Session) TakeOver(closed *Session, keepPlace bool) {
	s.hand = closed.hand
	s.Speed = closed.Speed
	s.WholeMap = closed.WholeMap
	if !keepPlace && !s.HasOwnWork() {
		return
	}
	var algorithms []int
	for _, old := range closed.Choice.Algorithms {
		algorithm := slices.Index(s.Labels, closed.Labels[old])
		if algorithm < 0 && len(s.Labels) == len(closed.Labels) { // it was edited
			algorithm = old
		}
		if algorithm >= 0 && !slices.Contains(algorithms, algorithm) {
			algorithms = append(algorithms, algorithm)
		}
	}
	if len(algorithms) > 0 {
		s.Choice.Algorithms = algorithms
	}
	c := closed.Choice
	s.chooseRequestsOf(Work{Source: c.Source, LoadErlang: c.LoadErlang, Replication: c.Replication})
	s.aim(closed.position())
	s.goal.searchLane = min(closed.goal.searchLane, len(s.Choice.Algorithms)-1)
	s.goal.searchStage = closed.goal.searchStage
}

// StartAfresh is for a link that names no place. It sets aside what was done by hand, and plays random requests.
func (s *Session) StartAfresh() {
	if !s.HasOwnWork() {
		return
	}
	s.Stop()
	if len(s.hand.Actions) > 0 {
		s.SetAside = s.hand.replace(nil)
	}
	s.Scene = nil
	s.changeSource(protocol.Drawn, position{})
}

// DoneByHand counts the things done by hand, those that cannot now be played included.
func (s *Session) DoneByHand() int { return len(s.hand.Actions) }

// Unstored says what a reload would lose, if anything.
func (s *Session) Unstored() string {
	h := s.hand
	switch {
	case h.saveFailure != nil:
		return "The browser did not store what was done by hand. To keep it, press Share and save the link."
	case h.trace.Name != "" && !h.traceStored:
		return "The trace could not be stored, so upload it again after a reload."
	}
	return ""
}

// TraceName is that of the trace that was uploaded, if any.
func (s *Session) TraceName() string { return s.hand.trace.Name }

// UploadTrace plays a trace from its start. One that cannot be read changes nothing.
func (s *Session) UploadTrace(name string, content []byte, refused func(error)) {
	s.halt()
	material := protocol.Material{Settings: s.material.Settings, Trace: content}
	s.Slow = &protocol.Progress{Preparing: true}
	s.cancel = pool.Call(s.worker, protocol.CheckTrace, material, nil, func(requests int, err error) {
		defer s.platform.Changed()
		s.ended()
		if err != nil {
			refused(err)
			if s.askAgain || s.Scene == nil {
				s.ask()
			}
			return
		}
		if s.Scene != nil && s.Scene.Choice.Source == protocol.Traced {
			s.Scene = nil // it is of a trace that has gone
		}
		s.material = material
		s.edition++
		s.hand.keepTrace(trace{name, content, requests})
		s.changeSource(protocol.Traced, position{})
	})
}
