package watch

import (
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var trapLesson = Lesson{
	Name: "trap", Title: "A backup, and the trap of the shortest path", NoStrip: true,
	About: "The shortest path can leave no backup, although two separate paths exist. Then two links are cut.",
	scenario: func() *scenario.Scenario {
		return tiny(8, [][2]float64{{0, 0}, {1.1, 0.62}, {1.3, -0.62}, {2.4, 0}},
			[]network.Link{
				link(nodeA, nodeB, 200), link(nodeB, nodeC, 200), link(nodeC, nodeD, 200), link(nodeA, nodeC, 500),
				link(nodeB, nodeD, 600),
			},
			shortestFirstFit("No protection", ""),
			shortestFirstFit("Dedicated protection (1+1)", scenario.DedicatedProtection))
	},
	actions: []sim.Action{request(nodeA, nodeD, 100), cut(2), cut(4), repair(2)},
	Pages: []Page{
		atStep(1, onlyMap,
			"With no protection, a request from A to D takes the shortest path, A → B → C → D. That path is a trap: "+
				"without its three links, nothing joins A to D, so it could have no backup."),
		atStep(1, onlyMap,
			"Dedicated protection needs two paths that share no link. So it gives up the shortest, works on A → C → "+
				"D, and keeps A → B → D as the backup."),
		atStep(1, onlyGrid,
			"The backup is drawn hollow: its slots are held, but the traffic is on the working path. The protected "+
				"connection holds 16 slots in all, and the other 12."),
		atStep(2, onlyMap,
			"C–D is cut, which hits both. The unprotected connection goes dark. The protected one moves to its "+
				"backup and carries on."),
		atStep(3, onlyMap,
			"B–D is cut before the repair, and the protected connection goes dark too. A backup makes it safe from "+
				"any one cut, but not from two at once."),
		atStep(4, onlyMap,
			"C–D is repaired. Both connections kept their slots, so both are back on their working paths."),
	},
}

var sharingLesson = Lesson{
	Name: "sharing", Title: "Backups that share slots", NoStrip: true,
	About: "Shared protection saves spectrum and survives any one cut, but risks more under two.",
	scenario: func() *scenario.Scenario {
		return tiny(8, [][2]float64{{0, 0}, {0, 1.15}, {1, 0}, {1, 1.15}, {2, 0}, {2, 1.15}},
			[]network.Link{
				link(nodeA, nodeB, 300), link(nodeC, nodeD, 300), link(nodeE, nodeF, 300),
				link(nodeA, nodeC, 250), link(nodeB, nodeD, 250), link(nodeC, nodeE, 250), link(nodeD, nodeF, 250),
			},
			shortestFirstFit("Dedicated protection (1+1)", scenario.DedicatedProtection),
			shortestFirstFit("Shared protection", scenario.SharedProtection))
	},
	actions: []sim.Action{
		request(nodeA, nodeB, 100), request(nodeE, nodeF, 100), request(nodeA, nodeB, 100), cut(0), cut(2),
	},
	Pages: []Page{
		atStep(1, onlyMap,
			"Request 1 works on A–B, and its backup goes round by C–D. So far, it holds as many slots under shared "+
				"protection as under dedicated."),
		atStep(2, onlyGrid,
			"Request 2 works on E–F, and its backup needs C–D too. A dedicated backup takes 4 more slots there. A "+
				"shared one uses the same 4 again, since no one cut can hit both A–B and E–F."),
		atStep(3, onlyGrid,
			"Request 3 works on A–B, like request 1. One cut would hit both, so their backups may not share. Shared "+
				"protection still has slots 0–3 free on C–D. Dedicated protection has none, and blocks it."),
		atStep(4, onlyGrid,
			"A–B is cut. Under both kinds, every connection that was hit moves to its backup, whose slots are now "+
				"drawn solid."),
		atStep(5, onlyGrid,
			"E–F is cut too. With a dedicated backup, request 2 carries on. With a shared one it goes dark, because "+
				"request 1 is using their slots on C–D. That risk is the price of the slots saved."),
	},
}
