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
	// Records has unused ones too. A connection keeps its position while it lives.
	Records []Connection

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
		t.unused, t.Records = int32(len(t.Records)), append(t.Records, Connection{next: none})
	}
	at := t.unused
	c, head := &t.Records[at], &t.buckets[int(r.Departure*t.bucketsPerTime)&(len(t.buckets)-1)]
	t.unused, c.next, *head = c.next, *head, at
	c.Request, c.Number = *r, number
	return c
}

// Expire releases every connection that departs by now.
func (t *Table) Expire(now float64, state *spectrum.State) {
	last := int64(now * t.bucketsPerTime)
	for bucket := t.swept; bucket <= last; bucket++ {
		for link := &t.buckets[int(bucket)&(len(t.buckets)-1)]; *link != none; {
			if c := &t.Records[*link]; c.Request.Departure > now {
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
	c := &t.Records[at]
	state.Release(c.Fibres, int(c.Start), c.Format.Class)
	for i := range c.More {
		state.Release(c.More[i].Fibres, int(c.More[i].Start), c.More[i].Format.Class)
	}
	c.Fibres, c.More = c.Fibres[:0], c.More[:0]
	*link, c.next, t.unused = c.next, t.unused, at
}

// Remove releases the connection of a request before its time, if it is live.
func (t *Table) Remove(number int64, state *spectrum.State) {
	for bucket := range t.buckets {
		for link := &t.buckets[bucket]; *link != none; link = &t.Records[*link].next {
			if t.Records[*link].Number == number {
				t.remove(link, state)
				return
			}
		}
	}
}

// Clone returns a copy that shares nothing with t.
func (t *Table) Clone() Table {
	own := *t
	own.Records, own.buckets = make([]Connection, len(t.Records)), slices.Clone(t.buckets)
	for i := range t.Records {
		own.Records[i] = t.Records[i].clone()
	}
	return own
}
