package wording

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// longestList is past any limit of a scenario, and short of what a stored one can hold.
const longestList = 5000

var (
	groupedThousands = regexp.MustCompile(`^[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$`)
	oneOrTwo         = regexp.MustCompile(`^(\d{1,2},[1-9]\d\d|\d+,\d)$`)
	paddedGroup      = regexp.MustCompile(`,0\d`)

	// ErrNotWhole refuses a fraction where things are counted.
	ErrNotWhole = errors.New("must be a whole number")
)

// ParseNumber reads a finite number, whose thousands may be separated by commas or spaces.
func ParseNumber(text string) (float64, error) {
	if groupedThousands.MatchString(text) {
		text = strings.NewReplacer(",", "", " ", "").Replace(text)
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case text == "":
		return 0, errors.New("needs a number")
	case strings.Contains(text, ","):
		return 0, fmt.Errorf("“%.20s” is not a number; write decimals with a point", text)
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return 0, fmt.Errorf("“%.20s” is not a number", text)
	}
	return value, nil
}

// ParseWhole reads a whole number, in any form that ParseNumber takes.
func ParseWhole[T int | int64](text string) (T, error) {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return T(whole), nil
	}
	value, err := ParseNumber(text)
	switch {
	case err != nil:
	case value != math.Trunc(value):
		err = ErrNotWhole
	case math.Abs(value) > 1<<53:
		err = errors.New("is too large")
	}
	return T(value), err
}

// ParseList reads numbers. It takes commas to separate thousands where spaces separate the numbers, and the numbers otherwise.
func ParseList(text string) (values []float64, err error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == ';' })
	switch {
	case len(words) == 1 && oneOrTwo.MatchString(words[0]):
		return nil, fmt.Errorf("“%s” could be one number or two; put spaces between numbers, and write decimals with a point", words[0])
	case len(words) == 1 && !paddedGroup.MatchString(words[0]):
		words = strings.Split(words[0], ",")
	}
	if len(words) > longestList {
		return nil, fmt.Errorf("has %s, which is too many", Count(len(words), "number"))
	}
	for _, word := range words {
		if word = strings.Trim(word, ","); word == "" {
			continue
		}
		value, err := ParseNumber(word)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// Shift moves the decimal point, which multiplying by a power of ten would not do exactly.
func Shift(value float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(fmt.Sprintf("%se%d", Plain(value), places), 64)
	return shifted
}

// ParseKm reads a number above 0, which "km" may follow.
func ParseKm(text string) (float64, error) {
	return ParsePositive(strings.TrimSuffix(strings.TrimSpace(text), "km"))
}

// ParsePositive reads a number above 0.
func ParsePositive(text string) (float64, error) {
	value, err := ParseNumber(strings.TrimSpace(text))
	if err == nil && value <= 0 {
		err = fmt.Errorf("must be above 0, not %g", value)
	}
	return value, err
}

// ParseNames reads names that commas separate.
func ParseNames(text string) (names []string, _ error) {
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	if len(names) > longestList {
		return nil, fmt.Errorf("has %s, which is too many", Count(len(names), "name"))
	}
	return names, nil
}
