package sim_test

import (
	"testing"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// Foresight and the variable loss both have to earn their time: on the same requests, each must clearly block less than its plain rival.
func TestLookingAheadBlocksLess(t *testing.T) {
	s := scenario.Default()
	s.Traffic.Loads, s.Run = []float64{700}, scenario.Run{Requests: 6000, Replications: 3, Seed: 1}
	s.Algorithms = []scenario.Algorithm{{Assignment: "start"}, {Assignment: "loss"}, {Routing: "foresight"}}
	results, err := experiment.Run(t.Context(), s, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	points := experiment.Summarise(s, results)
	for _, point := range points[1:] {
		if point.Blocked*2 > points[0].Blocked {
			t.Errorf("%s blocked %d, and first fit %d", point.Name, point.Blocked, points[0].Blocked)
		}
	}
}
