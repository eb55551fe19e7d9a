package allocator

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// answer is what the allocator "scripted" says to every request.
var answer Allocation

func init() {
	Register("scripted", func() Allocator { return Func(func(*Network, Request) (Allocation, bool) { return answer, true }) })
	Register("own-ksp", func() Allocator { return Func(ownKSP) })
}

// ownKSP goes slot by slot, so that the view's plain methods are used too.
func ownKSP(net *Network, request Request) (Allocation, bool) {
	for _, path := range net.ShortestPaths(request.From, request.To, 3) {
		format := net.NarrowestFormat(path)
		for slot, run := 0, 0; format >= 0 && slot < net.Slots(); slot++ {
			run++
			for i := range path[1:] {
				if !net.IsFree(path[i], path[i+1], slot) {
					run = 0
				}
			}
			if run == request.Formats[format].WidthSlots {
				return Allocation{path, format, slot + 1 - run}, true
			}
		}
	}
	return Allocation{}, false
}

func TestARegisteredKSPHasTheFiguresOfTheBuiltInOne(t *testing.T) {
	s := must(scenario.Parse([]byte(`{"network": "nsfnet", "fibres": "per-direction", "spectrum": {"slots": 30}, "traffic": {"loads": [90], "unreachable": "block"},
		"algorithms": [{"routing": "own-ksp"}, {"routing": "ksp"}], "run": {"requests": 2000, "replications": 1, "causes": true}}`)))
	results := must(experiment.Run(t.Context(), s, 2, nil))
	for i := range results {
		results[i].Job.Algorithm, results[i].Labels, results[i].Nanoseconds = 0, 0, 0
	}
	if own, builtIn := fmt.Sprint(results[0]), fmt.Sprint(results[1]); own != builtIn || results[0].Blocked == 0 {
		t.Errorf("got\n%s\nwant\n%s", own, builtIn)
	}
}

func TestABrokenConstraintStopsTheRunAndIsNamed(t *testing.T) {
	s := must(scenario.Parse([]byte(`{"network": {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "links": [
		{"from": "a", "to": "b", "km": 10}, {"from": "a", "to": "c", "km": 900}, {"from": "c", "to": "b", "km": 900}, {"from": "c", "to": "d", "km": 1}]},
		"regenerators": {"share": 0}, "spectrum": {"slots": 8}, "rates": [{"gbps": 1, "formats": [{"widthGHz": 25, "reachKm": 1000}]}],
		"traffic": {"loads": [100], "matrix": [{"from": "a", "to": "b"}]}, "algorithms": [{"routing": "scripted"}]}`)))
	for want, given := range map[string]Allocation{
		"request 1: ends:":        {Path: []int{1, 0}},
		"request 1: links:":       {Path: []int{0, 3, 1}},
		"node 0 to node 9":        {Path: []int{0, 9, 1}},
		"request 1: no loops:":    {Path: []int{0, 2, 0, 1}},
		"request 1: format:":      {Path: []int{0, 1}, Format: 1},
		"runs 1,800 km":           {Path: []int{0, 2, 1}},
		"request 1: band:":        {Path: []int{0, 1}, FirstSlot: 7},
		"2: non-overlap: slot 6 ": {Path: []int{0, 1}, FirstSlot: 6},
	} {
		answer = given
		if _, err := experiment.Run(t.Context(), s, 1, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %s", given, err, want)
		}
	}
}

// It follows the manual's steps, but takes this module's requirements in place of "go mod tidy", which needs the network.
func TestTheExampleRunsFromAnotherModule(t *testing.T) {
	dir, checkout := t.TempDir(), must(filepath.Abs("../.."))
	module := strings.Replace(string(must(os.ReadFile("../../go.mod"))), "module eonlab", "module mine", 1)
	for name, content := range map[string]string{
		"go.mod":          module + fmt.Sprintf("\nrequire eonlab v0.0.0\n\nreplace eonlab => %q\n", checkout),
		"go.sum":          string(must(os.ReadFile("../../go.sum"))),
		"example_test.go": string(must(os.ReadFile("example_test.go"))),
	} {
		must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	command := exec.CommandContext(t.Context(), "go", "test", "-v", "-vet=off", ".")
	command.Dir = dir
	if out, err := command.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: Example") {
		t.Errorf("%v\n%s", err, out)
	}
}
