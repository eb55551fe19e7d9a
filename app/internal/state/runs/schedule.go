package runs

import (
	"maps"
	"slices"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sorting"
)

// schedule hands a run's missing jobs to the workers, and knows how far they are. It knows nothing of storage or locks.
type schedule struct {
	waiting   []sim.Job
	active    map[sim.Job]*activeJob
	handedOut int
}

type activeJob struct {
	protocol.Progress
	order  int // in which the jobs were handed to the pool
	cancel func()
}

// plan queues the scenario's jobs that have no result and no worker.
func (s *schedule) plan(of *scenario.Scenario, results []sim.Result) {
	finished := make(map[sim.Job]bool, len(results))
	for _, result := range results {
		finished[result.Job] = true
	}
	s.waiting = slices.DeleteFunc(experiment.Jobs(of), func(job sim.Job) bool { return finished[job] || s.active[job] != nil })
	if s.active == nil {
		s.active = map[sim.Job]*activeJob{}
	}
}

// dispatch keeps one job more than there are workers in the pool, so that none of them idles while the page draws.
func (s *schedule) dispatch(workers *pool.Pool, settings []byte, progressed func(), finished func(sim.Result, error)) {
	for len(s.waiting) > 0 && len(s.active) <= workers.Size() {
		job, active := s.waiting[0], &activeJob{order: s.handedOut, cancel: func() {}}
		s.handedOut++
		s.waiting, s.active[job] = s.waiting[1:], active
		active.cancel = pool.Call(workers, protocol.Replicate, protocol.Replication{Settings: settings, Job: job},
			func(progress protocol.Progress) {
				active.Progress = progress
				progressed()
			},
			func(result sim.Result, err error) {
				delete(s.active, job)
				result.Job = job // which a failure leaves out
				finished(result, err)
			})
	}
}

func (s *schedule) busy() bool { return len(s.active) > 0 }

func (s *schedule) cancel() {
	// The latest go first, or one that is still waiting would be given a new worker only to be cancelled.
	for _, active := range sorting.Collect(maps.Values(s.active), func(a, b *activeJob) int { return b.order - a.order }) {
		active.cancel()
	}
	s.waiting, s.active = nil, nil
}

// partlyDone sums the shares that are done of the jobs in hand.
func (s *schedule) partlyDone() (jobs float64) {
	for _, active := range s.active {
		if !active.Preparing {
			jobs += active.Share
		}
	}
	return jobs
}

func (s *schedule) preparing() (share float64, preparing bool) {
	for _, active := range s.active {
		if active.Preparing {
			share, preparing = max(share, active.Share), true
		}
	}
	return share, preparing
}
