package runs

import (
	"cmp"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/experiment"
	"eonlab/engine/sim"
)

// A run stores nothing by link, pair or lightpath. Its jobs give the same figures each time, so those of one point are
// done again, under closer watch, when somebody asks.

// Inquiry is one such question about a point. Its fields are for reading.
type Inquiry[Answer any] struct {
	Answer   *Answer // nil until the work is done
	Progress float64
	Failure  error

	first        sim.Job
	replications int
	cancel       func()
}

// Detail is a point's figures by link and by pair, over all its replications.
type Detail struct {
	ByLink *breakdown.ByLink
	ByPair *breakdown.ByPair
}

// turnTo reports whether the inquiry was about something else. If so, that work is dropped.
func (q *Inquiry[Answer]) turnTo(results []*sim.Result) bool {
	if q.first == results[0].Job && q.replications == len(results) {
		return false
	}
	q.Stop()
	*q = Inquiry[Answer]{first: results[0].Job, replications: len(results)}
	return true
}

// Stop ends the work, if there is any, and forgets a failure. An answer is kept.
func (q *Inquiry[Answer]) Stop() {
	if q.Answer != nil {
		return
	}
	if q.cancel != nil {
		q.cancel()
	}
	*q = Inquiry[Answer]{}
}

func ask[Out, Answer any](
	r *Run, q *Inquiry[Answer], task protocol.Task[protocol.Replication, Out], results []*sim.Result,
	join func([]Out) Answer,
) {
	if !q.turnTo(results) {
		return
	}
	var jobs []protocol.Replication
	for i, result := range results {
		jobs = append(jobs, protocol.Replication{Settings: r.Settings, Job: result.Job, Listed: i == 0})
	}
	progressed := func(share float64) {
		q.Progress = share
		r.env.ChangedSoon()
	}
	q.cancel = pool.CallEach(r.env.Workers, task, jobs, progressed, func(outputs []Out, failures []error) {
		q.cancel, q.Failure = nil, cmp.Or(failures...)
		if q.Failure == nil {
			q.Answer = new(join(outputs))
		}
		r.env.Changed()
	})
}

// AskDetail turns an inquiry to one of the run's points, which must have results. Asking again costs nothing.
// An inquiry serves one run.
func (r *Run) AskDetail(q *Inquiry[Detail], point experiment.Point) {
	ask(r, q, protocol.Detail, point.Results, func(details []sim.Detail) Detail {
		plain, _ := r.Scenario.Variant(point.Variant) // a run's scenario has passed its checks
		byLink := breakdown.LinksOf(plain, details)
		return Detail{ByLink: byLink, ByPair: breakdown.PairsOf(byLink.Network, details)}
	})
}

// AskLightpaths is AskDetail for the lightpaths. It counts those of all replications, and lists those of the first.
func (r *Run) AskLightpaths(q *Inquiry[breakdown.AllLit], point experiment.Point) {
	ask(r, q, protocol.Lightpaths, point.Results, breakdown.JoinLit)
}
