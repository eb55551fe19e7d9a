package report

import (
	"fmt"
	"math"
	"strings"

	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

const (
	notMeasured = "not measured"
	tooFew      = "too few"
)

// Cell is an estimate in words. Interval is empty where there is none.
type Cell struct{ Value, Interval string }

func (r Cell) String() string { return strings.TrimSpace(r.Value + " " + r.Interval) }

// PointCell words a point's measure, to the precision that its interval supports. A lopsided interval is given by its ends.
func PointCell(point experiment.Point, measure experiment.Measure) Cell {
	if IsBlocking(measure) && point.Blocked == 0 {
		return noneIn(point.Requests)
	} else if isOfDowntime(measure) {
		return downtimeCell(point, measure)
	}
	e := point.Estimate(measure)
	if e.N == 0 {
		return Cell{Value: notMeasured}
	}
	low, high, exists := point.Bounds(measure)
	if exists {
		e.HalfWidth = (high - low) / 2
	}
	cell := EstimateCell(e, measure.Share)
	switch skew := (low+high)/2 - e.Mean; {
	case !exists && e.HasInterval():
		cell = Cell{wording.Percent(e.Mean, 2), "(" + tooFew + ")"}
	case exists && skew > e.HalfWidth/10 && measure.Share:
		digits := max(2, wording.Decimals(e.HalfWidth, 1)-wording.Decimals(e.Mean, 1)+1)
		cell = Cell{wording.Percent(e.Mean, digits), "(" + wording.Number(100*low, digits) + " to " + wording.Number(100*high, digits) + ")"}
	}
	if e.N < len(point.Results) {
		cell.Interval = strings.TrimSpace(fmt.Sprintf("%s (%d of %d replications)", cell.Interval, e.N, len(point.Results)))
	}
	return cell
}

func noneIn(requests int64) Cell {
	return Cell{Value: "none in " + wording.Whole(requests)}
}

// EstimateCell words an estimate, as a percentage if it is a share.
func EstimateCell(e experiment.Estimate, share bool) Cell {
	if e.N == 0 {
		return Cell{Value: "–"}
	}
	unit := ""
	if share {
		e.Mean, e.HalfWidth, unit = 100*e.Mean, 100*e.HalfWidth, "%"
	}
	decimals := wording.Decimals(e.Mean, 3)
	if !e.HasInterval() || e.HalfWidth <= 1e-12*math.Abs(e.Mean) { // equal samples leave a rounding error
		return Cell{Value: wording.Fixed(e.Mean, decimals) + unit}
	}
	decimals = min(wording.Decimals(e.HalfWidth, 2), max(decimals, wording.Decimals(e.HalfWidth, 1)), decimals+3)
	return Cell{wording.Fixed(e.Mean, decimals) + unit, "± " + wording.Fixed(e.HalfWidth, decimals)}
}
