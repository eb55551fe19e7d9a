// Package ready holds the scenarios that the page offers ready made.
package ready

import "eonlab/engine/scenario"

// FirstVisit is the scenario that a new visitor sees. Its loads enclose 0.1% and 1% blocking for SFPS, and the
// lightest shows the floors of the other routers.
func FirstVisit() *scenario.Scenario {
	s := scenario.Default()
	s.Title = "Mixed line rates on USNET"
	s.Traffic.Loads = []float64{400, 500, 550, 600, 700, 850}
	s.Algorithms = []scenario.Algorithm{
		{Routing: "ksp", Cost: "km", Assignment: "ff"},
		{Routing: "msp", Cost: "lbr", Assignment: "ff"},
		{Routing: "sfps", Cost: "lbr", Assignment: "ff"},
		{Routing: "sfps", Cost: "lbr", Assignment: "fs"},
		{Routing: "sfps", Cost: "lbr", Assignment: "as"},
	}
	s.Run = scenario.Run{Requests: 15_000, Replications: 10, Seed: 1, Causes: true}
	return s
}
