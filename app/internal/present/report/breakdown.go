package report

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// causeWords has each cause's heading and meaning.
var causeWords = map[sim.Cause]Setting{
	sim.OutOfReach:    {"Reach", "no path is within the rate’s reach."},
	sim.Missed:        {"Missed", "a usable path existed, but the router did not find it."},
	sim.Capacity:      {"Capacity", "every path within reach has a fibre with too few free slots."},
	sim.Fragmentation: {"Fragmentation", "some path has enough free slots, but not the same adjacent ones throughout."},
	sim.Undecided:     {"Undecided", "the search was given up."},
	sim.Noise: {
		"Noise", "a block was free, but the new lightpath, or one that it would disturb, would have too little GSNR.",
	},
	sim.NoRegenerator: {"No regenerator", "a path was free, but a regenerator that it needs had no unit free."},
	sim.NoBackup: {
		"No backup", "a working path was found, but no second path that shares no link with it, is within reach and " +
			"has room.",
	},
	sim.Bridge: {
		"Bridge", "every path between the two nodes crosses one and the same link, so there can be no backup.",
	},
	sim.Cut:           {"Cut", "the request could have been served, but for links that were down."},
	sim.NoTransponder: {"No transponder", "it needed a new lightpath, and one of its ends had no transponder free."},
	sim.Crosstalk: {
		"Crosstalk", "a block was free, but the new lightpath, or one beside it in an adjacent core, would have too much " +
			"crosstalk.",
	},
}

// shownCauses leaves out those that the scenario rules out, and those that a run rarely meets unless they occurred.
func (r Results) shownCauses() []sim.Cause {
	return slices.DeleteFunc(sim.CausesOf(r.Scenario), func(cause sim.Cause) bool {
		measure := experiment.BlockingByCause(cause)
		rare := cause == sim.OutOfReach || cause == sim.Undecided || cause == sim.Bridge
		return rare && !slices.ContainsFunc(r.Points, func(p experiment.Point) bool {
			return p.Estimate(measure).Mean > 0
		})
	})
}

// CauseMeanings explains the columns of ByCause, and says why each of the scenario's routers can miss a path.
func (r Results) CauseMeanings() (meanings []Setting) {
	for _, cause := range r.shownCauses() {
		words := causeWords[cause]
		for i, label := range r.Scenario.Labels() {
			misses := r.Scenario.Misses(i)
			if cause == sim.Missed && misses != "" {
				words.Value += " " + label + " " + misses + "."
			}
		}
		meanings = append(meanings, words)
	}
	return meanings
}

// ByCause tabulates the share of requests that each cause blocked at one load.
func (r Results) ByCause(loadErlang float64) Table {
	var columns []column
	for _, cause := range r.shownCauses() {
		measure := experiment.BlockingByCause(cause)
		columns = append(columns, column{causeWords[cause].Name, loadErlang, func(p experiment.Point) Cell {
			e := p.Estimate(measure)
			switch {
			case e.N == 0:
				return Cell{Value: notMeasured}
			case e.Mean == 0:
				return Cell{Value: none}
			}
			return Cell{Value: wording.Percent(e.Mean, 3)}
		}})
	}
	return r.table(columns)
}

// NotedByCause is ByCause with the meaning of each cause. It has no columns if they were not looked for.
func (r Results) NotedByCause(loadErlang float64) NotedTable {
	table := NotedTable{Heading: "By cause", Notes: []string{"The causes were not looked for in this run."}}
	if !r.Scenario.Run.Causes {
		return table
	}
	table.Table = r.ByCause(loadErlang)
	table.Notes = []string{"The share of all requests that each cause blocked."}
	for _, cause := range r.CauseMeanings() {
		table.Notes = append(table.Notes, cause.Name+": "+cause.Value)
	}
	return table
}

// NotedByRate is ByRate, with what its figures are.
func (r Results) NotedByRate(loadErlang float64) NotedTable {
	note := "The share of each rate’s requests that was blocked."
	if len(r.Scenario.Traffic.Sizes) > 0 {
		note += " A request counts under the smallest line rate that holds it, or else the highest."
	}
	return NotedTable{Heading: "By rate", Table: r.ByRate(loadErlang), Notes: []string{note}}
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
		columns = append(columns,
			column{heading + " Gb/s", loadErlang, func(p experiment.Point) Cell { return bandCell(p, band) }})
	}
	return r.table(columns)
}

func bandCell(point experiment.Point, band []int) Cell {
	var requests, blocked int64
	for _, result := range point.Results {
		for _, rate := range band {
			if rate < min(len(result.RequestsByRate), len(result.BlockedByRate)) {
				requests += result.RequestsByRate[rate]
				blocked += result.BlockedByRate[rate]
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
