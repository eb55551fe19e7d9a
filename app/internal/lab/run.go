package lab

import (
	"crypto/rand"
	"maps"
	"slices"
	"time"

	"eonlab/app/internal/answer"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Run is a scenario with the results that it has so far. Any view can start, extend and draw one. Its fields are for
// reading.
type Run struct {
	store.Header
	Scenario *scenario.Scenario
	Results  []sim.Result
	// Elsewhere is set while another tab is doing the work, and this one only follows it.
	Elsewhere bool
	// NotKept is why the run is not wholly in storage, or nil.
	NotKept error
	// Damaged counts the stored jobs that could not be read. Continue does them again.
	Damaged int

	lab         *Lab
	fingerprint string
	drawing     *Drawing
	points      []experiment.Point
	storedState store.State // as last read or written, which may be Done though a result has since been damaged
	companion   *Run        // a study's baseline, which stops, continues and grows with this one

	release   func() // of the run's lock; nil unless this tab is doing the work
	turn      int    // grows at each start and stop, so that a late callback can tell that it is late
	waiting   []sim.Job
	active    map[sim.Job]*activeJob
	handedOut int

	startedAt   time.Time
	startedWith int // results
}

type activeJob struct {
	protocol.Progress
	order  int // in which the jobs were handed to the pool
	cancel func()
}

// Start runs a copy of a scenario that has no problems. Origin says what started it.
func (l *Lab) Start(s *scenario.Scenario, origin string) *Run {
	header := store.Header{ID: rand.Text(), Title: s.Title, Origin: origin, CreatedUnixMs: l.clock.Now().UnixMilli()}
	r := &Run{Header: header, lab: l}
	r.setScenario(s.Clone())
	l.runs[r.ID] = r
	r.acquire(r.work)
	return r
}

// setScenario takes the draft along when its run gains replications, so that the results do not go out of date.
func (r *Run) setScenario(s *scenario.Scenario) {
	if r.lab.Current == r && !r.lab.Stale() {
		r.lab.Draft.Edit(func(draft *scenario.Scenario) { draft.Run.Replications = s.Run.Replications }, "run.replications")
	}
	r.Scenario, r.Settings, r.fingerprint, r.points = s, encode(s), fingerprint(s), nil
}

// Titled is the run's scenario under the name that the run has now. It shares its lists with the run's own.
func (r *Run) Titled() *scenario.Scenario {
	s := *r.Scenario
	s.Title = r.Title
	return &s
}

// Running reports whether this tab or another is working on the run.
func (r *Run) Running() bool { return r.State == store.Running }

// Jobs is how many results the run will have in the end.
func (r *Run) Jobs() int { return jobsOf(r.Scenario) }

func jobsOf(s *scenario.Scenario) int {
	return len(s.Algorithms) * len(s.Traffic.Loads) * s.Run.Replications
}

// Points summarises the results so far.
func (r *Run) Points() []experiment.Point {
	if r.points == nil {
		r.points = experiment.Summarise(r.Scenario, r.Results)
	}
	return r.points
}

// Drawing is the run's network, laid out.
func (r *Run) Drawing() *Drawing {
	if r.drawing == nil {
		r.drawing = r.lab.Draw(r.Scenario, nil)
	}
	return r.drawing
}

// Stop ends the work at once, and keeps the results so far.
func (r *Run) Stop() {
	if r.Running() && !r.Elsewhere {
		r.end(store.Stopped, "")
	}
	if r.companion != nil {
		r.companion.Stop()
	}
}

// Continue does the jobs that have no result yet.
func (r *Run) Continue() { r.Extend(r.Scenario.Run.Replications) }

// Extend brings the run up to this many replications, without redoing any. The number must be within the limit.
func (r *Run) Extend(replications int) { r.change(func() { r.grow(replications) }) }

// Pursue goes on until the run is as precise as the goal asks, or reaches its cap.
func (r *Run) Pursue(goal store.Goal) { r.change(func() { r.Goal = &goal }) }

// change edits the run under its lock, and does whatever work that leaves.
func (r *Run) change(edit func()) {
	editAndWork := func() {
		edit()
		r.work()
	}
	if r.release != nil {
		editAndWork()
	} else if !r.Elsewhere {
		r.acquire(editAndWork)
	}
}

// grow reports whether the run had fewer replications.
func (r *Run) grow(replications int) bool {
	if replications <= r.Scenario.Run.Replications {
		return false
	}
	s := r.Scenario.Clone()
	s.Run.Replications = replications
	r.setScenario(s)
	return true
}

// growTowardsGoal is called only when every job is done, so the steps do not depend on timing or interruptions.
func (r *Run) growTowardsGoal() bool {
	return r.Goal != nil && r.grow(answer.ReplicationsFor(
		r.Points(), r.Scenario.Run.Replications, r.Goal.Precision, min(r.Goal.MaxReplications, scenario.MaxReplications)))
}

// work needs the lock.
func (r *Run) work() {
	r.State, r.Failure, r.Damaged = store.Running, "", 0
	r.startedAt, r.startedWith = r.lab.clock.Now(), len(r.Results)
	finished := make(map[sim.Job]bool, len(r.Results))
	for _, result := range r.Results {
		finished[result.Job] = true
	}
	r.waiting = slices.DeleteFunc(experiment.Jobs(r.Scenario), func(job sim.Job) bool { return finished[job] || r.active[job] != nil })
	if r.active == nil {
		r.active = map[sim.Job]*activeJob{}
	}
	r.save()
	if c, wanted := r.companion, r.Scenario.Run.Replications; c != nil &&
		(c.Scenario.Run.Replications < wanted || !c.Running() && c.State != store.Done) {
		c.Extend(wanted)
	}
	r.feed()
	r.lab.Changed()
}

// feed keeps one job more than there are workers in the pool, so that none of them idles while the page draws.
func (r *Run) feed() {
	for len(r.waiting) > 0 && len(r.active) <= r.lab.workers.Size() {
		job, active := r.waiting[0], &activeJob{order: r.handedOut, cancel: func() {}}
		r.handedOut++
		r.waiting, r.active[job] = r.waiting[1:], active
		active.cancel = pool.Call(r.lab.workers, protocol.Replicate, protocol.Replication{Settings: r.Settings, Job: job},
			func(progress protocol.Progress) {
				active.Progress = progress
				r.lab.changedSoon()
			},
			func(result sim.Result, err error) { r.finish(job, result, err) })
	}
	switch {
	case len(r.active) > 0 || !r.Running():
	case r.growTowardsGoal():
		r.work()
	default:
		r.end(store.Done, "")
	}
}

func (r *Run) finish(job sim.Job, result sim.Result, err error) {
	delete(r.active, job)
	if err != nil {
		r.end(store.Failed, err.Error())
		return
	}
	r.Results, r.points = append(r.Results, result), nil
	r.lab.Store.Add(r.ID, result, func(err error) {
		if err != nil {
			r.NotKept = err
		}
	})
	r.feed()
	r.lab.changedSoon()
}

func (r *Run) end(state store.State, failure string) {
	r.turn++
	// The latest go first, or one that is still waiting would be given a new worker only to be cancelled.
	for _, active := range slices.SortedFunc(maps.Values(r.active), func(a, b *activeJob) int { return b.order - a.order }) {
		active.cancel()
	}
	r.State, r.Failure, r.waiting, r.active = state, failure, nil, nil
	if release := r.release; release != nil {
		r.release = nil
		r.save()
		release()
	}
	r.lab.Changed()
}

func (r *Run) jobsDone() float64 {
	done := float64(len(r.Results))
	for _, active := range r.active {
		if !active.Preparing {
			done += active.Share
		}
	}
	return done
}

// Preparing reports how far the workers are with the tables that a large network needs first, if they are at that.
func (r *Run) Preparing() (share float64, preparing bool) {
	for _, active := range r.active {
		if active.Preparing {
			share, preparing = max(share, active.Share), true
		}
	}
	return share, preparing
}

// Progress is the share of the work that is done.
func (r *Run) Progress() float64 { return r.jobsDone() / float64(r.Jobs()) }

// TimeLeft assumes the pace so far. It returns false until there is a pace to go by.
func (r *Run) TimeLeft() (time.Duration, bool) {
	elapsed, done := r.lab.clock.Now().Sub(r.startedAt), r.jobsDone()-float64(r.startedWith)
	if r.release == nil || elapsed < time.Second || done <= 0 {
		return 0, false
	}
	const longest = 1000 * time.Hour
	return time.Duration(min(float64(elapsed)*(float64(r.Jobs())-r.jobsDone())/done, float64(longest))), true
}
