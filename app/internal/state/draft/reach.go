package draft

import (
	"time"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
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
	s.Algorithms, s.Run, s.Traffic.Loads = []scenario.Algorithm{{Routing: "sfps", Cost: "km", Assignment: "ff"}}, ready.FirstVisit().Run, []float64{1}
	s.Sweep, s.Failures = nil, nil
	key := ""
	if len(d.Problems("network", "spectrum", "regenerators", "rates", "elastic", "signal", "traffic.matrix")) == 0 {
		key = store.Fingerprint(&s)
	}
	if key == d.reachKey {
		return
	}
	d.reachTimer.Stop()
	d.cancelReach()
	if d.reachKey, d.Reach = key, (Reach{Pending: key != ""}); key == "" {
		return
	}
	d.reachTimer.Start(d.env.Clock, 200*time.Millisecond, func() {
		d.cancelReach = pool.Call(d.env.Quick, protocol.Reach, []byte(key),
			func(progress protocol.Progress) {
				d.Reach.Progress = progress.Share
				d.env.ChangedSoon()
			},
			func(rates []sim.RateReach, err error) {
				d.Reach = Reach{Rates: rates, Failure: err}
				d.env.Changed()
			})
	})
}

// Reachable says which nodes one line rate gets to from one node.
type Reachable struct {
	Nodes   []bool // by position; nil until known, and while the draft has a problem that bears on it
	Pending bool
	Failure error

	settings   string
	node, rate int
	cancel     func()
}

// ReachableFrom answers for the draft as it is now. A new question goes to a worker, in place of the last.
func (d *Draft) ReachableFrom(node, rate int) *Reachable {
	if r := d.reachable; r != nil {
		if r.settings == d.reachKey && r.node == node && r.rate == rate {
			return r
		}
		r.cancel()
	}
	r := &Reachable{settings: d.reachKey, node: node, rate: rate, cancel: func() {}, Pending: d.reachKey != ""}
	if d.reachable = r; r.Pending {
		question := protocol.Departure{Settings: []byte(d.reachKey), Node: node, Rate: rate}
		r.cancel = pool.Call(d.env.Quick, protocol.Reachable, question, nil, func(nodes []bool, err error) {
			r.Nodes, r.Failure, r.Pending = nodes, err, false
			d.env.Changed()
		})
	}
	return r
}
