// Package batch does work whose next jobs depend on the results so far, such as a search: on goroutines, or in the
// page's workers. A batch ends before the next is asked for, so the number of workers cannot change the outcome.
package batch

import (
	"bytes"
	"context"
	"sync"
	"sync/atomic"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Source is such work.
type Source interface {
	// Next returns the jobs to do now, and none at the end. It returns the same until Take is called.
	Next() (*scenario.Scenario, []sim.Job)
	// Take has, for each of those jobs, its result or why it failed. An error ends the work.
	Take(results []sim.Result, failures []error) error
}

// Run does all of a source's jobs on so many goroutines, and calls taken after each batch.
func Run(ctx context.Context, source Source, workers int, taken func()) error {
	var prepared []byte
	var models []*sim.Model // kept while the scenario is the same, for their tables
	for s, jobs := source.Next(); len(jobs) > 0; s, jobs = source.Next() {
		settings, err := s.MarshalBinary()
		if !bytes.Equal(settings, prepared) {
			prepared, models = settings, nil
		}
		for err == nil && len(models) < min(workers, len(jobs)) {
			var model *sim.Model
			model, err = sim.Prepare(s)
			models = append(models, model)
		}
		if err != nil {
			return err
		}
		results, failures := replicateAll(ctx, models, jobs)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := source.Take(results, failures); err != nil {
			return err
		}
		taken()
	}
	return nil
}

func replicateAll(ctx context.Context, models []*sim.Model, jobs []sim.Job) ([]sim.Result, []error) {
	results, failures := make([]sim.Result, len(jobs)), make([]error, len(jobs))
	var group sync.WaitGroup
	var begun atomic.Int64
	for _, model := range models {
		group.Go(func() {
			for i := int(begun.Add(1)) - 1; i < len(jobs) && ctx.Err() == nil; i = int(begun.Add(1)) - 1 {
				results[i], failures[i] = model.Replicate(jobs[i], func(sim.Progress) bool { return ctx.Err() == nil })
			}
		})
	}
	group.Wait()
	return results, failures
}
