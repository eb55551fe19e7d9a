package sim

import (
	"fmt"
	"time"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// progressEvery is about how often Replicate reports.
var progressEvery = 50 * time.Millisecond

// Replicate runs one job. progress, which may be nil, is called some twenty times a second,
// and stops the job by returning false.
func (m *Model) Replicate(job Job, progress func(Progress) bool) (Result, error) {
	s, stream, err := m.startJob(job, toCount, progress)
	if err != nil {
		return Result{}, err
	}
	m = s.Model
	warmUp := WarmUp(job.LoadErlang)
	total := warmUp + m.scenario.Run.Requests
	s.diagnosing = m.scenario.Run.Causes
	links := newLinkUse(m.tables.Graph)
	began, preparedBefore := time.Now(), m.tables.Preparing
	pace := pacer{progress: progress, began: began, step: 1}
	var batch [traffic.Batch]traffic.Request
	for served := 0; served < total; {
		if served == warmUp {
			s.beginCounting()
		}
		start, end := 0, warmUp
		if s.counting {
			start, end = warmUp, total
		}
		// Slow requests are served in parts of a batch. Only its first part samples, so no figure depends on the clock.
		inBatch := (served - start) % traffic.Batch
		if s.links = nil; inBatch == 0 {
			s.links = links
		}
		requests := batch[:min(traffic.Batch-inBatch, end-served, pace.most())]
		if unreachable := stream.Fill(requests); s.counting {
			s.tally.unreachable += int64(unreachable)
		}
		if err := s.serve(requests, int64(served+1)); err != nil {
			return Result{}, err
		}
		s.commit()
		if served += len(requests); !pace.report(Progress{Done: served, Total: total, Tables: m.tables.Preparing - preparedBefore}) {
			return Result{}, ErrStopped
		}
	}
	result := s.result(job.LoadErlang)
	result.Job, result.Served, result.LinkUse = job, int64(total), links.shares(m.layout.Slots)
	result.Nanoseconds = int64(max(0, time.Since(began)-(m.tables.Preparing-preparedBefore)-s.diagnosisTime-pace.spent))
	return result, nil
}

func (m *Model) startJob(job Job, use purpose, progress func(Progress) bool) (*simulation, traffic.Stream, error) {
	if !(job.LoadErlang > 0 && job.LoadErlang <= scenario.MaxLoadErlang) {
		return nil, traffic.Stream{}, fmt.Errorf("a load must be above 0 and at most 100,000 Erlang, not %g", job.LoadErlang)
	}
	m, err := m.variant(job.Variant)
	if err == nil {
		err = m.CheckTraffic()
	}
	if err != nil {
		return nil, traffic.Stream{}, err
	}
	seed := traffic.Seed(m.scenario.Run.Seed, job.LoadErlang, job.Replication)
	s, err := m.newSimulation(job.Algorithm, use, seed, connection.NewTable(job.LoadErlang, int(job.LoadErlang)), progress)
	if err == nil {
		s.startFailures(seed)
	}
	return s, traffic.NewStream(&m.mix, job.LoadErlang, seed), err
}

// pacer spaces out reports. Reading a browser's clock is slow, so it does so less often the faster requests go.
type pacer struct {
	progress       func(Progress) bool
	began          time.Time
	last, spent    time.Duration
	step, reported int // in requests
}

// most is how many requests may be served before the next call of report.
func (p *pacer) most() int {
	if p.progress == nil {
		return traffic.Batch
	}
	return p.step
}

func (p *pacer) report(progress Progress) bool {
	served := progress.Done - p.reported
	if p.progress == nil || served < p.step {
		return true
	}
	now := time.Since(p.began)
	p.reported, p.step = progress.Done, max(1, min(2*served, int(time.Duration(served)*progressEvery/(now-p.last+1))))
	goOn := p.progress(progress)
	p.last = time.Since(p.began)
	p.spent += p.last - now
	return goOn
}
