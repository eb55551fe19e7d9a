package report

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// otherWidths warns that BBP does not weigh the rates alike in results that stand side by side.
func otherWidths(measure experiment.Measure, all []Results) Caution {
	weights := func(r Results) string {
		rates := r.Scenario.LineRates()
		return wording.Joined(rates, " ", func(rate scenario.LineRate) string {
			return fmt.Sprintf("%.3g", float64(rate.Formats[0].WidthSlots)/float64(rates[0].Formats[0].WidthSlots))
		})
	}
	if measure.Key != "bbp" ||
		!slices.ContainsFunc(all, func(r Results) bool { return weights(r) != weights(all[0]) }) {
		return Caution{}
	}
	return Caution{
		Lead: "BBP weighs each request by its slots, and those differ here.",
		Text: "BBP weighs each request by its slots, and those differ here. " +
			"Gb/s blocking, request blocking and traffic carried do not depend on that.",
	}
}

// otherGrids says what a comparison of slot widths rests on. It looks at the finest and the coarsest.
func otherGrids(all []Results) Caution {
	const mostRates = 5
	fine := all[0].Scenario
	coarse := all[0].Scenario
	for _, r := range all {
		if r.Scenario.Spectrum.SlotGHz < fine.Spectrum.SlotGHz {
			fine = r.Scenario
		} else if r.Scenario.Spectrum.SlotGHz > coarse.Spectrum.SlotGHz {
			coarse = r.Scenario
		}
	}
	if fine.Spectrum.SlotGHz == coarse.Spectrum.SlotGHz {
		return Caution{}
	}
	onGrid := func(s *scenario.Scenario) string { return " with " + wording.Exact(s.Spectrum.SlotGHz) + " GHz slots" }
	if math.Abs(bandGHz(fine)-bandGHz(coarse)) >= coarse.Spectrum.SlotGHz {
		return Caution{
			Grave: true,
			Lead:  "The band differs too, so this does not compare the grids alone.",
			Text: "The band differs too: it is " + Band(fine) + onGrid(fine) + " and " + Band(coarse) + onGrid(coarse) +
				". To compare the grids alone, sweep “Slot, on the same band”.",
		}
	}
	caution := Caution{
		Lead: "Which grid wins depends on the line rates.",
		Text: "A finer grid wastes less on rounding widths up, but loses more to fragmentation, " +
			"so which wins depends on the line rates.",
	}
	if len(fine.LineRates()) > mostRates || rateMix(fine) != rateMix(coarse) {
		return caution
	}
	taken := func(s *scenario.Scenario) string {
		return wording.Joined(s.LineRates(), ", ", func(rate scenario.LineRate) string {
			return wording.Number(float64(rate.Formats[0].WidthSlots)*s.Spectrum.SlotGHz, 6)
		}) + " GHz" + onGrid(s)
	}
	caution.Text += " Of the same " + Band(fine) + ", these take " + taken(fine) + ", and " + taken(coarse) + "."
	return caution
}
