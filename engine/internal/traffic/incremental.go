package traffic

import "eonlab/engine/internal/portable"

// Incremental is a source of requests that never leave. It draws what a Stream would.
type Incremental struct{ stream Stream }

// NewIncremental starts the requests of one replication. The mix must have been prepared.
func NewIncremental(mix *Mix, seed portable.Random) *Incremental {
	return &Incremental{stream: *NewStream(mix, 1, seed)}
}

func (s *Incremental) Clone() Source { return new(*s) }

// Fill keeps all the arrivals between the times 1 and 2. A table of lightpaths that has a bucket for each unit of time
// then never looks through the one that holds Forever, which is even.
func (s *Incremental) Fill(requests []Request) (unreachable int) {
	const gap = 1.0 / (1 << 30)
	unreachable = s.stream.Fill(requests)
	for i := range requests {
		r := &requests[i]
		r.Time = float64(r.Number)
		r.Arrival = 1 + float64(r.Time*gap)
		r.Departure = Forever
		r.Holding = Forever
	}
	return unreachable
}
