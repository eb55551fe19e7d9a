package runs

import (
	"time"

	"eonlab/app/internal/present/pace"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/sim"
)

// work does the jobs that are missing. It needs the lock.
func (r *Run) work() {
	r.State, r.Failure, r.Damaged = store.Running, "", 0
	r.startedAt, r.startedWith = r.env.Clock.Now(), len(r.Results)
	r.schedule.plan(r.Scenario, r.Results)
	r.save()
	if b, wanted := r.baseline, r.Scenario.Run.Replications; b != nil &&
		(b.Scenario.Run.Replications < wanted || !b.Running() && b.State != store.Done) {
		b.Extend(wanted)
	}
	r.advance()
	r.env.Changed()
}

// advance hands out more jobs, or ends the run if there are none.
func (r *Run) advance() {
	r.schedule.dispatch(r.env.Workers, r.Settings, r.env.ChangedSoon, r.finish)
	switch {
	case r.schedule.busy() || !r.Running():
	case r.growTowardsGoal():
		r.work()
	default:
		r.end(store.Done, "")
	}
}

func (r *Run) finish(result sim.Result, err error) {
	if err != nil {
		r.FailedJob = &result.Job
		r.end(store.Failed, err.Error())
		return
	}
	r.Results, r.points = append(r.Results, result), nil
	r.env.Store.Add(r.ID, result, func(err error) {
		if err != nil {
			r.SaveFailure = err
		}
	})
	r.advance()
	r.env.ChangedSoon()
}

func (r *Run) end(state store.State, failure string) {
	r.generation++
	r.schedule.cancel()
	r.State, r.Failure = state, failure
	if release := r.release; release != nil {
		r.release = nil
		r.save()
		release()
	}
	if len(r.Results) > 0 {
		r.env.askToPersist()
	}
	r.env.Changed()
}

func (r *Run) jobsDone() float64 { return float64(len(r.Results)) + r.schedule.partlyDone() }

// Preparing reports how far the workers are with the tables that a large network needs first, if they are at that.
func (r *Run) Preparing() (share float64, preparing bool) { return r.schedule.preparing() }

// Progress is the share of the work that is done.
func (r *Run) Progress() float64 { return r.jobsDone() / float64(r.Jobs()) }

// Elapsed is the time since the work last began.
func (r *Run) Elapsed() time.Duration { return r.env.Clock.Now().Sub(r.startedAt) }

// TimeLeft assumes the pace so far. It returns false until there is a pace to go by.
func (r *Run) TimeLeft() (time.Duration, bool) {
	if r.release == nil {
		return 0, false
	}
	return pace.Left((r.jobsDone()-float64(r.startedWith))/float64(max(1, r.Jobs()-r.startedWith)), r.Elapsed())
}
