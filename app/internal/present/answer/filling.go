package answer

import (
	"math"
	"slices"

	"eonlab/engine/scenario"
)

const suggestedCounts = 12

// floorOf is what an algorithm blocks even in an empty network, which only requests that leave can show.
func (p *prober) floorOf(s *scenario.Scenario, algorithm int) float64 {
	leaving := *s
	leaving.Traffic.Incremental = false
	empty := p.probe(p.prepare(&leaving, roughRequests, false), algorithm, emptyErlang)
	return p.blocking.Of(&empty)
}

// countBlocking is about the number of requests that never leave, of which an algorithm blocks a share above its floor.
func (p *prober) countBlocking(s *scenario.Scenario, algorithm int, share float64) (count float64, reached bool) {
	const growth, fewest = 1.15, 20
	floor := p.floorOf(s, algorithm)
	model := p.prepare(s, 1, false)
	for count = max(fewest, math.Ceil(guessLoad(s)/4)); p.failure == nil; count = math.Ceil(count * growth) {
		if count >= scenario.MaxLoadErlang {
			return scenario.MaxLoadErlang, false
		}
		result := p.probe(model, algorithm, count)
		chance := 3 * math.Sqrt(floor*(1-floor)/count)
		if p.blocking.Of(&result) >= min(1, floor+chance+share*(1-floor)) {
			break
		}
	}
	return count, true
}

// suggestCounts goes in round, even steps until every algorithm blocks about 10%. Of a sweep it spans the first and the
// last value.
func (p *prober) suggestCounts(s *scenario.Scenario) (suggestion Suggestion, _ error) {
	most := 0.0
	for _, variant := range slices.Compact([]int{0, s.Variants() - 1}) {
		plain, err := s.Variant(variant)
		if err != nil {
			return Suggestion{}, err
		}
		for algorithm, label := range plain.Labels() {
			count, reached := p.countBlocking(plain, algorithm, highLevel)
			if count > most {
				most = count
				suggestion = Suggestion{Algorithm: label, Capped: !reached, Counts: true}
			}
		}
	}
	step := roundStep(most / suggestedCounts)
	for count := step; count < most+step && count <= scenario.MaxLoadErlang; count += step {
		suggestion.Loads = append(suggestion.Loads, count)
	}
	return suggestion, p.failure
}

// roundStep is the least whole number, of those that people count in, that is not below rough.
func roundStep(rough float64) float64 {
	for unit := 1.0; ; unit *= 10 {
		for _, factor := range []float64{1, 2, 2.5, 4, 5} {
			step := unit * factor
			if step >= rough && step == math.Floor(step) {
				return step
			}
		}
	}
}

// enclosingCounts is EnclosingLoads for requests that never leave. Blocking sets in sharply, and at a count that
// differs between replications, so the counts are close together and have a wide margin.
func (p *prober) enclosingCounts(s *scenario.Scenario) (counts []float64, _ error) {
	const steps = 15
	least, most := math.Inf(1), 0.0
	for algorithm := range s.Algorithms {
		count, _ := p.countBlocking(s, algorithm, HighLevel)
		least = min(least, count/2.5)
		most = max(most, min(1.25*count, scenario.MaxLoadErlang))
	}
	for i := range steps + 1 {
		counts = append(counts, math.Ceil(Rounded(least+(most-least)*float64(i)/steps, 3)))
	}
	return slices.Compact(counts), p.failure
}
