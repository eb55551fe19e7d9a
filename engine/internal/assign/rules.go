// Package assign chooses a block of slots on a path that a router has found.
package assign

import (
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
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
	Scene        *variables.Scene // for a formula
	// Rank finds a path's place among the router's k. It is nil for a router that has no such list.
	Rank func(fibres []int32) int
}

// Rule is a way to choose a block.
type Rule struct {
	Key, Short, Name, About string
	Tracking                spectrum.Tracking
	New                     func(Setup) Assigner
	UsesSegments            bool
}

// Rules lists every named rule. The scenario's checks, the page and the help follow from it.
var Rules = []Rule{
	{
		Key: "ff", Short: "FF", Name: "first fit", New: newFirstFit,
		About: "Takes the lowest block that is free.",
	},
	{
		Key: "fs", Short: "FS", Name: "fixed segmentation", New: newFixed, UsesSegments: true,
		About: "Gives each width its own part of the spectrum, and tries that part first.",
	},
	{
		Key: "as", Short: "AS", Name: "adaptive segmentation", New: newAdaptive, Tracking: spectrum.Owners,
		About: "Lets each width claim blank slots as it needs them, and tries its own slots first.",
	},
	{
		Key: "lf", Short: "LF", Name: "last fit", New: newLastFit,
		About: "Takes the highest block that is free.",
	},
	{
		Key: "bf", Short: "BF", Name: "best fit", New: newBestFit,
		About: "Takes the shortest free run that is long enough.",
	},
	{
		Key: "ef", Short: "EF", Name: "exact fit", New: newExactFit,
		About: "Takes a free run of exactly the width, or else the lowest block.",
	},
	{
		Key: "rf", Short: "RF", Name: "random fit", New: newRandomFit,
		About: "Takes any free block, at random.",
	},
	{
		Key: "mu", Short: "MU", Name: "most used", New: newMostUsed, Tracking: spectrum.Owners,
		About: "Takes the block whose slots are used on the most other fibres.",
	},
	{
		Key: "pool", Short: "Pool", Name: "pooled slots (a yardstick)", New: newFirstFit, Tracking: spectrum.Pooled,
		About: "No real algorithm: a fibre needs only enough free slots, anywhere. It shows what continuity and " +
			"contiguity cost.",
	},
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
