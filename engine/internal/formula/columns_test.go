package formula

import (
	"math"
	"testing"
)

func TestColumnsGiveWhatEvaluateGives(t *testing.T) {
	rows := [][]float64{{0, 1}, {-2.5, 3}, {7, 0}, {0.1, 0.2}}
	for _, text := range []string{
		"x", "3", "-x^2 - -y", "x - y - 1 + x*y*3", "x/y % 2", "2^x^y", "(x < y) + (x == 0)*5",
		"min(x, max(y, 1 - x)) * -abs(x)", "+log(x) + sqrt(y)", "1 + (2 + (3 + (x + (y * 4?))))",
	} {
		parsed, err := Parse(text, []Variable{{Name: "x"}, {Name: "y"}})
		if err != nil {
			t.Fatal(err)
		}
		columns := Columns{Formula: parsed}
		got := columns.Evaluate(len(rows), func(variable int, column []float64) {
			for row := range column {
				column[row] = rows[row][variable]
			}
		})
		for row, values := range rows {
			if want := parsed.Evaluate(values); got[row] != want && !(math.IsNaN(want) && math.IsNaN(got[row])) {
				t.Errorf("%s at %v gives %g, want %g", text, values, got[row], want)
			}
		}
	}
}
