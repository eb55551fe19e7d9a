package portable

import (
	"math"
	"testing"
)

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	for x := 0.001; x < 600; x *= 1.07 {
		for name, pair := range map[string][2]float64{
			"log": {Log(x), math.Log(x)}, "exp": {Exp(-x), math.Exp(-x)}, "pow": {Pow(x, 1.7), math.Pow(x, 1.7)},
		} {
			if math.Abs(pair[0]/pair[1]-1) > 1e-12 {
				t.Errorf("%s at %g = %g, want %g", name, x, pair[0], pair[1])
			}
		}
	}
}

func TestExponentialIsMinusLogOfTheSameBits(t *testing.T) {
	filled, plain := Random(7), Random(7)
	values := make([]float64, 100_000)
	filled.FillExponential(values, math.Inf(1))
	for i, value := range values {
		if want := -math.Log(float64(plain.Next()) / (1 << 64)); math.Abs(value-want) > 1e-12 {
			t.Fatalf("draw %d = %.15g, want %.15g", i, value, want)
		}
	}
}

func TestTruncatedExponentialOffers69Percent(t *testing.T) {
	random, sum := Random(1), 0.0
	values := make([]float64, 200_000)
	random.FillExponential(values, 2)
	for _, value := range values {
		sum += value
		if value >= 2 {
			t.Fatalf("drew %g", value)
		}
	}
	mean := sum / float64(len(values))
	want := 1 - 2/(math.Exp(2)-1)
	if math.Abs(mean-want) > 0.004 {
		t.Errorf("mean = %g, want %g", mean, want)
	}
}

func TestRandomIsSplitMix64(t *testing.T) {
	if got := new(Random(0)).Next(); got != 0xe220a8397b1dcdaf {
		t.Errorf("first number from seed 0 = %#x", got)
	}
}
