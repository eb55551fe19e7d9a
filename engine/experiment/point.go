package experiment

import (
	"slices"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Point is the results so far of one algorithm at one load.
type Point struct {
	Algorithm  int // a position in Scenario.Algorithms
	Name       string
	LoadErlang float64
	Results    []*sim.Result // by replication

	Requests, Blocked, Undecided int64 // over all its results

	withoutCauses bool
}

// Summarise groups results into points, by algorithm and then by load, in the scenario's order.
// The order of the results makes no difference. A point with no result yet is left out, and a job counts once.
func Summarise(s *scenario.Scenario, results []sim.Result) []Point {
	byPoint := map[sim.Job][]*sim.Result{}
	for i := range results {
		key := results[i].Job
		key.Replication = 0
		byPoint[key] = append(byPoint[key], &results[i])
	}
	var points []Point
	for algorithm, name := range s.Labels() {
		for _, load := range s.Traffic.Loads {
			own := byPoint[sim.Job{Algorithm: algorithm, LoadErlang: load}]
			if len(own) == 0 {
				continue
			}
			slices.SortStableFunc(own, func(a, b *sim.Result) int { return a.Job.Replication - b.Job.Replication })
			point := Point{Algorithm: algorithm, Name: name, LoadErlang: load, withoutCauses: !s.Run.Causes}
			point.Results = slices.CompactFunc(own, func(a, b *sim.Result) bool { return a.Job == b.Job })
			for _, result := range point.Results {
				point.Requests += result.Requests
				point.Blocked += result.Blocked
				point.Undecided += countAt(result.BlockedByCause, int(sim.Undecided))
			}
			points = append(points, point)
		}
	}
	return points
}

// Estimate is the point's mean of a measure, over the replications that have it. If none has, its N is 0.
func (p Point) Estimate(measure Measure) Estimate {
	if measure.needsCauses && p.withoutCauses {
		return Estimate{}
	}
	samples := make([]float64, len(p.Results))
	for i, result := range p.Results {
		samples[i] = measure.Of(result)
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
func Compare(a, b Point, measure Measure) Estimate {
	var differences []float64
	for _, result := range a.Results {
		at, paired := slices.BinarySearchFunc(b.Results, result.Job.Replication, func(r *sim.Result, replication int) int {
			return r.Job.Replication - replication
		})
		if paired {
			differences = append(differences, measure.Of(result)-measure.Of(b.Results[at]))
		}
	}
	return EstimateOf(differences)
}
