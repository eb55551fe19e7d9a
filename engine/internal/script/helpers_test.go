package script_test

import (
	"errors"
	"strings"
	"testing"

	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/scripting"
)

// nsfnet is DeepRMSA's setting, at a load that blocks about a tenth.
const nsfnet = `{
	"network": "nsfnet", "fibres": "per-direction", "spectrum": {"slots": 100, "slotGHz": 12.5, "guardSlots": 1},
	"regenerators": {"share": 0},
	"elastic": {"minGbps": 25, "maxGbps": 100, "modulations": [
		{"name": "BPSK", "bitsPerHz": 1}, {"name": "QPSK", "bitsPerHz": 2, "reachKm": 2500},
		{"name": "8-QAM", "bitsPerHz": 3, "reachKm": 1250}, {"name": "16-QAM", "bitsPerHz": 4, "reachKm": 625}]},
	"traffic": {"loads": [250], "unreachable": "block"}, "run": {"requests": 300, "replications": 1, "seed": 1}
}`

var firstFit = scenario.Algorithm{Routing: "ksp", K: 5}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func scripted(text string) scenario.Algorithm {
	return scenario.Algorithm{Routing: "script", Script: text}
}

func onNsfnet(t testing.TB, algorithms ...scenario.Algorithm) *scenario.Scenario {
	s, err := scenario.Parse([]byte(nsfnet))
	must(t, err)
	s.Algorithms = algorithms
	return s
}

func prepare(t testing.TB, s *scenario.Scenario) *sim.Model {
	t.Helper()
	model, err := sim.Prepare(s)
	must(t, err)
	return model
}

// allocateWith makes a script of a body for allocate, whose first line is then line 2.
func allocateWith(body string) string {
	return "def allocate(request, net):\n    " + strings.ReplaceAll(body, "\n", "\n    ") + "\n"
}

// mistakeIn serves so many requests with a script, and returns its mistake, or nil.
func mistakeIn(t *testing.T, text string, requests int) *scripting.Error {
	t.Helper()
	player, err := prepare(t, onNsfnet(t, scripted(text))).Watch(sim.Job{LoadErlang: 250}, nil)
	if err == nil {
		err = player.Seek(requests)
	}
	mistake, isScripts := errors.AsType[*scripting.Error](err)
	if err != nil && !isScripts {
		t.Fatalf("the error is not the script's: %v", err)
	}
	return mistake
}

func wantMistake(t *testing.T, got *scripting.Error, line int, words string) {
	t.Helper()
	if got == nil || got.Line != line || !strings.Contains(got.Cause, words) {
		t.Errorf("got %v, want %q at line %d", got, words, line)
	}
}

func jobAt(loadErlang float64) sim.Job { return sim.Job{LoadErlang: loadErlang} }
