// Package report turns a scenario and its points into tables, charts, findings and descriptions. Its functions are
// pure.
package report

import (
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// Results is a scenario with the points that it has so far. Figures and Cautions take a sweep; for the rest, take its
// Values.
type Results struct {
	Scenario *scenario.Scenario
	Points   []experiment.Point
	// ByTraffic draws a chart against load with the Tb/s offered on its x axis, if requests never leave.
	ByTraffic bool

	styles []figure.Style // those of the sweep of which it is one value, or nil
}

// Point finds the results of one algorithm at one load, if there are any yet.
func (r Results) Point(algorithm int, loadErlang float64) (experiment.Point, bool) {
	for _, point := range r.Points {
		if point.Algorithm == algorithm && point.LoadErlang == loadErlang {
			return point, true
		}
	}
	return experiment.Point{}, false
}

// Loads lists the run's loads in ascending order.
func (r Results) Loads() []float64 {
	var loads []float64
	for variant := range r.Scenario.Variants() {
		loads = append(loads, r.Scenario.LoadsOf(variant)...)
	}
	slices.Sort(loads)
	return slices.Compact(loads)
}

// Values gives the plain results of each value of the sweep. Without a sweep that can be run, it gives r alone.
func (r Results) Values() []Results {
	if r.Scenario.Sweep == nil || r.Scenario.Variants() == 0 {
		return []Results{r}
	}
	values := make([]Results, r.Scenario.Variants())
	styles := Styles(r.Scenario)
	for i := range values {
		plain, err := r.Scenario.Variant(i)
		if err != nil {
			return []Results{r}
		}
		values[i] = Results{Scenario: plain, styles: styles}
	}
	for _, point := range r.Points {
		values[point.Variant].Points = append(values[point.Variant].Points, point)
	}
	return values
}
