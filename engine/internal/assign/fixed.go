package assign

import "eonlab/engine/internal/spectrum"

// fixed is the paper's Algorithm 2. A block goes in its width's own segment, else in
// another's, narrowest first, else anywhere.
type fixed struct {
	state *spectrum.State
	edges []int // segment c is the slots from edges[c] up to edges[c+1]
}

func newFixed(setup Setup) Assigner {
	sizes := setup.SegmentSlots
	if sizes == nil {
		sizes = defaultSegments(setup.State.Layout)
	}
	f := &fixed{state: setup.State, edges: make([]int, len(sizes)+1)}
	for class, size := range sizes {
		f.edges[class+1] = f.edges[class] + size
	}
	return f
}

// defaultSegments gives every width room for the same number of blocks, and the widest the rest.
func defaultSegments(layout spectrum.Layout) []int {
	sum := 0
	for _, width := range layout.Widths {
		sum += width
	}
	sizes := make([]int, len(layout.Widths))
	for class, width := range layout.Widths {
		sizes[class] = layout.Slots / sum * width
	}
	sizes[len(sizes)-1] += layout.Slots % sum
	return sizes
}

func (f *fixed) Choose(offer *spectrum.Offer) (int, error) {
	for turn := range f.state.Widths {
		class := ownFirst(turn, offer.Class)
		if start := offer.Starts.Next(f.edges[class]); start >= 0 && start+offer.Width <= f.edges[class+1] {
			return start, nil
		}
	}
	return offer.Starts.First(), nil
}

func (f *fixed) Parts(own int) []Part {
	parts := make([]Part, len(f.state.Widths))
	for turn := range parts {
		class := ownFirst(turn, own)
		parts[turn] = Part{class, spectrum.Block(f.state.Slots, f.edges[class], f.edges[class+1]-f.edges[class])}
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
