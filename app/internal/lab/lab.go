// Package lab holds the page's state and logic: the draft scenario, the runs and the notices. It knows nothing of the
// browser. Everything happens on one thread, in callbacks, so there are no goroutines and no mutexes.
package lab

import (
	"time"

	"eonlab/app/internal/pool"
	"eonlab/app/internal/store"
)

// Platform is all that the lab needs from a browser.
type Platform struct {
	Cores         int
	Spawn         pool.Spawn
	SpawnForFiles pool.Spawn
	Database      store.Database
	Locks         store.Locks
	Notes         store.Notes
	Clock         Clock
	Changed       func() // the state has changed, and should be drawn
}

// Lab is the state of one tab.
type Lab struct {
	Draft *Draft
	// Current is the Experiment view's run, or nil.
	Current *Run
	// Suggesting is the search for loads that is under way, or nil.
	Suggesting *Suggesting
	// Preview is a network that has been read and not yet accepted, or nil.
	Preview *Preview
	// Library lists and manages the stored runs.
	Library *Library
	// Store holds every run. Change a stored run only through a Run, or while holding its lock.
	Store store.Store
	// Quick is for short tasks, which must not wait behind a run.
	Quick *pool.Pool
	// Spawn starts a worker, for a view that needs a pool of its own.
	Spawn pool.Spawn
	// Changed has the page drawn again. Call it after changing state anywhere but in an event handler.
	Changed func()

	clock          Clock
	locks          store.Locks
	desk           store.DeskKeeper
	workers, files *pool.Pool
	runs           map[string]*Run
	trials         map[string]*Trial
	currentID      string
	earlier        []store.Draft
	notices        []*Notice

	saving, refreshing Timer
	cancelReading      func()
}

// New returns a lab with the draft that was last left, or that of a first visit.
func New(platform Platform) *Lab {
	l := &Lab{
		Store: store.Store{Database: platform.Database}, Spawn: platform.Spawn, Changed: platform.Changed,
		Quick: pool.New(2, platform.Spawn), workers: pool.New(platform.Cores, platform.Spawn), files: pool.New(2, platform.SpawnForFiles),
		clock: platform.Clock, locks: platform.Locks, desk: store.DeskKeeper{Notes: platform.Notes},
		runs: map[string]*Run{}, trials: map[string]*Trial{}, cancelReading: func() {},
	}
	l.Library = &Library{lab: l}
	desk := l.desk.Load()
	l.earlier, l.currentID = desk.Earlier, desk.RunID
	l.restore(desk.Draft)
	return l
}

// Resume reopens the run that was last shown, and carries on with any that were interrupted.
func (l *Lab) Resume() {
	if id := l.currentID; id != "" {
		l.OpenRun(id, func(run *Run, _ error) {
			if l.currentID == id {
				l.Current = run
			}
		})
	}
	l.Store.List(func(headers []store.Header, _ int, _ error) {
		for _, header := range headers {
			if header.State == store.Running {
				l.OpenRun(header.ID, func(*Run, error) {})
			}
		}
	})
}

// RunDraft runs the draft, which must have no problems, in place of the current run.
func (l *Lab) RunDraft() {
	if l.Current != nil {
		l.Current.Stop()
	}
	l.MoveOn()
	l.Dismiss(suggestTopic)
	l.Show(l.Start(l.Draft.Scenario, "experiment"))
}

// Show makes a run the Experiment view's.
func (l *Lab) Show(run *Run) {
	l.Current, l.currentID = run, run.ID
	l.saveDesk()
	l.Changed()
}

// TakeUp makes a run the Experiment view's, and its settings the draft.
func (l *Lab) TakeUp(run *Run) {
	l.Open(run.Titled(), "Opened the settings of this run.")
	l.Show(run)
}

// Stale reports whether the draft has come to differ from the current run in more than its title.
func (l *Lab) Stale() bool {
	return l.Current != nil && (l.Current.fingerprint != l.Draft.fingerprint || len(l.Draft.faults) > 0)
}

// changedSoon is Changed for what happens many times a second.
func (l *Lab) changedSoon() { l.refreshing.Once(l.clock, 250*time.Millisecond, l.Changed) }
