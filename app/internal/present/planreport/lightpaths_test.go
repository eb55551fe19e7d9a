package planreport

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// noisyReport is of all pairs on NSFNET under noise, with shared backups.
func noisyReport(t *testing.T) *Report {
	t.Helper()
	s := scenario.Default()
	s.Network.Builtin, s.Signal, s.Rates = "nsfnet", scenario.DefaultSignal(), scenario.SignalRateTable().Rates
	s.Algorithms = []scenario.Algorithm{{Routing: "ksp", K: 3, Protection: scenario.SharedProtection}}
	demands, _ := plan.AllPairs(s, 100)
	planner, err := plan.New(s, demands)
	if err != nil {
		t.Fatal(err)
	}
	made, err := planner.Improve(0, 300)
	if err != nil {
		t.Fatal(err)
	}
	return New(s, demands, made)
}

func rowsOf(t *testing.T, r *Report) (rows []map[string]string) {
	t.Helper()
	table, err := csv.NewReader(bytes.NewReader(r.CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range table[1:] {
		row := map[string]string{}
		for i, key := range table[0] {
			row[key] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestTheCSVHasAllThatTheTableShows(t *testing.T) {
	r := noisyReport(t)
	for i, row := range rowsOf(t, r) {
		for _, column := range r.TableColumns() {
			shown := column.Text(r.Rows()[i])
			cell, exists := row[column.Key]
			if !exists || (cell == "") != (shown == "") || !column.Words && cell != strings.ReplaceAll(shown, ",", "") {
				t.Fatalf("row %d shows %q as %s, and has %q", i+1, shown, column.Heading, cell)
			}
		}
	}
}

func TestTheViewsEqualARecountFromTheCSV(t *testing.T) {
	r := noisyReport(t)
	rows := rowsOf(t, r)
	number := func(text string) float64 {
		value, _ := strconv.ParseFloat(text, 64)
		return value
	}
	taken := map[[2]string]map[float64]bool{}
	for _, row := range rows {
		path := strings.Split(row["path"], ">")
		for i := range path[1:] {
			link := [2]string{min(path[i], path[i+1]), max(path[i], path[i+1])}
			if taken[link] == nil {
				taken[link] = map[float64]bool{}
			}
			for slot := range int(number(row["slots"])) {
				taken[link][number(row["first_slot"])+float64(slot)] = true
			}
		}
	}
	for _, row := range r.ByLink().Rows()[1:] {
		slots, highest := taken[[2]string{min(row[0], row[1]), max(row[0], row[1])}], 0.0
		for slot := range slots {
			highest = max(highest, slot)
		}
		if math.Abs(number(row[3])*400-float64(len(slots))) > 1e-3 || number(row[4]) != highest {
			t.Errorf("%v, but %d slots are taken, up to %g", row, len(slots), highest)
		}
	}

	var keys []string
	for _, h := range r.Histograms() {
		keys = append(keys, h.Key)
		total := 0
		for i, bin := range h.Bins {
			// The CSV rounds, so a value at an edge may be of either bin.
			fewest, most := 0, 0
			for _, row := range rows {
				inside := -1.0
				if h.Edges != nil {
					inside = min(number(row[h.Key])-h.Edges[i], h.Edges[i+1]-number(row[h.Key]))
				}
				if row[h.Key] == bin.Name || inside > 0 {
					fewest++
				}
				if row[h.Key] == bin.Name || inside >= 0 {
					most++
				}
			}
			if bin.Count < fewest || bin.Count > most {
				t.Errorf("%s has %+v, and the CSV %d to %d", h.Name, bin, fewest, most)
			}
			total += bin.Count
		}
		if total != len(rows) {
			t.Errorf("%s counts %d of %d lightpaths", h.Name, total, len(rows))
		}
	}
	if !slices.Equal(keys, []string{"km", "hops", "format", "rank", "gsnr_db"}) {
		t.Errorf("the histograms are of %v", keys)
	}
}
