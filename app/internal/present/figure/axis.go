package figure

import (
	"math"
	"slices"

	"eonlab/internal/wording"
)

// axis maps values to pixels.
type axis struct {
	low, high    float64
	lowPx, endPx float64
	log          bool
	ticks        []float64
}

// px clamps to the axis, so an interval that reaches zero on a log axis ends at its foot.
func (a axis) px(value float64) float64 {
	value = min(max(value, a.low), a.high)
	share := (value - a.low) / (a.high - a.low)
	if a.log {
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return a.lowPx + share*(a.endPx-a.lowPx)
}

func linearAxis(low, high float64, wantedTicks int) axis {
	if high <= low {
		high = low + 1
	}
	rough := (high - low) / float64(wantedTicks)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough*0.999 {
			step *= factor
			break
		}
	}
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	a := axis{low: first * step, high: last * step}
	for i := range int(last-first) + 1 {
		a.ticks = append(a.ticks, (first+float64(i))*step)
	}
	return a
}

func logAxis(low, high float64) axis {
	first := math.Floor(math.Log10(low) + 1e-9)
	last := max(math.Ceil(math.Log10(high)-1e-9), first+1)
	a := axis{low: math.Pow(10, first), high: math.Pow(10, last), log: true}
	for power := first; power <= last; power++ {
		decade := math.Pow(10, power)
		a.ticks = append(a.ticks, decade)
		if last-first <= 2 && power < last {
			a.ticks = append(a.ticks, 2*decade, 5*decade)
		}
	}
	// A whole empty decade above the curves would squeeze them.
	if share := high / a.high; share < 0.45 && last-first > 1 {
		a.high *= math.Ceil(share*11) / 10
		a.ticks = slices.DeleteFunc(a.ticks, func(tick float64) bool { return tick > a.high })
	}
	return a
}

// loadAxis spans the values with a margin. It marks the values themselves when their labels have room.
func loadAxis(values []float64, lowPx, endPx float64) axis {
	low, high := 0.0, 1.0
	if len(values) > 0 {
		low, high = values[0], values[len(values)-1]
	}
	margin := (high - low) * 0.05
	if margin == 0 {
		margin = max(high*0.1, 1)
	}
	a := axis{low: low - margin, high: high + margin, lowPx: lowPx, endPx: endPx, ticks: values}
	for i := 1; i < len(values); i++ {
		if a.px(values[i])-a.px(values[i-1]) < textWidthPx(wording.Number(values[i], 6))+4 {
			a.ticks = slices.DeleteFunc(linearAxis(low, high, max(2, int(endPx-lowPx)/70)).ticks,
				func(tick float64) bool { return tick < a.low || tick > a.high })
			break
		}
	}
	return a
}
