package allocator_test

import (
	"context"
	"fmt"
	"log"

	"eonlab/engine/allocator"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

// mostRoom takes, of the three shortest paths, the one with the most places for the block, and on it the lowest.
func mostRoom(net *allocator.Network, request allocator.Request) (best allocator.Allocation, found bool) {
	most := 0
	for _, path := range net.ShortestPaths(request.From, request.To, 3) {
		format := net.NarrowestFormat(path)
		if format < 0 {
			continue
		}
		if starts := net.FreeStarts(path, request.Formats[format].WidthSlots); len(starts) > most {
			best, most = allocator.Allocation{Path: path, Format: format, FirstSlot: starts[0]}, len(starts)
		}
	}
	return best, most > 0
}

func init() {
	allocator.Register("most-room", func() allocator.Allocator { return allocator.Func(mostRoom) })
}

func Example() {
	s := scenario.Default()
	s.Network, s.Traffic.Loads, s.Run.Requests = scenario.Network{Builtin: "mesh15"}, []float64{550}, 5000
	s.Algorithms = []scenario.Algorithm{{Routing: "most-room"}, {Routing: "ksp"}}
	results, err := experiment.Run(context.Background(), s, 2, nil)
	if err != nil {
		log.Fatal(err)
	}
	bbp, _ := experiment.FindMeasure("bbp")
	points := experiment.Summarise(s, results)
	for _, point := range points {
		fmt.Printf("%s blocks %.1f%%\n", point.Name, 100*point.Estimate(bbp).Mean)
	}
	difference := experiment.Compare(points[0], points[1], bbp)
	fmt.Printf("the difference is %.1f ± %.1f points\n", 100*difference.Mean, 100*difference.HalfWidth)
	// Output:
	// most-room blocks 4.7%
	// KSP(km)+FF blocks 10.3%
	// the difference is -5.6 ± 0.3 points
}
