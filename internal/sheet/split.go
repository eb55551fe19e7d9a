// Package sheet is the one reader of tables: of links, of traffic and of requests. It turns delimited text into cells,
// finds the table among titles and totals, and reads cells as numbers and as nodes.
package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// A matrix of the most nodes has a million cells, and a list of all its pairs three million.
const (
	MaxCells   = 4_000_000
	MaxColumns = 16384
	maxRows    = 1_100_000
)

// Sheet is a table without its empty rows.
type Sheet struct {
	Name       string
	Delimiter  byte // ',', ';', '\t', '|', Spaces, Gaps or Workbook
	Rows       []Row
	Headed     bool  // the first row is known to be the header
	InWorkbook bool  // so lines count from the top of the sheet
	Comments   []Row // the lines that begin with '#', without it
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
	rowLimit := max(maxRows, len(content)/15) // a long trace may have more
	if len(content) > 5 && strings.EqualFold(content[:4], "sep=") && strings.ContainsAny(content[4:5], ",;|\t") {
		return split(content[5:], content[4], rowLimit)
	}
	if strings.HasPrefix(content, "from,to,km\n") && strings.Contains(content, "\n"+NodeMark+",id,") { // as we save it
		return split(content, ',', rowLimit)
	}
	best, bestScore := byte(Spaces), 0
	for _, delimiter := range []byte{'\t', ';', '|', ',', Gaps, Spaces} {
		// A fault shows in the full reading, if this delimiter wins on the rows before it.
		sample, _ := split(content[:min(len(content), 1<<18)], delimiter, 200)
		if score := sample.regularity(); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return split(content, best, rowLimit)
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
			} else if !number && s.Loose() && strings.ContainsAny(cell, ";|,") && tupleLength(cell) != len(cell) {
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
	in := scanner{rest: content, line: 1, delimiter: delimiter, loose: s.Loose(), cellLimit: max(MaxCells, len(content)/3)}
	for in.rest != "" {
		if len(s.Rows) >= rowLimit || len(s.Comments) >= maxRows {
			return s, ErrTooMany(in.line)
		}
		row := Row{Line: in.line}
		in.skipSpace()
		comment := strings.HasPrefix(in.rest, "#") && !startsWithError(in.rest)
		var err error
		if headings := in.tabbedHeadings(); headings != nil {
			row.Cells = headings
		} else if comment && !strings.HasPrefix(in.rest, NodeMark) && !strings.HasPrefix(in.rest, NameMark) {
			// A stray quote in a comment must not swallow the lines below.
			alone := in
			alone.rest = in.take(in.lineLength())
			row.Cells, _ = alone.cells()
			in.count = alone.count
		} else if row.Cells, err = in.cells(); err != nil {
			return s, err
		}
		in.endLine()
		s.Add(row, comment)
	}
	s.DropMargin()
	return s, nil
}

// DropMargin removes the empty columns to the left of a table.
func (s *Sheet) DropMargin() {
	margin := MaxColumns
	for _, row := range s.Rows {
		margin = min(margin, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
	}
	for i := range s.Rows {
		s.Rows[i].Cells = s.Rows[i].Cells[margin:]
	}
}

// IsError reports whether a cell is a spreadsheet's error value in any language, such as #DIV/0! or #WERT!,
// or the #### of a column that was too narrow.
func IsError(cell string) bool {
	word, marked := strings.CutPrefix(cell, "#")
	if !marked || len(word) < 2 || word != strings.ToUpper(word) || strings.Contains(word, " ") {
		return false
	}
	return strings.ContainsAny(word[len(word)-1:], "!?") || strings.Trim(word, "#") == "" || notAvailable[word]
}

var notAvailable = text.SetOf("N/A NV N/D N/B Н/Д YOK GETTING_DATA")

// startsWithError tells a row whose first cell is an error from a comment.
func startsWithError(line string) bool {
	end := strings.IndexAny(line, ",;|\t \r\n")
	if end < 0 {
		end = len(line)
	}
	if strings.Trim(line[:end], "#") == "" { // may be a banner
		return end > 3 && end < len(line) && strings.ContainsAny(line[end:end+1], ",;\t") &&
			strings.ContainsAny(line[end:min(len(line), end+3)], "0123456789")
	}
	return IsError(line[:end])
}

// ErrTooMany refuses a table past the limits.
func ErrTooMany(line int) error {
	return text.Errorf(line, "the table is past the limit of 1,100,000 rows or 4,000,000 cells")
}

// Add appends a row or a comment, unless it is empty or a ruled line.
func (s *Sheet) Add(row Row, comment bool) {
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
		row.Cells[0] = Trim(strings.TrimLeft(first, "#"))
		if s.Loose() && row.Cells[0] == "" {
			row.Cells = row.Cells[1:]
		}
		s.Comments = append(s.Comments, row)
	case strings.Trim(strings.Join(row.Cells, ""), "-=+: ") == "" && len(first+row.Cell(1)) > 2: // a ruled line
	default:
		s.Rows = append(s.Rows, row)
	}
}

// Trim removes outer white space, also of the invisible kinds.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' || wording.IsDirectionControl(r)
	})
}

// Locate adds the name of a workbook's sheet to an error.
func (s *Sheet) Locate(err error) error {
	if err == nil || !s.InWorkbook {
		return err
	}
	return fmt.Errorf("sheet %q, %w", text.Short(s.Name), err)
}

// Named finds the first sheet with one of the names, given as text.Key spells them, or nil.
func Named(sheets []*Sheet, names ...string) *Sheet {
	for _, s := range sheets {
		if slices.Contains(names, text.Key(s.Name)) {
			return s
		}
	}
	return nil
}
