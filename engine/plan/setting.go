package plan

import (
	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// This file holds all that the planner knows of a scenario's options.

func protectionOf(scenario.Algorithm) static.Protection { return static.Unprotected }

// reference returns the scenario with one algorithm that protects like the given one and misses no route.
func reference(s *scenario.Scenario, _ scenario.Algorithm) (placing.Engine, error) {
	s = s.Clone()
	s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "mhr", Assignment: "ff"}}
	model, err := sim.Prepare(s)
	if err != nil {
		return placing.Engine{}, err
	}
	return model.ForPlanner(), nil
}

// newProblem describes the network as an engine sees it. The problem has no groups yet.
func newProblem(s *scenario.Scenario, engine placing.Engine, protection static.Protection) *static.Problem {
	p := &static.Problem{Graph: engine.Tables.Graph, Slots: s.Spectrum.Slots, Protection: protection}
	for _, rate := range engine.Rates {
		var formats []static.Format
		for _, format := range rate.Formats {
			if format.Width <= p.Slots {
				formats = append(formats, static.Format{Width: int32(format.Width), Limit: format.Reach.Limit})
			}
		}
		p.Rates = append(p.Rates, formats)
	}
	return p
}

// causePhrase words the simulator's name for a cause. Alone says that the network was empty.
func causePhrase(cause string, alone bool) string {
	switch {
	case cause == "reach":
		return "no path is within reach"
	case cause == "undecided":
		return "the search for a path was given up"
	case alone:
		return "it is wider than the whole spectrum"
	case cause == "missed":
		return "the algorithm missed a path that had room"
	case cause == "fragmentation":
		return "the free slots are too scattered"
	}
	return noRoom
}

const noRoom = "there are too few free slots"
