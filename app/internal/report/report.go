// Package report turns a scenario and its points into tables, charts, findings and descriptions. Its functions are pure.
package report

import (
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// Results is a scenario with the points that it has so far.
type Results struct {
	Scenario *scenario.Scenario
	Points   []experiment.Point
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
func (r Results) Loads() []float64 { return slices.Sorted(slices.Values(r.Scenario.Traffic.Loads)) }
