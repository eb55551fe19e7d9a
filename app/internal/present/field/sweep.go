package field

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// SweepValues edits the numbers that a scenario sweeps, as a list or a range. A setting that may be left out also takes
// the word for that, such as "unlimited".
func SweepValues(s *scenario.Scenario) Field {
	const path = "sweep.values"
	if s.Sweep == nil {
		return Field{path, "", func(string) error { return errors.New("nothing is swept") }}
	}
	setting, _ := scenario.FindSetting(s.Sweep.Setting)
	shown := wording.Joined(
		s.Sweep.Values,
		" ",
		func(text string) string { return cmp.Or(Shown(s, setting, text), setting.Empty) },
	)
	return Field{path, shown, func(typed string) error {
		values, err := readValues(setting, typed)
		if err == nil && s.Sweep != nil {
			s.Sweep.Values = values
		}
		return err
	}}
}

func readValues(setting scenario.Setting, typed string) (values []string, _ error) {
	leftOut := false
	if words := emptyWords(setting); len(words) > 0 {
		word := regexp.MustCompile("(?i)" + wording.Joined(words, "|", regexp.QuoteMeta))
		leftOut = word.MatchString(typed)
		typed = word.ReplaceAllString(typed, " ")
	}
	numbers, err := quantityOf(setting).List(typed)
	if err != nil {
		return nil, err
	} else if len(numbers) > scenario.MaxSweepValues {
		return nil, fmt.Errorf(
			"that is over the limit of %d values; take a larger step, as in 500 to 3000 step 500",
			scenario.MaxSweepValues,
		)
	}
	for _, number := range numbers {
		text, err := numberText(setting, number)
		if err != nil {
			return nil, err
		}
		values = append(values, text)
	}
	if leftOut {
		values = append(values, "")
	}
	return values, nil
}
