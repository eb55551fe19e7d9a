// Package tuning runs a tab's search for a formula's free numbers, and words what a search found.
package tuning

import (
	"slices"

	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/batch"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
	"eonlab/engine/tune"
)

// Tuner holds a tab's one search. Its fields are for reading.
type Tuner struct {
	// Search is nil before the first, and if the last could not start. Runner.Failure then says why.
	Search *tune.Search
	Runner batch.Runner

	subject string
}

// NewTuner returns a tuner that calls changed as its search goes on.
func NewTuner(workers *pool.Pool, changed func()) *Tuner {
	return &Tuner{Runner: batch.Runner{Workers: workers, Progressed: changed, Taken: changed}}
}

// subjectOf leaves out the other algorithms, which make no difference to a search.
func subjectOf(s *scenario.Scenario, algorithm int) string {
	alone := *s
	alone.Algorithms = slices.Clone(s.Algorithms[algorithm : algorithm+1])
	return store.Fingerprint(&alone)
}

// IsAbout reports whether the search is of this algorithm in these settings.
func (t *Tuner) IsAbout(s *scenario.Scenario, algorithm int) bool {
	return t.subject != "" && algorithm < len(s.Algorithms) && t.subject == subjectOf(s, algorithm)
}

// Start begins a search in place of the last.
func (t *Tuner) Start(s *scenario.Scenario, options tune.Options) {
	t.Runner.Stop()
	t.subject = subjectOf(s, options.Algorithm)
	t.Search, t.Runner.Failure = tune.New(s, options)
	if t.Search != nil {
		t.Continue()
	}
}

// Continue goes on after Runner.Stop, to the same result as if it had not stopped.
func (t *Tuner) Continue() { t.Runner.Start(t.Search) }

// MeasureNow settles for the best guess so far, and measures its gain.
func (t *Tuner) MeasureNow() {
	t.Runner.Stop()
	t.Search.EndSearch()
	t.Continue()
}
