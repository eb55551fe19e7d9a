package lab

import (
	"time"

	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Reach says how far each of the draft's line rates gets. A worker finds it out.
type Reach struct {
	Rates    []sim.RateReach // in the scenario's order; nil until known
	Pending  bool
	Progress float64
	Failure  error // such as a rate that reaches no pair
}

// updateReach waits for a pause in the typing, and does nothing for an edit that cannot change the answer.
func (d *Draft) updateReach() {
	s := *d.Scenario
	s.Algorithms, s.Run, s.Traffic.Loads = []scenario.Algorithm{{Routing: "sfps", Cost: "km", Assignment: "ff"}}, FirstVisit().Run, []float64{1}
	key := ""
	if len(d.Problems("network", "spectrum", "regenerators", "rates", "elastic", "traffic.matrix")) == 0 {
		key = fingerprint(&s)
	}
	if key == d.reachKey {
		return
	}
	d.reachTimer.Stop()
	d.cancelReach()
	if d.reachKey, d.Reach = key, (Reach{Pending: key != ""}); key == "" {
		return
	}
	d.reachTimer.Start(d.lab.clock, 200*time.Millisecond, func() {
		d.cancelReach = pool.Call(d.lab.Quick, protocol.Reach, []byte(key),
			func(progress protocol.Progress) {
				d.Reach.Progress = progress.Share
				d.lab.changedSoon()
			},
			func(rates []sim.RateReach, err error) {
				d.Reach = Reach{Rates: rates, Failure: err}
				d.lab.Changed()
			})
	})
}
