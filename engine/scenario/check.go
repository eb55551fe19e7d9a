package scenario

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"eonlab/engine/internal/nearest"
	"eonlab/internal/wording"
)

// Problem is something wrong with a scenario.
type Problem struct {
	Field  string // such as "rates[1].formats[0].reachKm"; empty for the whole document
	Line   int    // in the JSON text, or 0
	Column int    // the character within a formula, from 1, or 0
	Cause  string
}

func (p *Problem) Error() string {
	text := p.Cause
	if p.Field != "" {
		text = p.Field + ": " + text
	}
	if p.Line > 0 {
		text = fmt.Sprintf("line %d: %s", p.Line, text)
	}
	return text
}

// Validate returns the first of Check's problems, or nil.
func (s *Scenario) Validate() error {
	if problems := s.Check(); len(problems) > 0 {
		return problems[0]
	}
	return nil
}

// Check lists what is wrong with the scenario, up to a hundred problems.
func (s *Scenario) Check() []*Problem {
	if cause := versionProblem(s.Version); cause != "" {
		return []*Problem{{Field: "version", Cause: cause}}
	}
	c := checker{Scenario: s.withDefaults()}
	c.object(topOf(c.Scenario))
	return c.problems
}

func versionProblem(version int) string {
	switch {
	case version > Version:
		return fmt.Sprintf(
			"this scenario is version %d, from a newer EON Lab; this one reads up to version %d",
			version,
			Version,
		)
	case version < 1:
		return "must be 1 or more"
	}
	return ""
}

const (
	maxProblems       = 100
	maxFormats        = 32
	maxTextCharacters = 300
)

type checker struct {
	*Scenario
	positions map[string]int // of the nodes; nil if the network has a problem
	widths    []int          // nil if the rates have a problem
	problems  []*Problem
	// forLineRates leaves out the checks that need the line rates themselves.
	forLineRates bool
}

func (c *checker) add(field, format string, arguments ...any) {
	if len(c.problems) < maxProblems {
		c.problems = append(c.problems, &Problem{Field: field, Cause: fmt.Sprintf(format, arguments...)})
	}
}

func item(list string, index int) string { return list + "[" + strconv.Itoa(index) + "]" }

// object checks the settings of a group, or only those with the given keys.
func (c *checker) object(group *place, only ...string) {
	for _, n := range group.children {
		if n.field >= 0 && (only == nil || slices.Contains(only, n.key)) {
			c.place(group.child(n))
		}
	}
}

func (c *checker) place(at place) {
	if at.value.IsZero() && (at.Empty != "" || at.value.Kind() == reflect.Pointer || !at.appliesIn(c.Scenario)) {
		return
	}
	if at.entry != "" && !c.length(at) {
		return
	}
	switch value := reflect.Indirect(at.value); at.Kind {
	case kindGroup:
		for _, object := range at.objects() {
			c.object(object)
		}
	case KindText:
		most := max(maxTextCharacters, int(at.limits.most))
		if length := utf8.RuneCountInString(value.String()); length > most {
			c.add(at.path, "has %s characters; the limit is %s", wording.Whole(length), wording.Whole(most))
		}
	case KindWhole:
		c.number(at.path, float64(value.Int()), at.limits, at.Share)
	case KindNumber:
		c.number(at.path, value.Float(), at.limits, at.Share)
	case KindChoice:
		c.oneOf(at.path, value.String(), keysOf(at.Choices())...)
	case KindNodes:
		for i, id := range *held[[]string](at) {
			if !c.isNode(id) {
				c.add(item(at.path, i), noSuchNode, id)
			}
		}
	}
	if at.check != nil {
		at.check(c, at)
	}
}

func (c *checker) length(at place) bool {
	length, most := at.value.Len(), int(at.limits.most)
	switch {
	case length < int(at.limits.least):
		c.add(at.path, "needs at least one %s", at.entry)
	case length > most:
		c.add(at.path, "has %s entries; the limit is %s", wording.Whole(length), wording.Count(most, at.entry))
	default:
		return true
	}
	return false
}

func (c *checker) number(field string, value float64, l limits, share bool) {
	brief := func(value float64) string {
		if math.Abs(value) >= largestNumber {
			return fmt.Sprintf("%g", value)
		}
		return wording.Exact(value)
	}
	switch {
	case math.IsNaN(value):
		c.add(field, "is not a number")
	case share && (value < l.least || value > l.most):
		c.add(field, "must be from 0 to 1, not %g; a quarter is 0.25", value)
	case value > l.most:
		c.add(field, "%s is over the limit of %s", brief(value), brief(l.most))
	case l.aboveLeast && value <= l.least:
		c.add(field, "must be above %g, not %g", l.least, value)
	case value < 0 && l.least == 0:
		c.add(field, "cannot be negative, as %g is", value)
	case value < l.least:
		c.add(field, "must be at least %g, not %s", l.least, brief(value))
	}
}

func keysOf(options []Option) []string {
	keys := make([]string, len(options))
	for i, option := range options {
		keys[i] = option.Key
	}
	return keys
}

func nearestWord(typed string, known []string) string {
	word, _ := nearest.Word(typed, known)
	return word
}

func (c *checker) oneOf(field, value string, known ...string) bool {
	if slices.Contains(known, value) {
		return true
	}
	if value == "" {
		c.add(field, "cannot be empty; it may be one of %s", strings.Join(known, ", "))
		return false
	}
	hint := ""
	if meant, edits := nearest.Word(value, known); edits <= 2 {
		hint = fmt.Sprintf(" (did you mean %q?)", meant)
	}
	c.add(field, "%.60q is not known%s; use one of %s", value, hint, strings.Join(known, ", "))
	return false
}

func (c *checker) isNode(id string) bool {
	_, known := c.positions[id]
	return known || c.positions == nil
}

const noSuchNode = "the network has no node with the id %.60q"
