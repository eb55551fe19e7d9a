package leaderboard

import (
	"math"
	"strconv"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/sim"
	"eonlab/internal/benchmark"
)

// Loads are tried on a ladder whose rung 0 is the transformer's load. Rungs are close enough for a straight line
// between two.
const (
	usualStep = 1.04
	// steepStep is for settings whose requests are all one slot wide, where blocking rises far more steeply.
	steepStep               = 1.02
	lowestRung, highestRung = -80, 40
	firstRung               = 1
)

// Counts has the requests that each replication blocked, by what was simulated. It is all that a board needs to store.
type Counts map[string][]int32

// ladder finds the load at which one algorithm blocks benchmark.Level of the requests in one setting.
// What it asks for and answers depends only on the counts, so a search can be stopped, stored and taken up again.
type ladder struct {
	key       string // stands for the setting and the algorithm
	algorithm int
	rungZero  float64
	step      float64 // a rung's load over that of the one below
	counts    Counts
}

func (l ladder) loadAt(rung int) float64 {
	load := l.rungZero
	for range rung {
		load *= l.step
	}
	for range -rung {
		load /= l.step
	}
	return math.Round(10*load) / 10
}

func (l ladder) keyAt(loadErlang float64) string {
	return l.key + "/" + strconv.FormatFloat(loadErlang, 'f', -1, 64)
}

// missing lists the jobs that these rungs lack for so many replications.
func (l ladder) missing(replications int, rungs ...int) (jobs []sim.Job) {
	for _, rung := range rungs {
		load := l.loadAt(rung)
		for replication := len(l.counts[l.keyAt(load)]); replication < replications; replication++ {
			jobs = append(jobs, sim.Job{Algorithm: l.algorithm, LoadErlang: load, Replication: replication})
		}
	}
	return jobs
}

func (l ladder) point(rung, replications int) experiment.Point {
	point := experiment.Point{LoadErlang: l.loadAt(rung)}
	for replication, blocked := range l.counts[l.keyAt(point.LoadErlang)][:replications] {
		point.Results = append(point.Results,
			&sim.Result{Job: sim.Job{Replication: replication}, Requests: Requests, Blocked: int64(blocked)})
	}
	return point
}

func (l ladder) reachesLevel(rung, replications int) bool {
	blocked := 0.0
	for _, count := range l.counts[l.keyAt(l.loadAt(rung))][:replications] {
		blocked += float64(count)
	}
	return blocked >= benchmark.Level*Requests*float64(replications)
}

// scout finds, with one replication a rung, about the highest rung below the level.
func (l ladder) scout() (low int, wanted []sim.Job) {
	bracket := answer.Bracket{
		Lowest: lowestRung, Highest: highestRung, First: firstRung, FirstStride: 1, MaxStride: highestRung - lowestRung,
	}
	low, _ = bracket.Find(func(rung int) (reached, known bool) {
		wanted = l.missing(1, rung)
		return wanted == nil && l.reachesLevel(rung, 1), wanted == nil
	})
	return min(max(low, lowestRung), highestRung-1), wanted
}

// climb goes through the stages, each a number of replications, and moves to the two rungs that then enclose the level.
// It returns the lower of them and the replications as of the last stage that is done, and the jobs that the next
// lacks.
func (l ladder) climb(stages []int) (settled, done int, wanted []sim.Job) {
	low, wanted := l.scout()
	for stage := 0; stage < len(stages) && wanted == nil; {
		replications := stages[stage]
		wanted = l.missing(replications, low, low+1)
		switch {
		case wanted != nil:
		case low > lowestRung && l.reachesLevel(low, replications):
			low--
		case low+1 < highestRung && !l.reachesLevel(low, replications) && !l.reachesLevel(low+1, replications):
			low++
		default:
			settled, done = low, replications
			stage++
		}
	}
	return settled, done, wanted
}

func (l ladder) carried(stages []int) answer.Carried {
	low, replications, _ := l.climb(stages)
	curve := []experiment.Point{l.point(low, replications), l.point(low+1, replications)}
	// Whole counts keep a tie with the level on the same side here as in reachesLevel.
	blocked := experiment.Measure{Of: func(r *sim.Result) float64 { return float64(r.Blocked) }}
	return answer.CarriedLoad(curve, blocked, benchmark.Level*Requests)
}
