package answer

import (
	"math"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// PrecisionFloor is the blocking below which an interval need not narrow further. A point that blocks a request now
// and then would otherwise hold up every run until its cap.
const PrecisionFloor = 0.001

// fewestToJudge keeps a run from stopping on a few replications that happen to agree.
const fewestToJudge = 5

func bbp() experiment.Measure {
	measure, _ := experiment.FindMeasure("bbp")
	return measure
}

// Blocking is the kind to go by in a scenario. Where requests have sizes, their slots say little: several may share a
// lightpath.
func Blocking(s *scenario.Scenario) experiment.Measure {
	if len(s.Traffic.Sizes) == 0 {
		return bbp()
	}
	measure, _ := experiment.FindMeasure("gbps_blocking")
	return measure
}

// Precision is the widest half-width of a measure of blocking, as a share of its mean or of PrecisionFloor if that is
// more. It is infinite while a point has no interval.
func Precision(points []experiment.Point, measure experiment.Measure) float64 {
	widest := 0.0
	for _, point := range points {
		e := point.Estimate(measure)
		if !e.HasInterval() {
			return math.Inf(1)
		}
		low, high, exists := point.Bounds(measure)
		if exists {
			e.HalfWidth = (high - low) / 2
		}
		widest = max(widest, e.HalfWidth/max(e.Mean, PrecisionFloor))
	}
	return widest
}

// ReplicationsFor says how many replications a run that has done some should go on to, from its Precision to a
// wanted one.
// That is no more than it has done if it is precise enough or at its cap. A step at most doubles the run, because
// the need is itself an estimate.
func ReplicationsFor(precision float64, done int, wanted float64, most int) int {
	next := fewestToJudge
	if done >= fewestToJudge {
		excess := precision / wanted
		next = int(math.Ceil(float64(done) * min(excess*excess, 2)))
	}
	return max(done, min(next, most))
}
