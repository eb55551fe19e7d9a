package script

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"eonlab/internal/scripting"
)

const maxBrackets = 50

// source is a script's text.
type source struct {
	lines []string
	// code is the lines without their comments, and with nothing between their quotes.
	code []string
}

func newSource(text string) source {
	text = strings.TrimPrefix(text, "\ufeff")
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ").Replace(text)
	var lines, code strings.Builder
	copied := 0
	for _, span := range proseOrLoad.FindAllStringIndex(text, -1) {
		before, found := text[copied:span[0]], text[span[0]:span[1]]
		copied = span[1]
		blank := ""
		switch {
		case found == "load":
			found, blank = disguisedLoad, "load"
		case found[0] != '#':
			blank = `"` + strings.Repeat("\n", strings.Count(found, "\n")) + `"`
		}
		lines.WriteString(before + found)
		code.WriteString(before + blank)
	}
	rest := text[copied:]
	return source{lines: strings.Split(lines.String()+rest, "\n"), code: strings.Split(code.String()+rest, "\n")}
}

// disguisedLoad gets the name "load" past the parser. It is a keyword of Starlark's, but a common word of this field.
const disguisedLoad = "load_in_disguise"

var proseOrLoad = regexp.MustCompile(`(?s)#[^\n]*|"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|` +
	`"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\bload\b`)

var (
	importLine  = regexp.MustCompile(`^(\s*)(?:from\s+([\w.]+)\s+)?import\s+(.+?)\s*$`)
	importedOne = regexp.MustCompile(`^([\w.]+|\*)(?:\s+as\s+(\w+))?$`)
	ownModules  = []string{"math", "heapq", "random"}
)

// resolveImports turns each import of a module that a script has into assignments, and refuses the others.
func (s *source) resolveImports() error {
	for i, code := range s.code {
		parts := importLine.FindStringSubmatch(code)
		if parts == nil {
			continue
		}
		indent, from := parts[1], parts[2]
		statements := []string{"pass"}
		for item := range strings.SplitSeq(strings.Trim(parts[3], "()"), ",") {
			statement, err := importStatement(from, strings.TrimSpace(item))
			if err != nil {
				return &scripting.Error{Line: i + 1, Cause: err.Error()}
			}
			statements = append(statements, statement)
		}
		s.lines[i] = indent + strings.Join(statements, "; ")
		s.code[i] = s.lines[i]
	}
	return nil
}

func importStatement(from, item string) (string, error) {
	parts := importedOne.FindStringSubmatch(item)
	if parts == nil {
		return "", fmt.Errorf("write each import on one line; %s are there even without it", ownModulesText)
	}
	name, alias, module := parts[1], parts[2], from
	if from == "" {
		module = name
	}
	switch {
	case !slices.Contains(ownModules, module):
		module, _, _ = strings.Cut(module, ".")
		return "", fmt.Errorf("a script cannot import %.60s; it has only %s. Delete this line%s",
			module, ownModulesText, moduleAdvice[module])
	case name == "*":
		return "", fmt.Errorf("import * is not supported; delete this line, and write %s. before each name", module)
	case from == "" && (alias == "" || alias == name):
		return "pass", nil
	case from == "":
		return alias + " = " + name, nil
	case alias == "":
		alias = name
	}
	if alias == module { // from random import random
		return "", fmt.Errorf("this would hide the module; delete this line, and write %s.%s", module, name)
	}
	return alias + " = " + module + "." + name, nil
}

const ownModulesText = "math, heapq and random"

var moduleAdvice = map[string]string{
	"numpy":       ", and use lists with sum, min, max and sorted",
	"statistics":  ", and write sum(values) / len(values) for a mean",
	"networkx":    ", and use net.paths, net.cheapest and net.neighbours",
	"collections": ", and use a dict with d.get(key, 0) or d.setdefault(key, []), or a list with pop(0) for a queue",
	"itertools":   ", and write the loops out, or use zip(a, a[1:]) for pairs",
	"functools":   ", and keep what you want to remember in net.memory",
	"operator":    ", and write key=lambda x: x.name",
	"typing":      " and the types' annotations",
	"dataclasses": ", and use a dict or a tuple",
	"sys":         ", and write math.inf for a very large number",
	"time":        "; request.arrival is the simulation's time",
	"copy":        ", and write list(a) or dict(d) for a copy",
}

// unclosed is the line of the innermost bracket that is still open at the end, or 0.
func (s *source) unclosed() int {
	var opened []int
	for i, code := range s.code {
		for _, character := range code {
			switch {
			case strings.ContainsRune("([{", character):
				opened = append(opened, i+1)
			case strings.ContainsRune(")]}", character) && len(opened) > 0:
				opened = opened[:len(opened)-1]
			}
		}
	}
	if len(opened) == 0 {
		return 0
	}
	return opened[len(opened)-1]
}

var longChain = regexp.MustCompile(`(([-+~]|not\b)\s*){50}`)

// checkNesting keeps the parser's recursion within a browser's stack.
func (s *source) checkNesting() error {
	depth := 0
	for i, code := range s.code {
		if longChain.MatchString(code) {
			return &scripting.Error{Line: i + 1, Cause: "this line has too many signs or nots in a row"}
		}
		for _, character := range code {
			if strings.ContainsRune("([{", character) {
				depth++
			} else if strings.ContainsRune(")]}", character) {
				depth--
			}
			if depth > maxBrackets {
				return &scripting.Error{
					Line:  i + 1,
					Cause: fmt.Sprintf("brackets are nested over %d deep", maxBrackets),
				}
			}
		}
	}
	return nil
}
