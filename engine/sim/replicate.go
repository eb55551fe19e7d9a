package sim

import (
	"fmt"
	"time"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// progressEvery is about how often Replicate reports.
const progressEvery = 50 * time.Millisecond

// Replicate runs one job. progress, which may be nil, is called some twenty times a second,
// and stops the job by returning false.
func (m *Model) Replicate(job Job, progress func(Progress) bool) (Result, error) {
	s, stream, err := m.startJob(job, progress)
	if err != nil {
		return Result{}, err
	}
	warmUp := WarmUp(job.LoadErlang)
	total := warmUp + m.scenario.Run.Requests
	r := replication{server: s, tally: newTally(m), freeByLink: make([]int64, len(m.tables.Network.Links))}
	began, preparedBefore := time.Now(), m.tables.Preparing
	pace := pacer{progress: progress, began: began, batches: 1}
	var batch [traffic.Batch]traffic.Request
	for r.served < total {
		r.counting = r.served >= warmUp
		end := total
		if !r.counting {
			end = warmUp
		}
		requests := batch[:min(traffic.Batch, end-r.served)]
		stream.Fill(requests)
		if err := r.serve(requests); err != nil {
			return Result{}, err
		}
		if !pace.report(Progress{Done: r.served, Total: total}) {
			return Result{}, ErrStopped
		}
	}
	result := r.result(m.layout.Slots * m.layout.Fibres)
	result.Job, result.Served = job, int64(total)
	result.Nanoseconds = int64(max(0, time.Since(began)-(m.tables.Preparing-preparedBefore)-r.diagnosing-pace.spent))
	for _, free := range r.freeByLink {
		result.LinkUse = append(result.LinkUse, float32(1-float64(free)/float64(r.samples*m.layout.Slots*m.tables.FibresPerLink)))
	}
	return result, nil
}

func (m *Model) startJob(job Job, progress func(Progress) bool) (*server, traffic.Stream, error) {
	if !(job.LoadErlang > 0 && job.LoadErlang <= scenario.MaxLoadErlang) {
		return nil, traffic.Stream{}, fmt.Errorf("a load must be above 0 and at most 100,000 Erlang, not %g", job.LoadErlang)
	}
	if err := m.CheckTraffic(); err != nil {
		return nil, traffic.Stream{}, err
	}
	seed := traffic.Seed(m.scenario.Run.Seed, job.LoadErlang, job.Replication)
	s, err := m.newServer(job.Algorithm, seed, newLightpaths(job.LoadErlang, int(job.LoadErlang)), progress)
	return s, traffic.NewStream(&m.mix, job.LoadErlang, seed), err
}

type replication struct {
	*server
	tally
	counting   bool
	served     int
	samples    int
	freeByLink []int64
	witness    routing.Route
	diagnosing time.Duration
}

func (r *replication) serve(requests []traffic.Request) error {
	for i := range requests {
		request := &requests[i]
		r.live.expire(request.Arrival, r.state)
		r.served++
		if r.counting && i == 0 {
			r.sampleLinks()
		}
		if err := r.decide(request, int64(r.served)); err != nil {
			return err
		}
		if r.counting {
			r.count(r.server, request)
			if r.outcome != routing.Found {
				r.diagnose(request)
			}
		}
		r.commit(request)
	}
	return nil
}

// sampleLinks is called just before an arrival, which sees the network as it is on average.
func (r *replication) sampleLinks() {
	r.samples++
	for fibre, free := range r.state.FreeCount {
		r.freeByLink[fibre>>(r.tables.FibresPerLink-1)] += int64(free)
	}
}

func (r *replication) diagnose(request *traffic.Request) {
	switch {
	case r.scenario.Run.Causes:
		began, preparedBefore := time.Now(), r.tables.Preparing
		r.byCause[r.cause(request, &r.witness)]++
		r.diagnosing += time.Since(began) - (r.tables.Preparing - preparedBefore)
	case r.outcome == routing.GivenUp:
		r.byCause[Undecided]++
	}
}

// pacer spaces out reports. Reading a browser's clock is slow, so it does so less often the faster batches go.
type pacer struct {
	progress      func(Progress) bool
	began         time.Time
	last, spent   time.Duration
	batches, done int
}

func (p *pacer) report(progress Progress) bool {
	if p.done++; p.progress == nil || p.done < p.batches {
		return true
	}
	now := time.Since(p.began)
	p.done, p.batches = 0, max(1, min(2*p.batches, int(time.Duration(p.batches)*progressEvery/(now-p.last+1))))
	goOn := p.progress(progress)
	p.last = time.Since(p.began)
	p.spent += p.last - now
	return goOn
}
