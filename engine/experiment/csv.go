package experiment

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/sheet"
)

// CSV is a table of the results, with a row per algorithm and load. Shares are fractions, a
// column that ends in _ci95 is a half-width, and a figure that does not exist is empty.
func CSV(s *scenario.Scenario, results []sim.Result) []byte {
	measures := Measures()
	causes := sim.Causes()[:sim.Undecided]
	header := []string{"algorithm", "load_erlang"}
	for _, measure := range measures {
		header = append(header, measure.Key, measure.Key+"_ci95")
	}
	header = append(header, "replications", "requests", "blocked", "undecided")
	for _, cause := range causes {
		header = append(header, "blocking_"+cause.String())
	}
	rates := s.LineRates()
	for _, rate := range rates {
		header = append(header, "blocking_"+plain(rate.Gbps)+"_gbps")
	}
	rows := [][]string{header}
	for _, point := range Summarise(s, results) {
		row := []string{SpreadsheetText(point.Name), plain(point.LoadErlang)}
		for _, measure := range measures {
			e := point.Estimate(measure)
			noneBlocked := point.Blocked == 0 && (measure.Key == "bbp" || measure.Key == "blocking")
			row = append(row, figure(e.Mean, e.N > 0), figure(e.HalfWidth, e.HasInterval() && !noneBlocked))
		}
		for _, count := range []int64{int64(len(point.Results)), point.Requests, point.Blocked, point.Undecided} {
			row = append(row, strconv.FormatInt(count, 10))
		}
		for _, cause := range causes {
			row = append(row, figure(point.Estimate(BlockingByCause(cause)).Mean, s.Run.Causes))
		}
		for rate := range rates {
			e := point.Estimate(BlockingOfRate(rate))
			row = append(row, figure(e.Mean, e.N > 0))
		}
		rows = append(rows, row)
	}
	var table bytes.Buffer
	_ = csv.NewWriter(&table).WriteAll(rows) // a buffer takes every write
	return table.Bytes()
}

func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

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
