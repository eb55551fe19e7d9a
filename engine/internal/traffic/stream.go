package traffic

import (
	"math"

	"eonlab/engine/internal/portable"
)

// Request asks for a lightpath.
type Request struct {
	Arrival, Departure float64
	From, To           int32
	Rate               int32
	Format             int32 // see Rate.FirstFormat
}

// Keys of the random streams that a replication's seed gives rise to. Stored links promise
// the same figures for ever, so neither these nor the order of any draw may change.
const (
	gapsKey = iota
	holdingKey
	choicesKey
	// AssignmentKey is for a rule that chooses at random.
	AssignmentKey
	// FailuresKey is for cuts and repairs.
	FailuresKey
)

// Seed is the root of a replication's random streams.
func Seed(seed int64, loadErlang float64, replication int) portable.Random {
	return portable.Random(seed).Derive(math.Float64bits(loadErlang)).Derive(uint64(replication))
}

// Stream is a Poisson stream of requests. A copy goes on as the original would.
type Stream struct {
	mix                     *Mix
	meanGap, now            float64
	gaps, holdings, choices portable.Random
}

// NewStream starts the stream of one replication. The mix must have been prepared.
func NewStream(mix *Mix, loadErlang float64, seed portable.Random) Stream {
	return Stream{mix, 1 / loadErlang, 0, seed.Derive(gapsKey), seed.Derive(holdingKey), seed.Derive(choicesKey)}
}

// Batch is the most requests that Fill draws at once. Drawing many keeps calls, which are
// slow under WebAssembly, out of the loop.
const Batch = 256

const maxRedraws = 200

// Fill draws the next requests, and counts those that were unreachable as first drawn. They do not depend on how many
// are drawn at a time.
func (s *Stream) Fill(requests []Request) (unreachable int) {
	var gaps, holdings [Batch]float64
	s.gaps.FillExponential(gaps[:len(requests)], math.Inf(1))
	s.holdings.FillExponential(holdings[:len(requests)], s.mix.HoldingLimit)
	mix, random, now, known := s.mix, s.choices, s.now, s.mix.firstFormats
	for i := range requests {
		r := &requests[i]
		now += float64(gaps[i] * s.meanGap)
		r.Arrival, r.Departure = now, now+holdings[i]
		for draws := 0; ; draws++ {
			if draws == 0 || mix.Policy == Redraw {
				r.Rate = int32(mix.rates.pick(random.Next()))
			}
			if bits := random.Next(); mix.Matrix == nil {
				from, other := portable.Below(uint32(bits>>32), mix.Nodes), portable.Below(uint32(bits), mix.Nodes-1)
				r.From, r.To = int32(from), int32(other-(from-other-1)>>63) // other, or other+1 from "from" on
			} else {
				demand := &mix.Matrix[mix.pairs.pick(bits)]
				r.From, r.To = demand.From, demand.To
			}
			rate := &mix.Rates[r.Rate]
			if at := (int(r.Rate)*mix.Nodes+int(r.From))*mix.Nodes + int(r.To); at < len(known) && known[at] != 0 {
				r.Format = int32(known[at] - 1)
			} else if r.Format = rate.FirstFormat(r.From, r.To); at < len(known) {
				known[at] = uint8(r.Format + 1)
			}
			if int(r.Format) < len(rate.Formats) {
				break
			}
			if draws == 0 {
				unreachable++
			}
			if mix.Policy == Block {
				break
			}
			if draws == maxRedraws {
				mix.drawReachable(r, &random)
				break
			}
		}
	}
	s.choices, s.now = random, now
	return unreachable
}
