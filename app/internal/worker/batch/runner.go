package batch

import (
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// Runner does a source's jobs in a pool of workers, on the page's thread.
type Runner struct {
	Workers *pool.Pool
	// Progressed is called as a batch goes on, and Taken after each batch and at the end.
	Progressed, Taken func()
	// Failure is why the work last ended early, or nil.
	Failure error

	cancel func() // of the batch in hand; nil if there is none
	share  float64
}

// Running reports whether a batch is in hand.
func (r *Runner) Running() bool { return r.cancel != nil }

// Share is how much of the batch in hand is done.
func (r *Runner) Share() float64 { return r.share }

// Stop drops the batch in hand at once. Start does it again.
func (r *Runner) Stop() {
	if r.cancel != nil {
		r.cancel()
	}
	r.cancel, r.share = nil, 0
}

// Start goes on until the source has no more jobs, in place of any work in hand.
func (r *Runner) Start(source Source) {
	r.Stop()
	r.Failure = nil
	s, jobs := source.Next()
	if len(jobs) == 0 {
		return
	}
	settings, _ := s.MarshalBinary() // plain values always encode
	replications := make([]protocol.Replication, len(jobs))
	for i, job := range jobs {
		replications[i] = protocol.Replication{Settings: settings, Job: job}
	}
	progressed := func(share float64) {
		r.share = share
		r.Progressed()
	}
	done := func(results []sim.Result, failures []error) {
		r.cancel, r.share = nil, 0
		r.Failure = source.Take(results, failures)
		if r.Failure == nil {
			r.Start(source)
		}
		r.Taken()
	}
	r.cancel = pool.CallEach(r.Workers, protocol.Replicate, replications, progressed, done)
}
