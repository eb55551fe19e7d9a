package routing

import "eonlab/engine/internal/spectrum"

// setsOf is the number of start sets that a label of this format has.
func setsOf(format *Format) int { return max(1, len(format.OnStretches)) }

// convertingStep takes a label over one more fibre, to a node, where a connection may convert. The label has a set of
// starts for each format that its present stretch may have, and stretch includes the fibre. With one word for each,
// and no blocks, only the number of free slots matters. It reports whether any start is left.
func convertingStep(into, before spectrum.Set, state *spectrum.State, format *Format, blocks bool, fibre, node int32, stretch int64) bool {
	words, left := len(into)/len(format.OnStretches), false
	for i := range format.OnStretches {
		own, starts := &format.OnStretches[i], into[i*words:][:words]
		switch {
		case stretch > own.Reach.Limit || int(state.FreeCount[fibre]) < own.Width:
			clear(starts)
		case blocks:
			left = starts.Meet(before[i*words:], state.Starts(int(fibre), own.Class)) || left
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
