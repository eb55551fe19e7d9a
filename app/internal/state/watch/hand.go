package watch

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// MaxActions bounds what is done by hand, so that it always fits in a link.
const MaxActions = 500

var (
	errNotReady      = errors.New("the network is not ready; try again in a moment")
	errNoSuchRequest = errors.New("that request is not among those played")
)

// ready reports whether the scene is one that an action can follow.
func (s *Session) ready() bool {
	return s.Scene != nil && sameRequests(s.Scene.Choice, s.Choice) &&
		(s.acting != nil || slices.Equal(s.Scene.Choice.Actions, s.Choice.Actions))
}

// Act does something by hand just after the step that is shown. Later actions stay.
func (s *Session) Act(action sim.Action) error {
	if !s.ready() {
		return errNotReady
	}
	if err := s.checkAction(action); err != nil {
		return err
	}
	list, p := s.hand.Actions, s.played()
	if len(list) >= MaxActions {
		return fmt.Errorf("at most %d things can be done by hand; upload a trace for more", MaxActions)
	}
	at := p.positionAt(s.Scene.Step)
	if s.acting != nil {
		at = *s.acting
	}
	kept := s.handAction(action)
	kept.After = at.served
	if at.done > 0 { // it may have been done among more requests than there are now
		kept.After = max(kept.After, list[at.done-1].After)
	}
	for p.leftOut[at.done] != nil && list[at.done].After <= kept.After {
		at.done++
	}
	if isRequest(action) {
		kept.ID = unusedID(list)
	}
	added := 0
	for i, other := range p.actions {
		if !isRequest(other) {
			continue
		}
		added++
		if added == -action.Release {
			kept.Release = -list[p.origins[i]].ID
		}
	}
	s.hand.change(slices.Concat(list[:at.done], []HandAction{kept}, list[at.done:]))
	at.done++
	s.goToPosition(at)
	s.acting = &at
	return nil
}

func unusedID(list []HandAction) int {
	highest := 0
	for _, action := range list {
		highest = max(highest, action.ID, -action.Release)
	}
	return highest + 1
}

// actionsDone includes those whose scenes are still to come.
func (s *Session) actionsDone() int {
	if s.acting != nil {
		return s.goal.step - s.acting.served
	}
	return s.Scene.Step - s.Scene.Served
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
	case !(action.Gbps > 0) || action.Gbps > s.largestGbps:
		return fmt.Errorf("no line rate carries %g Gb/s", action.Gbps)
	}
	return nil
}

// ClearHand sets aside all that was done by hand, and stays at the same request.
func (s *Session) ClearHand() {
	if len(s.hand.Actions) > 0 {
		served := s.position().served
		s.hand.replace(nil)
		s.goToPosition(position{served: served})
	}
}

// RemoveAction takes out one of HandRows, and with a request, its release.
func (s *Session) RemoveAction(row int) {
	before := s.hand.Actions
	if row >= len(before) {
		return
	}
	id := before[row].ID
	rest := slices.Concat(before[:row], before[row+1:])
	s.hand.change(slices.DeleteFunc(rest, func(action HandAction) bool { return id > 0 && action.Release == -id }))
	s.showChange(before)
}

// ShowAction goes to the step of one of HandRows.
func (s *Session) ShowAction(row int) { s.goToPosition(position{done: row + 1}) }

// BringBack plays one of EarlierTexts, among the requests that it had. The present list is set aside in its turn.
func (s *Session) BringBack(earlier int) {
	if earlier < len(s.hand.earlier) {
		s.bringBack(s.hand.earlier[earlier])
	}
}

// BringBackLast is BringBack for the list that this tab last replaced, whatever other tabs have set aside since.
func (s *Session) BringBackLast() { s.bringBack(s.hand.replaced) }

func (s *Session) bringBack(work Work) {
	s.hand.earlier = slices.DeleteFunc(s.hand.earlier, func(other Work) bool {
		return slices.Equal(other.Actions, work.Actions)
	})
	s.hand.replace(work.Actions)
	s.chooseRequestsOf(work)
	s.goToPosition(position{done: len(work.Actions)})
}

// CanUndo reports whether Undo has anything to do.
func (s *Session) CanUndo() bool { return len(s.hand.undone) > 0 }

// CanRedo reports whether Redo has anything to do.
func (s *Session) CanRedo() bool { return len(s.hand.redone) > 0 }

// Undo takes back the last change to what was done by hand.
func (s *Session) Undo() { s.turnHistory(&s.hand.undone, &s.hand.redone) }

// Redo takes back the last Undo.
func (s *Session) Redo() { s.turnHistory(&s.hand.redone, &s.hand.undone) }

func (s *Session) turnHistory(from, to *[][]HandAction) {
	last, before := len(*from)-1, s.hand.Actions
	if last < 0 {
		return
	}
	s.hand.Actions, *from, *to = (*from)[last], (*from)[:last], append(*to, before)
	s.showChange(before)
}

// showChange goes to the last action that is new, or else to where the first that has gone was.
func (s *Session) showChange(before []HandAction) {
	now := s.hand.Actions
	for i, action := range slices.Backward(now) {
		if !slices.Contains(before, action) {
			s.goToPosition(position{done: i + 1})
			return
		}
	}
	same := 0
	for same < len(now) && same < len(before) && now[same] == before[same] {
		same++
	}
	at := position{done: min(same+1, len(now))}
	if len(now) < len(before) {
		at = position{served: before[same].After, done: same}
	}
	s.goToPosition(at)
}
