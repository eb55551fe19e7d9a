package sim

import "slices"

// event is something that happens at a time of its own. Arrivals and departures are too many to be queued so.
type event struct {
	time float64
	kind eventKind
	// target is the number of a request to release, or the position of a link to cut or repair.
	target int64
}

type eventKind uint8

const (
	release eventKind = iota
	randomCut
	cut
	repair
)

// eventQueue keeps events in order of time, and of equals, as they were added.
type eventQueue struct {
	next    float64 // the time of the first, or never
	waiting []event
}

func (q *eventQueue) set(waiting []event) {
	q.waiting = waiting
	q.next = never
	if len(waiting) > 0 {
		q.next = waiting[0].time
	}
}

func (q *eventQueue) add(e event) {
	at := len(q.waiting)
	for at > 0 && q.waiting[at-1].time > e.time {
		at--
	}
	q.set(slices.Insert(q.waiting, at, e))
}

func (q *eventQueue) take() event {
	first := q.waiting[0]
	q.set(slices.Delete(q.waiting, 0, 1))
	return first
}

func (q *eventQueue) cancel(kind eventKind, target int64) {
	q.set(slices.DeleteFunc(q.waiting, func(e event) bool { return e.kind == kind && e.target == target }))
}

func (q *eventQueue) clone() eventQueue {
	return eventQueue{next: q.next, waiting: slices.Clone(q.waiting)}
}

// handleEvents does all that is due by now. A departure at the very time of an event goes first.
func (s *simulation) handleEvents(now float64) error {
	s.commit()
	for s.events.next <= now {
		e := s.events.take()
		s.net.Advance(e.time)
		if err := s.handle(e); err != nil {
			return err
		}
	}
	return nil
}

func (s *simulation) handle(e event) error {
	switch e.kind {
	case release:
		s.net.Live.Remove(e.target, e.time)
	case randomCut:
		return s.cutAtRandom(e.time)
	case cut:
		return s.setDown(int(e.target), true)
	case repair:
		// One made by hand comes before the link's own, which must not mend a later cut.
		s.events.cancel(repair, e.target)
		return s.setDown(int(e.target), false)
	}
	return nil
}
