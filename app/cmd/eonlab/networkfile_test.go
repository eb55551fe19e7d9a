package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// inFolder moves to a folder that holds these names and contents, given in turn.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestARefusalShowsFlagsThatWork(t *testing.T) {
	const triangle = "from,to,km\n7,8,135\n8,9,240\n9,7,175\n"
	for name, content := range map[string]string{
		"columns": "1 2 3 7 8 135\n2 3 1 8 9 240\n3 1 2 9 7 175\n",
		"unit":    "7 8 135000\n8 9 240000\n9 7 175000\n",
		"no-link": "from,to,km\n7,8,135\n8,9,240\n9,7,175\n7,7,-1\n8,7,-1\n",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, "net.txt", content, "s.json", `{"network": "net.txt"}`)
			out, notes, code := eonlab(t, "network", "net.txt")
			offered := regexp.MustCompile(`(?m)^  (--.*?) +gives 3 nodes, 3 links of 135 km to 240 km`).FindStringSubmatch(notes)
			if code != 1 || out != "" || offered == nil || !strings.Contains(offered[1], "--"+name) {
				t.Fatalf("exit %d\n%s%s", code, out, notes)
			}
			flags := strings.Fields(offered[1])
			if out, notes, _ := eonlab(t, append([]string{"network", "net.txt"}, flags...)...); out != triangle {
				t.Errorf("%v gave\n%s%s", flags, out, notes)
			}
			_, _, without := eonlab(t, "link", "s.json")
			if _, notes, with := eonlab(t, append([]string{"link", "s.json"}, flags...)...); without != 1 || with != 0 {
				t.Errorf("a scenario that names it exits %d, and with %v %d\n%s", without, flags, with, notes)
			}
		})
	}
}

func TestAFaultyMatrixIsOfferedNoColumns(t *testing.T) {
	inFolder(t, "net.csv", ",A,B,C\nA,#DIV/0!,10,30\nB,10,0,20\nC,30,20,0\n")
	if _, notes, code := eonlab(t, "network", "net.csv"); code != 1 || !strings.Contains(notes, "#DIV/0!") || strings.Contains(notes, "--columns") {
		t.Errorf("exit %d\n%s", code, notes)
	}
}

func TestNetworkFlagsAreRefusedWhereTheyWouldDoNothing(t *testing.T) {
	inFolder(t, "s.json", `{"network": "nsfnet"}`)
	if _, notes, code := eonlab(t, "link", "s.json", "--unit", "m"); code != 2 || !strings.Contains(notes, "names no network file") {
		t.Errorf("exit %d\n%s", code, notes)
	}
}

func TestTheMatrixMayBeAPath(t *testing.T) {
	inFolder(t, "pairs.csv", "sep=;\nBusy hour\nfrom;to;weight\n1.0;2;1,5\n3;1;4\n", "bad.csv", "1,99,5",
		"path.json", `{"network": "nsfnet", "traffic": {"matrix": "pairs.csv"}}`, "bad.json", `{"network": "nsfnet", "traffic": {"matrix": "bad.csv"}}`,
		"inline.json", `{"network": "nsfnet", "traffic": {"matrix": [{"from": "1", "to": "2", "weight": 1.5}, {"from": "3", "to": "1", "weight": 4}]}}`)
	want, _, _ := eonlab(t, "link", "inline.json")
	if got, notes, code := eonlab(t, "link", "path.json"); code != 0 || got != want || !strings.Contains(notes, "pairs.csv: ") {
		t.Errorf("exit %d with %s, want %s\n%s", code, got, want, notes)
	}
	if _, notes, code := eonlab(t, "link", "bad.json"); code != 1 || !strings.Contains(notes, `bad.csv: line 1: the network has no node with the id "99"`) {
		t.Errorf("exit %d\n%s", code, notes)
	}
}

func TestNamesDoNotCommandTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\u202e\u009b\nz"
	inFolder(t, "net.csv", "from,to,km\n\""+name+"\",b,5\nb,\""+name+"\",5\n")
	out, notes, _ := eonlab(t, "network", "net.csv")
	if !strings.Contains(out, name) || !strings.Contains(notes, "a [2J  z–b") {
		t.Errorf("a pipe got %q, and the notes are %q", out, notes)
	}
	var screen strings.Builder
	writer := &terminal{screen: &screen}
	for _, cut := range []byte(name + "東") {
		if _, err := writer.Write([]byte{cut}); err != nil {
			t.Fatal(err)
		}
	}
	if screen.String() != "a [2J \nz東" {
		t.Errorf("the screen got %q", screen.String())
	}
}
