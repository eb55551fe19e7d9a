package watch

import "eonlab/engine/sim"

// Window is the part of the spectrum that is in sight.
type Window struct {
	FirstSlot, Slots int

	allSlots int // of one core
	core     int
	fibre    int // one that is in sight
	rows     int // that fit; 0 until a grid has been drawn
}

const fewestSlotsInSight = 20

// Fibres is the range in sight, of all those that there are. They are shared evenly among as few pages as will do.
func (w *Window) Fibres(all int) (first, end int) {
	if w.rows == 0 || all <= w.rows {
		return 0, all
	}
	pages := (all + w.rows - 1) / w.rows
	perPage := (all + pages - 1) / pages
	first = w.fibre / perPage * perPage
	return first, min(first+perPage, all)
}

// TurnPage shows the next fibres or the previous ones, going round at the ends.
func (w *Window) TurnPage(all int, forwards bool) {
	first, end := w.Fibres(all)
	if forwards {
		w.fibre = end % all
	} else {
		w.fibre = (first - 1 + all) % all
	}
}

// CanZoomIn reports whether fewer slots could be shown.
func (w *Window) CanZoomIn() bool { return w.Slots/2 >= fewestSlotsInSight }

// Zoomed reports whether some slots are out of sight.
func (w *Window) Zoomed() bool { return w.Slots < w.allSlots }

// Pan shows the slots from this one on, or as near as there are.
func (w *Window) Pan(firstSlot int) {
	w.FirstSlot = w.CoreStart() + min(max(firstSlot-w.CoreStart(), 0), w.allSlots-w.Slots)
}

// Core is the one in sight.
func (w *Window) Core() int { return w.core }

// CoreStart is the first slot of that core, and LastPan the highest that FirstSlot can be there.
func (w *Window) CoreStart() int { return w.core * (w.allSlots + 1) }

// LastPan is described with CoreStart.
func (w *Window) LastPan() int { return w.CoreStart() + w.allSlots - w.Slots }

// ShowCore shows the same slots of another core, which must exist.
func (w *Window) ShowCore(core int) {
	w.FirstSlot += (core - w.core) * (w.allSlots + 1)
	w.core = core
}

func (w *Window) showCoreOf(slot int) { w.ShowCore(slot / (w.allSlots + 1)) }

func (w *Window) reveal(run sim.SlotRun) {
	w.showCoreOf(run.First)
	if run.First < w.FirstSlot || run.First+run.Count > w.FirstSlot+w.Slots {
		w.Pan(min(run.First, run.First+(run.Count-w.Slots)/2))
	}
}

// Zoom halves or doubles the slots in sight, about the picked slot or else the step's own block.
func (s *Session) Zoom(in bool) {
	w := &s.Window
	middle := w.FirstSlot + w.Slots/2
	if picked := s.Pointer.Picked; picked != nil && picked.Slot != none {
		middle = picked.Slot
	} else if s.Scene != nil {
		if block := s.Scene.Lanes[0].focus().block; block.Count > 0 {
			middle = block.First + block.Count/2
		}
	}
	if !in {
		w.Slots = min(2*w.Slots, w.allSlots)
	} else if w.CanZoomIn() {
		w.Slots = (w.Slots + 1) / 2
	}
	w.Pan(middle - w.Slots/2)
}
