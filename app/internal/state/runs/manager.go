// Package runs starts, resumes, locks, lists, imports and exports runs.
package runs

import (
	"crypto/rand"
	"slices"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
)

// Env is what runs need of their tab.
type Env struct {
	// Store holds every run. Change a stored run only through a Run, or while holding its lock.
	Store       store.Store
	Locks       store.Locks
	Persistence store.Persistence
	Clock       clock.Clock
	Workers     *pool.Pool
	// Changed has the page drawn again. ChangedSoon is for what happens many times a second.
	Changed, ChangedSoon func()
	// Resizing is told just before a run takes on a number of replications.
	Resizing func(run *Run, replications int)

	askedToPersist bool
}

// Manager starts and opens the runs of one tab.
type Manager struct {
	env  Env
	open map[string]*Run
}

// NewManager returns a manager with no run open.
func NewManager(env Env) *Manager { return &Manager{env: env, open: map[string]*Run{}} }

// Start runs a copy of a scenario that has no problems. Origin says what started it.
func (m *Manager) Start(s *scenario.Scenario, origin string) *Run {
	header := store.Header{ID: rand.Text(), Title: s.Title, Origin: origin, CreatedUnixMs: m.env.Clock.Now().UnixMilli()}
	r := &Run{Header: header, env: &m.env}
	r.setScenario(s.Clone())
	m.open[r.ID] = r
	r.acquire(r.work)
	return r
}

// Open reads a stored run, and resumes it if it was interrupted. A tab has one Run for each ID.
func (m *Manager) Open(id string, done func(*Run, error)) {
	if r := m.open[id]; r != nil {
		done(r, nil)
		return
	}
	m.env.Store.Load(id, func(stored store.Run, err error) {
		defer m.env.Changed()
		if r := m.open[id]; r != nil {
			done(r, nil)
			return
		}
		r := &Run{env: &m.env}
		if err == nil {
			err = r.adopt(stored)
		}
		if err != nil {
			done(nil, err)
			return
		}
		m.open[id] = r
		if r.Running() {
			r.resume()
		}
		done(r, nil)
	})
}

// OpenAll opens each run once, in order. The error is that of one that could not be opened, if there was any.
func (m *Manager) OpenAll(ids []string, done func([]*Run, error)) {
	var runs []*Run
	var failure error
	inTurn(ids, func(id string, next func()) {
		m.Open(id, func(run *Run, err error) {
			if err != nil {
				failure = err
			} else if !slices.Contains(runs, run) {
				runs = append(runs, run)
			}
			next()
		})
	}, func() { done(runs, failure) })
}

// Opened is the run with this ID if the tab has it open, and else nil.
func (m *Manager) Opened(id string) *Run { return m.open[id] }

// ResumeInterrupted carries on with the runs that are stored as running.
func (m *Manager) ResumeInterrupted() {
	m.env.Store.List(func(headers []store.Header, _ int, _ error) {
		for _, header := range headers {
			if header.State == store.Running {
				m.Open(header.ID, func(*Run, error) {})
			}
		}
	})
}

// inTurn does an asynchronous step for each item, one after another.
func inTurn[T any](items []T, step func(item T, next func()), done func()) {
	if len(items) == 0 {
		done()
		return
	}
	step(items[0], func() { inTurn(items[1:], step, done) })
}
