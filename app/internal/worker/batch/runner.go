package batch

import (
	"slices"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// Runner does a source's jobs in a pool of workers, on the page's thread.
type Runner struct {
	Workers *pool.Pool
	// Progressed is called after each job, and Taken after each batch and at the end.
	Progressed, Taken func()
	// Failure is why the work last ended early, or nil.
	Failure error

	cancels []func() // of the jobs of the batch in hand
	done    int
}

// Running reports whether a batch is in hand.
func (r *Runner) Running() bool { return len(r.cancels) > 0 }

// Share is how much of the batch in hand is done.
func (r *Runner) Share() float64 { return float64(r.done) / float64(max(len(r.cancels), 1)) }

// Stop drops the batch in hand at once. Start does it again.
func (r *Runner) Stop() {
	// The latest go first, or one that is still waiting would be given a new worker only to be cancelled.
	for _, cancel := range slices.Backward(r.cancels) {
		cancel()
	}
	r.cancels, r.done = nil, 0
}

// Start goes on until the source has no more jobs, in place of any work in hand.
func (r *Runner) Start(source Source) {
	r.Stop()
	s, jobs := source.Next()
	if r.Failure = nil; len(jobs) == 0 {
		return
	}
	settings, _ := s.MarshalBinary() // plain values always encode
	results, failures := make([]sim.Result, len(jobs)), make([]error, len(jobs))
	for i, job := range jobs {
		finish := func(result sim.Result, err error) {
			results[i], failures[i] = result, err
			if r.done++; r.done < len(jobs) {
				r.Progressed()
				return
			}
			r.cancels, r.done = nil, 0
			if r.Failure = source.Take(results, failures); r.Failure == nil {
				r.Start(source)
			}
			r.Taken()
		}
		r.cancels = append(r.cancels, pool.Call(r.Workers, protocol.Replicate, protocol.Replication{Settings: settings, Job: job}, nil, finish))
	}
}
