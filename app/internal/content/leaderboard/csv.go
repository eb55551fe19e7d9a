package leaderboard

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/internal/benchmark"
	"eonlab/internal/sheet"
)

// CSV has a row for each published load and each of ours. Those of algorithms that know departures come last, so that
// the others keep the lines that released programs find them on.
func (t Table) CSV() []byte {
	rows := [][]string{
		{"setting", "algorithm", "load_erlang", "load_erlang_ci95", "replications", "over_transformer", "source"},
	}
	var last [][]string
	for row, setting := range t.Settings {
		for _, column := range PublishedColumns {
			load := experiment.Estimate{Mean: column.Load(setting)}
			rows = append(rows,
				csvRow(setting, column.Name+" (published)", load, "read off a figure for arXiv:2605.02075"))
		}
		for i, entrant := range t.Entrants {
			load, source := measured(t.Loads[row][i])
			if entrant.KnowsDepartures {
				last = append(last, csvRow(setting, entrant.Name, load, source+"; knows holding times"))
			} else {
				rows = append(rows, csvRow(setting, entrant.Name, load, source))
			}
		}
	}
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(append(rows, last...)) // a buffer takes all that it is given
	return text.Bytes()
}

func measured(carried answer.Carried) (load experiment.Estimate, source string) {
	switch carried.Place {
	case answer.Interpolated:
		return carried.Estimate, "simulated"
	case answer.Unknown:
		return load, "not simulated yet"
	case answer.Below, answer.Above, answer.Between:
	}
	return load, "simulated: " + LoadCell(carried).Value + " Erlang"
}

func csvRow(setting benchmark.Setting, name string, load experiment.Estimate, source string) []string {
	var erlang, interval, replications, over string
	if load.Mean > 0 {
		erlang = strconv.FormatFloat(load.Mean, 'f', 1, 64)
		over = strconv.FormatFloat(load.Mean/setting.Transformer-1, 'f', 4, 64)
	}
	if load.HasInterval() {
		interval = strconv.FormatFloat(load.HalfWidth, 'f', 1, 64)
		replications = strconv.Itoa(load.N)
	}
	return []string{setting.Key, sheet.Guard(name), erlang, interval, replications, over, source}
}
