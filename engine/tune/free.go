package tune

import (
	"math"
	"strconv"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/variables"
	"eonlab/engine/scenario"
)

// template is an algorithm whose formulas have free numbers: the cost's, and then the assignment's or the
// choice's, of which it has only one.
type template struct {
	algorithm        scenario.Algorithm
	cost, assignment *formula.Formula // nil for a named rule
	inCost           int
	start            []float64
}

func newTemplate(a scenario.Algorithm) template {
	t := template{algorithm: a}
	if parsed, err := formula.Parse(a.Cost, routing.Variables); err == nil {
		t.cost = parsed
		t.start = parsed.Free()
	}
	t.inCost = len(t.start)
	if parsed, err := variables.Parse(*blockFormula(&a)); err == nil {
		t.assignment = parsed
		t.start = append(t.start, parsed.Free()...)
	}
	return t
}

func blockFormula(a *scenario.Algorithm) *string {
	if a.Choice != "" {
		return &a.Choice
	}
	return &a.Assignment
}

// FreeNumbers counts the numbers that are marked as free, as in "20?", in an algorithm's formulas.
func FreeNumbers(a scenario.Algorithm) int { return len(newTemplate(a).start) }

func (t template) with(values []float64) scenario.Algorithm {
	a := t.algorithm
	if t.cost != nil {
		a.Cost = t.cost.With(values[:t.inCost])
	}
	if t.assignment != nil {
		*blockFormula(&a) = t.assignment.With(values[t.inCost:])
	}
	return a
}

// at gives the algorithm at a point of the search. A number moves from its start by sinh(x) times its own size,
// or 1 if it is 0: so it can change its sign, and grow a hundredfold in a few steps from a guess far too small.
func (t template) at(point []float64) scenario.Algorithm {
	const farthest = 20
	values := make([]float64, len(point))
	for i, x := range point {
		growth := portable.Exp(max(-farthest, min(x, farthest)))
		size := t.start[i]
		if size == 0 {
			size = 1
		}
		value := max(-math.MaxFloat32, min(t.start[i]+float64(size*((growth-1/growth)/2)), math.MaxFloat32))
		// What is simulated is what the student will read.
		values[i], _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
	}
	return t.with(values)
}

// distancePenalty is a factor on the blocking of a point far from the start. Often only the ratios of the numbers
// matter, and without it they would all drift into the millions.
func distancePenalty(point []float64) float64 {
	const near = 4 // some thirty times the number's size
	factor := 1.0
	for _, x := range point {
		beyond := max(0, math.Abs(x)-near)
		factor += float64(0.02 * beyond * beyond)
	}
	return factor
}
