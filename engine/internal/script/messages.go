package script

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/internal/scripting"
)

// advice says what to write instead. Its text may have $1 for a group of the pattern.
type advice struct {
	pattern *regexp.Regexp
	text    string
}

func when(pattern, text string) advice { return advice{regexp.MustCompile(pattern), text} }

func firstAdvice(table []advice, subject string) (text string, found bool) {
	for _, row := range table {
		if match := row.pattern.FindStringSubmatchIndex(subject); match != nil {
			return string(row.pattern.ExpandString(nil, row.text, subject, match)), true
		}
	}
	return "", false
}

const useMemory = `keep it in net.memory, as in net.memory["count"] = net.memory.get("count", 0) + 1`

// forCode is tried on the line at which parsing failed.
var forCode = []advice{
	when(`^\s*class\b`, "a script has no classes; use functions, with a dict or a tuple for the data. "+
		"What must last from one request to the next goes in net.memory"),
	when(`^\s*(try|except|finally)\b`, `a script has no "try"; test first, as in: if blocks: or if key in d:`),
	when(`^\s*raise\b`, `a script has no "raise"; write fail("what went wrong"), or return None to block the request`),
	when(`^\s*assert\b`, `a script has no "assert"; write: if not condition: fail("what went wrong")`),
	when(`^\s*(global|nonlocal)\b`, `a script has no "$1"; delete this line, and if the variable changes, `+useMemory),
	when(`^\s*del\b`, `a script has no "del"; write d.pop(key) or a.pop(index)`),
	when(`^\s*(with|async|await)\b`, `a script has no "$1", and can open no files; put the data in the script`),
	when(`\byield\b`, `a script has no "yield"; append to a list, and return the list`),
	when(`^\s*@`, "a script has no decorators; delete this line"),
	when(`^\s*match\b.*:\s*$`, `a script has no "match"; write if and elif`),
	when(`\bis\s+not\b`, `a script has no "is not"; write != instead, as in: if best != None:`),
	when(`\bis\b`, `a script has no "is"; write == instead, as in: if best == None:`),
	when(`\b(?i:f|fr|rf)"`, `a script has no f-strings; write print("cost", cost), or "cost {}".format(cost)`),
	when(`[\w)\]]\s*\*\*`, "a script has no **; write pow(x, 2) for x ** 2"),
	when(`:=`, "a script has no :=; assign on a line of its own first"),
	when(`^\s*def\b.*(->|\(.*\w\s*:\s*\w.*\))`, "a script has no annotations of types; write def name(a, b):"),
	when(`^\s*\w+\s*:\s*[\w\[\], |.]+=[^=]`, "a script has no annotations of types; write name = value"),
	when(`^\s*else\s+if\b`, `write "elif" for "else if"`),
	when(`&&`, `write "and" for &&`),
	when(`\|\|`, `write "or" for ||`),
	when(`![^=]`, `write "not" for !`),
	when(`\w(\+\+|--)\s*$`, "a script has no $1; write x += 1 or x -= 1"),
	when(`^\s*print\s+[\w"]`, `print needs brackets, as in print("cost", cost)`),
	when(`[“”‘’]`, `these quotes are curly; type straight ones, "like these"`),
	when(`\b\d+_\d`, "write a number without underscores"),
	when(`^\s*(if|elif|while)\b[^(\[]*[^=!<>]=[^=]`, "write == to compare; a single = assigns"),
	when(`^\s*[\w.\[\]]+\s*=\s*[\w.\[\]]+\s*=[^=]`, "a script has no a = b = 0; assign each on a line of its own"),
	when(`(^\s*|,\s*)\*\w+\s*(,[\w\s,]*)?(=[^=]|\sin\b)`, "a script has no a, *rest = x; write a, rest = x[0], x[1:]"),
	when(`\[\s*\*\w|,\s*\*\w+\s*\]`, "a script has no [*a, b]; write a + [b]"),
	when(`\{\s*\*\*`, "a script has no {**a, **b}; write a | b"),
}

// forParser is tried on the parser's own message, after forCode.
var forParser = []advice{
	when(`does not associate with`, "a script has no a < b < c; write a < b and b < c"),
	when(`^got (for|','|'}'), want ':'`, "a script has no {a, b} for a set; write set([a, b]), or set([x for x in a])"),
	when(`^got for, want`, "a script has no generator expressions; put square brackets round it, "+
		"as in sum([link.km for link in path.links])"),
	when(`^got else, want primary`, `this "else" belongs to no "if". If it follows a loop, which a script does not `+
		`allow, set found = True in the loop, and write: if not found:`),
	when(`^got newline, want ':'`, "this line needs a colon at its end"),
	when(`^got indent`, "this line is indented further than the one before, which does not end with a colon"),
	when(`want indent`, "this line must be indented, since the one before ends with a colon"),
	when(`^unindent`, "this line's indentation matches that of no line above it"),
	when(`unexpected (newline|EOF) in string`, "a quote on this line is never closed"),
	when(`^got string literal, want`, "a comma or a + is missing before the quoted text"),
	when(`^got (.*), want primary expression`, "a value is missing before $1"),
	when(`^got (.*), want (.*)`, "expected $2 here, but found $1"),
}

// forNames is tried on the message about a name that is not defined.
var forNames = []advice{
	when(`^undefined: (true|false)\b`, "$1 is not defined; write True or False, with a capital"),
	when(`^undefined: (null|none|nil|NULL)\b`, "$1 is not defined; write None"),
	when(`^undefined: (inf|sqrt|exp|log|log2|log10|floor|ceil|pi)\b`, "$1 is not defined; write math.$1"),
	when(`^undefined: (np|numpy|mean)\b`, "a script has no $1; use lists with sum, min, max and sorted"),
	when(`^undefined: (defaultdict|Counter)\b`, "a script has no $1; use a dict, with d[key] = d.get(key, 0) + 1"),
	when(`^undefined: deque\b`, "a script has no deque; use a list, with append and pop(0)"),
	when(`^undefined: frozenset\b`, "a script has no frozenset; write tuple(sorted(values))"),
	when(`^undefined: iter\b`, "a script has no iter; take an element by its position, as in blocks[0]"),
	when(`^undefined: format\b`, "a script has no format; write round(x, 2)"),
	when(
		`^undefined: (open|input|exec|eval|__import__)\b`,
		"a script has no $1: it can reach nothing but the simulation",
	),
	when(`^undefined: __name__`, "a script has no __name__; delete this block, since the simulation calls allocate"),
	when(`^undefined: (request|net)\b`, "$1 is not defined here; pass it from allocate as an argument"),
	when(`^undefined: (\w+)(.*)`, "$1 is not defined$2"),
}

// forRunning is tried on the message of an error at run time.
var forRunning = []advice{
	when(`unknown conversion %[.\d+ -]`, `a script has no %.2f or %5d; write "%s" % round(x, 2)`),
	when(`format spec features not supported`, `a script has no {:.2f}; write "{}".format(round(x, 2))`),
	when(`empty (blocks|list)$`, "the list is empty, so it has no such element; test it first, as in: if blocks:"),
	when(`^(min|max): argument is an empty sequence`, "$1 of an empty list; test it first, or add default=None"),
	when(`^NoneType has no \.(\w+)`, "this value is None, so it has no .$1; test it first, as in: if best != None:"),
	when(`^(blocks|list) has no \.(start|width|cuts|path|km|hops|links|nodes|blocks|misalignment)\b`,
		"a list has no .$2; take one element first, as in blocks[0].$2, or loop over the list"),
	when(`has no \.(length|size) `, "there is no .$1; write len(a) for a list, and path.km or path.hops for a path"),
	when(`^request has no \.(destination|dest|dst|to) `, "a request has no .$1; write request.target"),
	when(`^request has no \.(slots|width|num_slots) `, "a request has no .$1, since that depends on the path's "+
		"format; write block.width, or request.gbps"),
	when(
		`^(request|net|path|link|block) has no \.(\w+) field or method$`,
		"a $1 has no .$2; see the reference for what it has",
	),
	when(`^invalid call of non-function \((\w+)\)`, "this is a value ($1) and not a function; leave out the ()"),
	when(`^local variable (\w+) referenced before assignment`, "$1 is read before this function has set it; "+
		"set it first, or if it must last from one request to the next, "+useMemory),
	when(
		`during iteration`,
		"a list or dict cannot change inside a loop over it; loop over a copy, as in: for x in list(a):",
	),
	when(`^key (.*) not in dict`, "the dict has no key $1; write d.get(key, 0) to have a default"),
	when(`^unhashable type: list`, "a list cannot be a key; write tuple(a)"),
	when(
		`^string value is not iterable`,
		"a loop cannot go over a text; a node's id is one. For its letters, write s.elems()",
	),
	when(`^path value is not iterable|len: value of type path`, "a path is not a list; write path.links or path.nodes"),
	when(
		`^unknown binary op: string \+ (int|float)`,
		"a number cannot be added to a text; write str(x). A node's id is a text",
	),
	when(`^(\w+ [<>]=? NoneType|NoneType [<>]=? \w+) not implemented`, "None cannot be compared with < or >; "+
		"test for None first, or start from math.inf"),
}

// explainStatic words an error of the parser or the resolver.
func (s *source) explainStatic(err error) error {
	if names, is := errors.AsType[resolve.ErrorList](err); is {
		first := names[0]
		for _, other := range names {
			if other.Pos.Line < first.Pos.Line {
				first = other
			}
		}
		cause, found := firstAdvice(forNames, first.Msg)
		if !found {
			cause = first.Msg
		}
		return &scripting.Error{Line: int(first.Pos.Line), Cause: shortened(cause)}
	}
	mistake, is := errors.AsType[syntax.Error](err)
	if !is {
		return &scripting.Error{Cause: shortened(err.Error())}
	}
	line := max(1, min(int(mistake.Pos.Line), len(s.code)))
	if strings.HasPrefix(mistake.Msg, "got newline") && mistake.Pos.Col == 1 && int(mistake.Pos.Line) == line {
		line = max(1, line-1) // the parser stands after the end of the line
	}
	cause, found := firstAdvice(forCode, s.code[line-1])
	opened := s.unclosed()
	if !found && opened > 0 && opened <= line && !strings.Contains(mistake.Msg, "string") {
		line, cause, found = opened, "a bracket on this line is never closed", true
	}
	if !found {
		cause, found = firstAdvice(forParser, mistake.Msg)
	}
	if !found {
		cause = mistake.Msg
	}
	return &scripting.Error{Line: line, Cause: shortened(cause)}
}

// explain words an error at run time.
func (r *router) explain(err error) *scripting.Error {
	mistake := &scripting.Error{Line: r.program.entryLine, Cause: shortened(err.Error())}
	if failed, is := errors.AsType[*starlark.EvalError](err); is {
		for _, frame := range failed.CallStack {
			if frame.Pos.Filename() == fileName && frame.Pos.Line > 0 {
				mistake.Line = int(frame.Pos.Line)
			}
		}
	}
	better, found := firstAdvice(forRunning, mistake.Cause)
	switch {
	case r.outOfSteps:
		mistake.Cause = errSteps.Error()
	case strings.HasPrefix(mistake.Cause, "fail: "):
	case strings.Contains(mistake.Cause, "function_or_method"):
		mistake.Cause = fmt.Sprintf(
			"a function is used without being called; add (), as in path.blocks() (%s)",
			mistake.Cause,
		)
	case strings.Contains(mistake.Cause, "got float, want int"):
		mistake.Cause += "; / gives a float, so write // or int(x)"
	case found:
		mistake.Cause = better
	}
	return mistake
}
