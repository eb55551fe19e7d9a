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
	goOn := func(sim.Progress) bool { return ctx.Err() == nil }
	for range max(1, min(workers, len(jobs))) {
		group.Go(func() {
			model, err := sim.Prepare(s)
			for err == nil && ctx.Err() == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(jobs) {
					return
				}
				if results[i], err = model.Replicate(jobs[i], goOn); err == nil && progress != nil {
					reporting.Lock()
					done++
					progress(done, len(jobs))
					reporting.Unlock()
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
