package draft

import (
	"maps"
	"reflect"
	"slices"

	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// maxSteps bounds the memory that copies of a large network take.
const maxSteps = 200

// state is all that a draft knows besides its scenario, and that Undo puts back with it.
type state struct {
	typed     map[string]string // by path: text stays as it was typed, even while it means nothing
	faults    map[string]string // by path: why that text could not be read
	shelved   map[string]string // see store.Draft
	sides     map[string]store.Side
	findLoads bool
	blank     bool
	sweeping  store.Sweeping
	loadsFor  string  // the settings for which the sweep's own loads were found
	bandGHz   float64 // as it was before the slot began to be typed
}

func (s state) clone() state {
	s.typed = cloneMap(s.typed)
	s.faults = cloneMap(s.faults)
	s.shelved = cloneMap(s.shelved)
	s.sides = cloneMap(s.sides)
	return s
}

// cloneMap never returns nil, so the copy can be written to.
func cloneMap[V any](from map[string]V) map[string]V {
	to := make(map[string]V, len(from))
	maps.Copy(to, from)
	return to
}

// copyOf shares the network and the matrix, which are large, and are replaced but never changed.
func copyOf(s *scenario.Scenario) *scenario.Scenario {
	own := withoutNetwork(s).Clone()
	own.Network = s.Network
	own.Traffic.Matrix = s.Traffic.Matrix
	return own
}

func withoutNetwork(s *scenario.Scenario) *scenario.Scenario {
	light := *s
	light.Network = scenario.Network{}
	light.Traffic.Matrix = nil
	return &light
}

// moment is a draft as it was. Nothing changes one.
type moment struct {
	scenario *scenario.Scenario
	state    state
	edited   bool
	drawing  *drawing.Drawing // so that the map does not jump
}

func (m moment) sameAs(other moment) bool {
	return reflect.DeepEqual(m.scenario, other.scenario) && reflect.DeepEqual(m.state, other.state)
}

// History holds the drafts that Undo and Redo go to. Every change of a draft is a step of it.
type History struct {
	past, future []moment
	present      moment
	group        string
}

// record notes the draft as it is after a change. Changes that follow each other with the same group, such as the
// keystrokes in one field, are one step. An empty group joins nothing.
func (h *History) record(now moment, group string) {
	if now.sameAs(h.present) {
		return
	}
	if !h.continues(group) {
		h.past = append(h.past, h.present)
		h.past = slices.Delete(h.past, 0, max(0, len(h.past)-maxSteps))
	}
	h.present = now
	h.future = nil
	h.group = group
}

func (h *History) continues(group string) bool { return group != "" && group == h.group }

// startOf is the draft as it was before the step that a change of this group is part of.
func (h *History) startOf(group string) moment {
	if h.continues(group) {
		return h.past[len(h.past)-1]
	}
	return h.present
}

// EndStep makes the next keystroke begin a step of its own. Call it when a field is left.
func (h *History) EndStep() { h.group = "" }

// CanUndo reports whether there is a step to undo.
func (h *History) CanUndo() bool { return len(h.past) > 0 }

// CanRedo reports whether a step has been undone since the last change.
func (h *History) CanRedo() bool { return len(h.future) > 0 }

// Undo takes back the last change to any setting.
func (d *Draft) Undo() { d.travel(&d.History.past, &d.History.future) }

// Redo undoes Undo.
func (d *Draft) Redo() { d.travel(&d.History.future, &d.History.past) }

func (d *Draft) travel(from, to *[]moment) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	h := &d.History
	*to = append(*to, h.present)
	h.present = (*from)[last]
	*from = (*from)[:last]
	h.EndStep()
	d.returnTo(h.present)
	d.env.Notices.Dismiss(OpenTopic)
	d.derive()
	d.env.SaveSoon()
}

func (d *Draft) moment() moment {
	return moment{scenario: copyOf(d.Scenario), state: d.clone(), edited: d.edited, drawing: d.Drawing}
}

// returnTo writes over the scenario in place, since fields that are on show point at it.
func (d *Draft) returnTo(m moment) {
	if m.scenario.Network != d.Scenario.Network && m.drawing.Ready {
		d.Drawing.Cancel()
		d.Drawing = drawing.Finished(m.scenario.Network, m.drawing.Network, m.drawing.Origin, m.drawing.Layout)
	}
	*d.Scenario = *copyOf(m.scenario)
	d.state = m.state.clone()
	d.edited = m.edited
}
