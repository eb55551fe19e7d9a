package pace

import (
	"errors"
	"slices"
	"time"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// trialTime is how long each algorithm is tried for.
const trialTime = 400 * time.Millisecond

// WorthEstimating is false for a run that is too small to be Long at any usual pace, so that it costs no trial.
func WorthEstimating(s *scenario.Scenario) bool {
	const manyNodes, manyNodeRequests = 100, 2e8
	nodes := len(s.Topology().Nodes)
	requests := 0.0
	for variant := range s.Variants() {
		requests += requestsOfEach(s, s.LoadsOf(variant)) * float64(len(s.Algorithms))
	}
	return nodes >= manyNodes || requests*float64(nodes) >= manyNodeRequests
}

// requestsOfEach counts those that one algorithm serves at these loads.
func requestsOfEach(s *scenario.Scenario, loads []float64) (requests float64) {
	for _, load := range loads {
		warmUp, counted := sim.RequestsOf(s, load)
		requests += float64(s.Run.Replications) * float64(warmUp+counted)
	}
	return requests
}

// Estimate tries each algorithm for a moment, and scales that up to the run on this many workers. Of a sweep it tries
// the first and the last value. The network is still filling then, so the answer is only an order of magnitude.
// Now reads a clock.
func Estimate(s *scenario.Scenario, workers int, now func() time.Time) (time.Duration, error) {
	if err := s.Validate(); err != nil {
		return 0, err
	}
	workers = max(1, min(workers, len(experiment.Jobs(s))))
	tried := slices.Compact([]int{0, s.Variants() - 1})
	total := 0.0
	var tables float64 // every worker fills its own, and the algorithms share most of them
	for _, position := range tried {
		variant, err := s.Variant(position)
		if err != nil {
			return 0, err
		}
		model, err := sim.Prepare(variant)
		if err != nil {
			return 0, err
		}
		requests := requestsOfEach(variant, variant.Traffic.Loads) / float64(workers)
		for algorithm := range variant.Algorithms {
			t, err := try(model, sim.Job{Algorithm: algorithm, LoadErlang: slices.Max(variant.Traffic.Loads)}, now)
			if err != nil {
				return 0, err
			}
			tables = max(tables, t.preparation+t.tablesPerRequest*min(tableEntries(variant, algorithm), requests))
			total += t.perRequest * requests * float64(s.Variants()) / float64(len(tried))
		}
	}
	return bounded(total + tables), nil
}

// tableEntries is about how many requests meet an empty entry: k paths are kept for each pair, and all else for each
// node.
func tableEntries(s *scenario.Scenario, algorithm int) float64 {
	nodes := float64(len(s.Topology().Nodes))
	a := s.Algorithms[algorithm].Normalised()
	if _, _, k := a.Uses(); k && a.Cost != "mir" { // MIR counts its paths beforehand, and keeps none
		return nodes * nodes
	}
	return nodes
}

// trial holds nanoseconds.
type trial struct{ preparation, perRequest, tablesPerRequest float64 }

func try(model *sim.Model, job sim.Job, now func() time.Time) (t trial, err error) {
	began := now()
	var prepared time.Duration
	_, err = model.Replicate(job, func(p sim.Progress) bool {
		took := now().Sub(began)
		done := float64(max(p.Done, 1))
		if p.Preparing {
			prepared = took
			t.preparation = float64(took) * float64(p.Total) / done
			return took < trialTime
		}
		t.perRequest = float64(max(0, took-prepared-p.Tables)) / done
		t.tablesPerRequest = float64(p.Tables) / done
		return took-prepared < trialTime
	})
	if errors.Is(err, sim.ErrStopped) {
		err = nil
	}
	return t, err
}
