package report

import (
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// simulated runs a few requests of the scenario that has these JSON keys.
func simulated(t *testing.T, keys string) (Results, []sim.Result) {
	t.Helper()
	if !strings.Contains(keys, `"run"`) {
		keys += `, "run": {"requests": 1500, "replications": 3, "causes": true}`
	}
	s, err := scenario.Parse([]byte("{" + keys + "}"))
	if err != nil {
		t.Fatal(err)
	}
	results, err := experiment.Run(t.Context(), s, 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Results{Scenario: s, Points: experiment.Summarise(s, results)}, results
}

func TestCautionsAreGivenWhereTheyApply(t *testing.T) {
	const ksp, light = `"algorithms": [{"routing": "ksp"}], `, `"traffic": {"loads": [1]}`
	for _, c := range []struct{ keys, measure, says, omits string }{
		{ksp + light, "bbp", "of 4,500) were out of reach and were drawn again", "count as blocked, so"},
		{ksp + light, "bbp", "KSP(km)+FF tries only the 3 shortest paths", "SFR"},
		{
			ksp + `"traffic": {"loads": [100, 200]}, "run": {"requests": 3000, "replications": 2}`, "bbp",
			"A floor: KSP", "Undecided",
		},
		{
			ksp + `"traffic": {"loads": [1], "unreachable": "block"}, "regenerators": {"share": 0}`, "bbp",
			"count as blocked, so blocking has a floor", "KSP",
		},
		{
			ksp + `"traffic": {"loads": [900], "truncateHolding": true}, "rates": [{"gbps": 1, "formats": [{"widthGHz": 99}]}]`, "bbp", "only 69%", "reach",
		},
		{`"algorithms": [{"assignment": "as"}], ` + light, "sfr", "Under AS, SFR reads low", "floor"},
		{`"algorithms": [{"assignment": "as"}], ` + light, "bbp", "drawn again", "SFR"},
	} {
		r, _ := simulated(t, c.keys)
		text := strings.Join(Notes(r.Cautions(measureOf(c.measure))), "\n")
		if !strings.Contains(text, c.says) || strings.Contains(text, c.omits) {
			t.Errorf("%s: want %q without %q, got %q", c.keys, c.says, c.omits, text)
		}
	}
}

func TestFullPathsAreNoFloor(t *testing.T) {
	r, _ := simulated(t, `"network": "nsfnet", "algorithms": [{"routing": "ksp", "k": 1}], "traffic": {"loads": [200]},
		"spectrum": {"slots": 160}, "rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "reachKm": 15000}]}]`)
	if !r.missesAtAnyLoad(r.Points) {
		t.Fatal("the figures should look like a floor")
	}
	if text := r.routerFloor(measureOf("bbp")).Text; text != "" {
		t.Errorf("every shortest path is within reach, yet: %s", text)
	}
}

func TestRegeneratorsAreNeededBelowTheLongestShortestPath(t *testing.T) {
	// NSFNET's is 3,900 km.
	for reach, want := range map[string]bool{"1000": true, "3899": true, "3900": false, "9000": false} {
		s, err := scenario.Parse([]byte(`{"network": "nsfnet", "rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "reachKm": ` + reach + `}]}]}`))
		if err != nil {
			t.Fatal(err)
		}
		if needsRegenerators(s) != want {
			t.Errorf("with a reach of %s km, want %v", reach, want)
		}
	}
}

func TestWhatWasNotMeasuredIsNeverZero(t *testing.T) {
	r, results := simulated(t,
		`"algorithms": [{"routing": "ksp"}], "traffic": {"loads": [1]}, "run": {"requests": 500, "replications": 3}`)
	if cell := r.ByCause(1).Rows[0].Cells[0]; cell.Value != notMeasured {
		t.Errorf("a cause that was not looked for is %q", cell)
	}
	for i, want := range []string{"(2 of 3 replications)", "(1 of 3 replications)", notMeasured} {
		results[i].Sums = nil // as the first release stored it
		r.Points = experiment.Summarise(r.Scenario, results)
		cell := PointCell(r.Points[0], measureOf("carried_tbps"))
		if !strings.HasSuffix(cell.String(), want) {
			t.Errorf("got %q, want %q", cell, want)
		}
	}
	text := r.Cautions(measureOf("bbp"))[0].Text
	if !strings.Contains(text, "before they were counted") {
		t.Error(text)
	}
}
