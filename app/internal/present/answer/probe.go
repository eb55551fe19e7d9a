package answer

import (
	"math"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

const (
	lightestErlang = 0.001
	emptyErlang    = 1e-7 // so light that a request almost never meets another
	// rungsPerDoubling puts a crossing within about 1% of its load. It is a power of two.
	rungsPerDoubling = 32
)

// prober runs the short simulations of one search for loads.
type prober struct {
	progress func(share float64) // may be nil
	blocking experiment.Measure  // of the scenario that was last prepared
	probes   int
	failure  error // once set, probes do nothing
}

func (p *prober) prepare(s *scenario.Scenario, requests int, causes bool) *sim.Model {
	p.blocking = Blocking(s)
	short := *s
	short.Failures = nil // the lightest probes would meet millions of cuts between two requests
	short.Traffic.Loads = []float64{1}
	short.Run = scenario.Run{Requests: requests, Replications: 1, Seed: s.Run.Seed, Causes: causes}
	model, err := sim.Prepare(&short)
	if err != nil {
		p.failure = err
	}
	return model
}

func (p *prober) probe(model *sim.Model, algorithm int, loadErlang float64) (result sim.Result) {
	if p.failure != nil {
		return result
	}
	report := func(job sim.Progress) (carryOn bool) {
		// Half of a probe is for any preparation, so that the share moves all the while.
		done := float64(p.probes) + float64(job.Done)/float64(max(job.Total, 1))/2
		if !job.Preparing {
			done += 0.5
		}
		if p.progress != nil {
			// The number of probes is not known beforehand, so the share only approaches 1.
			p.progress(1 - 400/(done*done+done+400))
		}
		return true
	}
	report(sim.Progress{Preparing: true})
	result, p.failure = model.Replicate(sim.Job{Algorithm: algorithm, LoadErlang: loadErlang}, report)
	p.probes++
	return result
}

// guessLoad is roughly the load that would fill the network, if a path had as many hops as the root of its nodes.
func guessLoad(s *scenario.Scenario) float64 {
	net := s.Topology()
	widths := scenario.Widths(s.LineRates())
	slots := float64(len(net.Links)*s.SlotsPerFibre()) * requestsPerLightpath(s)
	guess := slots / float64(widths[len(widths)/2]) / math.Sqrt(float64(len(net.Nodes)))
	return min(max(guess, 1), scenario.MaxLoadErlang)
}

// requestsPerLightpath is about how many share one, if any algorithm grooms.
func requestsPerLightpath(s *scenario.Scenario) float64 {
	if len(s.Traffic.Sizes) == 0 || !slices.ContainsFunc(s.Algorithms, scenario.Algorithm.Grooms) {
		return 1
	}
	rates := s.LineRates()
	return max(1, rates[len(rates)/2].Gbps/s.Traffic.Sizes[len(s.Traffic.Sizes)/2].Gbps)
}

// crossing finds the load at which blocking reaches the level. It returns false if the heaviest load allowed blocks less.
func (p *prober) crossing(model *sim.Model, algorithm int, start, level float64) (loadErlang float64, reached bool) {
	bracket := Bracket{FirstStride: rungsPerDoubling, MaxStride: rungsPerDoubling}
	for loadAtRung(start, bracket.Lowest) > lightestErlang {
		bracket.Lowest -= rungsPerDoubling
	}
	for loadAtRung(start, bracket.Highest) < scenario.MaxLoadErlang {
		bracket.Highest += rungsPerDoubling
	}
	below, _ := bracket.Find(func(rung int) (reached, known bool) {
		result := p.probe(model, algorithm, loadAtRung(start, rung))
		return p.blocking.Of(&result) >= level, p.failure == nil
	})
	if below == bracket.Highest {
		return scenario.MaxLoadErlang, false
	}
	middle := math.Sqrt(loadAtRung(start, below) * loadAtRung(start, below+1))
	return max(middle, 2*lightestErlang), true
}

// loadAtRung uses square roots and not powers, whose last bits differ between machines: a load seeds its requests.
func loadAtRung(start float64, rung int) float64 {
	if rung%rungsPerDoubling == 0 {
		return min(math.Ldexp(start, rung/rungsPerDoubling), scenario.MaxLoadErlang)
	}
	half := rung & -rung
	return math.Sqrt(loadAtRung(start, rung-half) * loadAtRung(start, rung+half))
}
