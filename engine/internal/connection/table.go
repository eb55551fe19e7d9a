package connection

import (
	"math/bits"
	"slices"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

const none = -1

// Table holds the live connections, in a ring of buckets by time of departure.
//
// The order of the departures between two events makes no difference, so nothing needs
// sorting, and adding or removing one takes constant time where a heap takes log(load).
type Table struct {
	// OnRelease gives back what a connection with a Service holds.
	OnRelease func(*Connection)

	records        []Connection // with the unused ones
	unused         int32
	buckets        []int32
	bucketsPerTime float64
	swept          int64 // the bucket of the last event
}

// NewTable sizes the ring for about one departure per bucket, and few that wait a whole turn.
func NewTable(arrivalsPerTime float64, expectedLive int) Table {
	buckets := 64 << bits.Len(uint(expectedLive/8))
	return Table{unused: none, buckets: slices.Repeat([]int32{none}, buckets), bucketsPerTime: arrivalsPerTime}
}

// Add returns the record for a request. The caller gives it its legs.
func (t *Table) Add(r *traffic.Request, number int64) *Connection {
	if t.unused == none {
		t.unused, t.records = int32(len(t.records)), append(t.records, Connection{next: none})
	}
	at := t.unused
	c, head := &t.records[at], &t.buckets[int(r.Departure*t.bucketsPerTime)&(len(t.buckets)-1)]
	t.unused, c.next, *head = c.next, *head, at
	c.Request, c.Number, c.live = *r, number, true
	return c
}

// Expire releases every connection that departs by now.
func (t *Table) Expire(now float64, state *spectrum.State) {
	last := int64(now * t.bucketsPerTime)
	for bucket := t.swept; bucket <= last; bucket++ {
		for link := &t.buckets[int(bucket)&(len(t.buckets)-1)]; *link != none; {
			if c := &t.records[*link]; c.Request.Departure > now {
				link = &c.next
			} else {
				t.remove(link, state)
			}
		}
	}
	t.swept = last
}

func (t *Table) remove(link *int32, state *spectrum.State) {
	at := *link
	c := &t.records[at]
	if c.live = false; c.Service == nil {
		state.Release(c.Leg.Fibres, int(c.Leg.Start), c.Leg.Format.Class)
	} else {
		t.OnRelease(c)
	}
	*link, c.next, t.unused = c.next, t.unused, at
}

// All yields the live connections, which stay where they are until the next Add.
func (t *Table) All(yield func(*Connection) bool) {
	for i := range t.records {
		if t.records[i].live && !yield(&t.records[i]) {
			return
		}
	}
}

// Remove makes the connection of a request depart now, if it is live.
func (t *Table) Remove(number int64, now float64, state *spectrum.State) {
	for bucket := range t.buckets {
		for link := &t.buckets[bucket]; *link != none; link = &t.records[*link].next {
			if t.records[*link].Number == number {
				t.records[*link].Request.Departure = now
				t.remove(link, state)
				return
			}
		}
	}
}

// Clone returns a copy that shares nothing with t.
func (t *Table) Clone() Table {
	own := *t
	own.records, own.buckets = make([]Connection, len(t.records)), slices.Clone(t.buckets)
	for i := range t.records {
		own.records[i] = t.records[i].clone()
	}
	return own
}
