package tree

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Literals parses the values in brackets that programs hold: a MATLAB matrix, Python's lists, tuples and
// dictionaries, or a C array. All the values of one Literals count towards one limit.
type Literals struct {
	Rest string // the text after the last value
	Line int    // on which Rest begins
	b    *builder
}

const opening, closing = "[({", "])}"

// Next parses the value that Rest begins with. A matrix whose rows end at semicolons or line ends gives a list of rows.
func (l *Literals) Next() (*Node, error) {
	if l.b == nil {
		l.b = newBuilder()
	}
	l.b.path = []*Node{{Line: l.Line}}
	var rowStarts []int // positions among the outermost list's items
	key := ""
	for l.Rest != "" {
		var err error
		switch c, top := l.Rest[0], l.b.top(); {
		case strings.IndexByte(opening, c) >= 0:
			l.take(1)
			err, key = l.b.open(key, l.Line), ""
		case strings.IndexByte(closing, c) >= 0 && len(l.b.path) > 1:
			l.take(1)
			if l.b.close(); len(l.b.path) == 1 {
				return inRows(top, rowStarts), nil
			}
		case c == '%', c == '#', strings.HasPrefix(l.Rest, "//"):
			l.take(lineLength(l.Rest))
		case strings.HasPrefix(l.Rest, "/*"):
			l.take(commentLength(l.Rest))
		case strings.HasPrefix(l.Rest, "..."): // MATLAB's row goes on
			l.take(min(len(l.Rest), lineLength(l.Rest)+1))
		case c == ':' && len(top.Kids) > 0:
			l.take(1)
			last := len(top.Kids) - 1
			key, top.Kids = top.Kids[last].Spelling(), top.Kids[:last]
		case c == ';', c == '\n':
			if l.take(1); len(l.b.path) == 2 {
				rowStarts = append(rowStarts, len(top.Kids))
			}
		case c == ',', c == '\\', space(c):
			l.take(1)
		default:
			line := l.Line
			err, key = l.b.leaf(key, l.word(), line), ""
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, cmp.Or(l.b.unclosed(), text.Errorf(l.Line, "a value in brackets is expected"))
}

func (l *Literals) take(n int) string {
	taken := l.Rest[:n]
	l.Rest, l.Line = l.Rest[n:], l.Line+strings.Count(taken, "\n")
	return taken
}

func lineLength(s string) int {
	if n := strings.IndexByte(s, '\n'); n >= 0 {
		return n
	}
	return len(s)
}

// word takes a string, a number or a name. Of a call such as float('inf'), it gives the argument.
func (l *Literals) word() string {
	near := l.Rest[:min(len(l.Rest), 2000)]
	if quote := near[0]; quote == '"' || quote == '\'' {
		if n := strings.IndexByte(near[1:lineLength(near)], quote); n >= 0 {
			return l.take(n + 2)[1 : n+1]
		}
	}
	n := 1 + strings.IndexAny(near[1:]+" ", opening+closing+",;:%# \t\n")
	if argument, _, closed := strings.Cut(near[n:], ")"); closed && (strings.Contains(near[:n], "float") || strings.Contains(near[:n], ".int")) {
		l.take(n + len(argument) + 1)
		return strings.Trim(argument, `("'`)
	}
	return l.take(n)
}

func inRows(list *Node, starts []int) *Node {
	if slices.ContainsFunc(list.Kids, func(kid *Node) bool { return kid.Kids != nil || kid.Key != "" }) {
		return list
	}
	rows, start := &Node{Line: list.Line}, 0
	for _, end := range append(starts, len(list.Kids)) {
		if end > start && end <= len(list.Kids) {
			rows.Kids, start = append(rows.Kids, &Node{Line: list.Kids[start].Line, Kids: list.Kids[start:end]}), end
		}
	}
	return rows
}

// Spelling is a value's text, or a list as Python writes a tuple.
func (n *Node) Spelling() string {
	if len(n.Kids) == 0 {
		return n.Text
	}
	return "(" + wording.Joined(n.Kids, ", ", func(part *Node) string { return part.Text }) + ")"
}
