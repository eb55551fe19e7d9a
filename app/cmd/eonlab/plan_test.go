package main

import (
	"bytes"
	"context"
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
	const want = `demand,from,to,gbps,path,first_slot,slots,line_gbps,format,regenerated_at,km,hops,rank,gsnr_db,lightpath,cost,watts,protection,left_out,cause
1,A,D,40,,,,,,,,,,,,,,no protection,40,no path is within reach
2,A,C,100,A>B>C,0,2,100,,,200,2,1,,1,1,,no protection,,
2,A,C,50,A>B>C,2,2,100,,,200,2,1,,2,1,,no protection,,
`
	if code != 0 || out != want {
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

func TestPlanPrintsItsFiguresByLinkAndByLightpath(t *testing.T) {
	scenario, demands := planFiles(t, "from,to,gbps\nA,B,100\nA,C,100\n")
	// Slots 2 and 3 of B–C are taken, which leaves runs of 2 and of 396.
	const links = `from,to,km,use,highest_slot,external_fragmentation,entropy
A,B,100,0.01,3,0,0.00995
B,C,100,0.005,3,0.005025,0.036441
C,D,900,0,,0,0
`
	if out, notes, _ := eonlab(t, "plan", "--order", "listed", "--by", "link", scenario, demands); out != links {
		t.Errorf("by link:\n%s%s", out, notes)
	}
	out, notes, _ := eonlab(t, "plan", "--by", "lightpath", scenario, demands)
	if !strings.HasPrefix(out, "figure,value,below,lightpaths\nkm,100,110,1\nkm,110,120,0\n") ||
		!strings.HasSuffix(out, "km,200,210,1\nhops,1,,1\nhops,2,,1\nrank,1,,2\n") {
		t.Errorf("by lightpath:\n%s%s", out, notes)
	}
}

func TestPlanRefusesWithTheCause(t *testing.T) {
	scenario, demands := planFiles(t, "from,to,gbps\nA,B,100\n")
	for want, flags := range map[string][]string{
		"20,000 lightpaths": {"--factor", "20001"}, "no order": {"--order", "random"}, "no algorithm": {"--algorithm", "x"}, "above 0": {"--factor", "0"},
		"link or lightpath": {"--by", "pair"}, "give one": {"--by", "link", "--lp"},
		"slots or cost": {"--minimise", "km"}, "only one line rate": {"--compare"}, "none of": {"--compare", "--lp"},
	} {
		if out, notes, code := eonlab(t, append([]string{"plan", scenario, demands}, flags...)...); code == 0 || out != "" || !strings.Contains(notes, want) {
			t.Errorf("%v: exit %d, %s%s", flags, code, out, notes)
		}
	}
}

const lineRatesLab = "../../../docs/scenarios/lab-8-line-rates.json"

func TestPlanGivesTheKeyOfTheLabOnLineRates(t *testing.T) {
	key, err := os.ReadFile("../../../docs/exercises-answers.md")
	if err != nil {
		t.Fatal(err)
	}
	var figures []string
	for _, flags := range [][]string{{"--factor", "300"}, {"--factor", "20", "--algorithm", "multi-hop"}} {
		arguments := append([]string{"plan", lineRatesLab, "all-pairs", "--minimise", "cost", "--steps", "0"}, flags...)
		for _, row := range table(t, append(arguments, "--by", "rate")...) {
			figures = append(figures, row["lightpaths"]+" of "+row["line_gbps"])
		}
	}
	for _, row := range table(t, "plan", lineRatesLab, "all-pairs", "--factor", "300", "--compare") {
		if row["factor"] == "1" {
			figures = append(figures, row["cost"])
		}
	}
	_, answers, _ := strings.Cut(string(key), "| 8.1 |")
	for _, figure := range figures {
		if !strings.Contains(answers, " "+figure) || len(figures) != 8 {
			t.Errorf("the key lacks %s, of %q", figure, figures)
		}
	}
}

func TestAnInterruptedPlanSaysSo(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	var out, notes bytes.Buffer
	err := execute(ctx, console{out: &out, notes: &notes}, []string{"plan", lineRatesLab, "all-pairs"})
	if err == nil || !strings.Contains(err.Error(), "stopped before") || out.Len() > 0 {
		t.Errorf("it says %v, and prints %q", err, out.String())
	}
}
