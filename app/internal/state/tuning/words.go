package tuning

import (
	"fmt"
	"math"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/engine/experiment"
	"eonlab/engine/tune"
	"eonlab/internal/wording"
)

// Finding says what a search that has an Outcome gained, no more strongly than its interval allows.
func Finding(search *tune.Search) string {
	o := search.Outcome
	var verdict string
	switch {
	case o.Cut.N == 0:
		verdict = "The starting formula blocked nothing, so no gain can be measured"
	case o.Tuned.Mean == 0:
		verdict = "The tuned formula blocked nothing, so its gain has no interval"
	case o.Cut.Sign() > 0:
		verdict = "Tuning cut the blocking by " + report.EstimateCell(o.Cut, true).String()
	case o.Cut.Sign() < 0:
		rise := experiment.Estimate{Mean: -o.Cut.Mean, HalfWidth: o.Cut.HalfWidth, N: o.Cut.N}
		verdict = "The tuned formula is worse: it raised the blocking by " + report.EstimateCell(rise, true).String()
	default:
		verdict = "Tuning made no clear difference: it cut the blocking by " + report.EstimateCell(o.Cut, true).String()
	}
	return fmt.Sprintf("%s. At %s, the %s went from %s to %s. "+
		"These are 95%% intervals over %s that the search never saw.", verdict, loadWords(search), nameOf(search),
		report.EstimateCell(o.Start, true), report.EstimateCell(o.Tuned, true), wording.Count(o.Start.N, "replication"))
}

func loadWords(search *tune.Search) string {
	return report.LoadWords(search.Scenario(), search.LoadErlang)
}

func nameOf(search *tune.Search) string {
	if search.Measure == "bbp" {
		return search.Blocking().Name + " (BBP)"
	}
	return search.Blocking().Name
}

// Chart is the learning curve.
func Chart(search *tune.Search) figure.Chart {
	chart := figure.Chart{
		Title: "Learning curve", XLabel: "Generation", YLabel: search.Blocking().Short, Percent: true,
		Xs:     []float64{1, float64(max(search.Generations, 2))},
		Series: []figure.Series{{Name: "Starting formula", Style: 1}, {Name: "Best guess so far", Style: 0}},
	}
	for i, generation := range search.Curve {
		for series, bbp := range []float64{generation.Start, generation.Guess} {
			samples := &chart.Series[series].Samples
			if !math.IsNaN(bbp) {
				*samples = append(*samples, figure.Sample{X: float64(i + 1), Y: bbp, Text: wording.Percent(bbp, 3)})
			}
		}
	}
	return chart
}
