package report

import (
	"slices"
	"strings"

	"eonlab/app/internal/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Styles gives each algorithm the style of what it does, whatever it is named.
func Styles(s *scenario.Scenario) []figure.Style {
	var keys []string
	for _, algorithm := range s.Algorithms {
		algorithm.Name = ""
		keys = append(keys, algorithm.Label())
	}
	return figure.Styles(keys)
}

// MeasureTitle spells out a measure, with its abbreviation or its unit.
func MeasureTitle(measure experiment.Measure) string {
	title := wording.Capital(measure.Name)
	if measure.Short == strings.ToUpper(measure.Short) {
		return title + " (" + measure.Short + ")"
	} else if measure.Unit != "" {
		return title + " (" + measure.Unit + ")"
	}
	return title
}

// IsBlocking reports whether a measure is zero exactly when no request was blocked.
func IsBlocking(measure experiment.Measure) bool {
	return measure.Key == "bbp" || measure.Key == "blocking"
}

// Chart plots a measure against load. With no points it is an empty frame with the scenario's legend.
func Chart(s *scenario.Scenario, points []experiment.Point, measure experiment.Measure, log bool) figure.Chart {
	chart := figure.Chart{
		Title: MeasureTitle(measure) + " against load", XLabel: "Offered load (Erlang)", XUnit: "Erlang",
		YLabel: MeasureTitle(measure), Percent: measure.Share, Log: log,
	}
	// A draft may hold any number; the axis takes only those that could be run.
	chart.Xs = slices.DeleteFunc(slices.Clone(s.Traffic.Loads), func(load float64) bool { return load < 0.001 || load > scenario.MaxLoadErlang })
	if IsBlocking(measure) {
		chart.ZeroLabel = "none"
	}
	styles := Styles(s)
	for i, label := range s.Labels() {
		chart.Series = append(chart.Series, figure.Series{Name: label, Style: styles[i]})
	}
	for _, point := range points {
		if e, series := point.Estimate(measure), &chart.Series[point.Algorithm]; e.N > 0 {
			sample := figure.Sample{X: point.LoadErlang, Y: e.Mean, HalfWidth: e.HalfWidth, Text: PointCell(point, measure).String()}
			series.Samples = append(series.Samples, sample)
		}
	}
	return chart
}
