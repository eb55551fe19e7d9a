// Package tab wires the state of one browser tab together: its draft, runs and notices. It knows nothing of the
// browser. Everything happens on one thread, in callbacks, so there are no goroutines and no mutexes.
package tab

import (
	"time"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/draftwork"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/state/reports"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/state/studyrun"
	"eonlab/app/internal/state/trial"
	"eonlab/app/internal/state/tuning"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
)

// Platform is all that a tab needs from a browser.
type Platform struct {
	Cores         int
	MemoryBytes   uint64
	Spawn         pool.Spawn
	SpawnForFiles pool.Spawn
	SpawnPlanner  pool.Spawn
	Database      store.Database
	Locks         store.Locks
	Notes         store.Notes
	Persistence   store.Persistence
	Clock         clock.Clock
	Changed       func() // the state has changed, and should be drawn
}

// Tab is the state of one tab.
type Tab struct {
	Draft    *draft.Draft
	Work     *draftwork.Work
	Uploads  *upload.Opener
	Runs     *runs.Manager
	Library  *runs.Library
	Studies  *studyrun.Finder
	Board    *studyrun.Leaderboard
	Tuner    *tuning.Tuner
	Trier    *trial.Trier
	Plans    *plans.Manager
	Reports  *reports.Book
	Notices  *notice.Board
	Drawings drawing.Maker
	// Current is the Experiment view's run, or nil.
	Current *runs.Run
	// NewTask is called when a link or a file has brought another task, so that views can forget the reader's choices.
	NewTask func()

	currentID string
	changed   func()
	state     store.TabStore
	saving    clock.Timer
}

// New returns a tab with the draft that was last left, or that of a first visit.
func New(p Platform) *Tab {
	workers := func(size int, spawn pool.Spawn) *pool.Pool {
		return pool.NewElastic(size, p.MemoryBytes, spawn, p.Clock.After)
	}
	files, changedSoon := workers(2, p.SpawnForFiles), clock.Throttle(p.Clock, 250*time.Millisecond, p.Changed)
	t := &Tab{
		Notices: notice.NewBoard(p.Clock, p.Changed), Drawings: drawing.Maker{Workers: files, Changed: p.Changed},
		NewTask: func() {}, changed: p.Changed, state: store.TabStore{Notes: p.Notes},
	}
	left := t.state.Load()
	t.currentID = left.RunID
	t.Draft = draft.New(draft.Env{
		Clock: p.Clock, Notices: t.Notices, Drawings: t.Drawings, Save: t.save,
		// A large network is spared from being written at every keystroke.
		SaveSoon: func() { t.saving.Once(p.Clock, 300*time.Millisecond, t.save) },
		Changed:  func() { t.Work.Follow() },
		Replaced: func() { t.Work.Loads.Stop() },
	}, left.Draft, left.Earlier)
	t.Work = draftwork.New(draftwork.Env{
		Draft: t.Draft, Clock: p.Clock, Notices: t.Notices, Changed: p.Changed, ChangedSoon: changedSoon,
		Quick: workers(2, p.Spawn), // so that short tasks do not wait behind a run
		Files: files, Cores: p.Cores,
	})
	t.Uploads = upload.NewOpener(t.Draft, t.Notices, files, p.Changed)
	t.Trier = &trial.Trier{Workers: workers(1, p.Spawn), Changed: p.Changed}
	simulations := workers(p.Cores, p.Spawn)
	t.Board, t.Tuner = studyrun.NewLeaderboard(simulations, p.Notes, changedSoon), tuning.NewTuner(simulations, changedSoon)
	t.Runs = runs.NewManager(runs.Env{
		Store: store.Store{Database: p.Database}, Locks: p.Locks, Persistence: p.Persistence, Clock: p.Clock,
		Workers: simulations, Changed: p.Changed, ChangedSoon: changedSoon, Resizing: t.resizeDraft,
	})
	t.Library = runs.NewLibrary(t.Runs, t.Notices, files, t.hideDeleted, belongings{t})
	t.Studies = studyrun.NewFinder(t.Runs, t.Library, p.Changed)
	t.Plans = plans.NewManager(plans.Env{
		Draft: t.Draft, Store: store.Store{Database: p.Database}, Notes: p.Notes, Clock: p.Clock, Notices: t.Notices,
		Planner: pool.New(1, p.SpawnPlanner), Files: files, Changed: p.Changed,
	})
	t.Reports = reports.NewBook(reports.Env{
		Store: store.Store{Database: p.Database}, Notes: p.Notes, Clock: p.Clock, Notices: t.Notices, Changed: p.Changed,
	})
	t.Uploads.Replaced = t.replaced
	t.Uploads.PlanDemands, t.Plans.Form.Preview = t.Plans.Form.TakeOwn, t.Uploads.PreviewTable
	p.Database.OnRecovered(func() {
		t.Reports.SaveAgain()
		t.Plans.Save()
		t.Runs.SaveAgain()
		t.Resume()
	})
	return t
}

// Resume reopens the run that was last shown, and carries on with any that were interrupted.
func (t *Tab) Resume() {
	if id := t.currentID; id != "" {
		t.Runs.Open(id, func(run *runs.Run, _ error) {
			if t.currentID == id {
				t.Current = run
			}
		})
	}
	t.Runs.ResumeInterrupted()
	t.Reports.Refresh()
}

// replaced starts a new lab afresh, when a link or a file has taken the place of these notes.
func (t *Tab) replaced(notes string) {
	if t.hasAnotherTask(notes) {
		t.Plans.StartAfresh()
		t.NewTask()
	}
}

// hasAnotherTask reports whether the draft has a task, and it is not this one.
func (t *Tab) hasAnotherTask(notes string) bool {
	own := t.Draft.Scenario.Notes
	return !labreport.SameTask(own, "") && !labreport.SameTask(own, notes)
}

// OnShow is Current, unless that is of other settings and the draft has another task: one lab's figures must not be
// taken for the next one's.
func (t *Tab) OnShow() *runs.Run {
	if t.Stale() && t.hasAnotherTask(t.Current.Scenario.Notes) {
		return nil
	}
	return t.Current
}

// RunDraft runs the draft, which must have no problems, in place of the current run. Its loads may be found first.
func (t *Tab) RunDraft() {
	t.Notices.DropPassing()
	t.start()
}

func (t *Tab) start() {
	if t.Current != nil {
		t.Current.Stop()
	}
	t.Work.Duration.Stop()
	t.Work.Loads.BeforeRun(func() { t.Show(t.Runs.Start(t.Draft.Scenario, "experiment")) })
}

// Show makes a run the Experiment view's.
func (t *Tab) Show(run *runs.Run) {
	t.Current, t.currentID = run, run.ID
	t.save()
	t.changed()
}

// OpenInExperiment makes a run the Experiment view's, and its settings the draft.
func (t *Tab) OpenInExperiment(run *runs.Run) {
	t.Draft.Open(run.Titled(), "Opened the settings of this run.")
	t.Show(run)
}

// Rerun makes a run's settings the draft, with another value of one of them, and runs that.
func (t *Tab) Rerun(run *runs.Run, setting, value string) {
	if !t.Draft.Matches(run.Fingerprint()) {
		t.Draft.Open(run.Titled(), "Opened the settings of this run.")
	}
	t.Draft.Choose(setting, value)
	t.start()
}

// Stale reports whether the draft has come to differ from the current run in more than its title.
func (t *Tab) Stale() bool { return t.Current != nil && !t.Draft.Matches(t.Current.Fingerprint()) }

// resizeDraft takes the draft along when its run gains replications, so that the results do not go out of date.
func (t *Tab) resizeDraft(run *runs.Run, replications int) {
	if t.Current == run && !t.Stale() {
		t.Draft.Edit(func(s *scenario.Scenario) { s.Run.Replications = replications }, "run.replications")
	}
}

// hideDeleted takes a deleted run out of the Experiment view. Undo puts it back, unless another has taken its place.
func (t *Tab) hideDeleted(id string) (undone func(*runs.Run)) {
	wasShown := t.Current != nil && t.Current.ID == id
	if t.currentID == id {
		t.Current, t.currentID = nil, ""
		t.save()
	}
	return func(run *runs.Run) {
		if wasShown && t.Current == nil {
			t.Show(run)
		}
	}
}

// SaveDraft writes any edits that are still waiting. Call it before the page goes away.
func (t *Tab) SaveDraft() {
	t.Plans.Save()
	if t.saving.Stop() {
		t.save()
	}
}

func (t *Tab) save() {
	own := t.Draft.Stored()
	earlier := t.Draft.MergeEarlier(t.state.Unseen(), own)
	if t.Draft.SaveFailure = t.state.Save(store.TabState{Draft: own, Earlier: earlier, RunID: t.currentID}); t.Draft.SaveFailure != nil {
		t.changed()
	}
}
