package portable

import (
	"math"
	"math/bits"
)

// Random is a SplitMix64 generator. It is small enough to be inlined and needs no
// 128-bit product, which WebAssembly lacks.
type Random uint64

// Next returns 64 random bits.
func (r *Random) Next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Derive returns a generator that is independent of r and of those with other keys.
func (r Random) Derive(key uint64) Random {
	mixed := Random(r.Next() ^ key)
	return Random(mixed.Next())
}

// Below maps 32 random bits to a number from 0 to n-1.
func Below(random uint32, n int) int { return int(uint64(random) * uint64(n) >> 32) }

// logTable holds, for 256 points between 1 and 2, the logarithm and the reciprocal.
var logTable = func() (table [256]struct{ log, reciprocal float64 }) {
	for i := range table {
		centre := 1 + (float64(i)+0.5)/256
		table[i].log = Log(centre)
		table[i].reciprocal = 1 / centre
	}
	return table
}()

// FillExponential fills out with exponential numbers of mean 1, drawing again any of limit or more.
//
// It takes -log(u) from a table and four terms of a series, good to 1e-14. Under WebAssembly
// a call of math.Log costs more than all the rest of drawing a request.
func (r *Random) FillExponential(out []float64, limit float64) {
	state := *r
	for filled := 0; filled < len(out); {
		u := state.Next() | 1
		zeros := bits.LeadingZeros64(u)
		u <<= zeros & 63
		point := &logTable[uint8(u>>55)]
		x := float64(float64(int64(u>>11))*0x1p-52*point.reciprocal) - 1
		series := float64(x * (1 - float64(x*(0.5-float64(x*(1.0/3-float64(x*0.25)))))))
		value := math.Abs(float64(float64(zeros+1)*math.Ln2) - point.log - series)
		out[filled] = value
		if value < limit {
			filled++
		}
	}
	*r = state
}
