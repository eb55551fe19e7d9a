package sim

import (
	"slices"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// tally counts decisions.
type tally struct {
	requestsByRate, blockedByRate []int64
	byCause                       [len(causeNames)]int64
	requestedSlots, blockedSlots  int64
	stranded, used                int64 // summed over arrivals
	hops, labels                  int64
	metres                        float64
}

func newTally(m *Model) tally {
	return tally{requestsByRate: make([]int64, len(m.mix.Rates)), blockedByRate: make([]int64, len(m.mix.Rates))}
}

// count takes in the server's last decision, before it is committed.
func (t *tally) count(s *server, r *traffic.Request) {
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
	}
}

func (t *tally) clone() tally {
	c := *t
	c.requestsByRate, c.blockedByRate = slices.Clone(t.requestsByRate), slices.Clone(t.blockedByRate)
	return c
}

func (t *tally) result(allSlots int) Result {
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
	return r
}
