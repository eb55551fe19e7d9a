package paths

import "eonlab/engine/internal/spectrum"

// setsOf is the number of start sets that a label of this format has.
func setsOf(format *Format) int { return max(1, len(format.OnStretches)) }

// generalStep takes a label over one more fibre where a connection may convert, or must spare its neighbours.
type generalStep struct {
	state   *spectrum.State
	Allowed AllowedStarts
	format  *Format
	// Without blocks, only the number of free slots matters, and a set of starts is one word.
	blocks bool
}

// take reports whether any start is left. The fibre leads to node, and stretch includes it. Where it may convert, a
// label has a set of starts for each format that its present stretch may have.
func (s generalStep) take(into, before spectrum.Set, fibre, node int32, stretch int64) bool {
	state, format, blocks := s.state, s.format, s.blocks
	if format.OnStretches == nil {
		return into.Meet(before, s.Allowed(fibre, format))
	}
	words := len(into) / len(format.OnStretches)
	left := false
	for i := range format.OnStretches {
		own := &format.OnStretches[i]
		starts := into[i*words:][:words]
		switch {
		case stretch > own.Reach.Limit || own.FreeOn(state, fibre) < own.Width:
			clear(starts)
		case blocks && own.Within != nil:
			starts.Meet(before[i*words:], own.Within)
			left = starts.Meet(starts, s.Allowed.of(state, fibre, own)) || left
		case blocks:
			left = starts.Meet(before[i*words:], s.Allowed.of(state, fibre, own)) || left
		default:
			starts[0] = before[i]
			left = left || before[i] != 0
		}
	}
	if left && format.Reach.open[node] {
		fill(into)
	}
	return left
}

func fill(starts spectrum.Set) {
	for i := range starts {
		starts[i] = ^uint64(0)
	}
}
