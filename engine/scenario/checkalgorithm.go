package scenario

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/nearest"
	"eonlab/engine/internal/routing"
	"eonlab/internal/wording"
)

func checkAlgorithms(c *checker, _ place) {
	for i, algorithm := range c.Algorithms {
		field, method := item("algorithms", i), algorithm.method()
		if (algorithm.BySpectrum || algorithm.LowestSlot) && !algorithm.listsPaths() {
			c.add(field, `only "ksp" has a list of paths to choose from; leave out "bySpectrum" and "lowestSlot"`)
		}
		if algorithm.Departures && !algorithm.takesDepartures() {
			c.add(field+".departures", `only "foresight" can use the times of departure; leave it out`)
		}
		if algorithm.pooled() && c.actualNeighbours() {
			c.add(
				field+".assignment",
				`"pool" holds no particular slots, so it has no actual neighbours; set signal.neighbours to "full"`,
			)
		}
		c.checkOwn(field, algorithm)
		if algorithm.pooled() && c.rangesDiffer() {
			c.add(field+".assignment", `"pool" holds no particular slots, so it cannot tell cores or bands apart; `+
				`choose another assignment, or separate cores and bands of equal reach`)
		}
		if method.ChoosesBlock() {
			if algorithm.Cost != "" || algorithm.Assignment != "" || len(algorithm.SegmentsGHz) > 0 {
				c.add(
					field,
					`%q has its own link cost and choice of block; leave out "cost", "assignment" and "segmentsGHz"`,
					algorithm.Routing,
				)
			}
			continue
		}
		if method.Takes(algorithm.Cost) {
			_, err := routing.FindCost(algorithm.Cost)
			c.keyOrFormula(field+".cost", algorithm.Cost, err, Costs(), CostVariables())
		} else {
			c.add(field+".cost", `%s works out its paths in advance, so its cost must be %s, not %.60q`,
				method.Key, wording.Joined(method.FixedCosts, " or ", strconv.Quote), algorithm.Cost)
		}
		if algorithm.usesChoice() {
			continue
		}
		_, err := assign.Find(algorithm.Assignment)
		c.keyOrFormula(field+".assignment", algorithm.Assignment, err, Assignments(), BlockVariables())
		if len(algorithm.SegmentsGHz) > 0 && c.widths != nil {
			c.segments(field+".segmentsGHz", algorithm, c.widths)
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
		if meant, edits := nearest.Word(
			text,
			slices.Concat(keys, keysOf(variables)),
		); edits > 2 ||
			slices.Contains(keys, meant) {
			c.oneOf(field, text, keys...)
			c.problems[len(c.problems)-1].Cause += ", or a formula"
			return
		}
	}
	c.add(field, "%v", mistake)
	c.problems[len(c.problems)-1].Column = mistake.Column
}

func (c *checker) segments(field string, algorithm Algorithm, widths []int) {
	if !algorithm.usesSegments() {
		c.add(field, `only the assignment "fs" has fixed segments`)
		return
	}
	if len(c.Bands) > 0 {
		c.add(field, "bands differ in size, so each is divided in proportion to the widths; leave the segments out")
		return
	}
	if len(algorithm.SegmentsGHz) != len(widths) {
		c.add(field, "needs one size for each of the %d widths, not %d", len(widths), len(algorithm.SegmentsGHz))
		return
	}
	total, ghzPerSlot := 0, decimal.NewDivisor(1, c.Spectrum.SlotGHz)
	for i, ghz := range algorithm.SegmentsGHz {
		if !(ghz >= 0 && ghz <= largestNumber) {
			c.number(item(field, i), ghz, notNegative, false)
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
			wording.Whole(total), wording.Whole(c.Spectrum.Slots), float64(c.Spectrum.Slots)*c.Spectrum.SlotGHz)
	}
}
