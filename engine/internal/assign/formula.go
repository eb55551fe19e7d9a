package assign

import (
	"fmt"
	"math"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/spectrum"
)

const (
	varStart = iota
	varWidth
	varSlots
	varHops
	varBelow
	varAbove
	varCuts
	varSlivers
	varUses
	varWaste
	varLoss
	variableCount
)

// Variables lists what a block formula may use.
var Variables = []formula.Variable{
	varStart:   {Name: "start", About: "the block's first slot, from 0"},
	varWidth:   {Name: "width", About: "the block's width in slots"},
	varSlots:   {Name: "slots", About: "the slots of a fibre"},
	varHops:    {Name: "hops", About: "the links of the path"},
	varBelow:   {Name: "below", About: "adjacent slots just below the block that are free on the whole path"},
	varAbove:   {Name: "above", About: "adjacent slots just above the block that are free on the whole path"},
	varCuts:    {Name: "cuts", About: "fibres of the path on which the block cuts a free run in two"},
	varSlivers: {Name: "slivers", About: "free runs too short for any width that it leaves on the path's fibres"},
	varUses:    {Name: "uses", About: "fibres of the network that use each of its slots, summed"},
	varWaste: {
		Name:  "waste",
		About: "how much worse blocks would fill the free runs that it leaves on the path's fibres, in blocks",
	},
	varLoss: {
		Name:  "loss",
		About: "the room that it takes from later requests, as Foresight counts it, in slots of average worth",
	},
}

// scored takes the start to which a user's formula gives the lowest value; of equals, the lowest.
type scored struct {
	state   *spectrum.State
	formula *formula.Formula
	outlook Outlook   // nil unless the formula reads loss
	wasteOf []float64 // per length of a free run; nil unless it reads waste
	values  [variableCount]float64
}

func formulaRule(text string) (Rule, error) {
	parsed, err := formula.Parse(text, Variables)
	if err != nil {
		return Rule{}, err
	}
	rule := Rule{
		Key:   text,
		Short: "[" + text + "]",
		Name:  "a formula",
		About: "Takes the block with the lowest value of " + text + ".",
	}
	if parsed.Uses(varUses) {
		rule.Tracking = spectrum.Owners
	}
	rule.New = func(setup Setup) Assigner { return newScored(setup, parsed) }
	return rule, nil
}

func newScored(setup Setup, parsed *formula.Formula) *scored {
	s := &scored{state: setup.State, formula: parsed}
	if parsed.Uses(varLoss) {
		s.outlook = setup.NewOutlook()
	}
	for run := 0; run <= s.state.Slots && parsed.Uses(varWaste); run++ {
		s.wasteOf = append(s.wasteOf, spectrum.Waste(run, s.state.Widths))
	}
	return s
}

// lookAlong prepares for scoring the blocks of one offer.
func (s *scored) lookAlong(offer *spectrum.Offer) {
	if s.outlook != nil {
		s.outlook.Refresh()
		s.outlook.Along(offer.Fibres)
	}
}

func (s *scored) Choose(offer *spectrum.Offer) (int, error) {
	s.lookAlong(offer)
	best, lowest := -1, math.Inf(1)
	for start := offer.Starts.First(); start >= 0; start = offer.Starts.Next(start + 1) {
		score := s.score(offer, start)
		if math.IsNaN(score) || math.IsInf(score, 0) {
			return -1, fmt.Errorf("the block formula %s; it must give a finite number", s.formula.Describe(s.values[:]))
		}
		if score < lowest {
			best, lowest = start, score
		}
	}
	return best, nil
}

func (s *scored) Score(offer *spectrum.Offer, start int) float64 {
	s.lookAlong(offer)
	return s.score(offer, start)
}

func (s *scored) score(offer *spectrum.Offer, start int) float64 {
	values := &s.values
	values[varStart] = float64(start)
	values[varWidth] = float64(offer.Width)
	values[varSlots] = float64(s.state.Slots)
	values[varHops] = float64(len(offer.Fibres))
	values[varBelow], values[varAbove] = float64(offer.Starts.RunBelow(start)), float64(offer.Starts.RunFrom(start+1))
	if s.formula.Uses(varUses) {
		values[varUses] = float64(usesOf(s.state, start, offer.Width))
	}
	if s.outlook != nil {
		values[varLoss] = s.outlook.Loss(start, offer.Width)
	}
	if s.formula.Uses(varCuts) || s.formula.Uses(varSlivers) || s.wasteOf != nil {
		values[varCuts] = 0
		values[varSlivers] = 0
		values[varWaste] = 0
		for _, fibre := range offer.Fibres {
			free := s.state.Row(int(fibre))
			below := free.RunBelow(start)
			above := free.RunFrom(start + offer.Width)
			narrowest := s.state.Widths[0]
			values[varCuts] += float64(min(below, above, 1))
			values[varSlivers] += float64(min(spectrum.Sliver(below, narrowest), 1) +
				min(spectrum.Sliver(above, narrowest), 1))
			if s.wasteOf != nil {
				values[varWaste] += s.wasteOf[below] + s.wasteOf[above] - s.wasteOf[below+offer.Width+above]
			}
		}
	}
	return s.formula.Evaluate(values[:])
}
