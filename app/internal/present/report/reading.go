package report

import (
	"cmp"
	"math"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
)

// reading is one algorithm's figure at one value of a sweep.
type reading struct {
	variant int
	cell    Cell
	sample  figure.Sample
	// known is set if there is a figure to compare. One that is not plotted is the nines of a run with no outage.
	known, plotted bool
	// carried is set for a cut at a level of blocking.
	carried answer.Carried
	// floored is set if even a nearly empty network blocks more than that level. The chart then has 0.
	floored bool
}

func (w sweep) read(variant, algorithm int, measure experiment.Measure, cut Cut) reading {
	r := reading{variant: variant, cell: Cell{Value: noFigure}}
	if len(w.Points) == 0 {
		return r
	}
	plain := w.values[variant]
	if cut.Level > 0 {
		r.carried, r.cell = plain.carried(algorithm, measure, cut.Level)
		r.floored = r.carried.Place == answer.Below && answer.StartsNearlyEmpty(plain.Loads())
		r.plotted = r.floored || r.carried.Place == answer.Interpolated
		r.known = r.plotted
		place := Place{variant, algorithm, r.carried.HighErlang}
		r.sample = figure.Sample{
			Y:         r.carried.Mean,
			HalfWidth: r.carried.HalfWidth,
			Text:      r.cell.String(),
			Point:     place.String(),
		}
	} else if point, ok := plain.Point(algorithm, cut.LoadErlang); ok {
		r.cell = PointCell(point, measure)
		r.sample, r.plotted = sampleOf(point, measure)
		r.known = r.plotted || measure.Key == ninesKey && point.Estimate(measureOf(downtimeKey)).N > 0
	}
	r.sample.X = w.xs[variant]
	return r
}

// compareReadings orders known readings by their figures as they are printed.
func compareReadings(a, b reading) int {
	number := func(r reading) float64 {
		if !r.plotted {
			return math.Inf(1)
		}
		return r.cell.number()
	}
	return cmp.Compare(number(a), number(b))
}

// difference compares one algorithm's known readings, replication by replication. Its size is a share of b for the
// load carried, so go only by its sign and certainty.
func (w sweep) difference(a, b reading, algorithm int, measure experiment.Measure, cut Cut) experiment.Estimate {
	ofA := w.values[a.variant]
	ofB := w.values[b.variant]
	switch {
	case a.floored || b.floored: // whose Estimate is 0
		return experiment.Estimate{
			Mean: a.carried.Mean - b.carried.Mean, HalfWidth: a.carried.HalfWidth + b.carried.HalfWidth,
			N: max(a.carried.N, b.carried.N),
		}
	case cut.Level > 0:
		return answer.Gain(answer.Curve(ofA.Points, algorithm), answer.Curve(ofB.Points, algorithm), measure, cut.Level)
	}
	pointA, _ := ofA.Point(algorithm, cut.LoadErlang)
	pointB, _ := ofB.Point(algorithm, cut.LoadErlang)
	return experiment.Compare(pointA, pointB, measure)
}

func knownOf(readings []reading) []reading {
	return slices.DeleteFunc(slices.Clone(readings), func(r reading) bool { return !r.known })
}
