package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunGivesThePagesCautionsAsNotes(t *testing.T) {
	for keys, wanted := range map[string][]string{
		`"algorithms": [{"routing": "ksp"}, {"assignment": "as"}], "traffic": {"loads": [1], "truncateHolding": true}`: {
			"of 1,000) were out of reach and were drawn again", `set traffic.unreachable to "block"`, "tries only the 3 shortest paths", "SFR reads low", "only 69%",
		},
		`"algorithms": [{}], "traffic": {"loads": [1]}, "sweep": {"setting": "regenerators.count", "values": [0, 6]}`: {
			"These points met different traffic", "at 1 Erlang, with number of regenerators 6, blocked none in 1000 requests",
		},
	} {
		path := filepath.Join(t.TempDir(), "scenario.json")
		if err := os.WriteFile(path, []byte("{"+keys+`, "run": {"requests": 500, "replications": 2}}`), 0o600); err != nil {
			t.Fatal(err)
		}
		out, notes, code := eonlab(t, "run", path)
		for _, text := range wanted {
			if code != 0 || strings.Count(notes, text) != 1 || strings.Contains(out, text) {
				t.Errorf("want %q once, among the notes; got exit %d and\n%s", text, code, notes)
			}
		}
	}
}
