// Package portable has arithmetic that gives the same bits on every machine.
//
// Package math does not: it has assembly for some processors, and Go may fuse x*y+z.
// Each product below is wrapped in float64(), which forbids the fusing.
package portable

import "math"

// Log is the natural logarithm.
func Log(x float64) float64 {
	if !(x > 0) || math.IsInf(x, 1) {
		return math.Log(x)
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = 2*fraction, exponent-1
	}
	z := (fraction - 1) / (fraction + 1)
	sum := 0.0
	for n := 23.0; n > 0; n -= 2 {
		sum = float64(float64(sum*z)*z) + 1/n
	}
	return float64(2*z*sum) + float64(float64(exponent)*math.Ln2)
}

// Exp is e to the power x.
func Exp(x float64) float64 {
	if !(math.Abs(x) < 750) {
		return math.Exp(x)
	}
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*math.Ln2)
	sum := 1.0
	for n := 16.0; n > 0; n-- {
		sum = 1 + float64(sum*rest)/n
	}
	return math.Ldexp(sum, int(twos))
}

// Pow is x to the power y.
func Pow(x, y float64) float64 {
	if y == math.Trunc(y) || !(x > 0) || math.IsInf(x, 1) {
		return math.Pow(x, y) // only multiplies, or meets a special case
	}
	return Exp(float64(y * Log(x)))
}
