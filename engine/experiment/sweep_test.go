package experiment

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// cells runs a scenario, and gives each row of its CSV by column, without the times.
func cells(t *testing.T, document string) (rows []map[string]string) {
	t.Helper()
	s, err := scenario.Parse([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	results, err := Run(t.Context(), s, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	table, _ := csv.NewReader(bytes.NewReader(CSV(s, results))).ReadAll()
	for _, line := range table[1:] {
		row := map[string]string{}
		for i, name := range table[0] {
			if !strings.HasPrefix(name, "us_") {
				row[name] = line[i]
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func TestEachPointOfASweepIsAPlainRun(t *testing.T) {
	document := func(k int, more string) string {
		return fmt.Sprintf(`{"traffic": {"loads": [700], "unreachable": "block"}, "run": {"requests": 500, "replications": 2},
			"algorithms": [{"name": "a", "routing": "ksp", "k": %d}, {"name": "b"}] %s}`, k, more)
	}
	rates := func(gbps, km100, km400 int) string {
		return fmt.Sprintf(`, "rates": [{"gbps": %d, "formats": [{"widthGHz": 50, "reachKm": %d}]}, {"gbps": 400, "formats": [{"widthGHz": 75, "reachKm": %d}]}]`, gbps, km100, km400)
	}
	for _, c := range []struct{ setting, values, base, last string }{
		{"rates[1].formats[0].reachKm", "500, 1500", rates(100, 3000, 800), document(3, rates(100, 3000, 1500))},
		{"reachFactor", "1, 1.1", rates(100, 3000, 1000), document(3, rates(100, 3300, 1100))},
		{"rates[0].gbps", "100, 200", rates(100, 3000, 800), document(3, rates(200, 3000, 800))},
		{"regenerators.count", "0, 12", "", document(3, `, "regenerators": {"share": 0.5}`)},
		{"algorithms[*].k", "1, 5", "", document(5, "")},
		{"spectrum.gridGHz", "12.5, 50", "", document(3, `, "spectrum": {"slots": 100, "slotGHz": 50}`)},
		{"network", `"usnet", "nsfnet"`, "", document(3, `, "network": "nsfnet"`)},
		{"fibres", `"shared", "per-direction"`, "", document(3, `, "fibres": "per-direction"`)},
	} {
		swept := cells(t,
			document(3, c.base+fmt.Sprintf(`, "sweep": {"setting": %q, "values": [%s]}`, c.setting, c.values)))
		if swept[0]["bbp"]+swept[0]["offered_tbps"]+swept[0]["utilisation"] == swept[1]["bbp"]+
			swept[1]["offered_tbps"]+swept[1]["utilisation"] {
			t.Errorf("%s changes nothing", c.setting)
		}
		for algorithm, plain := range cells(t, c.last) {
			point := swept[2*algorithm+1]
			plain["sweep_setting"], plain["sweep_value"] = c.setting, strings.Trim(strings.Split(c.values, ", ")[1],
				`"`)
			for name, cell := range point {
				if plain[name] != cell {
					t.Errorf("%s: %s is %q, and %q in a plain run", c.setting, name, cell, plain[name])
				}
			}
		}
	}
}

func TestASweepMayHaveLoadsForEachValue(t *testing.T) {
	var got []string
	for _, row := range cells(t, `{"network": "nsfnet", "algorithms": [{}], "run": {"requests": 10, "replications": 1},
		"sweep": {"setting": "spectrum.slots", "values": [50, 100], "loads": [[10, 20], [40]]}}`) {
		got = append(got, row["sweep_value"]+" at "+row["load_erlang"])
	}
	if want := []string{"50 at 10", "50 at 20", "100 at 40"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// At 69.27 Erlang, one link of 100 channels blocks 1e-4 of its requests.
func TestTheIntervalOfRareBlockingCoversErlangB(t *testing.T) {
	const load, seeds = 69.27, 150
	truth := 1.0
	for channels := 1.0; channels <= 100; channels++ {
		truth = load * truth / (channels + load*truth)
	}
	s, err := scenario.Parse([]byte(`{"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 1}]}, "spectrum": {"slots": 100},
		"rates": [{"gbps": 10, "formats": [{"widthGHz": 12.5}]}], "algorithms": [{"routing": "ksp"}], "traffic": {"loads": [69.27]}, "run": {"requests": 10000, "replications": 10}}`))
	if err != nil {
		t.Fatal(err)
	}
	given, covered, coveredByStudent := 0, 0, 0
	for s.Run.Seed = range seeds {
		results, _ := Run(t.Context(), s, 2, nil)
		point := Summarise(s, results)[0]
		if e := point.Estimate(Measures()[0]); e.Mean-e.HalfWidth <= truth && truth <= e.Mean+e.HalfWidth {
			coveredByStudent++
		}
		if low, high, exists := point.Bounds(Measures()[0]); exists {
			given++
			if low <= 0 {
				t.Errorf("seed %d: the interval starts at %g", s.Run.Seed, low)
			}
			if low <= truth && truth <= high {
				covered++
			}
		}
	}
	t.Logf("%.3g: %d of %d seeds have an interval, and %d cover; Student's covers %d",
		truth, given, seeds, covered, coveredByStudent)
	if given < seeds/2 || covered*100 < given*92 {
		t.Errorf("%d of %d seeds have an interval, and %d of those cover the truth", given, seeds, covered)
	}
}

func TestBoundsTendToStudentsAndNeedBlockingInTwoReplications(t *testing.T) {
	point := func(blocked ...int64) (p Point) {
		var results []*sim.Result
		for i, count := range blocked {
			results = append(results, &sim.Result{
				Job: sim.Job{Replication: i}, Requests: 1e6, RequestedSlots: 1e6, Blocked: count, BlockedSlots: count,
			})
		}
		p.take(results)
		return p
	}
	bbp := Measures()[0]
	often := point(50000, 51000, 49000, 50500, 49500)
	e := often.Estimate(bbp)
	if low, high, _ := often.Bounds(bbp); max(low-e.Mean+e.HalfWidth, high-e.Mean-e.HalfWidth) > e.HalfWidth/50 ||
		high-low < 1.99*e.HalfWidth {
		t.Errorf("got %g to %g around %+v", low, high, e)
	}
	for _, rare := range []Point{point(0, 0, 0), point(0, 40, 0), point(7)} {
		if low, high, exists := rare.Bounds(bbp); exists {
			t.Errorf("%d blocked give %g to %g", rare.Blocked, low, high)
		}
	}
	if low, high, _ := point(1, 1, 1, 1, 1).Bounds(bbp); high < 2e-6 || low > 0.4e-6 {
		t.Errorf("five equal counts of 1 give %g to %g, as if they had no chance in them", low, high)
	}
}
