package sim

import (
	"cmp"
	"slices"
	"time"

	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/sorting"
)

// Detail is what a job's counted requests met on each fibre, and between each pair of nodes.
type Detail struct {
	// Fibres, in the order of Scenario.FibresOf, are means over the arrivals. Where a job's requests never leave, they
	// are as the last one leaves them.
	Fibres []FibreDetail
	// Pairs are the ordered pairs that made a request, by From and then by To.
	Pairs []PairDetail
}

// PairDetail counts the requests from one node to another, by their positions.
type PairDetail struct {
	From, To                 int
	Requests, Blocked        int64
	OfferedGbps, BlockedGbps float64
}

// MaxRank is the last place that LitLightpath.Rank tells.
const MaxRank = 10

// LitLightpath is a lightpath as it was set up.
type LitLightpath struct {
	Lightpath
	Km float64
	// Rank is its path's place among the loop-free paths between its ends, as KSP lists them by km, from 1.
	// It is 0 past MaxRank.
	Rank int
}

// Detail makes the decisions of Replicate again, and looks closer. With a trace it makes those of Replay, and takes
// only the algorithm from the job. progress is as for Replicate.
func (m *Model) Detail(job Job, trace *Trace, progress func(Progress) bool) (Detail, error) {
	in, err := m.startInspection(job, trace, progress)
	if err != nil {
		return Detail{}, err
	}
	s := in.simulation
	atEnd := trace == nil && s.model.scenario.Traffic.Incremental
	fibres := newFibreTally(s)
	pairs := map[[2]int32]*PairDetail{}
	err = in.each(func() bool {
		if !atEnd {
			fibres.countState(s.net)
		}
		r := s.decision.Request
		pair := pairs[[2]int32{r.From, r.To}]
		if pair == nil {
			pair = &PairDetail{From: int(r.From), To: int(r.To)}
			pairs[[2]int32{r.From, r.To}] = pair
		}
		pair.Requests++
		pair.OfferedGbps += r.Gbps
		if !s.decision.Accepted() {
			pair.Blocked++
			pair.BlockedGbps += r.Gbps
		}
		return true
	})
	if err != nil {
		return Detail{}, err
	}
	if atEnd {
		fibres.countState(s.net)
	}
	detail := Detail{Fibres: fibres.means()}
	for _, pair := range pairs {
		detail.Pairs = append(detail.Pairs, *pair)
	}
	sorting.By(detail.Pairs, func(a, b PairDetail) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return detail, nil
}

// Lightpaths is Detail for the lightpaths that the counted requests light, in order. It stops once it has the most.
func (m *Model) Lightpaths(job Job, trace *Trace, most int, progress func(Progress) bool) ([]LitLightpath, error) {
	in, err := m.startInspection(job, trace, progress)
	if err != nil {
		return nil, err
	}
	s := in.simulation
	explainer := explain.New(s.explaining)
	shortest := s.net.Tables.Paths(s.net.Tables.Lengths(), MaxRank)
	var lit []LitLightpath
	err = in.each(func() bool {
		for _, l := range s.describe(explainer).Lightpaths {
			if !l.Groomed {
				lit = append(lit, measureLightpath(l, s.net.Tables.Graph, shortest))
			}
		}
		return len(lit) < most
	})
	return lit[:min(len(lit), most)], err
}

func measureLightpath(l Lightpath, g *paths.Graph, shortest *paths.PathTable) LitLightpath {
	fibres := make([]int32, len(l.Fibres))
	for i, fibre := range l.Fibres {
		fibres[i] = int32(fibre)
	}
	listed := shortest.Between(int32(l.Path[0]), int32(l.Path[len(l.Path)-1]))
	return LitLightpath{
		Lightpath: l,
		Km:        float64(g.Metres(fibres)) / 1000,
		Rank: 1 + slices.IndexFunc(
			listed,
			func(path paths.Path) bool { return slices.Equal(path.Fibres, fibres) },
		),
	}
}

// inspection serves a job or a trace one request at a time.
type inspection struct {
	simulation      *simulation
	source          traffic.Source
	warmUp, counted int
	progress        func(Progress) bool
}

func (m *Model) startInspection(job Job, trace *Trace, progress func(Progress) bool) (in inspection, err error) {
	in.progress = progress
	if trace != nil {
		in.source, in.counted = trace.requests.Clone(), trace.Len()
		in.simulation, err = m.startTrace(job.Algorithm, trace, progress)
		return in, err
	}
	in.simulation, in.source, err = m.startJob(job, progress)
	if err == nil {
		in.warmUp, in.counted = RequestsOf(in.simulation.model.scenario, job.LoadErlang)
	}
	return in, err
}

// each calls look while the decision of each counted request is pending, until that returns false.
func (in inspection) each(look func() (goOn bool)) error {
	pace := pacer{progress: in.progress, began: time.Now(), step: 1}
	total := in.warmUp + in.counted
	var request [1]traffic.Request
	for served := 1; served <= total; served++ {
		in.source.Fill(request[:])
		if err := in.simulation.serve(request[:]); err != nil {
			return err
		}
		if served > in.warmUp && !look() {
			return nil
		}
		in.simulation.commit()
		if !pace.report(Progress{Done: served, Total: total}) {
			return ErrStopped
		}
	}
	return nil
}
