package routing

import (
	"math/bits"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// firstFitKSP is ksp with first fit, where no fibre is ever hidden. It is what most published work measures against.
type firstFitKSP struct {
	ksp
	ladders []ladder // per class
	allowed spectrum.Set
}

// ladder has the shifts that leave, of a word of free slots, the starts at which a block fits within the word. Each
// at most doubles the run that a bit stands for. Their number is fixed, since a loop's end could not be predicted.
type ladder [6]uint8

func newLadder(width int) (l ladder) {
	covered := 1
	for step := range l {
		shift := min(covered, width-covered)
		l[step] = uint8(shift)
		covered += shift
	}
	return l
}

func newFirstFitKSP(plain ksp) *firstFitKSP {
	k := &firstFitKSP{ksp: plain, allowed: spectrum.NewSet(plain.state.Slots)}
	for _, width := range plain.state.Widths {
		k.ladders = append(k.ladders, newLadder(width))
	}
	return k
}

func (k *firstFitKSP) Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	var candidates []paths.Path
	if row := k.table.From[from]; row != nil {
		candidates = row[to]
	}
	if candidates == nil {
		candidates = k.table.Fill(from, to)
	}
	for i := range candidates {
		path := &candidates[i]
		route.Labels++
		format := paths.NarrowestReaching(formats, path.LongestStretch)
		if format == nil {
			continue
		}
		common := k.starts
		copy(common, k.state.Row(int(path.Fibres[0])))
		for _, fibre := range path.Fibres[1:] {
			common.Intersect(k.state.Row(int(fibre)))
		}
		if format.Within == nil {
			route.Lowest = k.ladders[format.Class].lowest(common, format.Width)
		} else {
			format, route.Lowest = k.lowestInRanges(common, formats, path.LongestStretch)
		}
		if route.Lowest >= 0 {
			route.Fibres = path.Fibres
			route.Metres = path.Metres
			route.Use(format)
			return paths.Found
		}
	}
	return paths.NotFound
}

// lowestInRanges gives the first format that has a block among the free slots in a range where it reaches, or -1.
func (k *firstFitKSP) lowestInRanges(free spectrum.Set, formats []paths.Format, stretch int64) (*paths.Format, int) {
	for i := range formats {
		format := &formats[i]
		if format.Reach.Limit < stretch {
			continue
		}
		allowed := free
		if format.Within != nil {
			allowed = k.allowed
			allowed.Meet(free, format.Within)
		}
		lowest := k.ladders[format.Class].lowest(allowed, format.Width)
		if lowest >= 0 || format.Within == nil {
			return format, lowest
		}
	}
	return nil, -1
}

// lowest is the lowest start of a block among the free slots, or -1.
func (l *ladder) lowest(free spectrum.Set, width int) int {
	run := 0 // that reaches the top of the last word
	for i, word := range free {
		if run+bits.TrailingZeros64(^word) >= width {
			return i<<6 - run
		}
		starts := word & (word >> (l[0] & 63))
		starts &= starts >> (l[1] & 63)
		starts &= starts >> (l[2] & 63)
		starts &= starts >> (l[3] & 63)
		starts &= starts >> (l[4] & 63)
		starts &= starts >> (l[5] & 63)
		if starts != 0 && width < 64 {
			return i<<6 + bits.TrailingZeros64(starts)
		}
		top := bits.LeadingZeros64(^word)
		run = top + run&-(top>>6)
	}
	return -1
}
