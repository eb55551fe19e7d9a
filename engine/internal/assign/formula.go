package assign

import (
	"fmt"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// scored takes the start to which a user's formula gives the lowest value; of equals, the lowest.
type scored struct {
	scene  *variables.Scene
	scorer *variables.Scorer
	rank   func(fibres []int32) int // nil unless the formula reads it
	path   variables.Path
}

func formulaRule(text string) (Rule, error) {
	parsed, err := variables.Parse(text)
	if err != nil {
		return Rule{}, err
	}
	rule := Rule{
		Key:   text,
		Short: "[" + text + "]",
		Name:  "a formula",
		About: "Takes the block with the lowest value of " + text + ".",
	}
	if variables.Reads(parsed, "uses") {
		rule.Tracking = spectrum.Owners
	}
	rule.New = func(setup Setup) Assigner { return newScored(setup, parsed) }
	return rule, nil
}

func newScored(setup Setup, parsed *formula.Formula) *scored {
	s := &scored{scene: setup.Scene, scorer: variables.NewScorer(setup.Scene, parsed)}
	if variables.Reads(parsed, "rank") {
		s.rank = setup.Rank
	}
	return s
}

// lookAlong prepares for scoring the blocks of one offer.
func (s *scored) lookAlong(offer *spectrum.Offer) {
	s.scene.Changed()
	s.path = variables.Path{Fibres: offer.Fibres, Offered: offer.Starts}
	if s.rank != nil {
		s.path.Rank = s.rank(offer.Fibres)
	}
}

func (s *scored) Choose(offer *spectrum.Offer) (int, error) {
	s.lookAlong(offer)
	start, _, err := s.scorer.Lowest(&s.path, offer.Width, offer.Starts)
	if err != nil {
		return -1, fmt.Errorf("the block formula %w", err)
	}
	return start, nil
}

func (s *scored) Score(offer *spectrum.Offer, start int) float64 {
	s.lookAlong(offer)
	return s.scorer.Score(variables.Block{Path: &s.path, Start: start, Width: offer.Width})
}
