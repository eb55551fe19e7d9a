package explain

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// Attempt is sim.Attempt, which describes it.
type Attempt struct {
	Name      string
	Free      []SlotRun
	FirstSlot int
	Sentence  string
}

// attempts explains the blocks of a working path. answer is the printed search's, or nil.
func (e *Explainer) attempts(found *provision.Search, answer *printed.Partial) []Attempt {
	legs := found.Working
	if !e.net.Options.Convert {
		whole := legs[0]
		whole.Fibres = lightpath.Path(nil, legs)
		legs = []lightpath.Leg{whole}
	}
	if len(legs) == 1 && !e.net.JudgesBlocks() && len(found.Moves) == 0 {
		if answer != nil && !slices.Equal(answer.Fibres, legs[0].Fibres) {
			answer = nil
		}
		return e.ruleAttempts(&legs[0], found.Request.Number, answer)
	}
	// The rule chose among fewer blocks than are free now, so only the outcome is told.
	var attempts []Attempt
	for _, leg := range legs {
		attempt := Attempt{
			Name:      "All slots",
			Free:      RunsOf(e.commonFor(leg.Fibres, leg.Format)),
			FirstSlot: int(leg.Start),
		}
		if len(legs) > 1 {
			attempt.Name = "The stretch " + e.pathText(e.tables.PathNodes(leg.From, leg.Fibres))
		}
		block := e.blockText(int(leg.Start), leg.Format.Width)
		if e.pooled() {
			block = wording.Count(leg.Format.Width, "slot") + " of each fibre"
		}
		if e.net.JudgesBlocks() {
			block += ", among the blocks where its signal is good enough and harms no other"
		}
		attempt.Sentence = fmt.Sprintf("It takes %s.", block)
		attempts = append(attempts, attempt)
	}
	return attempts
}

// blockText counts slots within their core and band, and names those.
func (e *Explainer) blockText(start, width int) string {
	r := e.state.RangeOf(start)
	name := e.RangeName(r)
	if name == "" {
		return wording.Slots(start, width)
	}
	return wording.Slots(start-r.First, width) + " of " + name
}

// ruleAttempts follows the assignment rule to a leg's block.
func (e *Explainer) ruleAttempts(leg *lightpath.Leg, request int64, answer *printed.Partial) []Attempt {
	free := e.commonFor(leg.Fibres, leg.Format)
	offer := &spectrum.Offer{
		Fibres:  leg.Fibres,
		Width:   leg.Format.Width,
		Class:   leg.Format.Class,
		Starts:  spectrum.NewSet(e.state.Slots),
		Request: request,
	}
	offer.Starts.StartsOf(free, offer.Width)
	var attempts []Attempt
	segmenter, segments := e.Provisioner.Algorithm().Assigner.(assign.Segmenter)
	if segments {
		for _, part := range segmenter.Parts(offer.Class) {
			attempt := e.attemptIn(part, free, leg)
			attempts = append(attempts, attempt)
			if attempt.FirstSlot != none {
				return attempts
			}
		}
	}
	last := Attempt{Name: "All slots", Free: RunsOf(free), FirstSlot: int(leg.Start)}
	last.Sentence = e.choiceText(offer, last.FirstSlot, answer)
	return append(attempts, last)
}

func (e *Explainer) attemptIn(part assign.Part, free spectrum.Set, leg *lightpath.Leg) Attempt {
	within := spectrum.NewSet(e.state.Slots)
	within.Meet(part.Slots, free)
	attempt := Attempt{Name: e.partName(part, leg.Format.Class), Free: RunsOf(within), FirstSlot: none}
	width := leg.Format.Width
	switch {
	case within.LongestRun() >= width:
		attempt.FirstSlot = int(leg.Start)
		attempt.Sentence = fmt.Sprintf("The block fits here, and the lowest place is %s.",
			e.blockText(attempt.FirstSlot, width))
	case part.Slots.First() < 0:
		attempt.Sentence = "There are no such slots."
	default:
		attempt.Sentence = fmt.Sprintf("It needs %s, and here the path has %s.",
			wording.Count(width, "adjacent slot"), atMost(within.LongestRun()))
	}
	return attempt
}

// choiceText says why a rule took a start among all that were offered.
func (e *Explainer) choiceText(offer *spectrum.Offer, start int, answer *printed.Partial) string {
	algorithm := e.Provisioner.Algorithm()
	block := e.blockText(start, offer.Width)
	places := wording.Count(offer.Starts.Count(), "place")
	_, segments := algorithm.Assigner.(assign.Segmenter)
	scorer, scores := algorithm.Assigner.(assign.Scorer)
	switch {
	case segments:
		return fmt.Sprintf("The block fits in no one set, so it takes the lowest place that straddles two: %s.", block)
	case algorithm.Method.ChoosesBlock() && answer != nil:
		return answer.Note
	case algorithm.Method.ChoosesBlock():
		return fmt.Sprintf("The block was chosen together with the path: %s.", block)
	case e.pooled():
		return fmt.Sprintf("Each fibre gives up %s, wherever they lie.", wording.Count(offer.Width, "slot"))
	case scores:
		return fmt.Sprintf("Of the %s where the block fits, %s has its lowest value, %.6g, at %s.",
			places, e.Rule.Key, scorer.Score(offer, start), block)
	}
	return fmt.Sprintf("The block fits in %s, and %s chooses %s. It %s",
		places, e.Rule.Name, block, strings.ToLower(e.Rule.About))
}

func (e *Explainer) partName(part assign.Part, own int) string {
	switch part.Class {
	case assign.Blank:
		return "The blank slots, which no fibre uses"
	case own:
		return fmt.Sprintf("Its own slots, for blocks of %d", e.state.Widths[own])
	}
	return fmt.Sprintf("The slots for blocks of %d", e.state.Widths[part.Class])
}
