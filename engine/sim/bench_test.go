package sim

import (
	"os"
	"testing"

	"eonlab/engine/scenario"
)

// BenchmarkRequest is for profiling: one operation is one request. `make bench` gives the manual's figures.
func BenchmarkRequest(b *testing.B) {
	best := scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "as"}
	for _, c := range []struct {
		name, file string
		algorithm  scenario.Algorithm
		loadErlang float64
	}{
		{"flex-rate", "flex-rate", scenario.Algorithm{Routing: "ksp", Cost: "km", Assignment: "ff", K: 6}, 300},
		{"usnet", "usnet", best, 600},
		{"coronet75", "coronet75", best, 550},
		{"msp", "usnet", scenario.Algorithm{Routing: "msp", Cost: "lbr", Assignment: "ff"}, 600},
		{"joint", "usnet", scenario.Algorithm{Routing: "joint"}, 600},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := parse(string(must(os.ReadFile("../../docs/scenarios/" + c.file + ".json"))))
			s.Algorithms, s.Run.Requests = []scenario.Algorithm{c.algorithm}, b.N
			result := must(must(Prepare(s)).Replicate(Job{LoadErlang: c.loadErlang}, nil))
			b.ReportMetric(float64(result.Nanoseconds)/float64(result.Served), "ns/op")
			b.ReportMetric(float64(result.Labels)/float64(result.Requests), "labels/op")
		})
	}
}
