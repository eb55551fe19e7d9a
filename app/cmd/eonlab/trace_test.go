package main

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/sim"
	"eonlab/internal/scripting"
)

func TestAReplayOfTheTraceBlocksWhatTheRunBlocks(t *testing.T) {
	in := folder(t)
	write := func(name, content string) {
		if err := os.WriteFile(in(name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("mine.py", scripting.ExampleText("holding-times"))
	write("mine.json", `{"network": "ring.csv", "spectrum": {"slots": 24}, "traffic": {"loads": [12]},
		"algorithms": [{"routing": "script", "script": "mine.py"}], "run": {"requests": 500, "replications": 1}}`)
	trace, notes, code := eonlab(t, "trace", in("mine.json"))
	other, _, _ := eonlab(t, "trace", in("mine.json"), "--replication", "2")
	if code != 0 || !strings.Contains(notes, "warm-up") || other == trace {
		t.Fatalf("exit %d: %s", code, notes)
	}
	write("written.csv", trace)
	paths := column(table(t, "replay", in("mine.json"), in("written.csv")), "path")[sim.WarmUp(12):]
	counted := len(paths)
	blocked := counted - len(slices.DeleteFunc(paths, func(path string) bool { return path == "" }))
	share, _ := strconv.ParseFloat(table(t, "run", in("mine.json"))[0]["blocking"], 64)
	if counted != 500 || blocked == 0 || float64(blocked)/500 != share {
		t.Errorf("the replay blocks %d of %d, and the run %g", blocked, counted, share)
	}
}
