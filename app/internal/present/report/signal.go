package report

import (
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// blockedByNeighbours explains why the kinder model can block more when it has no headroom. It is given where noise
// causes a quarter of some point's blocking, or the causes are not known.
func (r Results) blockedByNeighbours(measure experiment.Measure) Caution {
	signal := r.Scenario.Signal
	if !measure.IsBlocking() || signal == nil || signal.Neighbours != scenario.ActualNeighbours ||
		signal.HeadroomDb > 0 {
		return Caution{}
	}
	if !slices.ContainsFunc(r.Points, func(p experiment.Point) bool {
		noise := p.Estimate(experiment.BlockingByCause(sim.Noise))
		all := p.Estimate(measureOf("blocking"))
		return all.Mean > 0 && (noise.N == 0 || noise.Mean >= all.Mean/4)
	}) {
		return Caution{}
	}
	return Caution{
		Lead: "With actual neighbours and no headroom, our choice of format causes blocking.",
		Text: "With actual neighbours and no headroom, blocking is often higher than with the whole band taken " +
			"as lit. " +
			"The cause is our rule, which takes the narrowest format that just works. Such a lightpath has no " +
			"room for " +
			"more interference, so new ones near it are refused for as long as it lasts. " +
			"Set “Headroom for later neighbours” to about 0.5 dB.",
	}
}

// bestPower tells the reader of a sweep of launch power what to expect.
func (w sweep) bestPower() Caution {
	best, exists := w.Scenario.SignalAfter(1, nil)
	if !exists || w.swept.Path != "signal.launchDbm" {
		return Caution{}
	}
	lead := "With the whole band lit, the GSNR of a full span peaks at " + wording.Fixed(best.LaunchDbm, 1) + " dBm."
	return Caution{
		Lead: lead,
		Text: lead + " Below that, amplifier noise shortens the reaches, and above it, interference does.",
	}
}
