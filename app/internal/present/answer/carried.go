// Package answer turns curves into answers: the load that an algorithm carries, whether a run is precise enough, and
// which loads are worth simulating.
package answer

import (
	"cmp"
	"math"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/internal/sorting"
)

// Place is where a curve meets a blocking level, relative to its loads.
type Place int

// The places.
const (
	Unknown Place = iota // no replication has been done at every load yet
	Below                // even the lightest load blocks more
	Above                // even the heaviest load blocks less
	// the lighter of the two loads blocked too few requests, or is too far off, to interpolate from
	Between
	Interpolated // the only place that has an Estimate
)

// Carried is the load at which a curve first reaches a blocking level.
type Carried struct {
	Place Place
	// The loads that bracket it. Below has only HighErlang, and Above only LowErlang.
	LowErlang, HighErlang float64
	experiment.Estimate
}

// Curve picks one algorithm's points, by ascending load.
func Curve(points []experiment.Point, algorithm int) []experiment.Point {
	curve := slices.DeleteFunc(slices.Clone(points), func(p experiment.Point) bool { return p.Algorithm != algorithm })
	sorting.By(curve, func(a, b experiment.Point) int { return cmp.Compare(a.LoadErlang, b.LoadErlang) })
	return curve
}

// CarriedLoad interpolates the logarithm of the mean blocking between the two loads that bracket the level.
// Its interval is a jackknife over replications. It covers chance, not the error of a straight line between the loads.
func CarriedLoad(curve []experiment.Point, measure experiment.Measure, level float64) Carried {
	carried, _ := carry(curve, measure, level, sharedReplications(curve, measure))
	return carried
}

// Gain estimates how much more load a carries than b, as a share of b's. The two met the same requests, so each
// replication is left out of both at once. It is empty unless both loads can be interpolated.
func Gain(a, b []experiment.Point, measure experiment.Measure, level float64) experiment.Estimate {
	replications := sharedReplications(slices.Concat(a, b), measure)
	ofA, partsA := carry(a, measure, level, replications)
	ofB, partsB := carry(b, measure, level, replications)
	if ofA.Place != Interpolated || ofB.Place != Interpolated {
		return experiment.Estimate{}
	}
	for i := range partsA {
		partsA[i] = partsA[i]/partsB[i] - 1
	}
	return jackknife(ofA.Mean/ofB.Mean-1, partsA)
}

// sharedReplications is the set of those in which every point has the measure.
func sharedReplications(points []experiment.Point, measure experiment.Measure) map[int]bool {
	counts := map[int]int{}
	shared := map[int]bool{}
	for _, point := range points {
		for _, result := range point.Results {
			if math.IsNaN(measure.Of(result)) {
				continue
			}
			counts[result.Job.Replication]++
			if counts[result.Job.Replication] == len(points) {
				shared[result.Job.Replication] = true
			}
		}
	}
	return shared
}

// carry also returns the load that is found without each replication in turn.
func carry(
	curve []experiment.Point, measure experiment.Measure, level float64, replications map[int]bool,
) (Carried, []float64) {
	n := len(replications)
	if n == 0 {
		return Carried{}, nil
	}
	loads := make([]float64, len(curve))
	sums := make([]float64, len(curve))
	means := make([]float64, len(curve))
	samples := make([][]float64, len(curve))
	for i, point := range curve {
		for _, result := range point.Results {
			if replications[result.Job.Replication] {
				sample := measure.Of(result)
				samples[i] = append(samples[i], sample)
				sums[i] += sample
			}
		}
		loads[i] = point.LoadErlang
		means[i] = sums[i] / float64(n)
	}
	upper := firstReaching(means, level)
	switch upper {
	case 0:
		return Carried{Place: Below, HighErlang: loads[0]}, nil
	case len(loads):
		return Carried{Place: Above, LowErlang: loads[upper-1]}, nil
	}
	carried := Carried{Place: Between, LowErlang: loads[upper-1], HighErlang: loads[upper]}
	if upper == 1 && StartsNearlyEmpty(loads) {
		return carried, nil
	}
	whole, sound := interpolate(loads, means, level)
	var parts []float64
	for left := 0; sound && n > 1 && left < n; left++ {
		for i := range means {
			means[i] = (sums[i] - samples[i][left]) / float64(n-1)
		}
		var part float64
		part, sound = interpolate(loads, means, level)
		parts = append(parts, part)
	}
	if sound {
		carried.Place, carried.Estimate = Interpolated, jackknife(whole, parts)
	}
	return carried, parts
}

func firstReaching(means []float64, level float64) int {
	if at := slices.IndexFunc(means, func(mean float64) bool { return mean >= level }); at >= 0 {
		return at
	}
	return len(means)
}

// interpolate extends the first or last segment if it must: leaving out a replication can move a crossing just past
// the end of the curve.
func interpolate(loads, means []float64, level float64) (loadErlang float64, sound bool) {
	upper := min(max(firstReaching(means, level), 1), len(loads)-1)
	low, high := means[upper-1], means[upper]
	return loads[upper-1] + (loads[upper]-loads[upper-1])*math.Log(level/low)/math.Log(high/low), low > 0 && high > low
}

// jackknife gives a figure the interval of its pseudo-values.
func jackknife(whole float64, parts []float64) experiment.Estimate {
	n := float64(len(parts))
	pseudo := make([]float64, len(parts))
	for i, part := range parts {
		pseudo[i] = n*whole - (n-1)*part
	}
	return experiment.Estimate{Mean: whole, HalfWidth: experiment.EstimateOf(pseudo).HalfWidth, N: max(len(parts), 1)}
}
