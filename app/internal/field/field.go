// Package field ties the text of an input to a value of a scenario.
package field

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/wording"
)

// Field is one value of the draft's scenario that is edited as text.
type Field struct {
	Path string                  // as in a scenario.Problem
	Text string                  // of the value as it is
	Set  func(text string) error // leaves the value alone if it fails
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

// Text edits text.
func Text(path string, value *string) Field {
	return newField(path, *value, value, func(text string) (string, error) { return text, nil })
}

// Number edits a number that must be given.
func Number(path string, value *float64) Field {
	return newField(path, wording.Plain(*value), value, wording.ParseNumber)
}

// Percent edits a fraction as a percentage.
func Percent(path string, value *float64) Field {
	return newField(path, wording.Plain(wording.Shift(*value, 2)), value, func(text string) (float64, error) {
		percent, err := wording.ParseNumber(strings.TrimSpace(strings.TrimSuffix(text, "%")))
		if err == nil && (percent < 0 || percent > 100) {
			err = errors.New("must be from 0 to 100")
		}
		return wording.Shift(percent, -2), err
	})
}

// Whole edits a whole number that must be given.
func Whole[T int | int64](path string, value *T) Field {
	return newField(path, strconv.FormatInt(int64(*value), 10), value, wording.ParseWhole[T])
}

// Optional edits a positive number that is left empty to mean what the scenario writes as 0.
func Optional[T int | float64](path string, value *T) Field {
	text := ""
	if *value != 0 {
		text = wording.Plain(float64(*value))
	}
	return newField(path, text, value, func(text string) (T, error) {
		if text == "" {
			return 0, nil
		}
		number, err := wording.ParseNumber(text)
		switch {
		case err != nil:
		case number <= 0:
			err = errors.New("must be above 0, or left empty")
		case float64(T(number)) != number:
			err = wording.ErrNotWhole
		}
		return T(number), err
	})
}

// Weight edits a number that may be left empty for nil.
func Weight(path string, value **float64) Field {
	text := ""
	if *value != nil {
		text = wording.Plain(**value)
	}
	return newField(path, text, value, func(text string) (*float64, error) {
		if text == "" {
			return nil, nil
		}
		weight, err := wording.ParseNumber(text)
		return &weight, err
	})
}

// List edits a list of numbers.
func List(path string, values *[]float64) Field {
	return newField(path, wording.Joined(*values, " ", wording.Plain), values, wording.ParseList)
}

// Names edits a list of names, separated by commas.
func Names(path string, names *[]string) Field {
	return newField(path, strings.Join(*names, ", "), names, wording.ParseNames)
}

// Row is the path of an entry of a list.
func Row(path string, index int) string { return fmt.Sprintf("%s[%d]", path, index) }

// Within reports whether a path lies at or below any of the roots.
func Within(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		rest, found := strings.CutPrefix(path, root)
		return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
	})
}
