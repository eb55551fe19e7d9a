package answer

// Bracket is the search for the load at which blocking reaches a level. It works on a ladder of rising loads, whose
// rungs the caller numbers and simulates: from First it strides up or down until it has passed the level, and then
// bisects.
type Bracket struct {
	Lowest, Highest, First int // rungs
	// The stride doubles from FirstStride, up to MaxStride.
	FirstStride, MaxStride int
}

// Find returns the highest rung below the level, which is Lowest-1 if every rung reaches it. It ends at once, with
// found false, when reaches does not know the answer for a rung. Given the same answers, it asks for the same rungs, so
// a caller may simulate that rung and start again.
func (b Bracket) Find(reaches func(rung int) (reached, known bool)) (below int, found bool) {
	low, high := b.Lowest-1, b.Highest+1
	rung, stride := b.First, b.FirstStride
	for high-low > 1 {
		reached, known := reaches(rung)
		switch {
		case !known:
			return 0, false
		case reached:
			high = rung
			rung -= stride
		default:
			low = rung
			rung += stride
		}
		if rung <= low || rung >= high {
			rung = low + (high-low)/2
		}
		stride = min(2*stride, b.MaxStride)
	}
	return low, true
}
