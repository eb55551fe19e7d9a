package experiment

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
)

// CSV is a table of the results, with a row per algorithm and load. Shares are fractions, a
// column that ends in _ci95 is a half-width, and a figure that does not exist is empty.
func CSV(s *scenario.Scenario, results []sim.Result) []byte {
	columns := columnsOf(s)
	rows := [][]string{make([]string, len(columns))}
	for i, c := range columns {
		rows[0][i] = c.name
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

// firstMeasures came before the counts in the first release. A script may take a column by its place, so new ones go at the end.
const firstMeasures = 8

func columnsOf(s *scenario.Scenario) []column {
	columns := []column{
		{"algorithm", func(p Point) string { return SpreadsheetText(p.Name) }},
		{"load_erlang", func(p Point) string { return wording.Plain(p.LoadErlang) }},
	}
	columns = append(columns, measureColumns(Measures()[:firstMeasures])...)
	columns = append(columns,
		countColumn("replications", func(p Point) int64 { return int64(len(p.Results)) }),
		countColumn("requests", func(p Point) int64 { return p.Requests }),
		countColumn("blocked", func(p Point) int64 { return p.Blocked }),
		countColumn("undecided", func(p Point) int64 { return p.Undecided }))
	for _, cause := range sim.Causes()[:sim.Undecided] {
		columns = append(columns, meanColumn("blocking_"+cause.String(), BlockingByCause(cause)))
	}
	for i, rate := range s.LineRates() {
		columns = append(columns, meanColumn("blocking_"+wording.Plain(rate.Gbps)+"_gbps", BlockingOfRate(i)))
	}
	return append(columns, measureColumns(Measures()[firstMeasures:])...)
}

func measureColumns(measures []Measure) (columns []column) {
	for _, measure := range measures {
		columns = append(columns, meanColumn(measure.Key, measure), column{measure.Key + "_ci95", func(p Point) string {
			e := p.Estimate(measure)
			return figure(e.HalfWidth, e.HasInterval() && (p.Blocked > 0 || !measure.blocking))
		}})
	}
	return columns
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
