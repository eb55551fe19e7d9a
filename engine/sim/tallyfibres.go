package sim

import (
	"math"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/spectrum"
)

// FibreDetail is the mean state of one fibre. All but Use are NaN under the pool yardstick, which holds no particular
// slots. Where a fibre has several cores or bands, fragmentation is a mean over them, by their slots.
type FibreDetail struct {
	Use float64 // the share of its slots that are taken
	// HighestSlot counts from 0, within its core and band. It leaves out the times when the fibre is empty, and is NaN
	// if it always was.
	HighestSlot float64
	// ExternalFragmentation is 1 − the longest free run over the free slots, and 0 if there are none.
	ExternalFragmentation float64
	// Entropy is the sum of −p ln p over the free runs, where p is a run's share of the slots.
	Entropy float64
}

// fibreTally averages the state of each fibre. It measures one only when that has changed.
type fibreTally struct {
	ranges  []spectrum.Range
	slots   float64   // of all the ranges
	logs    []float64 // by the length of a run
	pooled  bool
	samples int64
	fibres  []fibreSums
}

type fibreSums struct {
	stamp    int64
	now      FibreDetail // with a HighestSlot of -1 if it is empty
	since    int64       // the samples before it came to be so
	sum      FibreDetail // over those samples
	notEmpty float64
}

func newFibreTally(s *simulation) *fibreTally {
	state := s.net.State
	t := &fibreTally{
		ranges: state.AllRanges(),
		slots:  float64(state.Usable()),
		logs:   make([]float64, state.Slots+1),
		pooled: s.explaining.Rule.Tracking == spectrum.Pooled,
		fibres: make([]fibreSums, state.Fibres),
	}
	for run := 1; run < len(t.logs); run++ {
		t.logs[run] = portable.Log(float64(run))
	}
	return t
}

func (t *fibreTally) countState(net *provision.Network) {
	for fibre := range t.fibres {
		f := &t.fibres[fibre]
		stamp := net.State.Stamp(fibre)
		if stamp != f.stamp || t.samples == 0 {
			f.addUpTo(t.samples)
			f.stamp = stamp
			f.now = t.measure(net.State.Row(fibre))
			f.now.Use = 1 - float64(net.State.FreeCount[fibre])/t.slots
		}
	}
	t.samples++
}

func (f *fibreSums) addUpTo(samples int64) {
	times := float64(samples - f.since)
	f.since = samples
	f.sum.Use += float64(times * f.now.Use)
	f.sum.ExternalFragmentation += float64(times * f.now.ExternalFragmentation)
	f.sum.Entropy += float64(times * f.now.Entropy)
	if f.now.HighestSlot >= 0 {
		f.sum.HighestSlot += float64(times * f.now.HighestSlot)
		f.notEmpty += times
	}
}

// measure leaves out Use.
func (t *fibreTally) measure(free spectrum.Set) FibreDetail {
	if t.pooled {
		return FibreDetail{}
	}
	var external, entropy float64 // each times the slots
	highest := -1
	for _, r := range t.ranges {
		end := r.First + r.Slots
		freeSlots, longest, top := 0, 0, r.Slots-1
		for first := free.Next(r.First); first >= 0 && first < end; {
			run := free.RunFrom(first)
			freeSlots += run
			longest = max(longest, run)
			entropy += float64(float64(run) * (t.logs[r.Slots] - t.logs[run]))
			if first+run == end {
				top -= run
				break
			}
			first = free.Next(first + run)
		}
		highest = max(highest, top)
		if freeSlots > 0 {
			external += float64(r.Slots*(freeSlots-longest)) / float64(freeSlots)
		}
	}
	return FibreDetail{
		HighestSlot:           float64(highest),
		ExternalFragmentation: external / t.slots,
		Entropy:               entropy / t.slots,
	}
}

func (t *fibreTally) means() []FibreDetail {
	means := make([]FibreDetail, len(t.fibres))
	samples := float64(t.samples)
	for fibre := range t.fibres {
		f := &t.fibres[fibre]
		f.addUpTo(t.samples)
		means[fibre] = FibreDetail{
			Use:                   f.sum.Use / samples,
			HighestSlot:           f.sum.HighestSlot / f.notEmpty,
			ExternalFragmentation: f.sum.ExternalFragmentation / samples,
			Entropy:               f.sum.Entropy / samples,
		}
		if t.pooled {
			none := math.NaN()
			means[fibre] = FibreDetail{
				Use:                   means[fibre].Use,
				HighestSlot:           none,
				ExternalFragmentation: none,
				Entropy:               none,
			}
		}
	}
	return means
}
