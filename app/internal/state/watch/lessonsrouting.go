package watch

import (
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var sliverLesson = Lesson{
	Name: "sliver", Title: "How first fit strands a sliver", NoStrip: true,
	About: "Four requests on three links, under first fit and under fixed segmentation.",
	scenario: func() *scenario.Scenario {
		return tiny(40, [][2]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}},
			[]network.Link{link(nodeA, nodeB, 200), link(nodeB, nodeC, 200), link(nodeC, nodeD, 200)},
			scenario.Algorithm{Name: "First fit (FF)", Routing: "sfps", Cost: "km", Assignment: "ff"},
			scenario.Algorithm{
				Name:        "Fixed segmentation (FS)",
				Routing:     "sfps",
				Cost:        "km",
				Assignment:  "fs",
				SegmentsGHz: []float64{150, 200, 150},
			})
	},
	actions: []sim.Action{
		request(nodeA, nodeD, 100), request(nodeA, nodeD, 100), release(1), request(nodeA, nodeD, 40),
		request(nodeA, nodeD, 100),
	},
	Pages: []Page{
		atStep(0, onlyGrid,
			"Each row is a fibre of 40 slots, and a request needs 3, 4 or 6 adjacent ones. First fit (FF) takes the "+
				"lowest that are free. Fixed segmentation (FS) keeps a part of the spectrum for each width."),
		atStep(1, onlyGrid,
			"Request 1 needs 4 slots on all three fibres. FF gives it 0–3. FS gives it 12–15, the start of the part "+
				"that it keeps for blocks of 4."),
		atStep(2, onlyGrid, "Request 2 needs 4 as well. Both rules put it right beside the first."),
		atStep(3, onlyGrid, "Request 1 ends. Under both rules it leaves a hole of 4 slots."),
		atStep(4, onlyGrid,
			"Request 3 needs only 3. FF drops it into the hole, and slot 3 is left over: a sliver, free but too "+
				"narrow for any request. FS sends it to the part for blocks of 3, so its hole stays whole."),
		atStep(5, onlyGrid,
			"Request 4 needs 4. FS fills its hole exactly, while FF has to go further up. Slivers come from mixing "+
				"widths in the same slots, and in a busy network they add up to blocked requests."),
	},
}

var sfpsLesson = Lesson{
	Name: "sfps", Title: "How SFPS finds its path",
	About: "Sorted feasible paths searching, step by step, past a full fibre and a path that is too long.",
	scenario: func() *scenario.Scenario {
		s := tiny(12, [][2]float64{{0, 0}, {1.2, 0.15}, {1.1, -1}, {1.9, 1.1}, {3, 0}},
			[]network.Link{
				link(nodeA, nodeB, 400), link(nodeA, nodeC, 500), link(nodeB, nodeD, 400),
				link(nodeB, nodeE, 500), link(nodeC, nodeE, 1100), link(nodeD, nodeE, 850),
			},
			scenario.Algorithm{Name: "SFPS", Routing: "sfps", Cost: "km", Assignment: "ff"})
		s.Regenerators.Nodes = []string{"D"}
		return s
	},
	actions: []sim.Action{
		request(nodeB, nodeE, 400), request(nodeB, nodeE, 100), request(nodeA, nodeB, 40), request(nodeA, nodeE, 100),
	},
	Pages: []Page{
		atStep(3, mapAndGrid,
			"Three requests have been served, and B–E is nearly full. The fourth will be from A to E: it needs 4 "+
				"adjacent slots, and its signal lasts 1,500 km unless a regenerator, such as D, renews it."),
		inSearch(4, 0, 0,
			"Sorted feasible paths searching (SFPS) keeps a queue of unfinished paths, sorted by an estimate: the "+
				"cost so far, here in km, plus the least that the rest can cost. From A it keeps both links."),
		inSearch(4, 0, 1,
			"A → B has the best estimate, 900, so it goes first. Its link to E has only 2 free slots and is "+
				"refused, but the link to D is kept."),
		inSearch(4, 0, 2,
			"Now A → C is best, at 1,600 against 1,650. Going on to E would be 1,600 km with no regenerator, which "+
				"is too far."),
		inSearch(4, 0, 3,
			"That leaves A → B → D. Going on to E is longer still, 1,650 km, but D regenerates the signal, so only "+
				"the last 850 count."),
		inSearch(4, 0, 4,
			"The path at the front of the queue now ends at E. Estimates are never too high, so no feasible path "+
				"can be cheaper, and the search stops."),
		inSearch(4, 0, 5,
			"Last comes the block. Slots 0–2 are in use on A–B, so first fit takes 3–6, on all three fibres."),
	},
}

var mspLesson = Lesson{
	Name: "msp", Title: "Why MSP blocks where SFPS does not",
	About: "Modified shortest path keeps only the best path to each node, and can throw away the one that fits.",
	scenario: func() *scenario.Scenario {
		return tiny(8, [][2]float64{{0, 0}, {1, 0.55}, {1, -0.7}, {2, 0}, {3.1, 0}},
			[]network.Link{
				link(nodeA, nodeB, 200), link(nodeB, nodeD, 200), link(nodeA, nodeC, 300), link(nodeC, nodeD, 300),
				link(nodeD, nodeE, 400),
			},
			scenario.Algorithm{Name: "MSP", Routing: "msp", Cost: "km", Assignment: "ff"},
			scenario.Algorithm{Name: "SFPS", Routing: "sfps", Cost: "km", Assignment: "ff"})
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 100), request(nodeD, nodeE, 100), request(nodeD, nodeE, 100), release(2),
		request(nodeA, nodeE, 100),
	},
	Pages: []Page{
		atStep(4, onlyGrid,
			"Three requests have come and one has gone, so that A–B has only slots 4–7 free, and D–E only 0–3. Two "+
				"routers now face the same request: 4 slots from A to E."),
		inSearch(5, 0, 1,
			"Modified shortest path (MSP) is Dijkstra’s algorithm with a check of the slots. It reaches D by way of "+
				"B, in 400 km, with slots 4–7 still free."),
		inSearch(5, 0, 2,
			"By way of C all 8 slots are free, but it is 600 km. MSP keeps only one path to each node, so it drops "+
				"this one."),
		inSearch(5, 0, 3,
			"The path that it kept has 4–7 free and D–E has 0–3, so they have no slot in common. MSP has nothing "+
				"left to try."),
		inSearch(5, 1, 3,
			"Sorted feasible paths searching (SFPS) has just met the same dead end. But it allows a node many "+
				"paths, so it keeps the dearer way to D through C, with all 8 slots free."),
		atStep(5, onlyMap,
			"So MSP blocks a request that fits, and SFPS carries it in slots 0–3. The shortest way to a node is not "+
				"always the one with the right slots free."),
	},
}

var defragmentLesson = Lesson{
	Name: "defragment", Title: "Making room by moving a lightpath",
	About: "A request that fragmentation blocks is carried once another has moved aside.",
	scenario: func() *scenario.Scenario {
		moving := shortestFirstFit("Defragmenting", "")
		moving.Defragment = true
		return line(8, []float64{300, 300}, shortestFirstFit("Nothing moves", ""), moving)
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 100), request(nodeB, nodeC, 100), request(nodeB, nodeC, 100), release(2),
		request(nodeA, nodeC, 100),
	},
	Pages: []Page{
		atStep(4, onlyGrid,
			"Three requests have come and one has gone. Each fibre has 4 free slots, but not the same 4. The next "+
				"request needs 4 on both, from A to C."),
		atStep(5, onlyGrid,
			"If nothing may move, it is blocked. Defragmenting gives it slots 0–3, and moves request 1 from there "+
				"to 4–7. A real network pays for each move with a short break in the traffic, or with spare "+
				"equipment."),
	},
}
