package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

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
	// formats are those of each that fit the spectrum, with their costs in whole costUnits, rounded down.
	formats  [][]static.Format
	costUnit millionths
	// kinds gives each rate the first whose formats are the same.
	kinds []int
	// byCapacity lists those that lightpaths may have, the smallest first.
	byCapacity []int
}

func newRateTable(s *scenario.Scenario, e engine, onlyGbps float64) (*rateTable, error) {
	t := &rateTable{lines: s.LineRates()}
	t.costUnit = costUnitOf(t.lines)
	firstOfKind := map[string]int{}
	for rate, line := range t.lines {
		var formats []static.Format
		for i, format := range line.Formats {
			if format.WidthSlots <= s.Spectrum.Slots {
				formats = append(formats, static.Format{
					Width: int32(format.WidthSlots),
					Limit: e.formats(rate)[i].Reach.Limit,
					Cost:  int64(toMillionths(format.Cost) / t.costUnit),
				})
			}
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
	format := t.rates.lines[rate].Formats[route[position].Format]
	stretches := millionths(t.blank.PaidStretches(rate, route, position))
	return bill{cost: stretches * toMillionths(format.Cost), watts: stretches * toMillionths(format.Watts)}
}

func (t *task) billOf(rate int, route static.Route) (sum bill) {
	for position := range route {
		sum.add(t.billOfLeg(rate, route, position))
	}
	return sum
}
