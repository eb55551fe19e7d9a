// Package field ties the text of an input to a value of a scenario.
package field

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Field is one value of the draft's scenario that is edited as text.
type Field struct {
	Path string                  // as in a scenario.Problem
	Text string                  // of the value as it is
	Set  func(text string) error // leaves the value alone if it fails
}

// At is the field of the setting at a path. If the scenario has no such place, it is empty and refuses all text.
func At(s *scenario.Scenario, path string) Field {
	value, missing := s.Get(path)
	return Field{path, Shown(s, value.Setting, value.Text), func(typed string) error {
		if missing != nil {
			return missing
		}
		text, err := Read(s, value.Setting, typed)
		if err != nil {
			return err
		}
		return s.Set(path, text)
	}}
}

// Shown is a value, as Scenario.Get gives it, in the form in which it is typed.
func Shown(s *scenario.Scenario, setting scenario.Setting, text string) string {
	if share, err := strconv.ParseFloat(text, 64); setting.Share && err == nil {
		return wording.Plain(wording.Shift(share, 2))
	} else if setting.Kind == scenario.KindNodes && text != "" {
		return strings.Join(nodeNames(s.Topology(), strings.Split(text, "\n")), ", ")
	}
	return text
}

// Read turns typed text into what Scenario.Set takes.
func Read(s *scenario.Scenario, setting scenario.Setting, typed string) (string, error) {
	typed = strings.TrimSpace(typed)
	if typed == "" && setting.Empty != "" || meansEmpty(setting, typed) {
		return "", nil
	}
	switch setting.Kind {
	case scenario.KindWhole:
		whole, err := quantityOf(setting).Whole(typed)
		return strconv.FormatInt(whole, 10), err
	case scenario.KindNumber:
		number, err := quantityOf(setting).Number(typed)
		if err != nil {
			return "", err
		}
		return numberText(setting, number)
	case scenario.KindNumbers:
		numbers, err := quantityOf(setting).List(typed)
		return wording.Joined(numbers, " ", wording.Plain), err
	case scenario.KindNodes:
		ids, err := nodeIDs(s.Topology(), typed)
		return strings.Join(ids, "\n"), err
	default:
		return typed, nil
	}
}

func numberText(setting scenario.Setting, typed float64) (string, error) {
	if !setting.Share {
		return wording.Plain(typed), nil
	} else if typed < 0 || typed > 100 {
		return "", errors.New("must be from 0 to 100")
	}
	return wording.Plain(wording.Shift(typed, -2)), nil
}

// Unit is the one in which a setting is typed.
func Unit(setting scenario.Setting) string {
	if setting.Share {
		return "%"
	}
	return setting.Unit
}

// Label is a name with the setting's unit.
func Label(name string, setting scenario.Setting) string {
	if unit := Unit(setting); unit != "" {
		return name + " (" + unit + ")"
	}
	return name
}

// quantityOf lets a count be followed by what it counts, which is a word of the setting's name: "400 slots".
func quantityOf(setting scenario.Setting) wording.Quantity {
	quantity := wording.In(Unit(setting))
	if setting.Kind == scenario.KindWhole && setting.Unit == "" {
		quantity.Large = true
		for word := range strings.FieldsSeq(strings.ToLower(setting.Name)) {
			if strings.HasSuffix(word, "s") {
				quantity.Units = append(quantity.Units, word, strings.TrimSuffix(word, "s"))
			}
		}
	}
	return quantity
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
