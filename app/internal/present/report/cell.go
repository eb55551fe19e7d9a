package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

const (
	notMeasured = "not measured"
	tooFew      = "too few"
	none        = "none"
	noFigure    = "–"
)

// Cell is an estimate in words.
type Cell struct {
	Value string
	// Interval follows the value in a line of text: "± 0.17", "(0.3 to 1.8)". It is empty where there is none.
	Interval string
	// Detail stands under the value in a table: always the two ends of the interval, or else why there are none.
	Detail string
	// Rough is set if the value may be out by half or more, or rests on too few events to tell.
	Rough bool
}

func (c Cell) String() string { return strings.TrimSpace(c.Value + " " + c.Interval) }

// Marked is the value as a table has it.
func (c Cell) Marked() string {
	if c.Rough {
		return roughSign + c.Value
	}
	return c.Value
}

// in is String with a unit, which may be empty.
func (c Cell) in(unit string) string { return strings.TrimSpace(c.String() + " " + unit) }

// number is the value as it is printed, so that a sentence never claims what its own figures do not show.
func (c Cell) number() float64 {
	number, _ := strconv.ParseFloat(strings.NewReplacer(",", "", "%", "", "−", "-").Replace(c.Value), 64)
	return number // 0 for "none"
}

// PointCell words a point's measure, to the precision that its interval supports.
func PointCell(point experiment.Point, measure experiment.Measure) Cell {
	e := point.Estimate(measure)
	var cell Cell
	switch {
	case isOfDowntime(measure):
		return downtimeCell(point, measure)
	case e.N == 0 && isOfFilling(measure):
		return notReachedCell(point, measure)
	case e.N == 0:
		return Cell{Value: notMeasured}
	case measure.IsBlocking() && point.Blocked == 0:
		return noneIn(point.Requests)
	default:
		cell = boundedCell(point, measure, e)
	}
	if e.N < len(point.Results) {
		some := fmt.Sprintf(" (%d of %d replications)", e.N, len(point.Results))
		cell.Interval = strings.TrimSpace(cell.Interval + some)
		cell.Detail = strings.TrimSpace(cell.Detail + some)
	}
	return cell
}

// boundedCell gives a lopsided interval by its ends.
func boundedCell(point experiment.Point, measure experiment.Measure, e experiment.Estimate) Cell {
	low, high, exists := point.Bounds(measure)
	if !exists && e.HasInterval() {
		return Cell{
			Value:    wording.Percent(e.Mean, 2),
			Interval: "(" + tooFew + ")",
			Detail:   tooFew + " blocked",
			Rough:    true,
		}
	}
	if !exists {
		return EstimateCell(e, measure.Share)
	}
	e.HalfWidth = (high - low) / 2
	skew := (low+high)/2 - e.Mean
	if skew <= e.HalfWidth/10 || !measure.Share {
		return EstimateCell(e, measure.Share)
	}
	digits := max(2, wording.Decimals(e.HalfWidth, 1)-wording.Decimals(e.Mean, 1)+1)
	ends := wording.Number(100*low, digits) + " to " + wording.Number(100*high, digits)
	return Cell{Value: wording.Percent(e.Mean, digits), Interval: "(" + ends + ")", Detail: ends, Rough: isRough(e)}
}

func isRough(e experiment.Estimate) bool { return e.HalfWidth >= math.Abs(e.Mean)/2 }

func noneIn(requests int64) Cell {
	in := "in " + wording.Whole(requests)
	return Cell{Value: none, Interval: in, Detail: in}
}

// EstimateCell words an estimate, as a percentage if it is a share.
func EstimateCell(e experiment.Estimate, share bool) Cell {
	if e.N == 0 {
		return Cell{Value: noFigure}
	}
	unit := ""
	if share {
		e.Mean *= 100
		e.HalfWidth *= 100
		unit = "%"
	}
	decimals := wording.Decimals(e.Mean, 3)
	if !e.HasInterval() || e.HalfWidth <= 1e-12*math.Abs(e.Mean) { // equal samples leave a rounding error
		return Cell{Value: wording.Fixed(e.Mean, decimals) + unit}
	}
	decimals = min(wording.Decimals(e.HalfWidth, 2), max(decimals, wording.Decimals(e.HalfWidth, 1)), decimals+3)
	return Cell{
		Value:    wording.Fixed(e.Mean, decimals) + unit,
		Interval: "± " + wording.Fixed(e.HalfWidth, decimals),
		Detail:   wording.Fixed(e.Mean-e.HalfWidth, decimals) + " to " + wording.Fixed(e.Mean+e.HalfWidth, decimals),
		Rough:    isRough(e),
	}
}
