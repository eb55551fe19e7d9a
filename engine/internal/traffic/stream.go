package traffic

import (
	"math"

	"eonlab/engine/internal/portable"
)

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
	// RouterKey is for a router that chooses at random.
	RouterKey
	sizesKey
)

// Seed is the root of a replication's random streams.
func Seed(seed int64, loadErlang float64, replication int) portable.Random {
	return portable.Random(seed).Derive(math.Float64bits(loadErlang)).Derive(uint64(replication))
}

// Stream is a source of Poisson traffic.
type Stream struct {
	mix                            *Mix
	meanGap, now                   float64
	drawn                          int64
	gaps, holdings, choices, sizes portable.Random
}

// NewStream starts the stream of one replication. The mix must have been prepared.
func NewStream(mix *Mix, loadErlang float64, seed portable.Random) *Stream {
	return &Stream{
		mix:      mix,
		meanGap:  1 / loadErlang,
		gaps:     seed.Derive(gapsKey),
		holdings: seed.Derive(holdingKey),
		choices:  seed.Derive(choicesKey),
		sizes:    seed.Derive(sizesKey),
	}
}

func (s *Stream) Clone() Source { return new(*s) }

const maxRedraws = 200

func (s *Stream) Fill(requests []Request) (unreachable int) {
	var gaps, holdings [Batch]float64
	s.gaps.FillExponential(gaps[:len(requests)], math.Inf(1))
	s.holdings.FillExponential(holdings[:len(requests)], s.mix.HoldingLimit)
	mix := s.mix
	known := mix.firstFormats
	random := s.choices
	now := s.now
	number := s.drawn
	for i := range requests {
		r := &requests[i]
		now += float64(gaps[i] * s.meanGap)
		number++
		r.Number = number
		r.Arrival = now
		r.Departure = now + holdings[i]
		r.Time = now
		r.Holding = holdings[i]
		for draws := 0; ; draws++ {
			if draws == 0 || mix.Policy == Redraw {
				r.Rate = int32(mix.rates.pick(random.Next()))
			}
			bits := random.Next()
			if mix.Matrix == nil {
				from := portable.Below(uint32(bits>>32), mix.Nodes)
				other := portable.Below(uint32(bits), mix.Nodes-1)
				r.From = int32(from)
				r.To = int32(other - (from-other-1)>>63) // other, or other+1 from "from" on
			} else {
				demand := &mix.Matrix[mix.pairs.pick(bits)]
				r.From = demand.From
				r.To = demand.To
			}
			rate := &mix.Rates[r.Rate]
			at := (int(r.Rate)*mix.Nodes+int(r.From))*mix.Nodes + int(r.To)
			if at < len(known) && known[at] != 0 {
				r.Format = int32(known[at] - 1)
			} else {
				r.Format = rate.FirstFormat(r.From, r.To)
				if at < len(known) {
					known[at] = uint8(r.Format + 1)
				}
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
		rate := &mix.Rates[r.Rate]
		r.Gbps = rate.Gbps
		if rate.Sizes != nil {
			r.Gbps = rate.Sizes[rate.sizes.pick(s.sizes.Next())].Gbps
		}
	}
	s.choices = random
	s.now = now
	s.drawn = number
	return unreachable
}
