package report

import (
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// signalCautions are those of a fibre with amplifiers.
func (r Results) signalCautions(measure experiment.Measure) []Caution {
	var accepted Caution
	if r.Scenario.Signal != nil && (measure.Key == "mean_gsnr_db" || measure.Key == "mean_margin_db") {
		accepted.Text = "Only accepted connections count here, so blocking the long ones raises the mean GSNR."
	}
	return []Caution{r.blockedByNeighbours(measure), accepted}
}

// blockedByNeighbours explains why the kinder model can block more. It is given where noise causes a quarter of some
// point's blocking, or the causes are not known.
func (r Results) blockedByNeighbours(measure experiment.Measure) Caution {
	if signal := r.Scenario.Signal; !IsBlocking(measure) || signal == nil || signal.Neighbours != scenario.ActualNeighbours {
		return Caution{}
	}
	if !slices.ContainsFunc(r.Points, func(p experiment.Point) bool {
		noise, all := p.Estimate(experiment.BlockingByCause(sim.Noise)), p.Estimate(measureOf("blocking"))
		return all.Mean > 0 && (noise.N == 0 || noise.Mean >= all.Mean/4)
	}) {
		return Caution{}
	}
	return Caution{Text: "With actual neighbours, blocking is often higher than with the whole band taken as lit. A lightpath that is set up just above its " +
		"threshold has no room for more interference, so new lightpaths near it are refused for as long as it lasts."}
}

// bestPower tells the reader of a sweep of launch power what to expect.
func (w sweep) bestPower() Caution {
	best, exists := w.Scenario.SignalAfter(1, nil)
	if !exists || w.swept.Path != "signal.launchDbm" {
		return Caution{}
	}
	return Caution{Text: "With the whole band lit, the GSNR of a full span peaks at " + wording.Fixed(best.LaunchDbm, 1) +
		" dBm. Below that, amplifier noise shortens the reaches, and above it, interference does."}
}
