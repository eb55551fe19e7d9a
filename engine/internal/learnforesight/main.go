// Command learnforesight searches for foresight's constants, and prints them after each generation. Its last line is
// scoring.Learned. It takes about a quarter of an hour of processor time, and prints the same on every machine.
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
	"eonlab/internal/benchmark"
)

const (
	generations, population = 42, 12
	averaged                = 12 // the last generations, whose means are averaged to shed their noise
	settingsPerGeneration   = 4
	requests                = 16_000
	// firstSeed is that of the first generation. No figure in the manual is measured on these seeds.
	firstSeed = 1000
)

// guess is where the search starts. It comes from a few dozen trials on seed 900.
var guess = scoring.ForesightConstants{
	Cushion: 100, PricePower: 3, High: 0.25, Gap: 0.05, Odd: 0.06, Waste: 0.2, Loss: 0.7,
	Floor: 0.002, Plenty: 1, ScarcityPower: 2, WidthPower: 0.4, DetourPower: 1.2, Overlap: 0.4,
}

// steps is the search's first step in the logarithm of each constant.
var steps = []float64{0.3, 0.2, 0.6, 0.8, 0.8, 0.6, 0.5, 1, 0.6, 0.3, 0.6, 0.5, 0.7}

// loads block about 0.7% in each of the benchmark's settings, and then on the paper's USNET.
var loads = []float64{250, 605, 500, 145, 242, 258, 510, 302, 305, 635, 352, 700}

func constantsAt(point []float64) (c scoring.ForesightConstants) {
	for i, x := range point {
		value := reflect.ValueOf(guess).Field(i).Float() * portable.Exp(float64(steps[i]*x))
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
		reflect.ValueOf(&c).Elem().Field(i).SetFloat(value)
	}
	return c
}

func main() {
	workers := flag.Int("workers", runtime.NumCPU(), "the number of jobs to run at once")
	flag.Parse()
	tried := make([]scoring.ForesightConstants, population)
	algorithms := make([]scenario.Algorithm, population)
	for i := range tried {
		algorithms[i].Routing = "tried" + strconv.Itoa(i)
		routers.Register(routers.Foresight(algorithms[i].Routing, &tried[i]))
	}
	var settings []*scenario.Scenario
	for _, setting := range benchmark.Settings() {
		settings = append(settings, setting.Scenario())
	}
	settings = append(settings, scenario.Default())

	search := cmaes.New(len(steps), population, firstSeed)
	mean := make([]float64, len(steps))
	for generation := range generations {
		for i, point := range search.Ask() {
			tried[i] = constantsAt(point)
		}
		values := make([]float64, population)
		const turns = 12 / settingsPerGeneration
		for at := generation % turns; at < len(settings); at += turns {
			s := settings[at]
			s.Algorithms = algorithms
			s.Traffic.Loads = loads[at : at+1]
			s.Run = scenario.Run{Requests: requests, Replications: 1, Seed: int64(firstSeed + generation)}
			results, err := experiment.Run(context.Background(), s, *workers, nil)
			if err != nil {
				log.Fatal(err)
			}
			for i, result := range results {
				values[i] += portable.Log(float64(result.Blocked) + requests/1000)
			}
		}
		search.Tell(values)
		for i := range mean {
			mean[i] += (search.Mean[i] - mean[i]) / math.Max(1, float64(generation+1-generations+averaged))
		}
		fmt.Printf("%d %+v\n", generation+1, constantsAt(mean))
	}
}
