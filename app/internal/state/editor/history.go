package editor

import "slices"

// maxSteps bounds the memory that copies of a large network take.
const maxSteps = 200

// History holds the plans that Undo and Redo go to. Its zero value is empty.
type History struct {
	past, future []Plan
	group        string
}

// Record notes the plan as it is before an edit. Edits that follow each other with the same group, such as the
// keystrokes in one field, are one step. An empty group joins nothing.
func (h *History) Record(before Plan, group string) {
	if group == "" || group != h.group {
		h.past = append(h.past, before)
		h.past = slices.Delete(h.past, 0, max(0, len(h.past)-maxSteps))
	}
	h.future, h.group = nil, group
}

// CanUndo reports whether there is a step to undo.
func (h *History) CanUndo() bool { return len(h.past) > 0 }

// CanRedo reports whether a step has been undone since the last edit.
func (h *History) CanRedo() bool { return len(h.future) > 0 }

// Undo returns the plan before the last step, or the present one if there is none.
func (h *History) Undo(present Plan) Plan { return h.travel(&h.past, &h.future, present) }

// Redo undoes Undo.
func (h *History) Redo(present Plan) Plan { return h.travel(&h.future, &h.past, present) }

func (h *History) travel(from, to *[]Plan, present Plan) Plan {
	last := len(*from) - 1
	if last < 0 {
		return present
	}
	next := (*from)[last]
	*from, *to, h.group = (*from)[:last], append(*to, present), ""
	return next
}
