package sim

import (
	"math/bits"
	"slices"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

const none = -1

type lightpath struct {
	departure    float64
	next         int32 // in its bucket, or among the unused records
	start, class int32
	from, rate   int32
	request      int64
	fibres       []int32 // empty while the record is unused
}

// lightpaths holds the live lightpaths, in a ring of buckets by time of departure.
//
// The order of the departures between two arrivals makes no difference, so nothing needs
// sorting, and adding or removing one takes constant time where a heap takes log(load).
type lightpaths struct {
	records        []lightpath
	unused         int32
	buckets        []int32
	bucketsPerTime float64
	swept          int64 // the bucket of the last arrival
}

// newLightpaths sizes the ring for about one departure per bucket, and few that wait a whole turn.
func newLightpaths(arrivalsPerTime float64, expectedLive int) lightpaths {
	buckets := 64 << bits.Len(uint(expectedLive/8))
	return lightpaths{unused: none, buckets: slices.Repeat([]int32{none}, buckets), bucketsPerTime: arrivalsPerTime}
}

func (l *lightpaths) add(r *traffic.Request, route *routing.Route, start int) {
	if l.unused == none {
		l.unused, l.records = int32(len(l.records)), append(l.records, lightpath{next: none})
	}
	at := l.unused
	path, head := &l.records[at], &l.buckets[int(r.Departure*l.bucketsPerTime)&(len(l.buckets)-1)]
	l.unused, path.next, *head = path.next, *head, at
	path.departure, path.start, path.class = r.Departure, int32(start), int32(route.Class)
	path.from, path.rate, path.request = r.From, r.Rate, route.Request
	path.fibres = append(path.fibres[:0], route.Fibres...)
}

// expire releases every lightpath that departs by now.
func (l *lightpaths) expire(now float64, state *spectrum.State) {
	last := int64(now * l.bucketsPerTime)
	for bucket := l.swept; bucket <= last; bucket++ {
		for link := &l.buckets[int(bucket)&(len(l.buckets)-1)]; *link != none; {
			if path := &l.records[*link]; path.departure > now {
				link = &path.next
			} else {
				l.remove(link, state)
			}
		}
	}
	l.swept = last
}

func (l *lightpaths) remove(link *int32, state *spectrum.State) {
	at := *link
	path := &l.records[at]
	state.Release(path.fibres, int(path.start), int(path.class))
	path.fibres = path.fibres[:0]
	*link, path.next, l.unused = path.next, l.unused, at
}

// linkTo finds what points at the lightpath of a request, or returns nil if it is not live.
func (l *lightpaths) linkTo(request int64) *int32 {
	for bucket := range l.buckets {
		for link := &l.buckets[bucket]; *link != none; link = &l.records[*link].next {
			if l.records[*link].request == request {
				return link
			}
		}
	}
	return nil
}

func (l *lightpaths) clone() lightpaths {
	c := *l
	c.records, c.buckets = slices.Clone(l.records), slices.Clone(l.buckets)
	for i := range c.records {
		c.records[i].fibres = slices.Clone(c.records[i].fibres)
	}
	return c
}
