// Command learnforesight searches for Foresight's constants, and prints them after each generation. Its last line is
// scoring.Learned, or with -departures, scoring.LearnedWithDepartures. It takes up to a quarter of an hour of processor
// time, and prints the same on every machine.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"reflect"
	"runtime"
	"strconv"

	"eonlab/engine/experiment"
	"eonlab/engine/internal/cmaes"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/scoring"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

const (
	population = 12
	averaged   = 12 // the last generations, whose means are averaged to shed their noise
)

var workers = flag.Int("workers", runtime.NumCPU(), "the number of jobs to run at once")

// lesson is what to learn, and on what.
type lesson struct {
	departures bool
	guess      scoring.DepartureConstants
	// steps is the search's first step in the logarithm of each constant that is learned, in the order of the fields.
	steps []float64
	// settings have one load each. A generation meets every turns-th of them.
	settings                     []*scenario.Scenario
	turns, generations, requests int
	// firstSeed is that of the first generation. No figure in the manual is measured on these seeds.
	firstSeed int
}

func main() {
	departures := flag.Bool("departures", false, "learn the constants of Foresight with departures")
	flag.Parse()
	if *departures {
		withDepartures().learn()
	} else {
		plain().learn()
	}
}

func (l lesson) constantsAt(point []float64) scoring.DepartureConstants {
	c := l.guess
	constants := reflect.ValueOf(&c).Elem()
	// The first is the embedded struct itself.
	fields := reflect.VisibleFields(constants.Type())[1:]
	for i, x := range point {
		field := constants.FieldByIndex(fields[i].Index)
		value := field.Float() * portable.Exp(float64(l.steps[i]*x))
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
		field.SetFloat(value)
	}
	return c
}

func (l lesson) learn() {
	tried := make([]scoring.DepartureConstants, population)
	algorithms := make([]scenario.Algorithm, population)
	for i := range tried {
		algorithms[i] = scenario.Algorithm{Routing: "tried" + strconv.Itoa(i), Departures: l.departures}
		routers.Register(routers.Foresight(algorithms[i].Routing, &tried[i].ForesightConstants, &tried[i]))
	}
	search := cmaes.New(len(l.steps), population, portable.Random(l.firstSeed))
	mean := make([]float64, len(l.steps))
	for generation := range l.generations {
		for i, point := range search.Ask() {
			tried[i] = l.constantsAt(point)
		}
		values := make([]float64, population)
		for at := generation % l.turns; at < len(l.settings); at += l.turns {
			for i, result := range simulate(l.settings[at], algorithms, l.requests, l.firstSeed+generation) {
				values[i] += portable.Log(float64(result.Blocked) + float64(l.requests/1000))
			}
		}
		search.Tell(values)
		for i := range mean {
			mean[i] += (search.Mean[i] - mean[i]) / math.Max(1, float64(generation+1-l.generations+averaged))
		}
		if l.departures {
			fmt.Printf("%d %+v\n", generation+1, l.constantsAt(mean))
		} else {
			fmt.Printf("%d %+v\n", generation+1, l.constantsAt(mean).ForesightConstants)
		}
	}
}

func simulate(s *scenario.Scenario, algorithms []scenario.Algorithm, requests, seed int) []sim.Result {
	s.Algorithms = algorithms
	s.Run = scenario.Run{Requests: requests, Replications: 1, Seed: int64(seed)}
	results, err := experiment.Run(context.Background(), s, *workers, nil)
	if err != nil {
		log.Fatal(err)
	}
	return results
}
