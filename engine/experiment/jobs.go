// Package experiment turns a scenario into jobs, and their results into figures with intervals.
package experiment

import (
	"context"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/parallel"
)

// Jobs lists a scenario's jobs, a replication at a time, so that every curve appears early
// and then tightens. More replications only add to the end of the list.
func Jobs(s *scenario.Scenario) []sim.Job {
	jobs := make([]sim.Job, 0, s.Run.Replications*len(s.Traffic.Loads)*len(s.Algorithms))
	for replication := range s.Run.Replications {
		for variant := range s.Variants() {
			for _, load := range s.LoadsOf(variant) {
				for algorithm := range s.Algorithms {
					job := sim.Job{Algorithm: algorithm, LoadErlang: load, Replication: replication, Variant: variant}
					jobs = append(jobs, job)
				}
			}
		}
	}
	return jobs
}

// Run does all of a scenario's jobs on the given number of goroutines, and returns the results
// in the order of Jobs. progress, which may be nil, is called after each job, by one goroutine at a time.
// It ends at the first job that fails, or when ctx is cancelled. Nobody may change s until it returns.
func Run(ctx context.Context, s *scenario.Scenario, workers int, progress func(done, total int)) ([]sim.Result, error) {
	reported := 0
	return RunWatched(ctx, s, workers, func(p Progress) {
		if progress != nil && p.Done > reported {
			reported = p.Done
			progress(p.Done, p.Jobs)
		}
	})
}

// Progress is how far a run has come.
type Progress struct {
	Done, Jobs int
	Share      float64 // of all the work, with the jobs in hand
	Prepared   float64 // the share of the tables that a job is waiting for, or 0 if none is
}

func progressOf(done, jobs int, inHand []sim.Progress) Progress {
	p := Progress{Done: done, Jobs: jobs}
	work := float64(done)
	for _, job := range inHand {
		share := float64(job.Done) / float64(max(job.Total, 1))
		if job.Preparing {
			p.Prepared = max(p.Prepared, share)
		} else {
			work += share
		}
	}
	p.Share = work / float64(jobs)
	return p
}

// RunWatched is Run, but also calls watch, which may not be nil, many times within each job.
func RunWatched(ctx context.Context, s *scenario.Scenario, workers int, watch func(Progress)) ([]sim.Result, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	jobs := Jobs(s)
	pool := parallel.Pool{Workers: workers, StopAtFailure: true}
	pool.Watch = func(done int, inHand []sim.Progress) { watch(progressOf(done, len(jobs), inHand)) }
	results, _, err := pool.Do(ctx, s, jobs)
	return results, err
}
