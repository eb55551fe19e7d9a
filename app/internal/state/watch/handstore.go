package watch

import (
	"slices"

	"eonlab/app/internal/storage/store"
)

const (
	handKey, traceKey = "watch-hand", "watch-trace"

	mostUndone  = 200
	mostEarlier = 10
	// mostTraceBytes leaves the room for notes, which is a few megabytes, to the settings.
	mostTraceBytes = 200_000
)

// trace is an uploaded table of requests. It is stored.
type trace struct {
	Name     string `msgpack:"name"`
	Content  []byte `msgpack:"content"`
	Requests int    `msgpack:"requests"`
}

type storedHand struct {
	Work    Work   `msgpack:"work"`
	Earlier []Work `msgpack:"earlier"`
}

// hand is all that a student has made in Watch. It passes from each session of the draft to the next.
type hand struct {
	Work
	earlier        []Work // set aside, latest first; none is empty
	replaced       Work   // by the last link or Clear all
	undone, redone [][]HandAction
	trace          trace

	notes       store.Notes // nil if nothing is to be stored
	seen        string      // the latest stored text that this tab knows of
	saveFailure error
	traceStored bool
}

func loadHand(notes store.Notes) *hand {
	h := &hand{notes: notes, seen: notes.Get(handKey), trace: store.ReadNote[trace](notes.Get(traceKey))}
	stored := store.ReadNote[storedHand](h.seen)
	h.Work = stored.Work
	h.earlier = stored.Earlier
	h.traceStored = true
	return h
}

// save first takes in what another tab has stored, which it would otherwise write over.
func (h *hand) save() {
	if h.notes == nil {
		return
	}
	if latest := h.notes.Latest(handKey); latest != h.seen {
		other := store.ReadNote[storedHand](latest)
		for _, work := range slices.Backward(append([]Work{other.Work}, other.Earlier...)) {
			if !slices.ContainsFunc(h.earlier, func(own Work) bool { return holdsAll(own.Actions, work.Actions) }) {
				h.setAside(work)
			}
		}
	}
	h.saveFailure = store.WriteNote(h.notes, handKey, storedHand{h.Work, h.earlier})
	h.seen = h.notes.Latest(handKey)
}

func (h *hand) keepTrace(t trace) {
	h.trace, h.traceStored = t, false
	if h.notes == nil {
		return
	}
	if len(t.Content) <= mostTraceBytes {
		h.traceStored = store.WriteNote(h.notes, traceKey, t) == nil
	}
	if !h.traceStored {
		_ = h.notes.Set(traceKey, "") // or a reload would bring the trace before in its place
	}
}

// change makes a list the present one, as one step for Undo.
func (h *hand) change(actions []HandAction) {
	h.undone = append(h.undone[max(len(h.undone)-mostUndone+1, 0):], h.Actions)
	h.Actions, h.redone = actions, nil
}

// replace is change for a list that has nothing to do with the present one. It reports whether that was set aside.
func (h *hand) replace(actions []HandAction) (setAside bool) {
	h.replaced = h.Work
	h.change(actions)
	h.setAside(h.replaced)
	return !holdsAll(actions, h.replaced.Actions)
}

// setAside keeps a list among the earlier ones, in place of any that it has grown from.
func (h *hand) setAside(work Work) {
	if holdsAll(h.Actions, work.Actions) {
		return
	}
	others := slices.DeleteFunc(h.earlier, func(other Work) bool { return holdsAll(work.Actions, other.Actions) })
	h.earlier = append([]Work{work}, others[:min(len(others), mostEarlier-1)]...)
}

func holdsAll(list, part []HandAction) bool {
	return !slices.ContainsFunc(part, func(action HandAction) bool { return !slices.Contains(list, action) })
}
