package lab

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

// Field is one value of the draft's scenario that is edited as text.
type Field struct {
	Path string // as in a scenario.Problem
	text string
	set  func(text string) error // leaves the value alone if it fails
}

func newField[T any](path, text string, value *T, parse func(string) (T, error)) Field {
	return Field{path, text, func(text string) error {
		parsed, err := parse(strings.TrimSpace(text))
		if err == nil {
			*value = parsed
		}
		return err
	}}
}

// TextField edits text.
func TextField(path string, value *string) Field {
	return newField(path, *value, value, func(text string) (string, error) { return text, nil })
}

// NumberField edits a number that must be given.
func NumberField(path string, value *float64) Field {
	return newField(path, plain(*value), value, parseNumber)
}

// PercentField edits a fraction as a percentage.
func PercentField(path string, value *float64) Field {
	return newField(path, plain(shift(*value, 2)), value, func(text string) (float64, error) {
		percent, err := parseNumber(strings.TrimSpace(strings.TrimSuffix(text, "%")))
		if err == nil && (percent < 0 || percent > 100) {
			err = errors.New("must be from 0 to 100")
		}
		return shift(percent, -2), err
	})
}

// WholeField edits a whole number that must be given.
func WholeField[T int | int64](path string, value *T) Field {
	return newField(path, strconv.FormatInt(int64(*value), 10), value, parseWhole[T])
}

// OptionalField edits a positive number that is left empty to mean what the scenario writes as 0.
func OptionalField[T int | float64](path string, value *T) Field {
	text := ""
	if *value != 0 {
		text = plain(float64(*value))
	}
	return newField(path, text, value, func(text string) (T, error) {
		if text == "" {
			return 0, nil
		}
		number, err := parseNumber(text)
		switch {
		case err != nil:
		case number <= 0:
			err = errors.New("must be above 0, or left empty")
		case float64(T(number)) != number:
			err = errNotWhole
		}
		return T(number), err
	})
}

// WeightField edits a number that may be left empty for nil.
func WeightField(path string, value **float64) Field {
	text := ""
	if *value != nil {
		text = plain(**value)
	}
	return newField(path, text, value, func(text string) (*float64, error) {
		if text == "" {
			return nil, nil
		}
		weight, err := parseNumber(text)
		return &weight, err
	})
}

// ListField edits a list of numbers.
func ListField(path string, values *[]float64) Field {
	var words []string
	for _, value := range *values {
		words = append(words, plain(value))
	}
	return newField(path, strings.Join(words, " "), values, parseList)
}

// NamesField edits a list of names, separated by commas.
func NamesField(path string, names *[]string) Field {
	return newField(path, strings.Join(*names, ", "), names, func(text string) (list []string, _ error) {
		for name := range strings.SplitSeq(text, ",") {
			if name = strings.TrimSpace(name); name != "" {
				list = append(list, name)
			}
		}
		if len(list) > longestList {
			return nil, fmt.Errorf("has %s, which is too many", Count(len(list), "name"))
		}
		return list, nil
	})
}

func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// shift moves the decimal point, which multiplying by a power of ten would not do exactly.
func shift(value float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(fmt.Sprintf("%se%d", plain(value), places), 64)
	return shifted
}

var (
	groupedThousands = regexp.MustCompile(`^[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$`)
	oneOrTwo         = regexp.MustCompile(`^(\d{1,2},[1-9]\d\d|\d+,\d)$`)
	paddedGroup      = regexp.MustCompile(`,0\d`)
	errNotWhole      = errors.New("must be a whole number")
)

func parseNumber(text string) (float64, error) {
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

func parseWhole[T int | int64](text string) (T, error) {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return T(whole), nil
	}
	value, err := parseNumber(text)
	switch {
	case err != nil:
	case value != math.Trunc(value):
		err = errNotWhole
	case math.Abs(value) > 1<<53:
		err = errors.New("is too large")
	}
	return T(value), err
}

// parseList takes commas to separate thousands where spaces separate the numbers, and the numbers otherwise.
func parseList(text string) (values []float64, err error) {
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
		value, err := parseNumber(word)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
