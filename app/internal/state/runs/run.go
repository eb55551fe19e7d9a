package runs

import (
	"time"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/storage/store"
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
	// SaveFailure is why the run is not wholly in storage, or nil.
	SaveFailure error
	// FailedJob is the one whose error is the Failure, or nil if this tab did not see it fail.
	FailedJob *sim.Job
	// Damaged counts the stored jobs that could not be read. Continue does them again.
	Damaged int

	env         *Env
	fingerprint string
	points      []experiment.Point
	storedState store.State // as last read or written, which may be Done though a result has since been damaged
	baseline    *Run
	named       struct {
		scenario    *scenario.Scenario
		title, name string
	}

	release    func() // of the run's lock; nil unless this tab is doing the work
	generation int    // grows at each start and stop, so that a late callback can tell that it is late
	schedule   schedule

	startedAt   time.Time
	startedWith int // results
}

func (r *Run) setScenario(s *scenario.Scenario) {
	r.env.Resizing(r, s.Run.Replications)
	r.Scenario, r.Settings, r.fingerprint, r.points = s, store.Encode(s), store.Fingerprint(s), nil
}

// Titled is the run's scenario under the name that the run has now. It shares its lists with the run's own.
func (r *Run) Titled() *scenario.Scenario {
	s := *r.Scenario
	s.Title = r.Title
	return &s
}

// Name is the run's title, or words that say what sets it apart.
func (r *Run) Name() string {
	if r.named.scenario != r.Scenario || r.named.title != r.Title {
		r.named.scenario, r.named.title, r.named.name = r.Scenario, r.Title, nameOf(r.Title, r.Scenario)
	}
	return r.named.name
}

// Running reports whether this tab or another is working on the run.
func (r *Run) Running() bool { return r.State == store.Running }

// Jobs is how many results the run will have in the end.
func (r *Run) Jobs() int { return jobsOf(r.Scenario) }

func jobsOf(s *scenario.Scenario) int {
	loads := 0
	for variant := range s.Variants() {
		loads += len(s.LoadsOf(variant))
	}
	return len(s.Algorithms) * loads * s.Run.Replications
}

// Points summarises the results so far.
func (r *Run) Points() []experiment.Point {
	if r.points == nil {
		r.points = experiment.Summarise(r.Scenario, r.Results)
	}
	return r.points
}

// Report is the results so far, for tables, charts and findings.
func (r *Run) Report() report.Results {
	return report.Results{Scenario: r.Scenario, Points: r.Points()}
}

// GoalNote says how the run stands with the precision that was asked of it, or is empty if none was.
func (r *Run) GoalNote() string {
	if r.Goal == nil {
		return ""
	}
	return r.Report().GoalNote(r.Goal.Blocking(), r.Goal.Precision, r.Goal.MaxReplications, r.State == store.Done)
}

// Fingerprint is the store.Fingerprint of the run's scenario.
func (r *Run) Fingerprint() string { return r.fingerprint }

// SetBaseline names another run, or nil, that stops, continues and grows with this one.
func (r *Run) SetBaseline(baseline *Run) { r.baseline = baseline }

// Stop ends the work at once, and keeps the results so far.
func (r *Run) Stop() {
	if r.Running() && !r.Elsewhere {
		r.end(store.Stopped, "")
	}
	if r.baseline != nil {
		r.baseline.Stop()
	}
}

// Continue does the jobs that have no result yet.
func (r *Run) Continue() { r.Extend(r.Scenario.Run.Replications) }

// Extend brings the run up to this many replications, without redoing any. The number must be within the limit.
func (r *Run) Extend(replications int) { r.change(func() { r.grow(replications) }) }

// RunToPrecision goes on until the run is as precise as the goal asks, or reaches its cap.
func (r *Run) RunToPrecision(goal store.Goal) { r.change(func() { r.Goal = &goal }) }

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
	if r.Goal == nil {
		return false
	}
	precision := answer.Precision(r.Points(), r.Goal.Blocking())
	most := min(r.Goal.MaxReplications, scenario.MaxReplications)
	return r.grow(answer.ReplicationsFor(precision, r.Scenario.Run.Replications, r.Goal.Precision, most))
}
