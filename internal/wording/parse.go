package wording

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// longestList is past any limit of a scenario, and short of what a stored one can hold.
const longestList = 5000

var (
	// Thousands that cannot be decimals: several groups, a space, or decimals after the other mark.
	groupedWithPoint = regexp.MustCompile(`^[1-9]\d{0,2}((,\d{3}){2,}|(,\d{3})+\.\d*)$`)
	groupedWithComma = regexp.MustCompile(`^[1-9]\d{0,2}((\.\d{3}){2,}|(\.\d{3})+,\d*)$`)
	groupedBySpaces  = regexp.MustCompile(`^[1-9]\d{0,2}( \d{3})+([.,]\d*)?$`)
	thousandsOrNot   = regexp.MustCompile(`^([1-9]\d{0,2})([.,])(\d{3})$`)

	oneOrTwo    = regexp.MustCompile(`^(\d{1,2},[1-9]\d\d|\d+,\d)$`)
	paddedGroup = regexp.MustCompile(`,0\d|^0,\d+$`)
	rangeOf     = regexp.MustCompile(
		`(?i)(-?\d+(?:[.,]\d+)*)\s*(?:\.{2,3}|…|\bto\b)\s*(-?\d+(?:[.,]\d+)*)(?:\s*(?:step|by)\s*([\d.,]*\d))?`,
	)

	// ErrNotWhole refuses a fraction where things are counted.
	ErrNotWhole = errors.New("must be a whole number")
)

// Number reads a finite number, with a decimal point or comma. It refuses one that could be two things.
func (q Quantity) Number(text string) (float64, error) {
	typed := q.withoutUnits(text)
	if number, factor := q.cutMultiple(typed); factor != 0 {
		value, err := Quantity{Large: factor < 1}.Number(number)
		return tidy(value * factor), err
	}
	sign, digits := 1.0, typed
	if rest, negative := strings.CutPrefix(typed, "-"); negative && !strings.HasPrefix(rest, "-") {
		sign, digits = -1, rest
	}
	parts := thousandsOrNot.FindStringSubmatch(digits)
	switch {
	case typed == "":
		return 0, errors.New("needs a number")
	case parts != nil && q.Large && parts[2] == ",", groupedWithPoint.MatchString(digits):
		digits = strings.ReplaceAll(digits, ",", "")
	case parts != nil && (q.Large || parts[2] == "," || strings.HasSuffix(digits, "00")):
		small := trimZeros(parts[1] + "." + parts[3])
		if q.Large && !strings.HasSuffix(digits, "0") {
			small += "0"
		}
		return 0, fmt.Errorf("does “%s” mean %s%s or %s? Type one of those", digits, parts[1], parts[3], small)
	case groupedWithComma.MatchString(digits), groupedBySpaces.MatchString(digits) && !strings.Contains(digits, "."):
		digits = strings.NewReplacer(".", "", " ", "").Replace(digits)
	case groupedBySpaces.MatchString(digits):
		digits = strings.ReplaceAll(digits, " ", "")
	}
	value, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) {
		return sign * value, nil
	} else if len(q.Units) > 0 && strings.ContainsFunc(typed, unicode.IsDigit) {
		return 0, fmt.Errorf("“%.20s” is not a number of %s", typed, q.Units[0])
	}
	return 0, fmt.Errorf("“%.20s” is not a number", typed)
}

// Whole reads a whole number, in any form that Number takes.
func (q Quantity) Whole(text string) (int64, error) {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return whole, nil
	}
	q.Large = true
	value, err := q.Number(text)
	switch {
	case err != nil:
	case value != math.Trunc(value):
		err = ErrNotWhole
	case math.Abs(value) > 1<<53:
		err = errors.New("is too large")
	}
	return int64(value), err
}

// List reads numbers, and ranges such as "1..10" and "500 to 3000 step 500".
// Commas separate the numbers if nothing else does, and are read as Number reads them otherwise.
func (q Quantity) List(text string) (values []float64, err error) {
	if err := q.checkMultiples(text); err != nil {
		return nil, err
	}
	text, err = joinThousands(q.withoutUnits(narrowSpace.ReplaceAllString(text, "$1$2")))
	if err != nil {
		return nil, err
	}
	ranges := rangeOf.FindAllStringSubmatch(text, -1)
	for i, between := range rangeOf.Split(text, -1) {
		listed, err := q.listed(between, len(ranges) == 0)
		values = append(values, listed...)
		if err == nil && i < len(ranges) {
			listed, err = q.steps(ranges[i][1], ranges[i][2], cmp.Or(ranges[i][3], "1"))
			values = append(values, listed...)
		}
		if err != nil {
			return nil, err
		} else if len(values) > longestList {
			return nil, fmt.Errorf("has over %s, which is too many", Count(longestList, "number"))
		}
	}
	return values, nil
}

// checkMultiples asks whether a unit at the end of a list, as in "1, 2 Tb/s", is meant for all its numbers.
func (q Quantity) checkMultiples(text string) error {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;", r) })
	for _, m := range q.multiples {
		if !afterNumber(m.names).MatchString(text) {
			continue
		}
		var figures []float64
		for i, word := range words {
			number, factor := q.cutMultiple(word)
			figure, err := strconv.ParseFloat(number, 64)
			if err == nil && (factor == 0 || i == len(words)-1) {
				figures = append(figures, figure)
			} else if i < len(words)-1 {
				return nil // an earlier number has a unit of its own
			}
		}
		if len(figures) > 1 && slices.IsSorted(figures) && len(strings.Fields(q.withoutUnits(text))) > 1 {
			return fmt.Errorf("are all of these in %s? Give each number its unit", m.names[0])
		}
	}
	return nil
}

func (q Quantity) listed(text string, alone bool) (values []float64, err error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ';' })
	switch {
	case !alone || len(words) != 1:
	case paddedGroup.MatchString(words[0]):
	case oneOrTwo.MatchString(strings.TrimRightFunc(words[0], isNotDigit)) && !strings.HasSuffix(words[0], ","):
		return nil, fmt.Errorf(
			"is “%s” one number or two? Put a space between two, or write one without the comma",
			words[0],
		)
	default:
		words = strings.Split(words[0], ",")
	}
	for _, word := range words[:min(len(words), longestList+1)] {
		word = strings.Trim(word, ",")
		if word == "" {
			continue
		}
		value, err := q.Number(word)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

func isNotDigit(r rune) bool { return !unicode.IsDigit(r) }

func (q Quantity) steps(firstText, lastText, stepText string) (values []float64, err error) {
	first, badFirst := q.Number(firstText)
	last, badLast := q.Number(lastText)
	step, badStep := q.Number(stepText)
	err = cmp.Or(badFirst, badLast, badStep)
	switch {
	case err != nil:
		return nil, err
	case last < first:
		return nil, errors.New("a range must go upwards, as in 1..10")
	case step <= 0 || step > last-first+1e-9 && last > first:
		return nil, errors.New("a range needs a step that fits it, as in 0.5 to 2 step 0.25")
	}
	for i := 0.0; i <= min((last-first)/step+1e-9, longestList); i++ {
		values = append(values, tidy(first+i*step))
	}
	return values, nil
}

// ParseNumber reads a number that has no unit.
func ParseNumber(text string) (float64, error) { return Quantity{}.Number(text) }

// Shift moves the decimal point, which multiplying by a power of ten would not do exactly.
func Shift(value float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(fmt.Sprintf("%se%d", Plain(value), places), 64)
	return shifted
}

// ParseKm reads a number above 0, which "km" may follow.
func ParseKm(text string) (float64, error) { return positive(In("km").Number(text)) }

// ParsePositive reads a number above 0.
func ParsePositive(text string) (float64, error) { return positive(ParseNumber(text)) }

func positive(value float64, err error) (float64, error) {
	if err == nil && value <= 0 {
		err = fmt.Errorf("must be above 0, not %g", value)
	}
	return value, err
}

// ParseNames reads names that commas separate.
func ParseNames(text string) (names []string, _ error) {
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, name)
		}
	}
	if len(names) > longestList {
		return nil, fmt.Errorf("has %s, which is too many", Count(len(names), "name"))
	}
	return names, nil
}
