package draftwork

import (
	"time"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Reach says how far each of the draft's line rates gets.
type Reach struct {
	Rates    []sim.RateReach // in the scenario's order; nil until known
	Pending  bool
	Progress float64
	Failure  error // such as a rate that reaches no pair

	env       Env
	settings  string // that it is for; empty while they have a problem
	timer     clock.Timer
	cancel    func()
	reachable *Reachable
}

// reachSettings encodes all that reach depends on. It is empty while any of that has a problem.
func (r *Reach) reachSettings() string {
	d := r.env.Draft
	unrelated := d.Problems("title", "notes", "algorithms", "run", "traffic.loads", "sweep", "failures")
	if len(d.Problems()) > len(unrelated) {
		return ""
	}
	s := *d.Scenario
	s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "km", Assignment: "ff"}}
	s.Run = ready.FirstVisit().Run
	s.Traffic.Loads = []float64{1}
	s.Sweep = nil
	s.Failures = nil
	return store.Fingerprint(&s)
}

// follow waits for a pause in the typing, and does nothing for an edit that cannot change the answer.
func (r *Reach) follow() {
	settings := r.reachSettings()
	if settings == r.settings {
		return
	}
	r.timer.Stop()
	r.cancel()
	*r = Reach{Pending: settings != "", env: r.env, settings: settings, cancel: func() {}, reachable: r.reachable}
	if r.Pending {
		r.timer.Start(r.env.Clock, 200*time.Millisecond, r.ask)
	}
}

func (r *Reach) ask() {
	r.cancel = pool.Call(r.env.Quick, protocol.Reach, []byte(r.settings),
		func(progress protocol.Progress) {
			r.Progress = progress.Share
			r.env.ChangedSoon()
		},
		func(rates []sim.RateReach, err error) {
			r.Rates = rates
			r.Failure = err
			r.Pending = false
			r.env.Changed()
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

// From answers for the draft as it is now. A new question goes to a worker, in place of the last.
func (r *Reach) From(node, rate int) *Reachable {
	if last := r.reachable; last != nil {
		if last.settings == r.settings && last.node == node && last.rate == rate {
			return last
		}
		last.cancel()
	}
	answer := &Reachable{settings: r.settings, node: node, rate: rate, cancel: func() {}, Pending: r.settings != ""}
	r.reachable = answer
	if answer.Pending {
		question := protocol.Departure{Settings: []byte(r.settings), Node: node, Rate: rate}
		answer.cancel = pool.Call(r.env.Quick, protocol.Reachable, question, nil, func(nodes []bool, err error) {
			answer.Nodes = nodes
			answer.Failure = err
			answer.Pending = false
			r.env.Changed()
		})
	}
	return answer
}
