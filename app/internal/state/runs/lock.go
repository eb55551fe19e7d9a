package runs

import (
	"bytes"
	"errors"
	"time"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/sim"
)

// followInterval is how often a tab looks at a run that another tab holds.
const followInterval = time.Second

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
		r.env.Changed()
	})
}

// acquire takes the run's lock, catches up with what other tabs have stored, and calls then. While another tab has
// the lock, it follows that tab's work instead.
func (r *Run) acquire(then func()) {
	r.generation++
	generation := r.generation
	r.State = store.Running
	r.env.Locks.Try(r.ID, func(release func(), granted bool) {
		r.env.Store.Load(r.ID, func(stored store.Run, err error) {
			if r.generation != generation {
				if granted {
					release()
				}
				return
			}
			if err == nil && (r.SaveFailure == nil || r.Deleted()) {
				r.SaveFailure, err = nil, r.adopt(stored)
			}
			if errors.Is(err, store.ErrMissing) && (len(r.Results) > 0 || r.Elsewhere) {
				r.SaveFailure = err // so that the next save writes it all again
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
func (r *Run) Deleted() bool { return errors.Is(r.SaveFailure, store.ErrMissing) }

// reload catches up with what has been stored of a run that no tab was working on.
func (r *Run) reload() {
	generation := r.generation
	r.env.Store.Load(r.ID, func(stored store.Run, err error) {
		if r.generation != generation || err != nil || r.adopt(stored) != nil {
			return
		}
		if r.SaveFailure = nil; r.Running() {
			r.resume()
		}
		r.env.Changed()
	})
}

func (r *Run) follow() {
	if r.Elsewhere = r.Running(); r.Elsewhere {
		r.env.Clock.After(followInterval, r.resume)
	}
	r.env.Changed()
}

// save writes the header. After a failed write it tries all the results again, since there may be room by now.
func (r *Run) save() {
	if r.SaveFailure != nil {
		r.write(r.Results)
	} else {
		r.write(nil)
	}
}

func (r *Run) write(results []sim.Result) {
	r.storedState = r.State
	r.env.Store.Save(r.Header, results, func(err error) {
		if err != nil || len(results) == len(r.Results) {
			r.SaveFailure = err
			r.env.Changed()
		}
	})
}
