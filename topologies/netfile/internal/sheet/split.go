// Package sheet turns delimited text and workbooks into rows of cells, and cells into numbers.
package sheet

import (
	"slices"
	"strings"
	"unicode"

	"eonlab/topologies/netfile/internal/text"
)

// A matrix of the most nodes has a million cells, and a list of all its pairs three million.
const maxCells, maxRows = 4_000_000, 1_100_000

// Sheet is a table without its empty rows.
type Sheet struct {
	Name      string
	Delimiter byte // ',', ';', '\t', '|', Spaces, Gaps or Workbook
	Rows      []Row
	Comments  []Row // the lines that begin with '#', without it
}

// Delimiters that are not one character.
const (
	Workbook = 0   // cells came from a workbook
	Spaces   = ' ' // any white space
	Gaps     = 'g' // a tab, or two or more spaces
)

// Row is a line's cells, trimmed, without the empty ones at its end.
type Row struct {
	Line  int
	Cells []string
}

// Cell returns a cell, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Split reads delimited text, with the delimiter that makes the most regular table of it.
func Split(content string) (*Sheet, error) {
	if len(content) > 5 && strings.EqualFold(content[:4], "sep=") && strings.ContainsAny(content[4:5], ",;|\t") {
		return split(content[5:], content[4], maxRows)
	}
	best, bestScore := byte(Spaces), 0
	for _, delimiter := range []byte{'\t', ';', '|', ',', Gaps, Spaces} {
		// A fault shows in the full reading, if this delimiter wins on the rows before it.
		sample, _ := split(content[:min(len(content), 1<<18)], delimiter, 200)
		if score := sample.regularity(); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return split(content, best, maxRows)
}

// regularity scores the largest group of rows of one width, counting most those that look like links.
func (s *Sheet) regularity() int {
	byWidth := map[int]int{}
	best := 0
	for _, row := range s.Rows {
		score, width := 1, len(row.Cells)
		for column, cell := range row.Cells {
			if number := text.IsNumber(cell); number && (column >= 2 || width >= 3 && column == 0) {
				score = 3
			} else if !number && s.Loose() && (strings.ContainsAny(cell, ";|") || strings.Contains(cell, ",")) {
				score = 0
				break
			}
		}
		if width < 2 {
			continue
		}
		// With a visible delimiter, or one tab between cells, rows of unequal width are still evidence for it.
		if !s.Loose() && (s.Delimiter != '\t' || row.Cell(0) != "" && row.Cell(1) != "") {
			width = 0
		}
		byWidth[width] += score
		best = max(best, byWidth[width])
	}
	return best
}

// Loose reports whether white space separates the cells, so that none can be empty.
func (s *Sheet) Loose() bool { return s.Delimiter == Spaces || s.Delimiter == Gaps }

func split(content string, delimiter byte, rowLimit int) (*Sheet, error) {
	s := &Sheet{Delimiter: delimiter}
	in := scanner{rest: content, line: 1, delimiter: delimiter, loose: s.Loose()}
	for in.rest != "" {
		if len(s.Rows) >= rowLimit || len(s.Comments) >= maxRows {
			return s, errTooMany(in.line)
		}
		row := Row{Line: in.line}
		in.skipSpace()
		comment := strings.HasPrefix(in.rest, "#") && !startsWithError(in.rest)
		var err error
		if comment && !strings.HasPrefix(in.rest, NodeMark) && !strings.HasPrefix(in.rest, NameMark) {
			// A stray quote in a comment must not swallow the lines below.
			alone := in
			alone.rest = in.take(in.lineLength())
			row.Cells, _ = alone.cells()
			in.count = alone.count
		} else if row.Cells, err = in.cells(); err != nil {
			return s, err
		}
		in.endLine()
		s.add(row, comment)
	}
	s.dropMargin()
	return s, nil
}

// dropMargin removes the empty columns to the left of a table.
func (s *Sheet) dropMargin() {
	margin := maxColumns
	for _, row := range s.Rows {
		margin = min(margin, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
	}
	for i := range s.Rows {
		s.Rows[i].Cells = s.Rows[i].Cells[margin:]
	}
}

// IsError reports whether a cell is a spreadsheet's error value.
func IsError(cell string) bool { return slices.Contains(errorValues, cell) }

var errorValues = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}

func startsWithError(line string) bool {
	return slices.ContainsFunc(errorValues, func(value string) bool { return strings.HasPrefix(line, value) })
}

func errTooMany(line int) error {
	return text.Errorf(line, "the table is larger than any within the limits of 1,000 nodes and 10,000 links")
}

func (s *Sheet) add(row Row, comment bool) {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	first := row.Cell(0)
	marked := first == NodeMark || first == NameMark
	switch {
	case len(row.Cells) == 0:
	case marked:
		s.Comments = append(s.Comments, row)
	case comment || len(row.Cells) == 1 && strings.HasPrefix(first, "#"):
		row.Cells[0] = trim(strings.TrimLeft(first, "#"))
		if s.Loose() && row.Cells[0] == "" {
			row.Cells = row.Cells[1:]
		}
		s.Comments = append(s.Comments, row)
	case strings.Trim(strings.Join(row.Cells, ""), "-=+: ") == "" && len(first+row.Cell(1)) > 2: // a ruled line
	default:
		s.Rows = append(s.Rows, row)
	}
}

func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' })
}

// scanner reads cells. encoding/csv knows neither runs of spaces, lone carriage returns nor comments after a row.
type scanner struct {
	rest        string
	line, count int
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

func (in *scanner) cells() ([]string, error) {
	var cells []string
	for in.skipSpace(); !in.atLineEnd(); in.skipSpace() {
		if in.count++; in.count > maxCells {
			return cells, errTooMany(in.line)
		}
		if len(cells) >= 2 && (strings.HasPrefix(in.rest, "# ") || in.loose && in.rest[0] == '#') {
			in.take(in.lineLength())
			break
		}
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
			return trim(strings.Trim(in.take(end+len("”")), "“”") + in.bare(column)), nil
		}
	}
	if in.rest[0] != '"' {
		return trim(in.bare(column)), nil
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
	after := trim(in.bare(column))
	if breaks > 0 && after != "" {
		return "", text.Errorf(in.line, "a quotation mark opens a cell that runs on to line %d", in.line+breaks)
	}
	in.line += breaks
	if Unguard(quoted) != quoted {
		return quoted + after, nil
	}
	return trim(quoted + after), nil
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
