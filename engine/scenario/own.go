package scenario

import (
	"encoding/json"
	"errors"
	"strings"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/variables"
	"eonlab/internal/scripting"
)

// This file has the two ways in which a user's own algorithm chooses the path too: a choice formula and a script.

// ChoiceExamples lists choice formulas to start from. Their variables are BlockVariables.
func ChoiceExamples() []Option {
	return []Option{
		{Key: "1000*cuts + rank", About: "the fewest cuts on any path, and of equals the shorter path"},
		{Key: "width*hops + start/100", About: "the path that takes least spectrum, with first fit"},
		{Key: "-common + start/1000", About: "the least loaded path, with first fit"},
		{Key: "width*hops + 0.1?*start + 1?*cuts", About: "a mixture, with two numbers for Tune to find"},
		{Key: "rank", About: "the same as first fit"},
	}
}

func choiceRow() Setting {
	return Setting{
		Path: "algorithms[].choice", Name: "Choice of path and block", Kind: KindRule, Empty: "none",
		About:   "Every free block on each of the k paths is scored, and the lowest value wins.",
		applies: func(s *Scenario, at place) bool { return s.Algorithms[at.position].listsPaths() },
		check:   checkChoice, changed: normaliseAlgorithm,
	}
}

func scriptRow() Setting {
	return Setting{
		Path: "algorithms[].script", Name: "Script", Kind: KindText, Empty: "none", fixed: true,
		About:   "Its function allocate returns a block for each request, or None to block it.",
		applies: func(s *Scenario, at place) bool { return s.Algorithms[at.position].usesScript() },
		limits:  between(0, scripting.MaxCharacters), read: readScript, check: checkScript, words: scripting.Label,
	}
}

func normaliseAlgorithm(s *Scenario, at place) {
	s.Algorithms[at.position] = s.Algorithms[at.position].Normalised()
}

// changedRouting gives a new script something that works.
func changedRouting(s *Scenario, at place) {
	normaliseAlgorithm(s, at)
	if a := &s.Algorithms[at.position]; a.usesScript() && a.Script == "" {
		a.Script = scripting.ExampleText("first-fit")
	}
}

func (a Algorithm) usesScript() bool { return a.method().UsesScript }

func (a Algorithm) usesChoice() bool { return a.Choice != "" && a.listsPaths() }

// namesFile tells a path from a script, which cannot do without a colon after a bracket.
func namesFile(script string) bool {
	return strings.TrimSpace(script) != "" && !strings.Contains(script, "\n") && !strings.Contains(script, "):")
}

func readScript(p parser, at place) reading {
	script := held[string](at)
	return func(field string, token json.Token) error {
		err := readNotes(p, at)(field, token)
		if err != nil || token == json.Delim('[') || p.files.Script == nil || !namesFile(*script) {
			return err
		}
		*script, err = p.files.Script(*script)
		if err != nil {
			return p.fail(field, "%v", err)
		}
		return nil
	}
}

func checkScript(c *checker, at place) {
	switch a := c.Algorithms[at.position]; {
	case !a.usesScript():
		c.add(at.path, `a script runs only with "routing": "script"`)
	case namesFile(a.Script) && !strings.ContainsAny(a.Script, "(#") && strings.Contains(a.Script, "."):
		c.add(
			at.path,
			"%.60q looks like the name of a file, which only the command line can read; give its text",
			a.Script,
		)
	}
}

func checkChoice(c *checker, at place) {
	a := c.Algorithms[at.position]
	if !a.listsPaths() {
		c.add(at.path, `only "ksp" has a list of paths to choose from; set "routing" to "ksp"`)
		return
	}
	_, err := variables.Parse(a.Choice)
	if mistake, failed := errors.AsType[*formula.Error](err); failed {
		c.add(at.path, "%v", mistake)
		c.problems[len(c.problems)-1].Column = mistake.Column
	}
}

// checkOwn refuses what a choice, a script or the variable rank cannot be combined with.
func (c *checker) checkOwn(field string, a Algorithm) {
	const oneBlock = "chooses one block for a whole path, so it cannot use regenerators that convert; " +
		"switch conversion off, or write an assignment formula"
	convert := c.Regenerators.Convert
	switch {
	case a.usesScript() && strings.TrimSpace(a.Script) == "":
		c.add(field+".script", "is empty; it needs a function allocate(request, net)")
	case a.usesScript() && convert:
		c.add(field+".routing", "a script "+oneBlock)
	case a.usesChoice() && convert:
		c.add(field+".choice", "a choice formula "+oneBlock)
	case a.usesChoice() && (a.Assignment != "" || len(a.SegmentsGHz) > 0 || a.BySpectrum || a.LowestSlot):
		c.add(
			field+".choice",
			`chooses the path and the block; leave out "assignment", "segmentsGHz", "bySpectrum" and "lowestSlot"`,
		)
	case convert && a.listsPaths():
		if parsed, err := variables.Parse(a.Assignment); err == nil && variables.Reads(parsed, "rank") {
			c.add(
				field+".assignment",
				"where regenerators convert, the formula sees one stretch at a time, which has no rank",
			)
		}
	}
}
