package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"eonlab/engine/internal/portable"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// madeUpSettings has random networks and traffic of its own, so that no network or traffic that is reported on
// has a say in the constants.
func madeUpSettings() (all []*scenario.Scenario) {
	kinds := []func(*scenario.Scenario){
		elastic(120, 1, 125, scenario.PerDirectionFibres),
		widths(48, 1),
		elastic(64, 0, 75, scenario.SharedFibres),
		widths(96, 6, 3, 0, 1),
		widths(128, 0, 0, 1, 1, 0, 0, 1),
	}
	for i, size := range []struct{ nodes, links int }{
		{12, 20}, {16, 25}, {20, 32}, {10, 22}, {15, 23},
		{18, 30}, {12, 24}, {30, 46}, {22, 38}, {26, 40},
	} {
		s := scenario.Default()
		s.Network = scenario.Network{Custom: randomNetwork(size.nodes, size.links, portable.Random(i))}
		s.Regenerators = scenario.Regenerators{}
		s.Rates = nil
		s.Traffic = scenario.Traffic{Loads: []float64{1}, Unreachable: scenario.Block}
		kinds[i%len(kinds)](s)
		all = append(all, s)
	}
	return all
}

func elastic(slots, guardSlots, maxGbps int, fibres string) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Fibres = fibres
		s.Spectrum.Slots = slots
		s.Spectrum.GuardSlots = guardSlots
		s.Elastic = &scenario.Elastic{MinGbps: 20, MaxGbps: maxGbps, Modulations: []scenario.Modulation{
			{Name: "BPSK", BitsPerHz: 1},
			{Name: "QPSK", BitsPerHz: 2, ReachKm: 2000},
			{Name: "8-QAM", BitsPerHz: 3, ReachKm: 1000},
			{Name: "16-QAM", BitsPerHz: 4, ReachKm: 500},
		}}
	}
}

// widths takes the weights of requests for one slot, two slots and so on.
func widths(slots int, weights ...float64) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Spectrum.Slots = slots
		for i, weight := range weights {
			if weight > 0 {
				width := float64(i + 1)
				s.Rates = append(s.Rates, scenario.Rate{
					Gbps: 10 * width, Weight: &weight, Formats: []scenario.Format{{WidthGHz: 12.5 * width}},
				})
			}
		}
	}
}

// randomNetwork scatters nodes over 2,400 by 1,600 km, and joins them in a ring round the middle. Its other links are
// short ones, between nodes that have few.
func randomNetwork(nodes, links int, random portable.Random) *network.Network {
	type point struct{ x, y int }
	places := make([]point, nodes)
	net := &network.Network{Name: "random"}
	for i := range places {
		places[i] = point{
			x: portable.Below(uint32(random.Next()), 2400) - 1200,
			y: portable.Below(uint32(random.Next()), 1600) - 800,
		}
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i)})
	}
	slices.SortStableFunc(places, func(a, b point) int {
		return cmp.Or(cmp.Compare(a.y>>62, b.y>>62), cmp.Compare(a.y*b.x, a.x*b.y))
	})
	km := func(a, b int) int {
		dx, dy := places[a].x-places[b].x, places[a].y-places[b].y
		return 50 + int(math.Sqrt(float64(dx*dx+dy*dy)))
	}
	neighbours := make([][]int, nodes)
	join := func(a, b int) {
		net.Links = append(net.Links, network.Link{From: a, To: b, Metres: network.Metres(float64(km(a, b)))})
		neighbours[a] = append(neighbours[a], b)
		neighbours[b] = append(neighbours[b], a)
	}
	for node := range nodes {
		join(node, (node+1)%nodes)
	}
	for len(net.Links) < links {
		var from, to int
		least := math.MaxInt
		for a := range nodes {
			for b := range a {
				// A link between nodes that are close along the ring would add little.
				apart := min(a-b, nodes-a+b)
				burden := km(a, b) * len(neighbours[a]) * len(neighbours[b]) / apart
				if burden < least && !slices.Contains(neighbours[a], b) {
					from, to, least = a, b, burden
				}
			}
		}
		join(from, to)
	}
	return net
}
