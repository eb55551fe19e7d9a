// Package decimal rounds numbers as they were typed, not as their binary neighbours: 115 / 2.3 is 50.
package decimal

import (
	"math"
	"math/big"
	"strconv"
)

// Typed returns the shortest decimal that reads as x, which must be finite.
func Typed(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return exact
}

// Floor returns floor(x × times + plus) for a result from 0 to 2⁶².
func Floor(x, times, plus float64) int64 {
	value := Typed(x)
	value.Add(value.Mul(value, Typed(times)), Typed(plus))
	return new(big.Int).Quo(value.Num(), value.Denom()).Int64()
}

// CeilQuotient returns ceil(x / a / b), but no more than limit, and whether nothing was rounded.
// x is 0 or more, and a and b are above 0.
func CeilQuotient(x, a, b float64, limit int) (quotient int, whole bool) {
	rough := x / a / b
	if rough >= float64(limit) {
		return limit, false
	}
	if x > 0 && rough < 0.5 {
		return 1, false
	}
	if math.Abs(rough-math.Round(rough)) > 1e-6 {
		return int(math.Ceil(rough)), false
	}
	value := Typed(x)
	value.Quo(value.Quo(value, Typed(a)), Typed(b))
	quotient = int(new(big.Int).Quo(value.Num(), value.Denom()).Int64())
	if value.IsInt() {
		return quotient, true
	}
	return quotient + 1, false
}
