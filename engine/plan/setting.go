package plan

import (
	"errors"
	"slices"

	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// This file holds all that the planner knows of a scenario's options.

// ErrActualNeighbours is the refusal of the one setting that a plan cannot honour.
var ErrActualNeighbours = errors.New(`a plan cannot judge noise by the actual neighbours, since each move would change it for others; ` +
	`judge it as if the whole band were lit (signal.neighbours "full"), and the plan holds whatever its neighbours are`)

func checkSettings(s *scenario.Scenario) error {
	if s.Signal != nil && s.Signal.Neighbours == scenario.ActualNeighbours {
		return ErrActualNeighbours
	}
	return nil
}

// unusedSettings has a sentence for each setting that was chosen and has no meaning for fixed demands.
func unusedSettings(s *scenario.Scenario) (notes []string) {
	if s.Sweep != nil {
		notes = append(notes, "A plan does not follow the sweep: it is for the settings as they stand without it.")
	}
	if s.Failures != nil {
		notes = append(notes, "A plan has no time in which links could fail, so the random cuts play no part.")
	}
	if slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.Protection == scenario.Restoration }) {
		notes = append(notes, "Restoration reserves nothing, so it is planned as no protection, with no promise of room after a cut.")
	}
	return notes
}

func protectionOf(a scenario.Algorithm) static.Protection {
	switch a.Protection {
	case scenario.DedicatedProtection:
		return static.Dedicated
	case scenario.SharedProtection:
		return static.Shared
	}
	return static.Unprotected
}

// reference returns the scenario with one algorithm that protects like the given one, and misses no working path.
func reference(s *scenario.Scenario, like scenario.Algorithm) (placing.Engine, error) {
	s = s.Clone()
	s.Algorithms = []scenario.Algorithm{{Routing: "sfps", Cost: "mhr", Assignment: "ff", Protection: like.Protection}}
	model, err := sim.Prepare(s)
	if err != nil {
		return placing.Engine{}, err
	}
	return model.ForPlanner(), nil
}

// newProblem describes the network as an engine sees it. The problem has no groups yet.
func newProblem(s *scenario.Scenario, engine placing.Engine, protection static.Protection) *static.Problem {
	p := &static.Problem{
		Graph: engine.Tables.Graph, Slots: s.Spectrum.Slots, Protection: protection, Convert: s.Regenerators.Convert, Units: s.Regenerators.Units,
	}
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
	case cause == "bridge":
		return "one link separates its ends, so it can have no backup"
	case cause == "no_backup" && alone:
		return "no backup within reach was found"
	case alone:
		return "it is wider than the whole spectrum"
	case cause == "no_backup":
		return "no backup with room was found"
	case cause == "no_regenerator":
		return "no regenerator is free"
	case cause == "missed":
		return "the algorithm missed a path that had room"
	case cause == "fragmentation":
		return "the free slots are too scattered"
	}
	return noRoom
}

const noRoom = "there are too few free slots"

// crowdedOut is why the search left a connection out.
func crowdedOut(p *static.Problem) string {
	if p.Units > 0 {
		return "there are too few free slots or regenerators"
	}
	return noRoom
}
