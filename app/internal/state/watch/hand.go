package watch

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// MaxActions bounds what is done by hand, so that it always fits in a link.
const MaxActions = 500

var errNotReady = errors.New("the network is not ready; try again in a moment")

func (s *Session) ready() bool { return s.Scene != nil && sameRequests(s.Scene.Choice, s.Choice) }

// Act does something by hand just after the step that is shown. Later actions are forgotten.
func (s *Session) Act(action sim.Action) error {
	if !s.ready() {
		return errNotReady
	}
	if err := s.checkAction(action); err != nil {
		return err
	}
	done := s.actionsDone()
	if done == MaxActions {
		return fmt.Errorf("at most %d things can be done by hand; upload a trace for more", MaxActions)
	}
	action.After = s.Scene.Served
	s.Choice.Actions = append(s.Choice.Actions[:done:done], action)
	s.goTo(action.After+done+1, protocol.Nothing)
	return nil
}

// actionsDone includes those whose scenes are still to come, so that they are not lost to the next one.
func (s *Session) actionsDone() int {
	step, served := s.Scene.Step, s.Scene.Served
	if last := len(s.Choice.Actions) - 1; last >= 0 && s.Choice.Actions[last].After == served && s.goal.step == served+last+1 {
		step = s.goal.step
	}
	return min(step-served, len(s.Choice.Actions))
}

// CutOrRepair is the action that cuts a link if it is whole, and else repairs it.
func (s *Session) CutOrRepair(link int) sim.Action {
	down := false
	if s.ready() {
		down = slices.Contains(s.Scene.Lanes[0].Down, link)
		for i := s.Scene.Step - s.Scene.Served; i < s.actionsDone(); i++ {
			if action := s.Choice.Actions[i]; isOfLink(action) && action.Link == link {
				down = action.Cut
			}
		}
	}
	return sim.Action{Cut: !down, Repair: down, Link: link}
}

func isOfLink(action sim.Action) bool { return action.Cut || action.Repair }

// action is what the scene's step did by hand, or the zero Action.
func (s *Scene) action() sim.Action {
	if r := s.Lanes[0].Request; s.Step == 0 || r != nil && r.Number > 0 {
		return sim.Action{}
	}
	return s.Choice.Actions[s.Step-s.Served-1]
}

func sameRequests(a, b protocol.Choice) bool {
	return a.Source == b.Source && a.LoadErlang == b.LoadErlang && a.Replication == b.Replication
}

func (s *Setting) checkAction(action sim.Action) error {
	nodes := uint(len(s.Network.Nodes))
	switch {
	case action.Release != 0:
	case isOfLink(action):
		if uint(action.Link) >= uint(len(s.Network.Links)) {
			return errors.New("the network has no such link")
		}
	case uint(action.From) >= nodes || uint(action.To) >= nodes:
		return errors.New("the network has no such node")
	case action.From == action.To:
		return errors.New("a request joins two different nodes")
	case !(action.Gbps > 0) || !slices.ContainsFunc(s.Rates, func(r scenario.LineRate) bool { return r.Gbps >= action.Gbps }):
		return fmt.Errorf("no line rate carries %g Gb/s", action.Gbps)
	}
	return nil
}

// ForgetActions undoes all that was done by hand.
func (s *Session) ForgetActions() {
	if s.Scene != nil {
		s.Choice.Actions = nil
		s.GoToRequest(s.Scene.Served)
	}
}
