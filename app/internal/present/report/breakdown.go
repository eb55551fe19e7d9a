package report

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sorting"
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
		"Crosstalk",
		"a block was free, but the new lightpath, or one beside it in an adjacent core, would have too much " +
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
	kind := "rate"
	if len(r.Scenario.Traffic.Sizes) > 0 {
		kind = "size"
	}
	note := "The share of each " + kind + "’s requests that was blocked."
	return NotedTable{Heading: "By " + kind, Table: r.ByRate(loadErlang), Notes: []string{note}}
}

// A class is the requests of one line rate, or of one size.
type class struct {
	gbps  float64
	count func(experiment.Point) (requests, blocked int64)
}

func classesOf(s *scenario.Scenario) (classes []class) {
	for _, size := range s.Traffic.Sizes {
		count := func(p experiment.Point) (requests, blocked int64) { return p.OfSize(size.Gbps) }
		classes = append(classes, class{gbps: size.Gbps, count: count})
	}
	if len(classes) > 0 {
		return classes
	}
	for position, rate := range s.LineRates() {
		count := func(p experiment.Point) (requests, blocked int64) {
			for _, result := range p.Results {
				if position < min(len(result.RequestsByRate), len(result.BlockedByRate)) {
					requests += result.RequestsByRate[position]
					blocked += result.BlockedByRate[position]
				}
			}
			return requests, blocked
		}
		classes = append(classes, class{gbps: rate.Gbps, count: count})
	}
	return classes
}

// ByRate tabulates the share of each rate's requests that was blocked at one load, or of each size's if requests have
// sizes. Many are pooled into bands.
func (r Results) ByRate(loadErlang float64) Table {
	const maxColumns = 6
	classes := classesOf(r.Scenario)
	sorting.By(classes, func(a, b class) int { return cmp.Compare(a.gbps, b.gbps) })
	var columns []column
	for band := range slices.Chunk(classes, max(1, (len(classes)+maxColumns-1)/maxColumns)) {
		heading := wording.Number(band[0].gbps, 6)
		if len(band) > 1 {
			heading = fmt.Sprintf("%s–%s", heading, wording.Number(band[len(band)-1].gbps, 6))
		}
		read := func(p experiment.Point) Cell { return bandCell(p, band) }
		columns = append(columns, column{heading: heading + " Gb/s", loadErlang: loadErlang, read: read})
	}
	return r.table(columns)
}

func bandCell(point experiment.Point, band []class) Cell {
	var requests, blocked int64
	for _, c := range band {
		ownRequests, ownBlocked := c.count(point)
		requests += ownRequests
		blocked += ownBlocked
	}
	switch {
	case requests == 0:
		return Cell{Value: "no requests"}
	case blocked == 0:
		return noneIn(requests)
	}
	return Cell{Value: wording.Percent(float64(blocked)/float64(requests), 3)}
}
