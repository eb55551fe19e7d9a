package sim

import (
	"fmt"
	"strings"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// attempts explains the blocks of the working path.
func (s *simulation) attempts(answer *printed.Partial) (attempts []Attempt) {
	p := s.provision
	legs := p.Answer.Working
	if !p.Convert {
		legs = []connection.Leg{{Fibres: connection.Path(nil, legs), Format: legs[0].Format, Start: legs[0].Start}}
	}
	if answer != nil && (!s.took(answer) || p.Bands != nil || len(legs) > 1 || len(p.Answer.Moves) > 0) {
		answer = nil
	}
	if len(legs) == 1 && p.Bands == nil && len(p.Answer.Moves) == 0 {
		return s.ruleAttempts(&legs[0], answer)
	}
	// The rule chose among fewer blocks than are free now, so only the outcome is told.
	for _, leg := range legs {
		free, name, among := spectrum.NewSet(s.layout.Slots), "All slots", ""
		if s.state.Common(free, leg.Fibres); len(legs) > 1 {
			name = "The stretch " + s.pathText(s.tables.PathNodes(leg.From, leg.Fibres))
		}
		if p.Bands != nil {
			among = ", among the blocks where its signal is good enough and harms no other"
		}
		block := wording.Slots(int(leg.Start), leg.Format.Width)
		if s.rule.Tracking == spectrum.Pooled {
			block = wording.Count(leg.Format.Width, "slot") + " of each fibre"
		}
		attempts = append(attempts, Attempt{name, runsOf(free), int(leg.Start), fmt.Sprintf("It takes %s%s.", block, among)})
	}
	return attempts
}

// ruleAttempts follows the assignment rule to a leg's block.
func (s *simulation) ruleAttempts(leg *connection.Leg, answer *printed.Partial) []Attempt {
	free, start := spectrum.NewSet(s.layout.Slots), int(leg.Start)
	route := &spectrum.Offer{Fibres: leg.Fibres, Width: leg.Format.Width, Class: leg.Format.Class, Starts: spectrum.NewSet(s.layout.Slots), Request: s.route.Request}
	s.state.Common(free, route.Fibres)
	route.Starts.StartsOf(free, route.Width)
	block := wording.Slots(start, route.Width)
	var attempts []Attempt
	try := func(name string, slots spectrum.Set) *Attempt {
		attempt := Attempt{Name: name, FirstSlot: none}
		within := spectrum.NewSet(s.layout.Slots)
		within.Unite(slots)
		within.Intersect(free)
		switch attempt.Free = runsOf(within); {
		case within.LongestRun() >= route.Width:
			attempt.FirstSlot, attempt.Sentence = start, fmt.Sprintf("The block fits here, and the lowest place is %s.", block)
		case slots.First() < 0:
			attempt.Sentence = "There are no such slots."
		default:
			attempt.Sentence = fmt.Sprintf("It needs %s, and here the path has %s.", wording.Count(route.Width, "adjacent slot"), atMost(within.LongestRun()))
		}
		attempts = append(attempts, attempt)
		return &attempts[len(attempts)-1]
	}
	segmenter, segments := s.assigner.(assign.Segmenter)
	if segments {
		for _, part := range segmenter.Parts(route.Class) {
			if try(s.partName(part, route), part.Slots).FirstSlot != none {
				return attempts
			}
		}
	}
	last := try("All slots", spectrum.Block(s.layout.Slots, 0, s.layout.Slots))
	scorer, scores := s.assigner.(assign.Scorer)
	switch {
	case segments:
		last.Sentence = fmt.Sprintf("The block fits in no one set, so it takes the lowest place that straddles two: %s.", block)
	case s.method.ChoosesBlock():
		last.Sentence = fmt.Sprintf("The block was chosen together with the path: %s.", block)
		if answer != nil {
			last.Sentence = answer.Note
		}
	case s.rule.Tracking == spectrum.Pooled:
		last.Sentence = fmt.Sprintf("Each fibre gives up %s, wherever they lie.", wording.Count(route.Width, "slot"))
	case scores:
		last.Sentence = fmt.Sprintf("Of the %s where the block fits, %s has its lowest value, %.6g, at %s.",
			wording.Count(route.Starts.Count(), "place"), s.rule.Key, scorer.Score(route, start), block)
	default:
		last.Sentence = fmt.Sprintf("The block fits in %s, and %s chooses %s. %s", wording.Count(route.Starts.Count(), "place"), s.rule.Name, block, "It "+strings.ToLower(s.rule.About))
	}
	return attempts
}

func (s *simulation) partName(part assign.Part, route *spectrum.Offer) string {
	switch part.Class {
	case assign.Blank:
		return "The blank slots, which no fibre uses"
	case route.Class:
		return fmt.Sprintf("Its own slots, for blocks of %d", route.Width)
	}
	return fmt.Sprintf("The slots for blocks of %d", s.layout.Widths[part.Class])
}
