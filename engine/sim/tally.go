package sim

import (
	"slices"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/sums"
	"eonlab/engine/internal/traffic"
)

// tally counts decisions.
type tally struct {
	requestsByRate, blockedByRate []int64
	byCause                       [len(causeNames)]int64
	requestedSlots, blockedSlots  int64
	stranded, used                int64 // summed over arrivals
	hops, labels                  int64
	unreachable                   int64 // as first drawn
	metres                        float64
}

func newTally(m *Model) tally {
	return tally{requestsByRate: make([]int64, len(m.mix.Rates)), blockedByRate: make([]int64, len(m.mix.Rates))}
}

// count takes in the simulation's last decision, before it is committed.
func (t *tally) count(s *simulation, r *traffic.Request) {
	formats := s.mix.Rates[r.Rate].Formats
	width := int64(formats[min(int(r.Format), len(formats)-1)].Width)
	t.requestsByRate[r.Rate]++
	t.requestedSlots += width
	t.stranded += s.state.Stranded
	t.used += s.state.Used
	t.labels += int64(s.route.Labels)
	if s.outcome == routing.Found {
		t.hops += int64(len(s.route.Fibres))
		t.metres += float64(s.route.Metres)
	} else {
		t.blockedByRate[r.Rate]++
		t.blockedSlots += width
		s.diagnose(r)
	}
}

func (t *tally) clone() tally {
	c := *t
	c.requestsByRate, c.blockedByRate = slices.Clone(t.requestsByRate), slices.Clone(t.blockedByRate)
	return c
}

// result is what has been counted so far. loadErlang is 0 for a trace.
func (s *simulation) result(loadErlang float64) Result {
	t, allSlots := &s.tally, s.layout.Slots*s.layout.Fibres
	c := t.clone()
	r := Result{
		RequestsByRate: c.requestsByRate, BlockedByRate: c.blockedByRate, BlockedByCause: c.byCause[:],
		RequestedSlots: t.requestedSlots, BlockedSlots: t.blockedSlots, Hops: t.hops, Km: t.metres / 1000, Labels: t.labels,
	}
	for rate, requests := range t.requestsByRate {
		r.Requests += requests
		r.Blocked += t.blockedByRate[rate]
	}
	if seen := float64(r.Requests) * float64(allSlots); seen > 0 {
		r.SFR, r.Utilisation = float64(t.stranded)/seen, float64(t.used)/seen
	}
	r.Sums = sums.ByName{}
	if s.diagnosing {
		r.Sums[sums.Diagnosed] = float64(r.Blocked)
	}
	if loadErlang > 0 && r.Requests > 0 {
		s.sumTraffic(&r, loadErlang)
	}
	return r
}

func (s *simulation) sumTraffic(r *Result, loadErlang float64) {
	var offered, blocked float64
	for i, rate := range s.mix.Rates {
		offered += float64(rate.Gbps * float64(r.RequestsByRate[i]))
		blocked += float64(rate.Gbps * float64(r.BlockedByRate[i]))
	}
	upPerRequest := loadErlang * s.mix.MeanHolding() / float64(r.Requests)
	r.Sums[sums.OfferedGbps], r.Sums[sums.CarriedGbps] = offered*upPerRequest, (offered-blocked)*upPerRequest
	r.Sums[sums.Unreachable], r.Sums[sums.Redrawn] = float64(s.tally.unreachable), float64(s.tally.unreachable)
	if s.mix.Policy == traffic.Block {
		r.Sums[sums.Redrawn] = 0
	}
}
