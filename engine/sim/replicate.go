package sim

import (
	"fmt"
	"math"
	"time"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// progressEvery is about how often Replicate reports.
var progressEvery = 50 * time.Millisecond

// Replicate runs one job. progress, which may be nil, is called some twenty times a second,
// and stops the job by returning false.
func (m *Model) Replicate(job Job, progress func(Progress) bool) (Result, error) {
	s, source, err := m.startJob(job, progress)
	if err != nil {
		return Result{}, err
	}
	tables := s.model.tables
	warmUp, counted := RequestsOf(s.model.scenario, job.LoadErlang)
	total := warmUp + counted
	s.diagnosing = s.model.scenario.Run.Causes
	links := newLinkUse(tables.Graph)
	serve, resultOf := s.serve, s.result
	look := newCloserLook(s, links)
	if look != nil {
		serve, resultOf = look.serve, look.result
	}
	began := time.Now()
	preparedBefore := tables.Preparing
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
		s.links = nil
		if inBatch == 0 {
			s.links = links
		}
		requests := batch[:min(traffic.Batch-inBatch, end-served, pace.most())]
		s.tally.unreachable += int64(source.Fill(requests))
		if err := serve(requests); err != nil {
			return Result{}, err
		}
		s.commit()
		served += len(requests)
		if !pace.report(Progress{Done: served, Total: total, Tables: tables.Preparing - preparedBefore}) {
			return Result{}, ErrStopped
		}
	}
	result := resultOf(job.LoadErlang)
	result.Job = job
	result.Served = int64(total)
	result.LinkUse = links.shares(s.net.State.Usable())
	links.sumRanges(result.Sums, s.model.scenario, s.net.State)
	aside := tables.Preparing - preparedBefore + s.diagnosisTime + pace.spent
	result.Nanoseconds = int64(max(0, time.Since(began)-aside))
	return result, nil
}

// trafficOf returns the model and the seed from which a job's requests are drawn.
func (m *Model) trafficOf(job Job) (*Model, portable.Random, error) {
	if !(job.LoadErlang > 0 && job.LoadErlang <= scenario.MaxLoadErlang) {
		return nil, 0, fmt.Errorf("a load must be above 0 and at most 100,000 Erlang, not %g", job.LoadErlang)
	}
	variant, err := m.variant(job.Variant)
	if err != nil {
		return nil, 0, err
	}
	if variant.scenario.Traffic.Incremental && job.LoadErlang != math.Floor(job.LoadErlang) {
		return nil, 0, fmt.Errorf("requests that never leave come in whole numbers, not %g", job.LoadErlang)
	}
	return variant, variant.seedOf(job), variant.CheckTraffic()
}

func (m *Model) startJob(job Job, progress func(Progress) bool) (*simulation, traffic.Source, error) {
	variant, seed, err := m.trafficOf(job)
	if err != nil {
		return nil, nil, err
	}
	source, pace := variant.sourceOf(job, seed)
	s, err := variant.newSimulation(job.Algorithm, seed, pace, progress)
	if err != nil {
		return nil, nil, err
	}
	s.startFailures(seed)
	return s, source, nil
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
	p.reported = progress.Done
	p.step = max(1, min(2*served, int(time.Duration(served)*progressEvery/(now-p.last+1))))
	goOn := p.progress(progress)
	p.last = time.Since(p.began)
	p.spent += p.last - now
	return goOn
}
