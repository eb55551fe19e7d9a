package sim

import "slices"

// event is something that happens at a time of its own. Arrivals and departures are too many to be queued so.
type event struct {
	time    float64
	kind    eventKind
	subject int64
}

type eventKind uint8

const (
	release eventKind = iota // of the connection whose request has the subject for its number
	randomCut
	cut    // of the link whose position is the subject
	repair // likewise
)

// eventQueue keeps events in order of time, and of equals, as they were added.
type eventQueue struct {
	next    float64 // the time of the first, or never
	waiting []event
}

func (q *eventQueue) add(e event) {
	at := len(q.waiting)
	for at > 0 && q.waiting[at-1].time > e.time {
		at--
	}
	q.waiting = slices.Insert(q.waiting, at, e)
	q.next = q.waiting[0].time
}

func (q *eventQueue) take() event {
	first := q.waiting[0]
	if q.waiting, q.next = slices.Delete(q.waiting, 0, 1), never; len(q.waiting) > 0 {
		q.next = q.waiting[0].time
	}
	return first
}

func (q *eventQueue) cancel(kind eventKind, subject int64) {
	if q.waiting, q.next = slices.DeleteFunc(q.waiting, func(e event) bool { return e.kind == kind && e.subject == subject }), never; len(q.waiting) > 0 {
		q.next = q.waiting[0].time
	}
}

func (q *eventQueue) clone() eventQueue { return eventQueue{q.next, slices.Clone(q.waiting)} }

// handleEvents does all that is due by now. A departure at the very time of an event goes first.
func (s *simulation) handleEvents(now float64) error {
	s.commit()
	for s.events.next <= now {
		e := s.events.take()
		s.live.Expire(e.time, s.state)
		if err := s.handle(e); err != nil {
			return err
		}
	}
	return nil
}

func (s *simulation) handle(e event) error {
	switch e.kind {
	case release:
		s.live.Remove(e.subject, e.time, s.state)
	case randomCut:
		return s.cutAtRandom(e.time)
	case cut:
		return s.setDown(int(e.subject), true, e.time)
	case repair:
		// One made by hand comes before the link's own, which must not mend a later cut.
		s.events.cancel(repair, e.subject)
		return s.setDown(int(e.subject), false, e.time)
	}
	return nil
}
