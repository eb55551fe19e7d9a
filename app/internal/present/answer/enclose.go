package answer

import (
	"math"
	"slices"

	"eonlab/engine/scenario"
)

// The levels of blocking at which the load carried is read.
const (
	LowLevel  = 0.001
	HighLevel = 0.01
)

// EnclosingLoads finds loads between which each algorithm passes LowLevel and HighLevel, if it blocks less than that in
// an empty network. If none does, it gives one light load, which shows as much. The scenario must have no sweep.
func EnclosingLoads(s *scenario.Scenario, progress func(share float64)) ([]float64, error) {
	const requests, mostLoads, usualStep, leastMargin = 12_000, 10, 1.08, 1.08
	p := &prober{progress: progress}
	model := p.prepare(s, requests, false)
	if p.failure != nil {
		return nil, p.failure
	}
	start, lightest, heaviest := guessLoad(s), math.Inf(1), 0.0
	for algorithm := range s.Algorithms {
		empty := p.probe(model, algorithm, emptyErlang)
		floor := bbp().Of(&empty)
		if p.failure != nil || floor >= HighLevel {
			continue
		}
		high, _ := p.crossing(model, algorithm, start, HighLevel)
		low := high / 1.2
		if floor < LowLevel {
			low, _ = p.crossing(model, algorithm, high, LowLevel)
		}
		// A short search is less sure where blocking rises slowly, and rare blocking least of all.
		margin := max(leastMargin, math.Pow(high/low, 0.4))
		start = high
		lightest = min(lightest, min(low, high)/margin/leastMargin)
		heaviest = max(heaviest, high*margin)
	}
	if heaviest == 0 {
		return []float64{1}, p.failure
	}
	if s.Failures != nil { // the probes have none, and with them blocking begins sooner
		lightest /= 1.25
	}
	lightest, heaviest = max(lightest, lightestErlang), min(heaviest, scenario.MaxLoadErlang)
	steps := min(math.Ceil(math.Log(heaviest/lightest)/math.Log(usualStep)), mostLoads-1)
	var loads []float64
	for i := 0.0; i <= steps; i++ {
		loads = append(loads, rounded(lightest*math.Pow(heaviest/lightest, i/steps), 3))
	}
	return slices.Compact(loads), p.failure
}
