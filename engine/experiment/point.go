package experiment

import (
	"math"
	"slices"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sorting"
)

// Point is the results so far of one algorithm at one load, and one value of a sweep.
type Point struct {
	Algorithm  int // a position in Scenario.Algorithms
	Name       string
	LoadErlang float64
	Results    []*sim.Result // by replication
	Variant    int           // a position in Sweep.Values; 0 without a sweep

	Requests, Blocked, Undecided int64 // over all its results

	withoutCauses bool
}

// Summarise groups results into points, by algorithm, value and load, in the scenario's order.
// The order of the results makes no difference. A point with no result yet is left out, and a job counts once.
// The points refer to the results, which nobody may change afterwards.
func Summarise(s *scenario.Scenario, results []sim.Result) []Point {
	byPoint := map[sim.Job][]*sim.Result{}
	for i := range results {
		key := results[i].Job
		key.Replication = 0
		byPoint[key] = append(byPoint[key], &results[i])
	}
	var points []Point
	for algorithm, name := range s.Labels() {
		for variant := range s.Variants() {
			for _, load := range s.LoadsOf(variant) {
				own := byPoint[sim.Job{Algorithm: algorithm, LoadErlang: load, Variant: variant}]
				if len(own) == 0 {
					continue
				}
				point := Point{Algorithm: algorithm, Name: name, LoadErlang: load, Variant: variant}
				point.withoutCauses = !s.Run.Causes
				point.take(own)
				points = append(points, point)
			}
		}
	}
	return points
}

func (p *Point) take(results []*sim.Result) {
	sorting.StablyBy(results, func(a, b *sim.Result) int { return a.Job.Replication - b.Job.Replication })
	p.Results = slices.CompactFunc(results, func(a, b *sim.Result) bool { return a.Job == b.Job })
	for _, result := range p.Results {
		p.Requests += result.Requests
		p.Blocked += result.Blocked
		p.Undecided += countAt(result.BlockedByCause, int(sim.Undecided))
	}
}

// Redrawn counts the requests that were out of reach and drawn again. measured is false if any result
// lacks that count, as those of the first release do.
func (p Point) Redrawn() (requests int64, measured bool) {
	for _, result := range p.Results {
		count, has := result.Sums[sums.Redrawn]
		if !has {
			return 0, false
		}
		requests += int64(count)
	}
	return requests, true
}

// OfSize counts the requests of one of the scenario's sizes, and those of them that were blocked.
func (p Point) OfSize(gbps float64) (requests, blocked int64) {
	for _, result := range p.Results {
		requests += int64(result.Sums[sums.RequestsOfSize(gbps)])
		blocked += int64(result.Sums[sums.BlockedOfSize(gbps)])
	}
	return requests, blocked
}

// Estimate is the point's mean of a measure, over the replications that have it. If none has, its N is 0.
func (p Point) Estimate(measure Measure) Estimate {
	if measure.needsCauses && p.withoutCauses {
		return Estimate{}
	}
	if measure.fromDowntime != nil {
		return p.downtimeEstimate(measure.fromDowntime)
	}
	samples := make([]float64, len(p.Results))
	for i, result := range p.Results {
		samples[i] = measure.Of(result)
	}
	if measure.needsAll && slices.ContainsFunc(samples, math.IsNaN) {
		return Estimate{}
	}
	return EstimateOf(samples)
}

// LinkUse is the mean share of each link's slots that were in use.
func (p Point) LinkUse() []float64 {
	var use []float64
	for _, result := range p.Results {
		for link, share := range result.LinkUse {
			if link == len(use) {
				use = append(use, 0)
			}
			use[link] += float64(share) / float64(len(p.Results))
		}
	}
	return use
}

// Compare estimates a's measure minus b's, from the replications that both have. At one load
// they met the same requests, so this interval is tighter than their own two suggest.
//
// Nines are compared by the downtime behind them, so that a replication with no outage counts too. If one side had
// none at all, the difference has the right sign and certainty, but its size is only a lower bound.
func Compare(a, b Point, measure Measure) Estimate {
	if measure.fromDowntime != nil {
		return compareDowntime(a, b, measure.fromDowntime)
	}
	return differenceOf(pairedSamples(a, b, measure))
}

// pairedSamples lists the measure in the replications in which both points have it.
func pairedSamples(a, b Point, measure Measure) (ofA, ofB []float64) {
	byReplication := func(r *sim.Result, replication int) int { return r.Job.Replication - replication }
	for _, result := range a.Results {
		at, paired := slices.BinarySearchFunc(b.Results, result.Job.Replication, byReplication)
		if !paired {
			continue
		}
		own := measure.Of(result)
		other := measure.Of(b.Results[at])
		if !math.IsNaN(own) && !math.IsNaN(other) {
			ofA = append(ofA, own)
			ofB = append(ofB, other)
		}
	}
	return ofA, ofB
}

func differenceOf(a, b []float64) Estimate {
	differences := make([]float64, len(a))
	for i := range a {
		differences[i] = a[i] - b[i]
	}
	return EstimateOf(differences)
}
