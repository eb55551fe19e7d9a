package decimal

import (
	"math"
	"testing"
)

func TestCeilAgreesWithWholeNumbersOfTenths(t *testing.T) {
	for a := 1; a <= 25; a++ {
		for b := 1; b <= 25; b++ {
			divisor := NewDivisor(float64(a)/10, float64(b)/10)
			for x := range 300 {
				got, whole := divisor.Ceil(float64(x)/10, math.MaxInt32)
				if want := (10*x + a*b - 1) / (a * b); got != want || whole != (10*x%(a*b) == 0) {
					t.Fatalf("%d / %d / %d, all in tenths: got %d, whole %v; want %d", x, a, b, got, whole, want)
				}
			}
		}
	}
}

func TestCeilBesideAWholeNumberAndAtTheLimit(t *testing.T) {
	for x, want := range map[float64]int{114.9999999999: 50, 115.0000000001: 51, 1e-300: 1, 1e300: 99} {
		if got, whole := NewDivisor(1, 2.3).Ceil(x, 99); got != want || whole {
			t.Errorf("%v / 2.3: got %d, whole %v; want %d, rounded", x, got, whole, want)
		}
	}
}
