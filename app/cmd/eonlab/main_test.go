package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for the command, so that exit codes and both streams are the real ones.
func TestMain(m *testing.M) {
	if os.Getenv("EONLAB_TEST_AS_COMMAND") != "" {
		main()
		return
	}
	m.Run()
}

func eonlab(t *testing.T, arguments ...string) (out, notes string, code int) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), self, arguments...)
	command.Env, command.Stdout, command.Stderr = append(os.Environ(), "EONLAB_TEST_AS_COMMAND=1"), &stdout, &stderr
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return stdout.String(), stderr.String(), command.ProcessState.ExitCode()
}

// table runs a command that must succeed, and reads its CSV by column name.
func table(t *testing.T, arguments ...string) (rows []map[string]string) {
	t.Helper()
	out, notes, code := eonlab(t, arguments...)
	records, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if code != 0 || err != nil || len(records) < 2 {
		t.Fatalf("eonlab %v: exit %d, %v\n%s%s", arguments, code, err, out, notes)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			if !strings.HasPrefix(name, "us_per_request") {
				row[name] = record[i]
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func column(rows []map[string]string, name string) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row[name])
	}
	return cells
}

// folder writes a scenario that names a network beside it, and some bad files. It returns a function for their paths.
func folder(t *testing.T) func(name string) string {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"ring.csv": "from;to;km\na;b;500\nb;c;700\nc;a;600\nb;a;400\n",
		"ring.json": `{"network": "ring.csv", "spectrum": {"slots": 24}, "traffic": {"loads": [0.01, 12]},
			"algorithms": [{"routing": "ksp"}, {"assignment": "as"}], "run": {"requests": 500, "replications": 3}}`,
		"trace.csv":     "arrival,holding,from,to,gbps\n1,5,a,b,40\n2,5,b,a,100\n",
		"backwards.csv": "arrival,holding,from,to,gbps\n2,5,a,b,40\n1,5,b,a,100\n",
		"typo.json":     `{"traffix": {}}`,
		"lost.json":     `{"network": "nowhere.csv"}`,
		"negative.csv":  "from,to,km\na,b,100\nb,c,-5\n",
		"bare.csv":      "from,to\na,b\nb,c\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return func(name string) string { return filepath.Join(dir, name) }
}

func TestRunGivesTheSameFiguresFromAFileOrItsLinkOnAnyWorkers(t *testing.T) {
	in := folder(t)
	rows := table(t, "run", in("ring.json"), "--workers", "1")
	if got := column(rows, "algorithm"); !slices.Equal(got, []string{"KSP(km)+FF", "KSP(km)+FF", "SFPS(LBR)+AS", "SFPS(LBR)+AS"}) {
		t.Fatalf("the rows are of %q", got)
	}
	if light, heavy := rows[0], rows[1]; light["bbp"] != "0" || light["bbp_ci95"] != "" || heavy["bbp"] == "0" || heavy["bbp_ci95"] == "" || heavy["requests"] != "1500" {
		t.Errorf("the first rows are\n%v\n%v", light, heavy)
	}
	link, _, code := eonlab(t, "link", in("ring.json"))
	if code != 0 || !strings.HasPrefix(link, "#v1.") {
		t.Fatalf("exit %d with the link %q", code, link)
	}
	if again := table(t, "run", "--workers=3", strings.TrimSpace(link)); !reflect.DeepEqual(rows, again) {
		t.Errorf("the file gives\n%v\nand its link\n%v", rows, again)
	}
}

func TestReplayPrintsEachDecision(t *testing.T) {
	in := folder(t)
	const want = "algorithm,request,path,first_slot,slots\n" +
		"KSP(km)+FF,1,a>b,0,3\nKSP(km)+FF,2,b>a,3,4\nSFPS(LBR)+AS,1,a>b,0,3\nSFPS(LBR)+AS,2,b>a,3,4\n"
	if out, notes, code := eonlab(t, "replay", in("ring.json"), in("trace.csv")); out != want || code != 0 {
		t.Errorf("exit %d\n%s%s", code, out, notes)
	}
}

func TestNetworkPrintsLinksAndNotesApart(t *testing.T) {
	out, notes, code := eonlab(t, "network", folder(t)("ring.csv"))
	if code != 0 || !strings.HasPrefix(out, "from,to,km\na,b,500\n") || strings.Count(out, "\n") != 4 || !strings.Contains(notes, "ring.csv: ") {
		t.Errorf("exit %d\n%s%s", code, out, notes)
	}
}

func TestStudiesPrintsAVerdictOnEachClaim(t *testing.T) {
	rows := table(t, "studies", "--study", "fragmentation", "--network", "mesh15", "--unreachable", "redraw-pair", "--replications", "4", "--workers", "1")
	if got := column(rows, "claim"); !slices.Equal(got, []string{"segments-fragment-less", "fs-at-light-load", "as-at-heavy-load"}) {
		t.Fatalf("the claims are %q", got)
	}
	if row := rows[0]; row["study"] != "fragmentation" || row["network"] != "mesh15" || !strings.HasPrefix(row["verdict"], "holds") ||
		!strings.HasPrefix(row["figures"], "sfr at 450 E: SFPS(LBR)+FS 0.0") {
		t.Errorf("the first row is %v", row)
	}
}

func TestFailuresExitNonZeroAndPrintNoData(t *testing.T) {
	in := folder(t)
	for _, c := range []struct {
		code      int
		words     string
		arguments []string
	}{
		{2, "no command", nil},
		{2, "unknown command", []string{"walk"}},
		{2, "expected \"eonlab run SCENARIO\"", []string{"run"}},
		{2, "-fast", []string{"run", "--fast", in("ring.json")}},
		{2, "--workers must be at least 1", []string{"run", "--workers", "0", in("ring.json")}},
		{1, "missing.json", []string{"run", in("missing.json")}},
		{1, "traffic", []string{"run", in("typo.json")}},
		{1, "nowhere.csv", []string{"link", in("lost.json")}},
		{1, "link", []string{"run", "#v1.AAAA"}},
		{1, "line 3", []string{"replay", in("ring.json"), in("backwards.csv")}},
		{1, "line 3", []string{"network", in("negative.csv")}},
		{1, "length", []string{"network", in("bare.csv")}},
		{2, "link-cost", []string{"studies", "--study", "costs"}},
		{2, "redraw-pair", []string{"studies", "--unreachable", "drop"}},
		{2, "germany50", []string{"studies", "--network", "germany50"}},
		{2, "from 2 to", []string{"studies", "--replications", "1"}},
	} {
		if out, notes, code := eonlab(t, c.arguments...); code != c.code || out != "" || !strings.Contains(notes, c.words) {
			t.Errorf("eonlab %v: exit %d, want %d and %q\n%s%s", c.arguments, code, c.code, c.words, out, notes)
		}
	}
}

func TestHelpNamesEveryCommand(t *testing.T) {
	overview, _, _ := eonlab(t, "--help")
	for _, cmd := range commands {
		if out, _, code := eonlab(t, cmd.name, "--help"); code != 0 || !strings.Contains(out, cmd.about) || !strings.Contains(overview, "eonlab "+cmd.name) {
			t.Errorf("%s: exit %d\n%s", cmd.name, code, out)
		}
	}
}
