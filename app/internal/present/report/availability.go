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
	fewOutages = "few outages"
)

func isOfDowntime(measure experiment.Measure) bool {
	return measure.Key == availabilityKey || measure.Key == ninesKey || measure.Key == downtimeKey
}

// downtimeCell gives an interval by its ends, which are lopsided. Availability gets two digits after its nines.
func downtimeCell(point experiment.Point, measure experiment.Measure) Cell {
	e := point.Estimate(measure)
	down := point.Estimate(measureOf(downtimeKey))
	switch {
	case down.N == 0:
		return Cell{Value: notMeasured}
	case down.Mean == 0:
		values := map[string]string{availabilityKey: "100%", ninesKey: noFigure, downtimeKey: "0"}
		return Cell{
			Value:    values[measure.Key],
			Interval: "(" + noOutage + ")",
			Detail:   noOutage,
			Rough:    measure.Key != ninesKey,
		}
	}
	scale := 1.0
	unit := ""
	decimals := wording.Decimals(e.Mean, 2)
	if measure.Share {
		scale = 100
		unit = "%"
		decimals = wording.Decimals(100*(1-e.Mean), 2)
	} else if measure.Key == ninesKey {
		decimals = 2
	}
	cell := Cell{Value: wording.Fixed(scale*e.Mean, decimals) + unit}
	low, high, exists := point.Bounds(measure)
	switch {
	case exists:
		cell.Detail = wording.Fixed(scale*low, decimals) + " to " + wording.Fixed(scale*high, decimals)
		cell.Rough = isRough(down)
	case e.HasInterval():
		cell.Detail = fewOutages
		cell.Rough = true
	default:
		return cell
	}
	cell.Interval = "(" + cell.Detail + ")"
	return cell
}

func hadOutage(point experiment.Point) bool { return point.Estimate(measureOf(downtimeKey)).Mean > 0 }
