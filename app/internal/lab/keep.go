package lab

import (
	"bytes"
	"errors"
	"slices"
	"time"

	"eonlab/app/internal/store"
	"eonlab/engine/sim"
)

// followInterval is how often a tab looks at a run that another tab holds.
const followInterval = time.Second

// OpenRun reads a stored run, and resumes it if it was interrupted. A tab has one Run for each ID.
func (l *Lab) OpenRun(id string, done func(*Run, error)) {
	if r := l.runs[id]; r != nil {
		done(r, nil)
		return
	}
	l.Store.Load(id, func(stored store.Run, err error) {
		defer l.Changed()
		if r := l.runs[id]; r != nil {
			done(r, nil)
			return
		}
		r := &Run{lab: l}
		if err == nil {
			err = r.adopt(stored)
		}
		if err != nil {
			done(nil, err)
			return
		}
		l.runs[id] = r
		if r.Running() {
			r.resume()
		}
		done(r, nil)
	})
}

// OpenRuns opens each run once, in order. The error is that of one that could not be opened, if there was any.
func (l *Lab) OpenRuns(ids []string, done func([]*Run, error)) {
	var runs []*Run
	var failure error
	inTurn(ids, func(id string, next func()) {
		l.OpenRun(id, func(run *Run, err error) {
			if err != nil {
				failure = err
			} else if !slices.Contains(runs, run) {
				runs = append(runs, run)
			}
			next()
		})
	}, func() { done(runs, failure) })
}

// adopt takes the stored state for the run's own.
func (r *Run) adopt(stored store.Run) error {
	if r.Scenario == nil || !bytes.Equal(stored.Settings, r.Settings) {
		s, err := stored.Scenario()
		if err != nil {
			return err
		}
		r.setScenario(s)
	}
	r.Header, r.Results, r.Damaged, r.points = stored.Header, stored.Results, stored.Damaged, nil
	if r.storedState = r.State; r.State == store.Done && len(r.Results) < r.Jobs() {
		r.State = store.Stopped
	}
	return nil
}

// resume carries on with a run that is stored as running, unless the tab that held it has ended or deleted it.
func (r *Run) resume() {
	r.acquire(func() {
		if r.Deleted() {
			r.State = store.Stopped
		}
		if r.Running() {
			r.work()
			return
		}
		r.release()
		r.release = nil
		r.lab.Changed()
	})
}

// acquire takes the run's lock, catches up with what other tabs have stored, and calls then. While another tab has
// the lock, it follows that tab's work instead.
func (r *Run) acquire(then func()) {
	r.turn++
	turn := r.turn
	r.State = store.Running
	r.lab.locks.Try(r.ID, func(release func(), granted bool) {
		r.lab.Store.Load(r.ID, func(stored store.Run, err error) {
			if r.turn != turn {
				if granted {
					release()
				}
				return
			}
			if err == nil && (r.NotKept == nil || r.Deleted()) {
				r.NotKept, err = nil, r.adopt(stored)
			}
			if errors.Is(err, store.ErrMissing) && (len(r.Results) > 0 || r.Elsewhere) {
				r.NotKept = err // so that the next save writes it all again
			}
			if r.Elsewhere = !granted; granted {
				r.release = release
				then()
				return
			}
			r.follow()
		})
	})
}

// Deleted reports whether the run has gone from storage. Working on it stores it again.
func (r *Run) Deleted() bool { return errors.Is(r.NotKept, store.ErrMissing) }

// reload catches up with what has been stored of a run that no tab was working on.
func (r *Run) reload() {
	turn := r.turn
	r.lab.Store.Load(r.ID, func(stored store.Run, err error) {
		if r.turn != turn || err != nil || r.adopt(stored) != nil {
			return
		}
		if r.NotKept = nil; r.Running() {
			r.resume()
		}
		r.lab.Changed()
	})
}

func (r *Run) follow() {
	if r.Elsewhere = r.Running(); r.Elsewhere {
		r.lab.clock.After(followInterval, r.resume)
	}
	r.lab.Changed()
}

// save writes the header. After a failed write it tries all the results again, since there may be room by now.
func (r *Run) save() {
	var results []sim.Result
	if r.NotKept != nil {
		results = r.Results
	}
	r.storedState = r.State
	r.lab.Store.Save(r.Header, results, func(err error) {
		if err != nil || len(results) == len(r.Results) {
			r.NotKept = err
			r.lab.Changed()
		}
	})
}
