package watch

import (
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var signalLesson = Lesson{
	Name: "signal", Title: "Where a reach comes from", NoStrip: true,
	About: "Noise grows along a path. It chooses the format, sets the reach, and comes from the neighbours too.",
	scenario: func() *scenario.Scenario {
		s := line(5, []float64{960, 1280, 1600, 1280}, shortestFirstFit("SFPS", ""))
		s.Regenerators.Nodes = []string{"D"}
		s.Signal = scenario.DefaultSignal()
		s.Signal.LaunchDbm = new(0.0)
		s.Signal.Neighbours = scenario.ActualNeighbours
		s.Rates = []scenario.Rate{
			{
				Gbps: 200,
				Formats: []scenario.Format{
					{Name: "64-QAM", WidthGHz: 21.3, SnrDb: 19}, {Name: "16-QAM", WidthGHz: 32, SnrDb: 13.2},
				},
			},
		}
		return s
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 200), request(nodeB, nodeE, 200), request(nodeA, nodeD, 200), request(nodeA, nodeB, 200),
	},
	Pages: []Page{
		atStep(1, mapAndSignal,
			"Each amplifier, and the fibre itself, adds noise. So the generalised signal-to-noise ratio (GSNR) "+
				"falls along a path. Request 1 reaches B with 21.1 dB. That is just enough for 64-QAM, which needs "+
				"21.0 dB with its margin, and only 2 slots."),
		atStep(2, mapAndSignal,
			"Request 2 goes further, and is down to 15.7 dB at D. It has to use 16-QAM, which needs only 15.2 dB "+
				"but takes 3 slots. The regenerator at D sends a clean signal on to E."),
		atStep(3, mapAndSignal,
			"Request 3, from A to D, would fall below 15.2 dB before it met a regenerator, and no format here needs "+
				"less. That is all that a reach is: the distance at which the curve meets the line."),
		atStep(4, signalAndGrid,
			"Request 4, from A to B, would fit beside request 1. But neighbours interfere, and request 1 would drop "+
				"below its 21.0 dB. A new lightpath must not break an old one, so it is blocked."),
	},
}

var conversionLesson = Lesson{
	Name: "conversion", Title: "Regenerators that convert",
	About: "A connection may change its slots where it is regenerated, which gets it past fragmentation.",
	scenario: func() *scenario.Scenario {
		s := line(8, []float64{300, 300, 300}, shortestFirstFit("SFPS", ""))
		s.Regenerators = scenario.Regenerators{Nodes: []string{"C"}, Convert: true}
		return s
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 100), request(nodeB, nodeC, 100), request(nodeB, nodeC, 100),
		request(nodeC, nodeD, 100), release(2),
		request(nodeA, nodeC, 100), request(nodeB, nodeD, 100),
	},
	Pages: []Page{
		atStep(5, mapAndGrid,
			"Four requests have come and one has gone. B–C has slots 0–3 free, and the links on either side have "+
				"4–7. Only C has a regenerator, and it converts."),
		atStep(6, mapAndGrid,
			"Request 5, from A to C, needs 4 slots. Light passes through B unchanged, so they must be the same 4 on "+
				"both links. There are none, and it is blocked."),
		atStep(7, mapAndGrid,
			"Request 6, from B to D, meets the same mismatch, but at C. There it is received and sent anew, so each "+
				"stretch has its own block: 0–3, and then 4–7. With such a regenerator at every node, this is "+
				"wavelength conversion."),
	},
}

var unitsLesson = Lesson{
	Name: "units", Title: "When a regenerator site runs out",
	About: "A site has only so many units. A request can be blocked with slots to spare.",
	scenario: func() *scenario.Scenario {
		s := tiny(16, [][2]float64{{0, 0}, {1.5, 0}, {3, 0}, {1.9, 0.8}},
			[]network.Link{link(nodeA, nodeB, 1000), link(nodeB, nodeC, 1000), link(nodeB, nodeD, 400)},
			shortestFirstFit("SFPS", ""))
		s.Regenerators = scenario.Regenerators{Nodes: []string{"B"}, Units: 2}
		return s
	},
	actions: []sim.Action{
		request(nodeA, nodeC, 40), request(nodeA, nodeC, 40), request(nodeA, nodeD, 40), request(nodeA, nodeC, 40),
		release(1), request(nodeA, nodeC, 40),
	},
	Pages: []Page{
		atStep(1, mapAndGrid,
			"A signal lasts 1,500 km here, and A to C is 2,000. So request 1 is regenerated at B, where it takes "+
				"one of the 2 units for as long as it lasts."),
		atStep(2, mapAndGrid, "Request 2 takes the other unit. B is now full."),
		atStep(3, mapAndGrid,
			"Request 3, from A to D, is only 1,400 km. It passes through B as light, and needs no unit."),
		atStep(4, mapAndGrid,
			"Request 4, from A to C, finds 7 adjacent slots free and needs only 3. But B has no unit left, so it is "+
				"blocked. More spectrum would not help."),
		atStep(5, mapAndGrid, "Request 1 ends, and gives back its unit with its slots."),
		atStep(6, mapAndGrid, "So the next request from A to C is accepted, and B is full again."),
	},
}
