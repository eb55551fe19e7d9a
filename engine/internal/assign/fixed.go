package assign

import "eonlab/engine/internal/spectrum"

// fixed is the paper's Algorithm 2. A block goes in its width's own segment, else in
// another's, narrowest first, else anywhere. Each core and band is divided in the same way.
type fixed struct {
	state    *spectrum.State
	segments []spectrum.Set // per class
	// startsIn has, per class of segment and of block, where the block lies within the segment; when first needed.
	startsIn map[[2]int]spectrum.Set
	edges    []int // for a plain fibre: segment c is the slots from edges[c] up to edges[c+1]
}

func newFixed(setup Setup) Assigner {
	state := setup.State
	f := &fixed{state: state, startsIn: map[[2]int]spectrum.Set{}}
	for range state.Widths {
		f.segments = append(f.segments, spectrum.NewSet(state.Slots))
	}
	for _, r := range state.AllRanges() {
		sizes := setup.SegmentSlots
		if sizes == nil {
			sizes = defaultSegments(r.Slots, state.Widths)
		}
		f.edges = []int{r.First}
		for class, size := range sizes {
			f.segments[class].Flip(f.edges[class], size)
			f.edges = append(f.edges, f.edges[class]+size)
		}
	}
	return f
}

// defaultSegments gives every width room for the same number of blocks, and the widest the rest.
func defaultSegments(slots int, widths []int) []int {
	sum := 0
	for _, width := range widths {
		sum += width
	}
	sizes := make([]int, len(widths))
	for class, width := range widths {
		sizes[class] = slots / sum * width
	}
	sizes[len(sizes)-1] += slots % sum
	return sizes
}

func (f *fixed) Choose(offer *spectrum.Offer) (int, error) {
	for turn := range f.state.Widths {
		start := f.lowestIn(ownFirst(turn, offer.Class), offer)
		if start >= 0 {
			return start, nil
		}
	}
	return offer.Starts.First(), nil
}

// lowestIn is the lowest of an offer's starts whose block lies within a class's segments, or -1.
func (f *fixed) lowestIn(class int, offer *spectrum.Offer) int {
	if f.state.Ranges == nil {
		start := offer.Starts.Next(f.edges[class])
		if start+offer.Width > f.edges[class+1] {
			return -1
		}
		return start
	}
	key := [2]int{class, offer.Class}
	starts := f.startsIn[key]
	if starts == nil {
		starts = spectrum.NewSet(f.state.Slots)
		starts.StartsOf(f.segments[class], offer.Width)
		f.startsIn[key] = starts
	}
	return offer.Starts.FirstShared(starts)
}

func (f *fixed) Parts(own int) []Part {
	parts := make([]Part, len(f.state.Widths))
	for turn := range parts {
		class := ownFirst(turn, own)
		parts[turn] = Part{Class: class, Slots: f.segments[class]}
	}
	return parts
}

// ownFirst is the class tried at a turn: own, and then the others, ascending.
func ownFirst(turn, own int) int {
	switch {
	case turn == 0:
		return own
	case turn <= own:
		return turn - 1
	}
	return turn
}
