package study

import (
	"slices"

	"eonlab/engine/experiment"
)

// Published is a figure of request blocking from the literature. Margin is the ± printed beside it, or 0.
type Published struct {
	Name             string
	LoadErlang       float64
	Blocking, Margin float64
}

const (
	publishedKSP   = "Published KSP+FF"
	publishedAgent = "Published DeepRMSA agent"
)

// From Doherty and others, J. Opt. Commun. Netw. 17(9), 2025, as tabulated in the XLRON repository.
var published = map[string][]Published{
	"nsfnet":  {{publishedKSP, 250, 0.0513, 0.0032}, {publishedAgent, 250, 0.0400, 0}},
	"cost239": {{publishedKSP, 600, 0.0669, 0.0035}, {publishedAgent, 600, 0.0575, 0}},
}

// Published lists the points to draw beside the study's own.
func (s Setup) Published() []Published { return published[s.Network] }

// inPrint is a published figure, taken as exact. Set it only against the load that it is of.
func inPrint(name string) []side {
	return []side{{name, func(e Evidence, _ int, _ experiment.Measure) samples {
		for _, point := range published[e.Main.Scenario.Network.Builtin] {
			if point.Name == name {
				return slices.Repeat(samples{point.Blocking}, e.Main.Scenario.Run.Replications)
			}
		}
		return nil
	}}}
}
