package plan

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/internal/formula"
)

// Order is the order in which lightpaths are placed one by one: one of those below, or a formula such as
// "slots * log(km)", whose highest value goes first. Equals stay as they are listed.
type Order string

// The named orders. They, and formulas, judge a lightpath by its best route in the empty network.
const (
	AsListed     Order = "listed"
	WidestFirst  Order = "widest"  // the most slots
	LongestFirst Order = "longest" // the most links, and then the most km
)

// Orders lists the named ones.
func Orders() []Order { return []Order{AsListed, WidestFirst, LongestFirst} }

func (o Order) isFormula() bool { return o != "" && !slices.Contains(Orders(), o) }

const maxFormulaBytes = 200

func orderVariables() []formula.Variable {
	return []formula.Variable{
		{Name: "slots", About: "its width"},
		{Name: "hops", About: "its links"},
		{Name: "km", About: "its length"},
		{Name: "gbps", About: "the traffic that it carries"},
		{Name: "cost", About: "that of its equipment"},
	}
}

// parse returns nil for a named order.
func (o Order) parse() (parsed *formula.Formula, err error) {
	if slices.Contains(Orders(), o) {
		return parsed, nil
	}
	if len(o) > maxFormulaBytes {
		return nil, fmt.Errorf("an order may have at most %d characters", maxFormulaBytes)
	}
	parsed, err = formula.Parse(string(o), orderVariables())
	if err != nil {
		return nil, fmt.Errorf("there is no order %.60q; use listed, widest, longest or a formula (%w)", o, err)
	}
	return parsed, nil
}

// sequence lists the connections' positions in an order.
func (d *design) sequence(order Order) ([]int, error) {
	parsed, err := order.parse()
	if err != nil {
		return nil, err
	}
	sequence, ranks := make([]int, len(d.connections)), make([][2]float64, len(d.connections))
	for i := range d.connections {
		c := &d.connections[i]
		var slots, hops, metres float64
		for _, leg := range c.alone {
			slots = max(slots, float64(leg.Width))
			hops += float64(len(leg.Fibres))
			metres += float64(d.problem.Metres(leg.Fibres))
		}
		sequence[i] = i
		switch {
		case order == WidestFirst:
			ranks[i][0] = slots
		case order == LongestFirst:
			ranks[i] = [2]float64{hops, metres}
		case parsed != nil:
			gbps, _ := d.amount(c.load)
			values := []float64{slots, hops, metres / 1000, gbps, d.billOf(c.rate, c.alone).cost.float()}
			ranks[i][0] = parsed.Evaluate(values)
			if math.IsNaN(ranks[i][0]) {
				return nil, refusal("the order " + parsed.Describe(values))
			}
		}
	}
	slices.SortStableFunc(sequence, func(a, b int) int { return slices.Compare(ranks[b][:], ranks[a][:]) })
	return sequence, nil
}
