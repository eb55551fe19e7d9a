package report

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// ByCause tabulates the share of requests that each cause blocked at one load. It leaves out the causes that the
// scenario rules out or that a run rarely meets, unless they occurred.
func (r Results) ByCause(loadErlang float64) Table {
	var columns []column
	for _, cause := range sim.Causes() {
		measure := experiment.BlockingByCause(cause)
		rare := cause == sim.OutOfReach || cause == sim.Undecided
		if rare && !slices.ContainsFunc(r.Points, func(p experiment.Point) bool { return p.Estimate(measure).Mean > 0 }) {
			continue
		}
		name := cause.String()
		columns = append(columns, column{wording.Capital(name), loadErlang, func(p experiment.Point) Cell {
			if e := p.Estimate(measure); e.N == 0 {
				return Cell{Value: notMeasured}
			} else if e.Mean > 0 {
				return Cell{Value: wording.Percent(e.Mean, 3)}
			}
			return Cell{Value: "none"}
		}})
	}
	return r.table(columns)
}

// ByRate tabulates the share of each rate's requests that was blocked at one load. Many rates are pooled into bands.
func (r Results) ByRate(loadErlang float64) Table {
	const maxColumns = 6
	rates := r.Scenario.LineRates()
	order := make([]int, len(rates))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(rates[a].Gbps, rates[b].Gbps) })
	var columns []column
	for band := range slices.Chunk(order, max(1, (len(rates)+maxColumns-1)/maxColumns)) {
		heading := wording.Number(rates[band[0]].Gbps, 6)
		if len(band) > 1 {
			heading = fmt.Sprintf("%s–%s", heading, wording.Number(rates[band[len(band)-1]].Gbps, 6))
		}
		columns = append(columns, column{heading + " Gb/s", loadErlang, func(p experiment.Point) Cell { return bandCell(p, band) }})
	}
	return r.table(columns)
}

func bandCell(point experiment.Point, band []int) Cell {
	var requests, blocked int64
	for _, result := range point.Results {
		for _, rate := range band {
			if rate < min(len(result.RequestsByRate), len(result.BlockedByRate)) {
				requests, blocked = requests+result.RequestsByRate[rate], blocked+result.BlockedByRate[rate]
			}
		}
	}
	switch {
	case requests == 0:
		return Cell{Value: "no requests"}
	case blocked == 0:
		return noneIn(requests)
	}
	return Cell{Value: wording.Percent(float64(blocked)/float64(requests), 3)}
}
