package lightpath

import (
	"math/bits"
	"slices"

	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

const none = -1

// Table holds the live lightpaths, and the rides in a ring of buckets by time of departure.
//
// The order of the departures between two events makes no difference, so nothing needs
// sorting, and adding or removing one takes constant time where a heap takes log(load).
type Table struct {
	// OnEnd, if set, hears of each lightpath that ends, once its working slots are free.
	OnEnd func(*Lightpath)
	// UsedKbps is summed over the lightpaths, and CarriedKbps over the requests.
	UsedKbps, CarriedKbps int64

	state           *spectrum.State
	lightpaths      []*Lightpath // with the unused ones
	unusedLightpath int32
	lit             int64
	endingAt        [][]*Lightpath // per node; nil unless IndexEnds was called

	rides          []Ride
	unusedRide     int32
	buckets        []int32
	bucketsPerTime float64
	swept          int64 // the bucket of the last event
}

// Pace says how busy a table will be, which bears on speed alone, and how long requests stay.
type Pace struct {
	ArrivalsPerTime float64
	ExpectedLive    int
	// MeanHolding is that of a trace, on its own clock. It is 0 for random traffic.
	MeanHolding float64
}

// NewTable returns an empty table, which takes and frees the working paths' slots in state.
// It sizes the ring for about one departure per bucket, and few that wait a whole turn.
func NewTable(state *spectrum.State, pace Pace) Table {
	return Table{
		state:           state,
		unusedLightpath: none,
		unusedRide:      none,
		buckets:         slices.Repeat([]int32{none}, 64<<bits.Len(uint(pace.ExpectedLive/8))),
		bucketsPerTime:  pace.ArrivalsPerTime,
	}
}

// IndexEnds makes EndingAt work from now on.
func (t *Table) IndexEnds(nodes int) {
	t.endingAt = make([][]*Lightpath, nodes)
	for l := range t.All {
		t.index(l)
	}
}

// EndingAt lists, in no particular order, the live lightpaths that have an end at a node. Only read it.
func (t *Table) EndingAt(node int32) []*Lightpath { return t.endingAt[node] }

func (t *Table) index(l *Lightpath) {
	for _, node := range [...]int32{l.Request.From, l.Request.To} {
		t.endingAt[node] = append(t.endingAt[node], l)
	}
}

func (t *Table) unindex(l *Lightpath) {
	for _, node := range [...]int32{l.Request.From, l.Request.To} {
		list := t.endingAt[node]
		last := len(list) - 1
		list[slices.Index(list, l)] = list[last]
		t.endingAt[node] = list[:last]
	}
}

// Lit counts the lightpaths so far.
func (t *Table) Lit() int64 { return t.lit }

// Light makes a lightpath from copies of a request and a route, and takes its working slots, which must be free.
// The caller must give it a rider at once.
func (t *Table) Light(r *traffic.Request, route *Route) *Lightpath {
	if t.unusedLightpath == none {
		t.unusedLightpath = int32(len(t.lightpaths))
		t.lightpaths = append(t.lightpaths, &Lightpath{position: t.unusedLightpath, nextUnused: none})
	}
	l := t.lightpaths[t.unusedLightpath]
	t.unusedLightpath = l.nextUnused
	t.lit++
	l.Request = *r
	l.Serial = t.lit
	l.Status = OnWorking
	if len(route.Working) == 1 && len(l.Working) == 1 && len(route.Backup) == 0 {
		// The paper's case, written out.
		leg := &l.Working[0]
		leg.Set(&route.Working[0])
		t.state.Change(leg.Fibres, int(leg.Start), leg.Format.Width, leg.Format.Class, 1)
	} else {
		l.Set(route)
		ChangeSlots(t.state, l.Working, 1)
	}
	if t.endingAt != nil {
		t.index(l)
	}
	return l
}

// Board puts kbps of a request on a lightpath, until the request departs.
func (t *Table) Board(l *Lightpath, r *traffic.Request, kbps int64, relayed bool) {
	if t.unusedRide == none {
		t.unusedRide = int32(len(t.rides))
		t.rides = append(t.rides, Ride{next: none})
	}
	at := t.unusedRide
	ride := &t.rides[at]
	head := &t.buckets[int(r.Departure*t.bucketsPerTime)&(len(t.buckets)-1)]
	t.unusedRide = ride.next
	ride.Request = r.Number
	ride.Kbps = kbps
	ride.Relayed = relayed
	ride.departure = r.Departure
	ride.lightpath = l.position
	ride.next = *head
	*head = at
	l.riders++
	if kbps != 0 {
		t.count(l, ride, kbps)
	}
}

func (t *Table) count(l *Lightpath, ride *Ride, kbps int64) {
	l.UsedKbps += kbps
	t.UsedKbps += kbps
	if !ride.Relayed {
		t.CarriedKbps += kbps
	}
}

// Expire ends every ride that departs by now, and each lightpath that is left empty. Time must not go back.
func (t *Table) Expire(now float64) {
	last := int64(now * t.bucketsPerTime)
	for bucket := t.swept; bucket <= last; bucket++ {
		link := &t.buckets[int(bucket)&(len(t.buckets)-1)]
		for *link != none {
			ride := &t.rides[*link]
			if ride.departure > now {
				link = &ride.next
			} else {
				t.endRide(link)
			}
		}
	}
	t.swept = last
}

// endRide unlinks the ride that link points to.
func (t *Table) endRide(link *int32) {
	at := *link
	ride := &t.rides[at]
	*link = ride.next
	ride.next = t.unusedRide
	t.unusedRide = at

	l := t.lightpaths[ride.lightpath]
	if ride.Kbps != 0 {
		t.count(l, ride, -ride.Kbps)
	}
	l.riders--
	if l.riders > 0 {
		return
	}
	for i := range l.Working {
		leg := &l.Working[i]
		t.state.Change(leg.Fibres, int(leg.Start), leg.Format.Width, leg.Format.Class, -1)
	}
	l.nextUnused = t.unusedLightpath
	t.unusedLightpath = l.position
	if t.endingAt != nil {
		t.unindex(l)
	}
	if t.OnEnd != nil {
		t.OnEnd(l)
	}
}

// Remove makes a request depart now, if it is live.
func (t *Table) Remove(request int64, now float64) {
	for bucket := range t.buckets {
		link := &t.buckets[bucket]
		for *link != none {
			ride := &t.rides[*link]
			if ride.Request != request {
				link = &ride.next
				continue
			}
			l := t.lightpaths[ride.lightpath]
			l.Request.Departure = t.lastDepartureBesides(ride, now)
			t.endRide(link)
		}
	}
}

// lastDepartureBesides is when a ride's lightpath would be empty if that ride ended now.
func (t *Table) lastDepartureBesides(leaving *Ride, now float64) float64 {
	last := now
	if t.lightpaths[leaving.lightpath].riders == 1 {
		return last
	}
	for ride := range t.Rides {
		if ride != leaving && ride.lightpath == leaving.lightpath {
			last = max(last, ride.departure)
		}
	}
	return last
}

// All yields the live lightpaths.
func (t *Table) All(yield func(*Lightpath) bool) {
	for _, l := range t.lightpaths {
		if l.riders > 0 && !yield(l) {
			return
		}
	}
}

// Rides yields the live rides, each with its lightpath, in no particular order.
func (t *Table) Rides(yield func(*Ride, *Lightpath) bool) {
	for _, first := range t.buckets {
		for at := first; at != none; at = t.rides[at].next {
			if !yield(&t.rides[at], t.lightpaths[t.rides[at].lightpath]) {
				return
			}
		}
	}
}

// Clone returns a copy that shares only the spectrum and OnEnd with t.
func (t *Table) Clone() Table {
	own := *t
	own.rides = slices.Clone(t.rides)
	own.buckets = slices.Clone(t.buckets)
	own.lightpaths = make([]*Lightpath, len(t.lightpaths))
	for i, l := range t.lightpaths {
		copied := *l
		copied.Route = Route{}
		copied.Set(&l.Route)
		own.lightpaths[i] = &copied
	}
	if t.endingAt != nil {
		own.IndexEnds(len(t.endingAt))
	}
	return own
}
