package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func scenarioWith(t *testing.T, algorithms string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.json")
	text := `{"version": 1, "network": "nsfnet", "spectrum": {"slots": 60}, "traffic": {"loads": [60]}, "run": {"requests": 1000}, "algorithms": [` + algorithms + `]}`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTunePrintsAPlainFormulaWhateverTheWorkers(t *testing.T) {
	path := scenarioWith(t, `{"assignment": "ff"}, {"assignment": "start + 3?*cuts"}`)
	one, three := table(t, "tune", path, "--generations", "2", "--workers", "1"), table(t, "tune", path, "--generations", "2", "--workers", "3")
	if formula := one[0]["assignment"]; !reflect.DeepEqual(one, three) || !strings.HasSuffix(formula, "*cuts") || strings.Contains(formula, "?") || one[0]["cut_ci95"] == "" {
		t.Errorf("one worker gave %v, and three %v", one, three)
	}
}

func TestTuneAndTheLeaderboardRefuseWithTheCause(t *testing.T) {
	two := scenarioWith(t, `{"assignment": "start + 3?*cuts"}, {"cost": "1? + km"}`)
	for want, arguments := range map[string][]string{
		"choose one with --algorithm":       {"tune", two},
		"no algorithm number 3":             {"tune", two, "--algorithm", "3"},
		"generations must be from 1":        {"tune", two, "--algorithm", "1", "--generations", "-1"},
		"traffic.loads":                     {"tune", two, "--algorithm", "1", "--load", "-5"},
		"no number is marked":               {"tune", scenarioWith(t, `{"routing": "joint"}`)},
		"need --study leaderboard":          {"studies", "--enter", two},
		`no setting on the network "x"`:     {"studies", "--study", "leaderboard", "--network", "x"},
		"Bad failed in DeepRMSA on COST239": {"studies", "--study", "leaderboard", "--network", "cost239", "--enter", scenarioWith(t, `{"name": "Bad", "assignment": "1/0"}`)},
	} {
		if out, notes, code := eonlab(t, arguments...); code == 0 || out != "" || !strings.Contains(notes, want) {
			t.Errorf("%v: exit %d, %q, %q; want %q", arguments, code, out, notes, want)
		}
	}
}
