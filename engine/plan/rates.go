package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// millionths is a cost or a power as a whole number, so that parts add up exactly.
type millionths int64

func toMillionths(value float64) millionths { return millionths(math.Round(value * 1e6)) }

func (m millionths) float() float64 { return float64(m) / 1e6 }

// rateTable is the line rates, by their positions in the scenario.
type rateTable struct {
	lines []scenario.LineRate
	// formats are those of each that fit the spectrum, once for each reach that they have in some core or band. Their
	// costs are in whole costUnits, rounded down. Details has the same as the simulator knows them.
	formats  [][]static.Format
	details  [][]paths.Format
	costUnit millionths
	// kinds gives each rate the first whose formats are the same.
	kinds []int
	// byCapacity lists those that lightpaths may have, the smallest first.
	byCapacity []int
}

// rangesOf lists the ranges in which a format fits and may lie.
func rangesOf(all []scenario.SlotRange, format *paths.Format) (ranges []static.Range) {
	for _, r := range all {
		if format.Width <= r.Slots && (format.Within == nil || format.Within.Has(r.First)) {
			ranges = append(ranges, static.Range{First: int32(r.First), Slots: int32(r.Slots)})
		}
	}
	return ranges
}

func newRateTable(s *scenario.Scenario, e engine, onlyGbps float64) (*rateTable, error) {
	t := &rateTable{lines: s.LineRates()}
	t.costUnit = costUnitOf(t.lines)
	t.details = make([][]paths.Format, len(t.lines))
	firstOfKind, ranges := map[string]int{}, s.Ranges()
	for rate, line := range t.lines {
		var formats []static.Format
		for _, format := range e.formats(rate) {
			own := static.Format{
				Width:  int32(format.Width),
				Limit:  format.Reach.Limit,
				Cost:   format.Transponder.Cost / int64(t.costUnit),
				Ranges: rangesOf(ranges, &format),
			}
			if own.Ranges == nil {
				continue
			}
			if len(ranges) == 1 {
				own.Ranges = nil
			}
			formats = append(formats, own)
			t.details[rate] = append(t.details[rate], format)
		}
		key := fmt.Sprint(formats)
		_, known := firstOfKind[key]
		if !known {
			firstOfKind[key] = rate
		}
		t.formats = append(t.formats, formats)
		t.kinds = append(t.kinds, firstOfKind[key])
		if onlyGbps == 0 || line.Gbps == onlyGbps {
			t.byCapacity = append(t.byCapacity, rate)
		}
	}
	if len(t.byCapacity) == 0 {
		return nil, fmt.Errorf("the scenario has no line rate of %s Gb/s", wording.Exact(onlyGbps))
	}
	slices.SortStableFunc(t.byCapacity, func(a, b int) int { return cmp.Compare(t.lines[a].Gbps, t.lines[b].Gbps) })
	return t, nil
}

// costUnitOf is the greatest that divides every cost, unless the dearest would then be too many units.
func costUnitOf(lines []scenario.LineRate) (unit millionths) {
	var dearest millionths
	for _, line := range lines {
		for _, format := range line.Formats {
			cost := toMillionths(format.Cost)
			dearest = max(dearest, cost)
			for cost != 0 {
				unit, cost = cost, unit%cost
			}
		}
	}
	return max(unit, dearest/static.Foremost+1)
}

func (t *rateTable) capacity(rate int) kbps { return toKbps(t.lines[rate].Gbps) }

// largestOfEachKind lists the rates that a mix need look at, the smallest first.
func (t *rateTable) largestOfEachKind() (rates []int) {
	seen := map[int]bool{}
	for _, rate := range slices.Backward(t.byCapacity) {
		if !seen[t.kinds[rate]] {
			seen[t.kinds[rate]] = true
			rates = append(rates, rate)
		}
	}
	slices.Reverse(rates)
	return rates
}

// smallestLike is the smallest rate of another's kind that holds a load.
func (t *rateTable) smallestLike(like int, load kbps) int {
	for _, rate := range t.byCapacity {
		if t.kinds[rate] == t.kinds[like] && t.capacity(rate) >= load {
			return rate
		}
	}
	return like
}

// bill is the cost and the power of some equipment.
type bill struct{ cost, watts millionths }

func (b *bill) add(more bill) {
	b.cost += more.cost
	b.watts += more.watts
}

func (t *task) billOfLeg(rate int, route static.Route, position int) bill {
	format := t.rates.details[rate][route[position].Format].Transponder
	stretches := millionths(t.blank.PaidStretches(rate, route, position))
	return bill{cost: stretches * millionths(format.Cost), watts: stretches * millionths(format.Watts)}
}

func (t *task) billOf(rate int, route static.Route) (sum bill) {
	for position := range route {
		sum.add(t.billOfLeg(rate, route, position))
	}
	return sum
}
