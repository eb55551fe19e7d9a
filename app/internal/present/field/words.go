package field

import (
	"regexp"
	"slices"
	"strings"

	"eonlab/engine/scenario"
)

var (
	// keyInMessage matches a path such as "rates[1].gbps" or "reachFactor", with any choice that it is to be set to.
	keyInMessage = regexp.MustCompile(
		`"?\b([a-z]\w*(?:(?:\[[\d*]*\])?\.[a-z]\w*)+|[a-z]+[A-Z]\w*)(?:\[\d+\])?"?(?: to "([\w-]+)")?`,
	)
	notInUse = regexp.MustCompile(
		`this scenario has no (\S+); positions count from 0, and a setting must be in use`,
	)
)

// InFormWords rewrites one of the engine's messages with the form's labels in place of the keys of a file.
func InFormWords(s *scenario.Scenario, message string) string {
	message = notInUse.ReplaceAllString(message, "nothing uses $1 any more; choose another setting")
	return keyInMessage.ReplaceAllStringFunc(message, func(match string) string {
		parts := keyInMessage.FindStringSubmatch(match)
		setting, known := scenario.FindSetting(parts[1])
		if !known {
			return match
		}
		label := setting.Name
		if value, err := s.Get(parts[1]); err == nil {
			label = value.Label()
		}
		words := "“" + label + "”"
		if parts[2] == "" {
			return words
		}
		choice := parts[2]
		for _, option := range setting.Choices() {
			if option.Key == choice {
				choice = option.Name
			}
		}
		return words + " to “" + choice + "”"
	})
}

// otherWords has the ways of saying what a setting means when it is left out, by its Setting.Empty.
var otherWords = map[string][]string{
	"unlimited": {"no limit", "none", "infinite", "infinity", "inf", "∞", "any"},
	"the best":  {"best", "optimal", "optimum", "auto"},
}

// emptyWords lists what may be typed for a setting that is left out.
func emptyWords(setting scenario.Setting) []string {
	isNumber := slices.Contains(
		[]scenario.Kind{scenario.KindWhole, scenario.KindNumber, scenario.KindNumbers},
		setting.Kind,
	)
	if !isNumber || setting.Empty == "" || strings.ContainsAny(setting.Empty, "0123456789") {
		return nil
	}
	return append([]string{setting.Empty}, otherWords[setting.Empty]...)
}

func meansEmpty(setting scenario.Setting, typed string) bool {
	typed = strings.Join(strings.Fields(typed), " ")
	return slices.ContainsFunc(emptyWords(setting), func(word string) bool { return strings.EqualFold(word, typed) })
}
