// Package experiment turns a scenario into jobs, and their results into figures with intervals.
package experiment

import (
	"context"
	"sync"
	"sync/atomic"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Jobs lists a scenario's jobs, a replication at a time, so that every curve appears early
// and then tightens. More replications only add to the end of the list.
func Jobs(s *scenario.Scenario) []sim.Job {
	jobs := make([]sim.Job, 0, s.Run.Replications*len(s.Traffic.Loads)*len(s.Algorithms))
	for replication := range s.Run.Replications {
		for variant := range s.Variants() {
			for _, load := range s.LoadsOf(variant) {
				for algorithm := range s.Algorithms {
					jobs = append(jobs, sim.Job{Algorithm: algorithm, LoadErlang: load, Replication: replication, Variant: variant})
				}
			}
		}
	}
	return jobs
}

// Run does all of a scenario's jobs on the given number of goroutines, and returns the results
// in the order of Jobs. progress, which may be nil, is called after each job, by one goroutine at a time.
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
	p, work := Progress{Done: done, Jobs: jobs}, float64(done)
	for _, job := range inHand {
		if share := float64(job.Done) / float64(max(job.Total, 1)); job.Preparing {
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
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	jobs := Jobs(s)
	results := make([]sim.Result, len(jobs))
	var (
		group     sync.WaitGroup
		taken     atomic.Int64
		reporting sync.Mutex
		done      int
	)
	inHand := make([]sim.Progress, max(1, min(workers, len(jobs))))
	for worker := range inHand {
		report := func(job sim.Progress, finished int) bool {
			reporting.Lock()
			defer reporting.Unlock()
			inHand[worker], done = job, done+finished
			watch(progressOf(done, len(jobs), inHand))
			return ctx.Err() == nil
		}
		goOn := func(job sim.Progress) bool { return report(job, 0) }
		group.Go(func() {
			model, err := sim.Prepare(s)
			for err == nil && ctx.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(jobs) {
					return
				}
				if results[i], err = model.Replicate(jobs[i], goOn); err == nil {
					report(sim.Progress{}, 1)
				}
			}
			stop(err)
		})
	}
	group.Wait()
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	return results, nil
}
