package experiment

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
)

// CSV is a table of the results, with a row per algorithm, value of a sweep, and load. Shares are fractions, a
// column that ends in _ci95 is a half-width, and a figure that does not exist is empty.
func CSV(s *scenario.Scenario, results []sim.Result) []byte {
	columns := columnsOf(s)
	rows := [][]string{make([]string, len(columns))}
	for i, c := range columns {
		rows[0][i] = SpreadsheetText(c.name)
	}
	for _, point := range Summarise(s, results) {
		row := make([]string, len(columns))
		for i, c := range columns {
			row[i] = c.cell(point)
		}
		rows = append(rows, row)
	}
	var table bytes.Buffer
	_ = csv.NewWriter(&table).WriteAll(rows) // a buffer takes every write
	return table.Bytes()
}

type column struct {
	name string
	cell func(Point) string
}

// A script may take a column by its place, so new ones go at the end. So many of Measures come before the counts, and
// so many before the shares of formats and the further causes.
const firstMeasures, earlyMeasures = 8, 20

// splitMeasures sorts a scenario's measures by where their columns stand.
func splitMeasures(s *scenario.Scenario) (early, late []Measure) {
	isLate := map[string]bool{}
	for _, measure := range Measures()[earlyMeasures:] {
		isLate[measure.Key] = true
	}
	for _, measure := range MeasuresOf(s) {
		if isLate[measure.Key] {
			late = append(late, measure)
		} else {
			early = append(early, measure)
		}
	}
	return early, late
}

func columnsOf(s *scenario.Scenario) []column {
	measures, late := splitMeasures(s)
	sweep := cmp.Or(s.Sweep, &scenario.Sweep{Values: []string{""}})
	columns := []column{
		{"algorithm", func(p Point) string { return SpreadsheetText(p.Name) }},
		{"load_erlang", func(p Point) string { return wording.Plain(p.LoadErlang) }},
	}
	columns = append(columns, measureColumns(measures[:firstMeasures])...)
	columns = append(columns,
		countColumn("replications", func(p Point) int64 { return int64(len(p.Results)) }),
		countColumn("requests", func(p Point) int64 { return p.Requests }),
		countColumn("blocked", func(p Point) int64 { return p.Blocked }),
		countColumn("undecided", func(p Point) int64 { return p.Undecided }))
	for _, cause := range sim.Causes()[:sim.Undecided] {
		columns = append(columns, meanColumn("blocking_"+cause.String(), BlockingByCause(cause)))
	}
	columns = append(columns, rateColumns(s)...)
	columns = append(columns,
		column{"sweep_setting", func(Point) string { return SpreadsheetText(sweep.Setting) }},
		column{"sweep_value", func(p Point) string { return sweepValue(sweep.Values[p.Variant]) }},
		column{"bbp_low", func(p Point) string {
			low, _, exists := p.Bounds(measures[0])
			return figure(low, exists)
		}},
		column{"bbp_high", func(p Point) string {
			_, high, exists := p.Bounds(measures[0])
			return figure(high, exists)
		}},
		column{"redrawn", func(p Point) string {
			requests, measured := p.Redrawn()
			if !measured {
				return ""
			}
			return strconv.FormatInt(requests, 10)
		}})
	columns = append(columns, measureColumns(measures[firstMeasures:])...)
	for _, cause := range sim.CausesOf(s)[len(sim.Causes()):] {
		columns = append(columns, meanColumn("blocking_"+cause.String(), BlockingByCause(cause)))
	}
	return slices.Concat(columns, measureColumns(late), sizeColumns(s))
}

// sizeColumns has a column for each size that any variant has.
func sizeColumns(s *scenario.Scenario) (columns []column) {
	seen := map[float64]bool{}
	for _, plain := range variantsOf(s) {
		for _, size := range plain.Traffic.Sizes {
			if seen[size.Gbps] {
				continue
			}
			seen[size.Gbps] = true
			columns = append(
				columns,
				column{"blocking_size_" + wording.Plain(size.Gbps) + "_gbps", func(p Point) string {
					requests, blocked := p.OfSize(size.Gbps)
					return figure(ratio(blocked, requests), requests > 0)
				}},
			)
		}
	}
	return columns
}

// sweepValue leaves a negative number as it is, which the guard would take for a formula.
func sweepValue(text string) string {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return text
	}
	return SpreadsheetText(text)
}

// rateColumns has a column for each rate that any variant has.
func rateColumns(s *scenario.Scenario) (columns []column) {
	positions := map[float64]map[int]int{} // by Gb/s, and then by variant
	for variant, plain := range variantsOf(s) {
		for position, rate := range plain.LineRates() {
			if positions[rate.Gbps] == nil {
				positions[rate.Gbps] = map[int]int{}
				name := "blocking_" + wording.Plain(rate.Gbps) + "_gbps"
				columns = append(columns, column{name, func(p Point) string {
					position, has := positions[rate.Gbps][p.Variant]
					e := p.Estimate(BlockingOfRate(position))
					return figure(e.Mean, has && e.N > 0)
				}})
			}
			positions[rate.Gbps][variant] = position
		}
	}
	return columns
}

func measureColumns(measures []Measure) (columns []column) {
	for _, measure := range measures {
		columns = append(columns, meanColumn(measure.Key, measure), halfWidthColumn(measure))
	}
	return columns
}

// halfWidthColumn is empty where nothing was blocked or ever down: a width of 0 would claim certainty.
func halfWidthColumn(measure Measure) column {
	return column{measure.Key + "_ci95", func(p Point) string {
		e := p.Estimate(measure)
		noneBlocked := measure.blocking && p.Blocked == 0
		noOutage := measure.fromDowntime != nil && e.HalfWidth == 0
		return figure(e.HalfWidth, e.HasInterval() && !noneBlocked && !noOutage)
	}}
}

func meanColumn(name string, measure Measure) column {
	return column{name, func(p Point) string {
		e := p.Estimate(measure)
		return figure(e.Mean, e.N > 0)
	}}
}

func countColumn(name string, count func(Point) int64) column {
	return column{name, func(p Point) string { return strconv.FormatInt(count(p), 10) }}
}

func figure(value float64, exists bool) string {
	if !exists {
		return ""
	}
	return strconv.FormatFloat(value, 'g', 8, 64)
}

// SpreadsheetText puts an apostrophe before a name that a spreadsheet would run as a formula.
// Where the list separator is a semicolon, a cell begins after each of those too.
func SpreadsheetText(name string) string {
	return sheet.Guard(name)
}
