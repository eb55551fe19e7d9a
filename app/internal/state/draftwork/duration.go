package draftwork

import (
	"time"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/pace"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
)

// Duration is how long the draft would take to run.
type Duration struct {
	env         Env
	fingerprint string // of the draft that it is for
	estimate    time.Duration
	timer       clock.Timer
	cancel      func()
}

// Warning says that the draft would take many minutes to run. It is empty otherwise, and until that is known.
func (d *Duration) Warning() string { return pace.Warning(d.estimate) }

// Stop spares a run that is about to start from sharing the processor with the trial.
func (d *Duration) Stop() {
	d.timer.Stop()
	d.cancel()
	d.cancel = func() {}
}

// follow waits for a pause in the typing.
func (d *Duration) follow() {
	draft := d.env.Draft
	if d.fingerprint == draft.Fingerprint() {
		return
	}
	d.Stop()
	d.fingerprint = draft.Fingerprint()
	d.estimate = 0
	if len(draft.Problems()) > 0 || !pace.WorthEstimating(draft.Scenario) {
		return
	}
	d.timer.Start(d.env.Clock, 300*time.Millisecond, func() {
		question := protocol.PlannedRun{Settings: []byte(d.fingerprint), Workers: d.env.Cores}
		// The run itself reports any failure.
		d.cancel = pool.Call(d.env.Quick, protocol.EstimateTime, question, nil, func(estimate time.Duration, _ error) {
			d.estimate = estimate
			d.cancel = func() {}
			d.env.Changed()
		})
	})
}
