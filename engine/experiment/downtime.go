package experiment

import (
	"math"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/sums"
	"eonlab/engine/sim"
)

// downtime is the share of their time that connections were down.
func downtime(r *sim.Result) float64 { return sum(r, sums.Down) / sum(r, sums.Lived) }

// ofDowntime makes a measure that follows from the downtime. A point's is that of its mean downtime: a mean of nines
// would leave out the replications in which nothing failed.
func (m Measure) ofDowntime(from func(share float64) float64) Measure {
	m.fromDowntime = from
	m.Of = func(r *sim.Result) float64 { return from(downtime(r)) }
	return m
}

func nines(share float64) float64 {
	if !(share > 0) {
		return math.NaN()
	}
	return -portable.Log(share) / math.Ln10
}

// downtimeEstimate has, for a measure that is not linear, the half-width that its slope at the mean gives.
func (p Point) downtimeEstimate(from func(float64) float64) Estimate {
	e := p.Estimate(Measure{Of: downtime})
	mean := from(e.Mean)
	if e.N == 0 || math.IsNaN(mean) {
		return Estimate{}
	}
	const step = 0x1p-10
	halfWidth := math.Abs(from(e.Mean+float64(step*e.HalfWidth))-mean) / step
	return Estimate{Mean: mean, HalfWidth: halfWidth, N: e.N}
}

// compareDowntime pairs the downtimes, which every replication has, and scales their difference to the measure.
func compareDowntime(a, b Point, from func(float64) float64) Estimate {
	ofA, ofB := pairedSamples(a, b, Measure{Of: downtime})
	difference := differenceOf(ofA, ofB)
	meanA := EstimateOf(ofA).Mean
	meanB := EstimateOf(ofB).Mean
	if meanA+meanB == 0 {
		return difference
	}
	slope := (from(meanA) - from(meanB)) / (meanA - meanB)
	if math.IsNaN(slope) { // the two are equal, or one has no nines: take the slope halfway between them
		middle := (meanA + meanB) / 2
		step := middle / 1024
		slope = (from(middle+step) - from(middle)) / step
	}
	difference.Mean *= slope
	difference.HalfWidth *= math.Abs(slope)
	return difference
}

// downtimeBounds are those of a count, since outages of protected connections are as rare and bursty as blocking.
func (p Point) downtimeBounds(from func(float64) float64) (low, high float64, exists bool) {
	low, high, exists = p.burstBounds(Measure{Of: downtime}, math.Inf(1))
	if !exists {
		return 0, 0, false
	}
	return min(from(low), from(high)), max(from(low), from(high)), true
}
