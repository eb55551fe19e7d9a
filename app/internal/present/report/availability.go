package report

import (
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

const (
	availabilityKey = "availability"
	ninesKey        = "availability_nines"
	downtimeKey     = "downtime_minutes"

	noOutage   = "no outage seen"
	fewOutages = "(few outages)"
)

func isOfDowntime(measure experiment.Measure) bool {
	return measure.Key == availabilityKey || measure.Key == ninesKey || measure.Key == downtimeKey
}

// downtimeCell gives an interval by its ends, which are lopsided. Availability gets two digits after its nines.
func downtimeCell(point experiment.Point, measure experiment.Measure) Cell {
	e, down := point.Estimate(measure), point.Estimate(measureOf(downtimeKey))
	switch {
	case down.N == 0:
		return Cell{Value: notMeasured}
	case down.Mean == 0:
		return Cell{Value: map[string]string{availabilityKey: "100%", ninesKey: "–", downtimeKey: "0"}[measure.Key], Interval: "(" + noOutage + ")"}
	}
	scale, unit, decimals := 1.0, "", wording.Decimals(e.Mean, 2)
	if measure.Share {
		scale, unit, decimals = 100, "%", wording.Decimals(100*(1-e.Mean), 2)
	} else if measure.Key == ninesKey {
		decimals = 2
	}
	cell := Cell{Value: wording.Fixed(scale*e.Mean, decimals) + unit}
	if low, high, exists := point.Bounds(measure); exists {
		cell.Interval = "(" + wording.Fixed(scale*low, decimals) + " to " + wording.Fixed(scale*high, decimals) + ")"
	} else if e.HasInterval() {
		cell.Interval = fewOutages
	}
	return cell
}
