package plan

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// This file holds all that the planner knows of a scenario's options.

// ErrActualNeighbours is the refusal of a setting that a plan cannot honour.
var ErrActualNeighbours = errors.New(`a plan cannot judge noise by the actual neighbours, since each move would ` +
	`change it for others; judge it as if the whole band were lit (signal.neighbours "full"), and the plan holds ` +
	`whatever its neighbours are`)

// ErrCrosstalk is in the refusal of crosstalk that a plan cannot judge.
var ErrCrosstalk = errors.New("a plan cannot judge this crosstalk")

func checkSettings(s *scenario.Scenario, inSlots bool) error {
	switch {
	case inSlots:
	case s.Signal != nil && s.Signal.Neighbours == scenario.ActualNeighbours:
		return ErrActualNeighbours
	case s.ActualCrosstalk():
		return fmt.Errorf(`%w from the lightpaths that are there, since each move would change it for others; `+
			`take every adjacent core as lit (cores.neighbours "full"), and the plan holds whatever its neighbours are`,
			ErrCrosstalk)
	case s.Signal != nil && s.Cores.Coupled():
		return fmt.Errorf("%w as a part of the noise, which would then differ from core to core on every link; "+
			"switch noise off, and give each format a reach and the crosstalk that it bears", ErrCrosstalk)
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
	restores := func(a scenario.Algorithm) bool { return a.Protection == scenario.Restoration }
	if slices.ContainsFunc(s.Algorithms, restores) {
		notes = append(notes,
			"Restoration reserves nothing, so it is planned as no protection, with no promise of room after a cut.")
	}
	choosesRates := func(a scenario.Algorithm) bool { return a.LineRate == scenario.LargestLineRate || a.Split > 1 }
	if slices.ContainsFunc(s.Algorithms, choosesRates) {
		notes = append(notes,
			"A plan chooses the line rates and splits demands by itself, so an algorithm’s rules for those play no part.")
	}
	return notes
}

// rules are the settings of an algorithm that make a plan the answer to another question.
type rules struct {
	protection   static.Protection
	nodeDisjoint bool
	grooming     string // empty for none
	// idleGrooming takes its place for demands in slots. It only keeps the algorithms' plans apart.
	idleGrooming string
}

func rulesOf(a scenario.Algorithm, inSlots bool) rules {
	r := rules{nodeDisjoint: a.AvoidsNodes()}
	switch a.Protection {
	case scenario.DedicatedProtection:
		r.protection = static.Dedicated
	case scenario.SharedProtection:
		r.protection = static.Shared
	}
	if a.Grooms() && inSlots {
		r.idleGrooming = a.Grooming
	} else if a.Grooms() {
		r.grooming = a.Grooming
	}
	return r
}

// leaveOutRiders makes each request of a scenario one lightpath of a line rate. Labels keep the algorithms apart.
func leaveOutRiders(s *scenario.Scenario, labels []string) {
	s.Traffic.Sizes = nil
	for i := range s.Algorithms {
		a := &s.Algorithms[i]
		if a.Grooming != "" || a.LineRate != "" || a.Split != 0 {
			a.Name = labels[i]
		}
		a.Grooming, a.LineRate, a.Split = "", "", 0
	}
}

// exactEngine has one algorithm, which protects like the given one and misses no working path.
func exactEngine(s *scenario.Scenario, like scenario.Algorithm) (engine, error) {
	s = s.Clone()
	s.Algorithms = []scenario.Algorithm{
		{Routing: "sfps", Cost: "mhr", Assignment: "ff", Protection: like.Protection, Disjoint: like.Disjoint},
	}
	return newEngine(s)
}

// blankProblem describes the network, and has no groups yet.
func (p *Planner) blankProblem(r rules) static.Problem {
	s := p.scenario
	problem := static.Problem{
		Graph:        p.engine.graph(),
		Protection:   r.protection,
		NodeDisjoint: r.nodeDisjoint,
		Convert:      s.Regenerators.Convert,
		Units:        s.Regenerators.Units,
		ByCost:       p.options.Minimise == LeastCost,
		Rates:        p.rates.formats,
	}
	ranges := s.Ranges()
	for _, r := range ranges {
		problem.Slots = r.First + r.Slots
		if len(ranges) > 1 {
			problem.Ranges = append(problem.Ranges, static.Range{First: int32(r.First), Slots: int32(r.Slots)})
		}
	}
	if s.Transponders != nil {
		problem.Transponders = s.Transponders.PerNode
	}
	return problem
}

// causePhrase words one of the simulator's causes. Alone says that the network was empty.
func (t *task) causePhrase(cause sim.Cause, alone bool) string {
	switch {
	case cause == sim.OutOfReach:
		return "no path is within reach"
	case cause == sim.Undecided:
		return "the search for a path was given up"
	case cause == sim.Bridge && t.rules.nodeDisjoint:
		return "one link or node separates its ends, so it can have no backup"
	case cause == sim.Bridge:
		return "one link separates its ends, so it can have no backup"
	case cause == sim.NoTransponder:
		return "no transponder is free"
	case cause == sim.Crosstalk && alone:
		return "every path within reach has too much crosstalk"
	case cause == sim.Crosstalk:
		return "the cores that have room have too much crosstalk"
	case cause == sim.NoBackup && alone:
		return "no backup within reach was found"
	case alone && t.blank.Ranges != nil:
		return "it is wider than any core or band in which it reaches"
	case alone:
		return "it is wider than the whole spectrum"
	case cause == sim.NoBackup:
		return "no backup with room was found"
	case cause == sim.NoRegenerator:
		return "no regenerator is free"
	case cause == sim.Missed:
		return "the algorithm missed a path that had room"
	case cause == sim.Fragmentation:
		return "the free slots are too scattered"
	}
	return noRoom
}

const (
	noRoom     = "there are too few free slots"
	notReached = "planning was stopped before its turn"
)

// crowdedOut is why the search left a connection out.
func (t *task) crowdedOut() string {
	switch {
	case t.blank.Units > 0 && t.blank.Transponders > 0:
		return noRoom + ", regenerators or transponders"
	case t.blank.Units > 0:
		return noRoom + " or regenerators"
	case t.blank.Transponders > 0:
		return noRoom + " or transponders"
	}
	return noRoom
}
