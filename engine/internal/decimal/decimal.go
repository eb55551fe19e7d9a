// Package decimal rounds numbers as they were typed, not as their binary neighbours: 115 / 2.3 is 50.
package decimal

import (
	"math"
	"math/big"
	"strconv"
)

// Typed returns the shortest decimal that reads as x, which must be finite.
func Typed(x float64) *big.Rat {
	if math.Abs(x) < 1<<53 && x == math.Trunc(x) {
		return new(big.Rat).SetInt64(int64(x))
	}
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return exact
}

// Floor returns floor(x × times + plus) for a result from 0 to 2⁶².
func Floor(x, times, plus float64) int64 {
	value := Typed(x)
	value.Add(value.Mul(value, Typed(times)), Typed(plus))
	return new(big.Int).Quo(value.Num(), value.Denom()).Int64()
}

// A Divisor is a product of two numbers. Making it is slow, and an elastic table divides by each a thousand times.
type Divisor struct {
	a, b  float64
	exact *big.Rat
}

// NewDivisor returns a × b. Both are finite and above 0.
func NewDivisor(a, b float64) Divisor { return Divisor{a, b, new(big.Rat).Mul(Typed(a), Typed(b))} }

// Ceil returns ceil(x / d), but no more than limit, and whether nothing was rounded. x is 0 or more.
func (d Divisor) Ceil(x float64, limit int) (quotient int, whole bool) {
	rough := x / d.a / d.b
	if rough >= float64(limit) {
		return limit, false
	}
	if x > 0 && rough < 0.5 {
		return 1, false
	}
	if math.Abs(rough-math.Round(rough)) > 1e-6 {
		return int(math.Ceil(rough)), false
	}
	// Cross-multiplying avoids the greatest common divisors that Rat.Quo works out.
	value := Typed(x)
	nearest := int(math.Round(rough))
	var left, right big.Int
	left.Mul(value.Num(), d.exact.Denom())
	right.Mul(right.Mul(big.NewInt(int64(nearest)), value.Denom()), d.exact.Num())
	order := left.Cmp(&right)
	if order > 0 {
		return nearest + 1, false
	}
	return nearest, order == 0
}
