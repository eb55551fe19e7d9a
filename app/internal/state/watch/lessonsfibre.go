package watch

import (
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var groomingLesson = Lesson{
	Name: "grooming", Title: "Small requests in large lightpaths", NoStrip: true,
	About: "Grooming packs requests into the lightpaths that are already lit, and so saves transponders and slots.",
	scenario: func() *scenario.Scenario {
		alone, groomed := shortestFirstFit("No grooming", ""), shortestFirstFit("Multi-hop grooming", "")
		groomed.Grooming = scenario.MultiHopGrooming
		s := line(16, []float64{400, 400}, alone, groomed)
		s.Rates = s.Rates[1:2]
		s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 40}}
		s.Transponders = &scenario.Transponders{PerNode: 3}
		return s
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 40), request(nodeA, nodeB, 40), request(nodeB, nodeC, 40), request(nodeA, nodeC, 10),
		request(nodeA, nodeB, 10), release(1),
	},
	Pages: []Page{
		atStep(1, onlyGrid,
			"Every lightpath here runs at 100 Gb/s, and takes 4 slots and a transponder at each end. Request 1 asks for "+
				"only 40 Gb/s, so the pale part of its lightpath carries nothing."),
		atStep(2, onlyGrid,
			"Request 2 joins the same two nodes. Without grooming it lights a second lightpath. With grooming it rides "+
				"the first, which is now 80% full, and needs no slots or transponders at all."),
		atStep(3, mapAndGrid,
			"Request 3, from B to C, has nothing to ride, so both light a lightpath. Each node has 3 transponders, and "+
				"without grooming, B has now used all of them."),
		atStep(4, mapAndGrid,
			"Request 4, from A to C, can ride a chain: to B on one lightpath, and on from there in the next. The price is "+
				"that B must switch it electrically. Without grooming it passes through B as light, in a lightpath of its own."),
		atStep(5, mapAndGrid,
			"Request 5 asks for 10 Gb/s from A to B. Without grooming it is blocked with 4 slots free, since neither end "+
				"has a transponder left. With grooming it fills the first lightpath."),
		atStep(6, onlyGrid,
			"Request 1 ends. Its own lightpath goes dark, but the groomed one stays lit until its last rider leaves."),
	},
}

var crosstalkLesson = Lesson{
	Name: "crosstalk", Title: "Cores that disturb each other", NoStrip: true,
	About: "Light leaks between adjacent cores on the same slots. A free block may still be of no use.",
	scenario: func() *scenario.Scenario {
		s := line(4, []float64{1000}, shortestFirstFit("SFPS", ""))
		s.Cores = &scenario.Cores{
			Count: 7, Layout: scenario.HexagonalCores, CrosstalkDbPerKm: -55, Neighbours: scenario.ActualNeighbours,
		}
		s.Rates = []scenario.Rate{
			{Gbps: 100, Formats: []scenario.Format{{Name: "QPSK", WidthGHz: 50, CrosstalkDb: new(-19.0)}}},
			{Gbps: 200, Formats: []scenario.Format{{Name: "16-QAM", WidthGHz: 50, CrosstalkDb: new(-25.6)}}},
		}
		return s
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 200), request(nodeA, nodeB, 100), request(nodeA, nodeB, 100), request(nodeA, nodeB, 100),
		request(nodeA, nodeB, 100), release(1), request(nodeA, nodeB, 100),
	},
	Pages: []Page{
		atStep(1, onlyCores,
			"This fibre has seven cores, each with room for one lightpath. Request 1 takes core 0, in 16-QAM, which bears "+
				"−25.6 dB of crosstalk. Over these 1,000 km, each lit neighbour would give it −25.0 dB."),
		atStep(2, onlyCores,
			"Request 2 is in QPSK, which bears −19.0 dB and so would not mind a neighbour. But in core 1 it would break "+
				"request 1. So first fit passes on to core 2, which does not touch core 0."),
		atStep(4, onlyCores,
			"Requests 3 and 4 take cores 3 and 4. Request 3 now has two lit neighbours and −22.0 dB, which QPSK bears."),
		atStep(5, onlyCores,
			"Request 5 is blocked with three cores free. Cores 1, 5 and 6 all touch core 0, so any of them would take "+
				"request 1 over its limit. One fragile lightpath holds four cores."),
		atStep(7, onlyCores,
			"Request 1 ends, and the next request is accepted in core 0. A rule that keeps lightpaths out of each other’s "+
				"way gets more from such a fibre than first fit does."),
	},
}
