package draft

import (
	"time"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/pace"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
)

// estimate is how long the draft with this fingerprint would take to run. A worker finds it out.
type estimate struct {
	fingerprint string
	duration    time.Duration
	timer       clock.Timer
	cancel      func()
}

// LongRun warns that the draft would take many minutes to run. It is empty otherwise, and until that is known.
func (d *Draft) LongRun() string { return pace.Warning(d.estimate.duration) }

// StopEstimating spares a run that is about to start from sharing the processor with the trial.
func (d *Draft) StopEstimating() {
	if d.estimate.timer.Stop(); d.estimate.cancel != nil {
		d.estimate.cancel()
		d.estimate.cancel = nil
	}
}

// updateEstimate waits for a pause in the typing.
func (d *Draft) updateEstimate() {
	e := &d.estimate
	if e.fingerprint == d.fingerprint {
		return
	}
	d.StopEstimating()
	if e.fingerprint, e.duration = d.fingerprint, 0; len(d.problems) > 0 || !pace.WorthEstimating(d.Scenario) {
		return
	}
	e.timer.Start(d.env.Clock, 300*time.Millisecond, func() {
		question := protocol.PlannedRun{Settings: []byte(e.fingerprint), Workers: d.env.Cores}
		// The run itself reports any failure.
		e.cancel = pool.Call(d.env.Quick, protocol.EstimateTime, question, nil, func(duration time.Duration, _ error) {
			e.duration, e.cancel = duration, nil
			d.env.Changed()
		})
	})
}
