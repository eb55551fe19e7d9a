package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func planFiles(t *testing.T, demands string) (scenarioPath, demandsPath string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{
		"links.csv":     "from,to,km\nA,B,100\nB,C,100\nC,D,900\n",
		"scenario.json": `{"network": "links.csv", "regenerators": {"share": 0}, "rates": [{"gbps": 100, "formats": [{"widthGHz": 25, "reachKm": 500}]}]}`,
		"demands.csv":   demands,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "scenario.json"), filepath.Join(dir, "demands.csv")
}

func TestPlanPrintsLightpathsAndWhatIsLeftOut(t *testing.T) {
	scenario, demands := planFiles(t, "from,to,gbps\nA,D,40\nA,C,150\n")
	out, notes, code := eonlab(t, "plan", scenario, demands)
	if want := "demand,from,to,gbps,path,first_slot,slots\n1,A,D,40,,,\n2,A,C,100,A>B>C,0,2\n2,A,C,50,A>B>C,2,2\n"; code != 0 || out != want {
		t.Errorf("exit %d:\n%s%s", code, out, notes)
	}
	for _, want := range []string{"4 slots (the highest is slot 3) for the demands that can be served. This is optimal", "4 transponders", "demand 1, 40 Gb/s from A to D: no path is within reach"} {
		if !strings.Contains(notes, want) {
			t.Errorf("no %q in:\n%s", want, notes)
		}
	}
	if model, _, _ := eonlab(t, "plan", "--lp", scenario, demands); !strings.Contains(model, "\nMinimize\n") || !strings.HasSuffix(model, "\nEnd\n") {
		t.Errorf("the model is:\n%s", model)
	}
	if rows := table(t, "plan", scenario, "all-pairs", "--factor", "70", "--order", "longest"); len(rows) != 6 || rows[1]["first_slot"] != "0" || rows[1]["gbps"] != "70" {
		t.Errorf("all pairs, longest first: %v", rows)
	}
}

func TestPlanRefusesWithTheCause(t *testing.T) {
	scenario, demands := planFiles(t, "from,to,gbps\nA,B,100\n")
	for want, flags := range map[string][]string{
		"20,000 lightpaths": {"--factor", "20001"}, "no order": {"--order", "random"}, "no algorithm": {"--algorithm", "x"}, "above 0": {"--factor", "0"},
	} {
		if out, notes, code := eonlab(t, append([]string{"plan", scenario, demands}, flags...)...); code == 0 || out != "" || !strings.Contains(notes, want) {
			t.Errorf("%v: exit %d, %s%s", flags, code, out, notes)
		}
	}
}
