package formula

import (
	"errors"
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

var variables = []Variable{{Name: "free"}, {Name: "km"}}

func TestArithmetic(t *testing.T) {
	for text, want := range map[string]float64{
		"1/free^2 + km/1e6": 0.0625 + 0.0005, "2+3*4": 14, "(2+3)*4": 20, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5,
		"10-4-3": 3, "24/4/2": 3, "2**3": 8, "7 % free": 3, "min(free, km) + max(1, 2)": 6, "abs(-3) + floor(2.9)": 5,
		"sqrt(free)": 2, "log(exp(2))": 2, "free^0.5": 2, "10*(free < 5) + (km >= 501)": 10, ".5E+1": 5,
		"free == 2+2": 1,
	} {
		f, err := Parse(text, variables)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := f.Evaluate([]float64{4, 500}); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %g, want %g", text, got, want)
		}
	}
}

func TestErrorsPointAtThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                       `character 1: expected a number, a variable or "(", but found the end`,
		"1/fre":                  `character 3: unknown name "fre"; did you mean "free"?`,
		"alert(1)":               `character 1: unknown name "alert"`,
		"2 free":                 `character 3: expected an operator`,
		"1 + (km":                `character 5: this "(" is never closed`,
		"km)":                    `character 3: this ")" closes nothing`,
		"1,5":                    `character 2: a comma`,
		"1.2.3":                  `character 1: "1.2.3" is not a usable number`,
		"min(1)":                 `character 6: min takes two values`,
		"sqrt 4":                 `character 1: sqrt is a function`,
		"\u00a0km ×2":            `character 5: expected an operator (+ - * / ^) before "×"`,
		strings.Repeat("(", 200): "100 deep",
		strings.Repeat("1", 501): "500 characters",
	} {
		if _, err := Parse(text, variables); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"1/free^2 + km/1e6", "min(-free, 2)%3", "(km<=1e+", "log(0)^.5"} {
		f.Add(seed, 3.0)
	}
	f.Fuzz(func(t *testing.T, text string, value float64) {
		parsed, err := Parse(text, variables)
		if err != nil {
			mistake, ok := errors.AsType[*Error](err)
			if !ok || mistake.Column < 1 || mistake.Column > utf8.RuneCountInString(text)+1 {
				t.Fatalf("%q: %v points outside the text", text, err)
			}
			return
		}
		if parsed.Describe([]float64{value, 1}) == "" {
			t.Fatalf("%q has no description", text)
		}
	})
}
