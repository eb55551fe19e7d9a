package watch

import (
	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
)

// causeLook is how a cause of blocking is named and drawn.
type causeLook struct {
	verdict       string
	strip         string // its caption
	aboutSlots    bool   // the strip goes on to the slots that are free
	pen           figure.Pen
	path, culprit string // in the map's legend; a culprit with no name is not drawn
}

var causeLooks = map[sim.Cause]causeLook{
	sim.OutOfReach: {
		verdict: "out of reach", strip: "The fibres of the shortest path. It is too long, whatever slots are free",
		pen: figure.WitnessPen, path: "The shortest path", culprit: "Too long a stretch",
	},
	sim.Missed: {
		verdict:    "a path was missed",
		strip:      "The fibres of the missed path",
		aboutSlots: true,
		pen:        figure.MissedPen,
		path:       "The missed path",
	},
	sim.Capacity: {
		verdict: "no capacity", strip: "The bottleneck: fibres with too few free slots for this request",
		pen: figure.WitnessPen, path: "One path within reach", culprit: "Too full",
	},
	sim.Fragmentation: {
		verdict:    "fragmentation",
		strip:      "The fibres of one path within reach",
		aboutSlots: true,
		pen:        figure.WitnessPen,
		path:       "One path within reach",
	},
	sim.Undecided: {verdict: "undecided"},
	sim.Noise: {
		verdict:    "too much noise",
		strip:      "The fibres of a path that has room",
		aboutSlots: true,
		pen:        figure.WitnessPen,
		path:       "A path that has room",
	},
	sim.Crosstalk: {
		verdict:    "too much crosstalk",
		strip:      "The fibres of a path that has room",
		aboutSlots: true,
		pen:        figure.WitnessPen,
		path:       "A path that has room",
	},
	sim.NoTransponder: {verdict: "no transponder free"},
	sim.NoRegenerator: {
		verdict:    "no regenerator free",
		strip:      "The fibres of a path that has room",
		aboutSlots: true,
		pen:        figure.WitnessPen,
		path:       "A path that has room",
	},
	sim.NoBackup: {
		verdict:    "no backup",
		strip:      "The fibres of the path that has no backup",
		aboutSlots: true,
		pen:        figure.WitnessPen,
		path:       "A path with no backup",
	},
	sim.Bridge: {
		verdict: "one link or node separates its ends",
		strip:   "The fibres of one path. No backup can avoid them all, whatever slots are free",
		pen:     figure.WitnessPen, path: "One path", culprit: "On every path",
	},
	sim.Cut: {
		verdict: "a link is cut",
		strip:   "The fibres of a path that is broken",
		pen:     figure.WitnessPen,
		path:    "A broken path",
	},
}
