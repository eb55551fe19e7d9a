package traffic

import "math"

// Request asks for some traffic to be carried between two nodes.
type Request struct {
	// Arrival and Departure put events in order. In a trace they are ranks.
	Arrival, Departure float64
	// Time and Holding are the arrival and the stay on the clock that people see.
	Time, Holding float64
	Gbps          float64
	Number        int64 // from 1; those made by hand count down from -1
	From, To      int32
	// Rate is the smallest line rate that holds it, or the highest if none does.
	Rate   int32
	Format int32 // see Rate.FirstFormat
}

// Forever is when a request that never leaves departs.
const Forever = 1e13

// maxKbps keeps sums of amounts far from overflow.
const maxKbps = 1e13

// Kbps is an amount of traffic as a whole number, so that what comes and goes adds up exactly.
func Kbps(gbps float64) int64 { return int64(max(1, min(maxKbps, math.Round(gbps*1e6)))) }

// Source gives the requests of a simulation, in order of arrival.
type Source interface {
	// Fill writes the next requests, at most Batch of them, and counts those that were unreachable as first drawn.
	// They do not depend on how many are taken at a time. The caller must not ask for more than there are.
	Fill(requests []Request) (unreachable int)
	// Clone returns a source that goes on as this one would.
	Clone() Source
}

// Batch is the most requests that a source gives at once. Taking many keeps calls, which are slow under WebAssembly,
// out of the loop.
const Batch = 256

// List is a source of requests that are known in advance. It never changes them.
type List []Request

func (l *List) Fill(requests []Request) (unreachable int) {
	*l = (*l)[copy(requests, *l):]
	return 0
}

func (l *List) Clone() Source { return new(*l) }
