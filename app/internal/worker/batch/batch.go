// Package batch does work whose next jobs depend on the results so far, such as a search: on goroutines, or in the
// page's workers. A batch ends before the next is asked for, so the number of workers cannot change the outcome.
package batch

import (
	"context"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/parallel"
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
	goroutines := parallel.Pool{Workers: workers}
	for {
		s, jobs := source.Next()
		if len(jobs) == 0 {
			return nil
		}
		results, failures, err := goroutines.Do(ctx, s, jobs)
		if err != nil {
			return err
		}
		if err := source.Take(results, failures); err != nil {
			return err
		}
		taken()
	}
}
