package sim

import (
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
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
	regenerations, backupSlots    int64
	signals                       signalTally
}

func newTally(m *Model) tally {
	t := tally{requestsByRate: make([]int64, len(m.mix.Rates)), blockedByRate: make([]int64, len(m.mix.Rates))}
	if m.signal != nil {
		t.signals = signalTally{product: 1, byName: make([]int64, len(m.signal.names))}
	}
	return t
}

// beginCounting forgets the warm-up.
func (s *simulation) beginCounting() {
	if s.counting, s.tally = true, newTally(s.Model); s.provision != nil {
		s.provision.Counts = provision.Counts{Began: s.provision.Now}
	}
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
	switch {
	case s.outcome != paths.Found:
		t.blockedByRate[r.Rate]++
		t.blockedSlots += width
		s.diagnose(r)
	case s.provision == nil:
		t.hops += int64(len(s.route.Fibres))
		if t.metres += float64(s.route.Metres); s.signal != nil {
			t.signals.addRoute(s, r.From, &s.route)
		}
	default:
		t.countLegs(s, s.provision.Answer.Working)
	}
	if s.provision != nil {
		t.backupSlots += s.provision.BackupSlots
	}
}

func (t *tally) countLegs(s *simulation, legs []connection.Leg) {
	var metres int64
	for i := range legs {
		t.hops, metres = t.hops+int64(len(legs[i].Fibres)), metres+s.tables.Metres(legs[i].Fibres)
	}
	if t.metres, t.regenerations = t.metres+float64(metres), t.regenerations+int64(len(legs)-1); s.signal != nil {
		t.signals.add(s, legs)
	}
}

func (t *tally) clone() tally {
	c := *t
	c.requestsByRate, c.blockedByRate = slices.Clone(t.requestsByRate), slices.Clone(t.blockedByRate)
	c.signals.byName = slices.Clone(t.signals.byName)
	return c
}

// result is what has been counted so far. loadErlang is 0 for a trace.
func (s *simulation) result(loadErlang float64) Result {
	t, allSlots := &s.tally, s.layout.Slots*s.layout.Fibres
	c := t.clone()
	r := Result{
		RequestsByRate: c.requestsByRate, BlockedByRate: c.blockedByRate, BlockedByCause: c.byCause[:s.causeCount()],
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
	if s.signal != nil {
		t.signals.sum(&r, s.signal.names)
	}
	if s.provision != nil {
		s.sumProvision(r.Sums)
	}
	return r
}

func (s *simulation) sumProvision(sum sums.ByName) {
	p, t := s.provision, &s.tally
	if p.ByStretch() {
		sum[sums.Regenerations] = float64(t.regenerations)
	}
	if p.Defragment || p.Repack {
		sum[sums.Moves] = float64(p.Moves)
	}
	if p.Protection.HasBackup() {
		sum[sums.WorkingSlots], sum[sums.BackupSlots] = float64(t.used-t.backupSlots), float64(t.backupSlots)
	}
	if s.scenario.Failures != nil {
		sum[sums.Lived], sum[sums.Down] = p.Times()
		sum[sums.Cuts], sum[sums.Hit], sum[sums.Survived] = float64(p.Cuts), float64(p.Hit), float64(p.Survived)
	}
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
