package formula

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWithPutsInValuesOfEitherSign(t *testing.T) {
	variables := []Variable{{Name: "x"}}
	at := []float64{7}
	for _, text := range []string{
		"x + 2?*x", "x-2 ? / 3?", "2?^2 - x*3?", "x + 2? ** 2", "-2?*x", "x^-2?*3?", "x + 2? % 3",
		"max(2?, -3?) + 1e+2?",
	} {
		marked, err := Parse(text, variables)
		if err != nil {
			t.Fatal(err)
		}
		for _, all := range [][]float64{{5, 0.5, 4}, {-5, 2, -4}, {5, -1e-7, 0}} {
			values := all[:len(marked.Free())]
			bracketed := ""
			copied := 0
			for i, number := range marked.free {
				bracketed = bracketed + text[copied:number.start] + fmt.Sprintf("(%g)", values[i])
				copied = number.end
			}
			want, _ := Parse(bracketed+text[copied:], variables)
			got, err := Parse(marked.With(values), variables)
			if err != nil || got.Free() != nil || got.Evaluate(at) != want.Evaluate(at) {
				t.Errorf("%q with %v is %q, which is not %q: %v", text, values, marked.With(values), want.text, err)
			}
		}
	}
}

func TestMarksChangeNoValueAndFollowOnlyNumbers(t *testing.T) {
	f, _ := Parse("1 + 20?*2 - 0.5?", nil)
	if !slices.Equal(f.Free(), []float64{20, 0.5}) || f.Evaluate(nil) != 40.5 ||
		f.With([]float64{-3, -1}) != "1 - 3*2 + 1" {
		t.Errorf("free %v, value %g, filled %q", f.Free(), f.Evaluate(nil), f.With([]float64{-3, -1}))
	}
	_, err := Parse("2*x?", []Variable{{Name: "x"}})
	if err == nil || !strings.Contains(err.Error(), "character 4: only a number can be marked") {
		t.Error(err)
	}
}
