package parallel

import (
	"context"
	"errors"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// secondFails has jobs of two algorithms in turn. The second's link cost is refused when it is first used.
func secondFails(t *testing.T) (*scenario.Scenario, []sim.Job) {
	t.Helper()
	s, err := scenario.Parse([]byte(`{"network": "nsfnet", "algorithms": [{}, {"cost": "-1"}], "run": {"requests": 50}}`))
	if err != nil {
		t.Fatal(err)
	}
	var jobs []sim.Job
	for i := range 6 {
		jobs = append(jobs, sim.Job{Algorithm: i % 2, LoadErlang: 5, Replication: i / 2})
	}
	return s, jobs
}

func TestEachJobHasItsOwnOutcomeUnlessAFailureStopsAll(t *testing.T) {
	s, jobs := secondFails(t)
	reported := 0
	p := Pool{Workers: 3, Watch: func(done int, _ []sim.Progress) { reported = done }}
	results, failures, err := p.Do(t.Context(), s, jobs)
	if err != nil || reported != len(jobs) {
		t.Fatalf("%d jobs were reported, with %v", reported, err)
	}
	for i, job := range jobs {
		fails := job.Algorithm == 1
		if (failures[i] != nil) != fails || !fails && results[i].Job != job {
			t.Errorf("%+v gave a result of %+v, and %v", job, results[i].Job, failures[i])
		}
	}
	p.StopAtFailure = true
	if _, _, err := p.Do(t.Context(), s, jobs); err == nil || err.Error() != failures[1].Error() {
		t.Errorf("got %v, want %v", err, failures[1])
	}
}

func TestModelsAreKeptOnlyForTheSameScenario(t *testing.T) {
	s, jobs := secondFails(t)
	var p Pool
	requests := func() int64 {
		results, _, err := p.Do(t.Context(), s, jobs[:1])
		if err != nil {
			t.Fatal(err)
		}
		return results[0].Requests
	}
	requests()
	first := p.models[0]
	requests()
	if p.models[0] != first {
		t.Error("the same scenario was prepared again")
	}
	s.Run.Requests = 70
	if got := requests(); got != 70 {
		t.Errorf("a changed scenario counted %d requests", got)
	}
}

func TestCancellingEndsTheJobInHand(t *testing.T) {
	s, jobs := secondFails(t)
	s.Run.Requests = scenario.MaxRequests
	ctx, cancel := context.WithCancel(t.Context())
	p := Pool{Workers: 1, Watch: func(done int, _ []sim.Progress) {
		if done > 0 {
			t.Error("the job ran to its end")
		}
		cancel()
	}}
	if _, _, err := p.Do(ctx, s, jobs); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
