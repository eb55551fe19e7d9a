package scenario

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/nearest"
	"eonlab/engine/internal/routing"
)

func keysOf(options []Option) []string {
	keys := make([]string, len(options))
	for i, option := range options {
		keys[i] = option.Key
	}
	return keys
}

func (c *checker) algorithms(widths []int) {
	if !c.count("algorithms", len(c.Algorithms), MaxAlgorithms, "algorithm") {
		return
	}
	for i, algorithm := range c.Algorithms {
		field := item("algorithms", i)
		c.text(field+".name", algorithm.Name)
		c.oneOf(field+".routing", algorithm.Routing, keysOf(Routings())...)
		if algorithm.K != 0 {
			c.between(field+".k", algorithm.K, 1, MaxK)
		}
		if usesCost, _, _ := algorithm.Uses(); !usesCost {
			continue
		}
		if algorithm.Routing == "ksp" && algorithm.Cost != "km" && algorithm.Cost != "mhr" {
			c.add(field+".cost", `ksp works out its paths in advance, so its cost must be "km" or "mhr", not %.60q`, algorithm.Cost)
		} else {
			_, err := routing.FindCost(algorithm.Cost)
			c.keyOrFormula(field+".cost", algorithm.Cost, err, Costs(), CostVariables())
		}
		_, err := assign.Find(algorithm.Assignment)
		c.keyOrFormula(field+".assignment", algorithm.Assignment, err, Assignments(), BlockVariables())
		if len(algorithm.SegmentsGHz) > 0 && widths != nil {
			c.segments(field+".segmentsGHz", algorithm, widths)
		}
	}
}

// keyOrFormula reports a lone word as a mistyped key, unless it is nearer to a variable.
func (c *checker) keyOrFormula(field, text string, err error, options, variables []Option) {
	mistake, failed := errors.AsType[*formula.Error](err)
	if !failed {
		return
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		keys := keysOf(options)
		if meant, edits := nearest.Word(text, slices.Concat(keys, keysOf(variables))); edits > 2 || slices.Contains(keys, meant) {
			c.oneOf(field, text, keys...)
			c.problems[len(c.problems)-1].Cause += ", or a formula"
			return
		}
	}
	c.add(field, "%v", mistake)
	c.problems[len(c.problems)-1].Column = mistake.Column
}

func (c *checker) segments(field string, algorithm Algorithm, widths []int) {
	if algorithm.Assignment != "fs" {
		c.add(field, `only the assignment "fs" has fixed segments`)
		return
	}
	if len(algorithm.SegmentsGHz) != len(widths) {
		c.add(field, "needs one size for each of the %d widths, not %d", len(widths), len(algorithm.SegmentsGHz))
		return
	}
	total, ghzPerSlot := 0, decimal.NewDivisor(1, c.Spectrum.SlotGHz)
	for i, ghz := range algorithm.SegmentsGHz {
		if !(ghz >= 0 && ghz <= largestNumber) {
			c.notNegative(item(field, i), ghz)
			return
		}
		slots, whole := ghzPerSlot.Ceil(ghz, widestSlots)
		if !whole && slots < widestSlots {
			c.add(item(field, i), "%g GHz is not a whole number of %g GHz slots", ghz, c.Spectrum.SlotGHz)
			return
		}
		total += slots
	}
	if total != c.Spectrum.Slots {
		c.add(field, "the sizes add up to %s slots, but the spectrum has %s (%.10g GHz)",
			grouped(total), grouped(c.Spectrum.Slots), float64(c.Spectrum.Slots)*c.Spectrum.SlotGHz)
	}
}
