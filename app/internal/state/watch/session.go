// Package watch holds the state and logic of the Watch view: what is played, where it stands, and what is to be
// drawn of it. It knows nothing of the browser and runs on one thread.
package watch

import (
	"bytes"
	"slices"
	"time"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
)

// Platform is what a session needs from the page.
type Platform struct {
	Spawn   pool.Spawn
	Clock   clock.Clock
	Changed func()
}

// Session plays one scenario, in a worker of its own. It has at most one move under way; what is asked for meanwhile
// is done next.
type Session struct {
	*Setting
	Choice  protocol.Choice
	Scene   *Scene // nil until the first has come, and after a Failure
	Failure error
	Note    string // about the last move: why it went nowhere, or not as far as was asked
	// Slow is the progress of a move that is keeping the user waiting, or nil.
	Slow    *protocol.Progress
	Window  Window
	Pointer Pointer
	// SetAside is set when a link has put aside what was done by hand, for BringBackLast. The view
	// clears it once it has said so.
	SetAside bool
	// WholeMap keeps the map of a large network from zooming to the request.
	WholeMap bool
	playback

	hand   *hand
	acting *position // of an action whose scene is still to come, so that the next one can follow it

	mapNodes    []int // those that the map last zoomed to
	platform    Platform
	worker      *pool.Pool
	material    protocol.Material
	edition     int
	toldEdition int // that the worker is thought to have

	goal      goal
	askAgain  bool
	cancel    func() // nil unless a move is under way
	slowTimer clock.Timer
}

// goal is where the session is, or is going.
type goal struct {
	step        int
	until       protocol.Until
	searchLane  int // or none
	searchStage int
}

const (
	none      = -1
	slowAfter = 400 * time.Millisecond
)

// New returns a session at the first request of a valid scenario. It does nothing until Resume.
func New(platform Platform, s *scenario.Scenario) *Session {
	session := &Session{Setting: newSetting(s), hand: &hand{}, platform: platform, edition: 1}
	session.worker = pool.New(1, platform.Spawn)
	session.material.Settings, _ = s.MarshalBinary() // plain values always encode
	// SFPS has the most to show, and a middling load blocks now and then.
	algorithm := max(0, slices.IndexFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.Routing == "sfps" }))
	session.Choice = protocol.Choice{Algorithms: []int{algorithm}, LoadErlang: s.Traffic.Loads[len(s.Traffic.Loads)/2]}
	if s.Traffic.Incremental { // the others are the start of this one
		session.Choice.LoadErlang = slices.Max(s.Traffic.Loads)
	}
	session.goal = goal{step: 1, searchLane: none}
	session.Speed = Speeds[1]
	session.Window = Window{Slots: session.coreStride() - 1, allSlots: session.coreStride() - 1}
	return session
}

// Plays reports whether the session's scenario is still this one.
func (s *Session) Plays(other *scenario.Scenario) bool {
	settings, err := other.MarshalBinary()
	return err == nil && bytes.Equal(settings, s.material.Settings)
}

// Resume fetches the first scene, if there is none.
func (s *Session) Resume() {
	if s.Scene == nil && !s.Busy() {
		s.ask()
	}
}

// Busy reports whether a move is under way.
func (s *Session) Busy() bool { return s.cancel != nil }

// Stop gives up the move under way, and stays at the scene that is shown. It never takes back a change to what was done
// by hand: a scene from before one is dropped.
func (s *Session) Stop() {
	s.Pause()
	if !s.Busy() {
		return
	}
	s.cancel()
	s.ended()
	s.askAgain = false
	s.acting = nil
	s.goal = goal{searchLane: none}
	if s.Scene == nil {
		return
	}
	shown := s.Scene.Choice
	if !slices.Equal(s.play(s.hand.Actions, s.requestsIn(shown)).actions, shown.Actions) {
		s.Scene = nil
		return
	}
	s.Choice, s.goal.step = shown, s.Scene.Step
	if search := s.Scene.Search; search != nil {
		s.goal.searchLane = search.Lane.Position
		s.goal.searchStage = search.Stage
	}
	s.saveHand()
}

// Close stops, and ends the worker. The session can go on later.
func (s *Session) Close() {
	s.halt()
	s.worker.Close()
}

// halt is Stop, but if that leaves no scene, it keeps the goal for Resume.
func (s *Session) halt() {
	goal := s.goal
	s.Stop()
	if s.Scene == nil {
		s.goal = goal
	}
}

func (s *Session) ask() {
	s.askAgain, s.acting = s.Busy(), nil
	if !s.askAgain {
		s.send()
	}
}

func (s *Session) send() {
	s.askAgain = false
	// A trace that no longer fits the settings must not stop other requests from being played.
	traced := s.Choice.Source == protocol.Traced
	if traced != (s.material.Trace != nil) {
		s.material.Trace = nil
		s.edition++
		if traced {
			s.material.Trace = s.hand.trace.Content
		}
	}
	move := protocol.Move{
		Edition: s.edition, Choice: s.Choice, Step: s.goal.step, Until: s.goal.until, Explain: s.goal.searchLane,
	}
	if s.toldEdition != s.edition {
		move.Material, s.toldEdition = &s.material, s.edition
	}
	s.Failure, s.Note = nil, ""
	progressed := func(progress protocol.Progress) {
		s.slowTimer.Stop()
		s.Slow = &progress
		s.platform.Changed()
	}
	s.slowTimer.Start(s.platform.Clock, slowAfter, func() { progressed(protocol.Progress{}) })
	s.cancel = pool.Call(s.worker, protocol.Watch, move, progressed, func(reply protocol.Scene, err error) {
		s.ended()
		if reply.NeedsMaterial {
			s.toldEdition, s.askAgain = 0, true
		} else {
			s.arrive(move, reply, err)
		}
		if s.askAgain {
			s.send()
		} else {
			s.acting = nil
		}
		s.platform.Changed()
	})
}

func (s *Session) ended() {
	s.slowTimer.Stop()
	s.cancel, s.Slow = nil, nil
}

func (s *Session) arrive(move protocol.Move, reply protocol.Scene, err error) {
	var scene *Scene
	if err == nil {
		scene, err = newScene(s.Setting, move, reply)
	}
	s.Scene, s.Failure = scene, err
	if err != nil {
		s.goal.until = protocol.Nothing
		s.Pause()
		return
	}
	s.Pointer.Considered = nil
	if !s.askAgain {
		s.goal.step, s.goal.until = scene.Step, protocol.Nothing
		s.TurnSearchTo(s.goal.searchStage)
	}
	switch {
	case reply.Fault != nil:
	case reply.Halted != "":
		s.Note = "It cannot go further. " + reply.Halted + "."
	case reply.NotFound && move.Until == protocol.OneBlocks:
		s.Note = "From here to the end, there is no request that only one of the two blocks."
	case reply.NotFound && move.Until == protocol.LinkIsCut:
		s.Note = "From here to the end, no link is cut."
	case reply.NotFound && move.Until == protocol.AnyMoves:
		s.Note = "From here to the end, no connection is moved."
	case reply.NotFound && move.Choice.Source == protocol.Drawn:
		s.Note = "No later request of this replication is blocked. A higher load blocks more."
	case reply.NotFound:
		s.Note = "No later request is blocked."
	}
	if reply.Halted != "" || scene.Step == scene.Steps {
		s.Pause()
	}
	if s.Playing {
		s.awaitTick()
	} else if f := scene.Lanes[0].focus(); f.block.Count > 0 {
		s.Window.reveal(f.block)
	}
}

func (s *Session) goTo(step int, until protocol.Until) {
	s.Pause()
	s.goal.step = max(step, 0)
	s.goal.until = until
	s.goal.searchStage = 0
	s.ask()
}

// looking reports whether the session is on its way to a step that is not yet known, from which nothing can be counted.
func (s *Session) looking() bool { return s.goal.until != protocol.Nothing }

// Step goes forwards, or back if steps is negative.
func (s *Session) Step(steps int) {
	if !s.looking() {
		s.goTo(s.goal.step+steps, protocol.Nothing)
	}
}

// Find goes to the next request of a kind.
func (s *Session) Find(until protocol.Until) {
	if !s.looking() && (until != protocol.OneBlocks || len(s.Choice.Algorithms) == 2) {
		s.goTo(s.goal.step, until)
	}
}

// GoToRequest goes to one of the source's requests, counted from 1. At 0 the network is empty.
func (s *Session) GoToRequest(request int) {
	step := request
	for _, action := range s.Choice.Actions {
		if action.After < request {
			step++
		}
	}
	s.goTo(step, protocol.Nothing)
}

// WarmingUp reports whether the first request that counts is still to come.
func (s *Session) WarmingUp() bool {
	return s.Scene != nil && s.Scene.WarmUp > 0 && s.Scene.Served <= s.Scene.WarmUp
}

// SkipWarmUp goes to the first request that counts.
func (s *Session) SkipWarmUp() {
	if s.WarmingUp() {
		s.GoToRequest(s.Scene.WarmUp + 1)
	}
}

// Compare chooses the algorithm, and a second one unless that is negative or the same. It stays at the same request.
func (s *Session) Compare(first, second int) {
	if second >= 0 && len(s.Choice.Algorithms) < 2 {
		s.CloseSearch() // it would hide the algorithm that was just asked for
	}
	s.Choice.Algorithms = []int{first}
	if second >= 0 && second != first {
		s.Choice.Algorithms = []int{first, second}
	}
	s.goal.searchLane = min(s.goal.searchLane, len(s.Choice.Algorithms)-1)
	s.Pointer = Pointer{}
	s.goTo(s.goal.step, protocol.Nothing)
}
