package sim

import (
	"slices"

	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
	"eonlab/engine/internal/traffic"
)

// tally counts decisions, and the network as their requests find it.
type tally struct {
	mix *traffic.Mix

	requestsByRate, blockedByRate []int64
	byCause                       [diagnosis.Count]int64
	requestedSlots, blockedSlots  int64
	hops, labels, regenerations   int64
	metres                        float64
	unreachable                   int64 // as first drawn

	// These are summed over arrivals.
	stranded, used, backupSlots int64
	// stateAtEnd leaves all calls of countState to the caller.
	stateAtEnd bool

	// Each of these is nil in a scenario that lacks its subject.
	signals   *signalTally
	equipment *equipmentTally
	sizes     sizeTally
}

func newTally(m *Model) tally {
	rates := len(m.mix.Rates)
	t := tally{mix: &m.mix, requestsByRate: make([]int64, rates), blockedByRate: make([]int64, rates)}
	if m.signal != nil {
		t.signals = newSignalTally(m.signal.names)
	}
	if m.scenario.CountsEquipment() {
		t.equipment = &equipmentTally{}
		t.sizes = newSizeTally(m.scenario.Traffic.Sizes)
	}
	return t
}

func (t *tally) clone() tally {
	own := *t
	own.requestsByRate = slices.Clone(t.requestsByRate)
	own.blockedByRate = slices.Clone(t.blockedByRate)
	if t.signals != nil {
		own.signals = t.signals.clone()
	}
	if t.equipment != nil {
		own.equipment = new(*t.equipment)
		own.sizes = slices.Clone(t.sizes)
	}
	return own
}

// count takes in a decision, before it is committed.
func (t *tally) count(net *provision.Network, d *provision.Decision) {
	if !t.stateAtEnd {
		t.countState(net)
	}
	r := d.Request
	rate := &t.mix.Rates[r.Rate]
	width := rate.WidthIn(r.Format)
	if t.equipment != nil {
		width = t.mix.WidthAlone(r)
		t.equipment.count(d)
		t.sizes.count(d)
	}
	t.requestsByRate[r.Rate]++
	t.requestedSlots += width
	t.labels += int64(d.Labels)
	if !d.Accepted() {
		t.blockedByRate[r.Rate]++
		t.blockedSlots += width
		return
	}
	t.hops += int64(d.Hops)
	t.metres += float64(d.Metres)
	t.regenerations += int64(d.Regenerations)
	if t.signals != nil {
		t.signals.count(net, d)
	}
}

// countState takes in the network as an arrival finds it. Every tally of its state belongs here.
func (t *tally) countState(net *provision.Network) {
	t.stranded += net.State.Stranded
	t.used += net.State.Used
	t.backupSlots += net.BackupSlots()
	if t.equipment != nil {
		t.equipment.countState(net)
	}
}

// result is what has been counted so far. loadErlang is 0 for a trace.
func (s *simulation) result(loadErlang float64) Result {
	t := &s.tally
	r := Result{
		RequestsByRate: slices.Clone(t.requestsByRate),
		BlockedByRate:  slices.Clone(t.blockedByRate),
		BlockedByCause: t.causes(),
		RequestedSlots: t.requestedSlots,
		BlockedSlots:   t.blockedSlots,
		Hops:           t.hops,
		Km:             t.metres / 1000,
		Labels:         t.labels,
		Sums:           sums.ByName{},
	}
	for rate, requests := range t.requestsByRate {
		r.Requests += requests
		r.Blocked += t.blockedByRate[rate]
	}
	slotsSeen := float64(r.Requests) * float64(s.net.State.Usable()*s.net.State.Fibres)
	if slotsSeen > 0 {
		r.SFR = float64(t.stranded) / slotsSeen
		r.Utilisation = float64(t.used) / slotsSeen
		r.Sums[sums.SlotLinks] = float64(t.used) / float64(r.Requests)
	}
	if s.diagnosing {
		r.Sums[sums.Diagnosed] = float64(r.Blocked)
	}
	if r.Requests > 0 {
		t.sumTraffic(&r, loadErlang, s.model.scenario.Traffic.Incremental)
	}
	if t.signals != nil {
		t.signals.sum(&r)
	}
	if t.equipment != nil {
		t.equipment.sum(r.Sums)
		t.sizes.sum(r.Sums)
	}
	t.sumOptions(r.Sums, s.net)
	return r
}

// causes is Result.BlockedByCause. It is as long as Causes, unless a later one has been counted.
func (t *tally) causes() []int64 {
	count := len(t.byCause)
	for count > int(Undecided)+1 && t.byCause[count-1] == 0 {
		count--
	}
	return slices.Clone(t.byCause[:count])
}

func (t *tally) sumOptions(sum sums.ByName, net *provision.Network) {
	options := &net.Options
	if options.ByStretch() {
		sum[sums.Regenerations] = float64(t.regenerations)
	}
	if options.Defragment || options.Repack {
		sum[sums.Moves] = float64(net.Counts.Moves)
	}
	if options.Protection.HasBackup() {
		sum[sums.WorkingSlots] = float64(t.used - t.backupSlots)
		sum[sums.BackupSlots] = float64(t.backupSlots)
	}
	if options.Failures {
		sum[sums.Lived], sum[sums.Down] = net.Times()
		sum[sums.Cuts] = float64(net.Counts.Cuts)
		sum[sums.Hit] = float64(net.Counts.Hit)
		sum[sums.Survived] = float64(net.Counts.Survived)
	}
}

// gbps sums what the counted requests asked for, and what the blocked ones did.
func (t *tally) gbps() (offered, blocked float64) {
	if t.equipment != nil {
		return t.equipment.offeredGbps, t.equipment.blockedGbps
	}
	for i, rate := range t.mix.Rates {
		offered += float64(rate.Gbps * float64(t.requestsByRate[i]))
		blocked += float64(rate.Gbps * float64(t.blockedByRate[i]))
	}
	return offered, blocked
}

// sumTraffic counts each request in full if they never leave, and in a trace.
func (t *tally) sumTraffic(r *Result, loadErlang float64, incremental bool) {
	offered, blocked := t.gbps()
	upPerRequest := 1.0
	if loadErlang > 0 && !incremental {
		upPerRequest = loadErlang * t.mix.MeanHolding() / float64(r.Requests)
	}
	r.Sums[sums.OfferedGbps] = offered * upPerRequest
	r.Sums[sums.CarriedGbps] = (offered - blocked) * upPerRequest
	if loadErlang == 0 {
		return
	}
	r.Sums[sums.Unreachable] = float64(t.unreachable)
	r.Sums[sums.Redrawn] = float64(t.unreachable)
	if t.mix.Policy == traffic.Block {
		r.Sums[sums.Redrawn] = 0
	}
}
