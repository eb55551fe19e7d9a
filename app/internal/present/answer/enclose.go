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

// floorErlang is the load that shows a floor: one connection at a time, on average.
const floorErlang = 1

// farApart is the ratio of two loads between which a straight line says nothing.
const farApart = 20

// StartsNearlyEmpty reports whether the first of some ascending loads is next to nothing beside the others, as the one
// is that EnclosingLoads adds to show a floor.
func StartsNearlyEmpty(loads []float64) bool {
	return len(loads) > 0 && loads[0] <= floorErlang && (len(loads) == 1 || loads[1] >= farApart*loads[0])
}

// EnclosingLoads finds loads between which each algorithm passes LowLevel and HighLevel, if it blocks less than that in
// an empty network. If any does not, a light load comes first, which shows as much. The scenario must have no sweep.
func EnclosingLoads(s *scenario.Scenario, progress func(share float64)) ([]float64, error) {
	const requests, mostLoads, usualStep, leastMargin = 12_000, 10, 1.08, 1.08
	p := &prober{progress: progress}
	if s.Traffic.Incremental {
		return p.enclosingCounts(s)
	}
	model := p.prepare(s, requests, false)
	if p.failure != nil {
		return nil, p.failure
	}
	start := guessLoad(s)
	lightest := math.Inf(1)
	heaviest := 0.0
	hasFloor := false
	for algorithm := range s.Algorithms {
		empty := p.probe(model, algorithm, emptyErlang)
		floor := p.blocking.Of(&empty)
		hasFloor = hasFloor || floor >= LowLevel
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
		return []float64{floorErlang}, p.failure
	}
	if s.Failures != nil { // the probes have none, and with them blocking begins sooner
		lightest /= 1.25
	}
	lightest = max(lightest, lightestErlang)
	heaviest = min(heaviest, scenario.MaxLoadErlang)
	var loads []float64
	if light, ok := floorLoad(s, lightest); ok && hasFloor {
		loads = append(loads, light)
	}
	steps := min(math.Ceil(math.Log(heaviest/lightest)/math.Log(usualStep)), float64(mostLoads-1-len(loads)))
	for i := 0.0; i <= steps; i++ {
		loads = append(loads, Rounded(lightest*math.Pow(heaviest/lightest, i/steps), 3))
	}
	return slices.Compact(loads), p.failure
}

// floorLoad is a load far below the lightest, if the scenario allows one.
func floorLoad(s *scenario.Scenario, lightest float64) (loadErlang float64, allowed bool) {
	loadErlang = min(floorErlang, Rounded(lightest/farApart/2, 1))
	light := *s
	light.Traffic.Loads = []float64{loadErlang}
	return loadErlang, light.Validate() == nil
}
