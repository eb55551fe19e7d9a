// Package assign chooses a block of slots on a path that a router has found.
package assign

import (
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/spectrum"
)

// Assigner chooses one of an offer's starts. It keeps no memory of earlier requests.
type Assigner interface {
	Choose(offer *spectrum.Offer) (start int, err error)
}

// Setup is what an assigner is made from.
type Setup struct {
	State        *spectrum.State
	SegmentSlots []int // for fixed segmentation; nil for its default
	Random       portable.Random
}

// Rule is a way to choose a block.
type Rule struct {
	Key, Short, Name, About string
	Tracking                spectrum.Tracking
	New                     func(Setup) Assigner
}

// Rules lists every named rule. The scenario's checks, the page and the help follow from it.
var Rules = []Rule{
	{"ff", "FF", "first fit", "Takes the lowest block that is free.", spectrum.FreeOnly, newFirstFit},
	{"fs", "FS", "fixed segmentation", "Gives each width its own part of the spectrum, and tries that part first.", spectrum.FreeOnly, newFixed},
	{"as", "AS", "adaptive segmentation", "Lets each width claim blank slots as it needs them, and tries its own slots first.", spectrum.Owners, newAdaptive},
	{"lf", "LF", "last fit", "Takes the highest block that is free.", spectrum.FreeOnly, newLastFit},
	{"bf", "BF", "best fit", "Takes the shortest free run that is long enough.", spectrum.FreeOnly, newBestFit},
	{"ef", "EF", "exact fit", "Takes a free run of exactly the width, or else the lowest block.", spectrum.FreeOnly, newExactFit},
	{"rf", "RF", "random fit", "Takes any free block, at random.", spectrum.FreeOnly, newRandomFit},
	{"mu", "MU", "most used", "Takes the block whose slots are used on the most other fibres.", spectrum.Owners, newMostUsed},
	{"pool", "Pool", "pooled slots (a yardstick)", "No real algorithm: a fibre needs only enough free slots, anywhere. It shows what continuity and contiguity cost.", spectrum.Pooled, newFirstFit},
}

// Find returns the rule with that key, or else the rule that the text gives as a formula.
func Find(text string) (Rule, error) {
	for _, rule := range Rules {
		if rule.Key == text {
			return rule, nil
		}
	}
	return formulaRule(text)
}

// Part is a set of slots that a segmenting rule tries as a whole.
type Part struct {
	Class int // the width that it belongs to, or Blank
	Slots spectrum.Set
}

// Blank is the Class of the slots that no fibre uses.
const Blank = -1

// Segmenter is an assigner that divides the spectrum.
type Segmenter interface {
	// Parts lists the sets that a block of the class tries, in order, before all slots.
	Parts(class int) []Part
}

// Scorer is an assigner that takes the start with the lowest score.
type Scorer interface {
	Score(offer *spectrum.Offer, start int) float64
}
