package experiment_test

import (
	"context"
	"fmt"
	"log"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

func ExampleRun() {
	s := scenario.Default()
	s.Traffic.Loads = []float64{850}
	s.Run.Requests = 5000
	s.Algorithms = []scenario.Algorithm{{Assignment: "ff"}, {Assignment: "as"}}
	results, err := experiment.Run(context.Background(), s, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	bbp, _ := experiment.FindMeasure("bbp")
	for _, point := range experiment.Summarise(s, results) {
		e := point.Estimate(bbp)
		fmt.Printf("%s at %g Erlang: %.1f%% ± %.1f\n", point.Name, point.LoadErlang, 100*e.Mean, 100*e.HalfWidth)
	}
	// Output:
	// SFPS(LBR)+FF at 850 Erlang: 9.0% ± 0.8
	// SFPS(LBR)+AS at 850 Erlang: 8.0% ± 0.8
}
