package sheet

import (
	"strings"

	"eonlab/internal/text"
)

// scanner reads cells. encoding/csv knows neither runs of spaces, lone carriage returns nor comments after a row.
type scanner struct {
	rest        string
	line, count int
	cellLimit   int
	delimiter   byte
	loose       bool
}

func (in *scanner) take(n int) string {
	taken := in.rest[:n]
	in.rest = in.rest[n:]
	return taken
}

func (in *scanner) lineLength() int {
	if n := strings.IndexAny(in.rest, "\r\n"); n >= 0 {
		return n
	}
	return len(in.rest)
}

func (in *scanner) atLineEnd() bool { return in.rest == "" || in.rest[0] == '\n' || in.rest[0] == '\r' }

func (in *scanner) endLine() {
	in.rest = strings.TrimPrefix(strings.TrimPrefix(in.rest, "\r"), "\n")
	in.line++
}

func (in *scanner) skipSpace() {
	if in.delimiter == '\t' {
		in.rest = strings.TrimLeft(in.rest, " ")
	} else {
		in.rest = strings.TrimLeft(in.rest, " \t\u00a0\u3000")
	}
}

// tabbedHeadings takes a header that has tabs between its headings and spaces within them, over rows that have spaces.
func (in *scanner) tabbedHeadings() []string {
	if in.delimiter != Spaces || in.line > 50 {
		return nil
	}
	line := in.rest[:in.lineLength()]
	below := scanner{rest: strings.TrimLeft(in.rest[len(line):], "\r\n")}
	headings := Row{Cells: strings.FieldsFunc(line, func(r rune) bool { return r == '\t' })}
	values := Row{Cells: strings.Fields(below.rest[:below.lineLength()])}
	if len(headings.Cells) < 3 || len(headings.Cells) != len(values.Cells) || strings.Contains(line, `"`) ||
		headings.HasNumber() || !values.HasNumber() {
		return nil
	}
	in.take(len(line))
	for i, heading := range headings.Cells {
		headings.Cells[i] = Trim(heading)
	}
	return headings.Cells
}

// tupleLength measures a Python tuple such as (0, 1) at the start of s, which is how NetworkX names a grid's nodes.
func tupleLength(s string) int {
	if !strings.HasPrefix(s, "(") {
		return 0
	}
	end := 1 + strings.IndexAny(s[1:min(len(s), 60)], "()\r\n")
	if s[end] != ')' || !strings.Contains(s[:end], ",") {
		return 0
	}
	return end + 1
}

func (in *scanner) cells() ([]string, error) {
	var cells []string
	var quoted bool // the last cell
	for in.skipSpace(); !in.atLineEnd(); in.skipSpace() {
		if in.count++; in.count > in.cellLimit {
			return cells, ErrTooMany(in.line)
		}
		if len(cells) >= 2 && (strings.HasPrefix(in.rest, "# ") || in.loose && in.rest[0] == '#') {
			in.take(in.lineLength())
			break
		}
		quoted = in.rest[0] == '"'
		cell, err := in.cell(len(cells))
		if err != nil {
			return cells, err
		}
		if last := len(cells) - 1; in.delimiter == Spaces && last >= 0 && continues(cells, cell) {
			cells[last] += " " + cell
		} else {
			cells = append(cells, cell)
		}
		if !in.loose && in.rest != "" && in.rest[0] == in.delimiter {
			in.take(1)
		}
	}
	// MATLAB ends each row with a semicolon, and AMPL the last.
	if last := len(cells) - 1; last > 0 && in.delimiter != ';' && !quoted {
		if bare, ended := strings.CutSuffix(cells[last], ";"); ended && (bare == "" || text.IsNumber(bare)) {
			cells[last] = bare
		}
	}
	return cells, nil
}

// continues reports whether a word belongs to the cell before it: "800 km", "Length (km)", "Node A".
func continues(cells []string, word string) bool {
	last := cells[len(cells)-1]
	if len(last) > 30 {
		return false
	}
	if strings.EqualFold(last, "node") {
		return len(word) == 1 || text.IsNumber(word)
	}
	bare := strings.Trim(word, "()[]")
	return text.KmPer(bare) > 0 && (bare != word || len(cells) > 2 && text.IsNumber(last))
}

func (in *scanner) cell(column int) (string, error) {
	if strings.HasPrefix(in.rest, "“") {
		if end := strings.IndexAny(in.rest[len("“"):], "“”\r\n") + len("“"); strings.HasPrefix(in.rest[end:], "”") {
			return Trim(strings.Trim(in.take(end+len("”")), "“”") + in.bare(column)), nil
		}
	}
	if n := tupleLength(in.rest); n > 0 && (in.loose || n < len(in.rest) && in.rest[n] == in.delimiter || column == 1) {
		return Trim(in.take(n) + in.bare(column)), nil
	}
	if in.rest[0] != '"' {
		return Trim(in.bare(column)), nil
	}
	end := 1
	for {
		next := strings.IndexByte(in.rest[end:], '"')
		if next < 0 {
			return "", text.Errorf(in.line, "a quotation mark opens a cell and none closes it")
		}
		if end += next + 1; !strings.HasPrefix(in.rest[end:], `"`) {
			break
		}
		end++
	}
	quoted := strings.ReplaceAll(in.take(end)[1:end-1], `""`, `"`)
	breaks := strings.Count(text.UnixLines(quoted), "\n")
	after := Trim(in.bare(column))
	if breaks > 0 && after != "" {
		return "", text.Errorf(in.line, "a quotation mark opens a cell that runs on to line %d", in.line+breaks)
	}
	in.line += breaks
	if Unguard(quoted) != quoted {
		return quoted + after, nil
	}
	return Trim(quoted + after), nil
}

// bare takes text up to the next delimiter, line end or comment.
func (in *scanner) bare(column int) string {
	for n := range len(in.rest) {
		c, rest := in.rest[n], in.rest[n:]
		switch {
		case c == '\n', c == '\r', in.loose && c == '\t', c == in.delimiter && c != Gaps,
			in.delimiter == Gaps && strings.HasPrefix(rest, "  "):
			return in.take(n)
		case column >= 2 && c == ' ' && strings.HasPrefix(rest, " #") && n < 30 && text.IsNumber(in.rest[:n]):
			cell := in.take(n)
			in.take(in.lineLength())
			return cell
		}
	}
	return in.take(len(in.rest))
}
