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

// BenchmarkSubject times one request under each subject, on USNET at about 1% blocking. Compare each with the first of its group.
func BenchmarkSubject(b *testing.B) {
	signal := func(neighbours string) func(*scenario.Scenario) {
		return func(s *scenario.Scenario) {
			s.Rates, s.Signal = scenario.SignalRateTable().Rates, scenario.DefaultSignal()
			s.Signal.Neighbours = neighbours
		}
	}
	protected := func(kind string) func(*scenario.Scenario) {
		return func(s *scenario.Scenario) {
			for i := range s.Rates {
				s.Rates[i].Formats[0].ReachKm = 0
			}
			s.Algorithms[0].Protection = kind
		}
	}
	for _, c := range []struct {
		name       string
		change     func(*scenario.Scenario)
		loadErlang float64
	}{
		{"noise/km", func(s *scenario.Scenario) { signal(scenario.FullBand)(s); s.UseSignal(false) }, 550},
		{"noise/full", signal(scenario.FullBand), 550},
		{"noise/actual", signal(scenario.ActualNeighbours), 550},
		{"regenerators/plain", func(*scenario.Scenario) {}, 600},
		{"regenerators/convert", func(s *scenario.Scenario) { s.Regenerators.Convert = true }, 600},
		{"regenerators/units", func(s *scenario.Scenario) { s.Regenerators.Units = 100 }, 600},
		{"protection/none", protected(scenario.NoProtection), 620},
		{"protection/dedicated", protected(scenario.DedicatedProtection), 250},
		{"protection/shared", protected(scenario.SharedProtection), 350},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := parse(string(must(os.ReadFile("../../docs/scenarios/usnet.json"))))
			s.Algorithms, s.Run.Requests, s.Run.Causes = []scenario.Algorithm{{}}, b.N, false
			c.change(s)
			result := must(must(Prepare(s)).Replicate(Job{LoadErlang: c.loadErlang}, nil))
			b.ReportMetric(float64(result.Nanoseconds)/float64(result.Served), "ns/op")
			b.ReportMetric(100*float64(result.Blocked)/float64(result.Requests), "%blocked")
		})
	}
}
