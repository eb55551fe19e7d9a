// Package trial tries an algorithm on a few hundred requests, beside first fit, while it is being written.
package trial

import (
	"fmt"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

const (
	countedRequests = 500
	baselinePaths   = 5 // as in the examples
)

// Trial is one try. Its fields are for reading.
type Trial struct {
	// Job is the one of the whole scenario whose first requests it serves.
	Job    sim.Job
	Script string // as it was tried
	// Share is how far it has come, while it is Running.
	Share         float64
	Own, FirstFit *sim.Result // nil until they have come
	Err           error

	settings string
	warmUp   int
	cancel   func() // nil once it has ended
}

// Trier has a tab's latest trial.
type Trier struct {
	Workers *pool.Pool
	Changed func()
	latest  *Trial
}

// Of returns the latest trial if it was of that algorithm, and else nil.
func (t *Trier) Of(algorithm int) *Trial {
	if t.latest == nil || t.latest.Job.Algorithm != algorithm {
		return nil
	}
	return t.latest
}

// Forget stops the latest trial and drops it.
func (t *Trier) Forget() {
	if t.latest != nil {
		t.latest.end(nil)
	}
	t.latest = nil
}

// pair has the algorithm and first fit, at the highest load, where a few requests tell most. Of a sweep it takes the
// first value.
func pair(s *scenario.Scenario, algorithm int) (settings []byte, loadErlang float64, err error) {
	small, err := s.Variant(0)
	if err != nil {
		return nil, 0, err
	}
	small = small.Clone()
	own := small.Algorithms[algorithm]
	baseline := own
	baseline.Routing, baseline.K, baseline.Choice = "ksp", baselinePaths, ""
	own.Name, baseline.Name = "", ""
	small.Algorithms = []scenario.Algorithm{own, baseline.Normalised()}
	small.Title, small.Notes = "", ""
	small.Run.Requests = min(small.Run.Requests, countedRequests)
	small.Run.Causes = false
	for _, load := range small.Traffic.Loads {
		loadErlang = max(loadErlang, load)
	}
	settings, err = small.MarshalBinary()
	return settings, loadErlang, err
}

// Start tries an algorithm of a valid scenario, in place of the latest trial.
func (t *Trier) Start(s *scenario.Scenario, algorithm int) {
	t.Forget()
	settings, load, err := pair(s, algorithm)
	trial := &Trial{
		Job: sim.Job{Algorithm: algorithm, LoadErlang: load}, Script: s.Algorithms[algorithm].Script,
		Err: err, settings: string(settings),
	}
	t.latest = trial
	if err != nil {
		return
	}
	trial.warmUp, _ = sim.RequestsOf(s, load)
	t.serve(trial, 0, func(own *sim.Result) {
		t.serve(trial, 1, func(firstFit *sim.Result) {
			trial.Own, trial.FirstFit = own, firstFit
			trial.end(nil)
		})
	})
}

func (t *Trier) serve(trial *Trial, which int, done func(*sim.Result)) {
	job := protocol.Replication{
		Settings: []byte(trial.settings), Job: sim.Job{Algorithm: which, LoadErlang: trial.Job.LoadErlang},
	}
	progressed := func(progress protocol.Progress) {
		trial.Share = max(trial.Share, progress.Share)
		t.Changed()
	}
	trial.cancel = pool.Call(t.Workers, protocol.Replicate, job, progressed, func(result sim.Result, err error) {
		trial.cancel = nil
		if err != nil {
			trial.end(err)
		} else {
			done(&result)
		}
		t.Changed()
	})
}

func (t *Trial) end(err error) {
	if t.cancel != nil {
		t.cancel()
	}
	t.cancel, t.Err = nil, err
}

// Running reports whether it has yet to end.
func (t *Trial) Running() bool { return t.cancel != nil }

// Doing explains the wait. Once a trial has taken long enough to report progress, it says what would shorten it.
func (t *Trial) Doing() string {
	if t.Share == 0 || t.warmUp == 0 {
		return "Trying…"
	}
	return fmt.Sprintf("Trying… %s. The network is first filled with %s; fewer slots and a lower load are quicker.",
		wording.Percent(t.Share, 2), wording.Count(t.warmUp, "request"))
}

// IsOf reports whether the scenario would still give this trial.
func (t *Trial) IsOf(s *scenario.Scenario) bool {
	if t.Job.Algorithm >= len(s.Algorithms) {
		return false
	}
	settings, _, err := pair(s, t.Job.Algorithm)
	return err == nil && string(settings) == t.settings
}

// Failure is the script's mistake, if that is what ended it.
func (t *Trial) Failure() (failure scripting.Failure, found bool) {
	if t.Err == nil {
		return failure, false
	}
	return scripting.ReadFailure(t.Err.Error())
}

// Problem words Err.
func (t *Trial) Problem() string {
	failure, found := t.Failure()
	if !found {
		return wording.Sentence(t.Err.Error())
	}
	return failure.Sentence()
}

// Blocking is the share and the number of a result's requests that were blocked.
func Blocking(result *sim.Result) string {
	share := float64(result.Blocked) / float64(max(result.Requests, 1))
	return fmt.Sprintf("%s (%s)", wording.Percent(share, 3), wording.Whole(int(result.Blocked)))
}

// Remark says what the figures are of, and how little they show.
func (t *Trial) Remark() string {
	text := fmt.Sprintf("The same %s at %s Erlang, after the warm-up. ",
		wording.Count(int(t.Own.Requests), "request"), wording.Exact(t.Job.LoadErlang))
	switch {
	case t.Own.Blocked == t.Own.Requests && t.FirstFit.Blocked < t.Own.Blocked:
		return text + "Yours blocked them all: does allocate ever return a block?"
	case t.Own.Blocked == 0 && t.FirstFit.Blocked == 0:
		return text + "Neither blocked any; a higher load would tell them apart."
	}
	return text + "So few give only a hint: Run gives intervals."
}

// FirstCounted is the number of the first request after the warm-up.
func (t *Trial) FirstCounted() int { return int(t.Own.Served-t.Own.Requests) + 1 }
