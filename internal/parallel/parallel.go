// Package parallel does a scenario's jobs on goroutines, for the library and the command line. The page has workers.
package parallel

import (
	"bytes"
	"context"
	"sync"
	"sync/atomic"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Pool does one list of jobs at a time. Each goroutine has a model of its own, which is kept, for its tables, while the
// scenario stays the same.
type Pool struct {
	// Workers is the most goroutines that run at once. Below 1, it is 1.
	Workers int
	// Watch, unless nil, is called within each job and after it, by one goroutine at a time. inHand has each
	// goroutine's progress with its present job, and is valid only during the call.
	Watch func(done int, inHand []sim.Progress)
	// StopAtFailure makes the first job that fails end the list, with its error.
	StopAtFailure bool

	settings []byte // of the models
	models   []*sim.Model
}

// Do returns, for each job, its result or why it failed. Cancelling ctx is the one way to stop it: the jobs in hand
// then end at their next report of progress, and Do returns the cause and no results.
func (p *Pool) Do(ctx context.Context, s *scenario.Scenario, jobs []sim.Job) ([]sim.Result, []error, error) {
	workers := max(1, min(p.Workers, len(jobs)))
	if err := p.prepare(s, workers); err != nil {
		return nil, nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	results := make([]sim.Result, len(jobs))
	failures := make([]error, len(jobs))
	progress := tracker{watch: p.Watch, inHand: make([]sim.Progress, workers)}
	var begun atomic.Int64
	var group sync.WaitGroup
	for worker, model := range p.models[:workers] {
		carryOn := func(job sim.Progress) bool {
			progress.report(worker, job, 0)
			return ctx.Err() == nil
		}
		group.Go(func() {
			for ctx.Err() == nil {
				i := int(begun.Add(1)) - 1
				if i >= len(jobs) {
					return
				}
				results[i], failures[i] = model.Replicate(jobs[i], carryOn)
				if failures[i] != nil && p.StopAtFailure {
					stop(failures[i])
				}
				if ctx.Err() == nil {
					progress.report(worker, sim.Progress{}, 1)
				}
			}
		})
	}
	group.Wait()
	if err := context.Cause(ctx); err != nil {
		return nil, nil, err
	}
	return results, failures, nil
}

// prepare leaves at least so many models of the scenario.
func (p *Pool) prepare(s *scenario.Scenario, count int) error {
	settings, err := s.MarshalBinary()
	if err != nil {
		return err
	}
	if !bytes.Equal(settings, p.settings) {
		p.settings, p.models = settings, nil
	}
	for len(p.models) < count {
		model, err := sim.Prepare(s)
		if err != nil {
			return err
		}
		p.models = append(p.models, model)
	}
	return nil
}

// tracker passes the goroutines' progress on, one report at a time.
type tracker struct {
	watch func(done int, inHand []sim.Progress)

	mutex  sync.Mutex
	done   int
	inHand []sim.Progress
}

func (t *tracker) report(worker int, job sim.Progress, finished int) {
	if t.watch == nil {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.inHand[worker] = job
	t.done += finished
	t.watch(t.done, t.inHand)
}
