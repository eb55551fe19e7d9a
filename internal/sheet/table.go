package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Table is the part of a sheet whose rows each name two nodes: links, demands or requests.
type Table struct {
	Sheet  *Sheet
	Above  []Row // titles, counts, perhaps a table of nodes
	Header Row   // has no cells if there is no header
	Rows   []Row
	Unit   string // of length, from a row of units under the header
}

// ErrNoPairs refuses a sheet that holds no table.
var ErrNoPairs = errors.New("no row holds two nodes; a table has rows like from,to,km")

// FindTable finds the header and the rows, without repeated headers, totals and remarks.
func (s *Sheet) FindTable(notes *text.Notes) (Table, error) {
	t := Table{Sheet: s}
	if len(s.Rows) == 0 {
		return t, ErrNoPairs
	}
	if s.Headed {
		t.Header, t.Rows = s.Rows[0], s.Rows[1:]
		return t, nil
	}
	if at := FindHeader(s); at >= 0 {
		t.Above, t.Header, t.Rows = s.Rows[:at], s.Rows[at], s.Rows[at+1:]
		// Two tables pasted together, of which only the second has its header.
		if first := s.Rows[0]; len(first.Cells) == len(t.Header.Cells) && text.IsNumber(first.Cell(2)) && recurs(first, t.Rows) {
			return t, text.Errorf(t.Header.Line, "the header comes after rows of the table; move it to the top")
		}
	} else {
		first := firstDataRow(s.Rows)
		if first < 0 {
			return t, text.Errorf(s.Rows[0].Line, "%w", ErrNoPairs)
		}
		t.Above, t.Rows = s.Rows[:first], s.Rows[first:]
		t.guessHeader(notes)
	}
	t.takeUnits()
	t.dropFooter(notes)
	if len(t.Rows) == 0 {
		return t, text.Errorf(t.Header.Line, "no rows follow the header")
	}
	return t, nil
}

// HasNumber reports whether any cell is a number.
func (r Row) HasNumber() bool { return slices.ContainsFunc(r.Cells, text.IsNumber) }

// Filled returns the cells that are not empty.
func (r Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// firstDataRow finds where a table without a known header begins.
func firstDataRow(rows []Row) int {
	widths := map[int]int{}
	width, numbered := 0, 0
	sample := rows[:min(len(rows), 200)]
	for _, row := range sample {
		if n := len(row.Filled()); n >= 2 {
			if widths[n]++; widths[n] >= widths[width] {
				width = n
			}
			if row.HasNumber() {
				numbered++
			}
		}
	}
	for i, row := range sample {
		cells, below := row.Filled(), rows[i+1:]
		if len(cells) < 2 || len(cells) == 2 && row.Cell(0) != "" && areCounts(cells, below) {
			continue
		}
		typical := len(cells) == width && (row.HasNumber() || numbered*2 < widths[width])
		if typical && width > 2 && len(below) > 0 && text.IsNumber(below[0].Cell(2)) && !text.IsNumber(row.Cell(2)) {
			typical = false
		}
		// A row that names nodes of the rows below is a link, however odd, and is never skipped as a title.
		linked := recurs(row, below) && (len(cells) > 2 || Mentions(below, row.Cell(0)) && Mentions(below, row.Cell(1)))
		if len(cells) > width && width > 2 && text.IsNumber(cells[len(cells)-1]) && Mentions(below, cells[len(cells)-2]) {
			linked = true // "New York Boston 300"
		}
		numbers := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !text.IsNumber(cell) }))
		if typical || linked || numbers == len(cells) || len(cells) > 2 && text.IsNumber(row.Cell(2)) && len(cells) <= width+1 && len(below) == 0 {
			return i
		}
	}
	return -1
}

// areCounts reports whether two cells are the number of nodes and the number of rows below.
func areCounts(cells []string, below []Row) bool {
	nodes, err1 := strconv.Atoi(cells[0])
	links, err2 := strconv.Atoi(cells[1])
	if err1 != nil || err2 != nil || len(below) == 0 {
		return false
	}
	ids := map[string]bool{}
	for _, row := range below {
		if ids[row.Cell(0)], ids[row.Cell(1)] = true, true; len(ids) > nodes {
			return false
		}
	}
	if len(below[0].Cells) == 2 {
		return len(ids) == nodes && links == len(below)
	}
	return len(ids) <= nodes && links == len(below) || len(ids) == nodes && (!ids[cells[1]] || links*2 == len(below))
}

// guessHeader takes for the header a comment that names the ends, or a row of words just above the numbers.
func (t *Table) guessHeader(notes *text.Notes) {
	first := t.Rows[0]
	for _, comment := range t.Sheet.Comments {
		if comment.Line > first.Line {
			break
		}
		if _, _, found := EndColumns(comment.Cells); found && len(comment.Cells) == len(first.Cells) {
			t.Header = comment
		}
	}
	if last := len(t.Above) - 1; t.Header.Cells == nil && last >= 0 && !t.Above[last].HasNumber() {
		row := t.Above[last]
		if len(row.Cells) == len(first.Cells) && !t.isTitle(row) || !t.Sheet.Loose() && len(row.Filled()) > 2 {
			t.Header, t.Above = row, t.Above[:last]
			notes.Notef("Line %d was taken as the header.", row.Line)
		}
	}
}

// isTitle tells words such as "Distances between nodes" from headings: the length would be over one of the ends.
func (t *Table) isTitle(words Row) bool {
	lengths := LengthColumns(words.Cells)
	if !t.Sheet.Loose() || lengths == nil || lengths[0] > 1 {
		return false
	}
	rows, firsts := t.Rows[:min(len(t.Rows), 200)], text.Set{}
	for _, row := range rows {
		firsts[row.Cell(0)] = true
	}
	return !text.IsNumber(rows[0].Cell(lengths[0])) || slices.ContainsFunc(rows, func(row Row) bool { return firsts[row.Cell(1)] })
}

// takeUnits removes a row under the header that holds nothing but units, such as ",,km" or "-,-,[m]".
func (t *Table) takeUnits() {
	if t.Header.Cells == nil || len(t.Rows) < 2 || t.Rows[0].HasNumber() {
		return
	}
	row := t.Rows[0]
	from, to, named := EndColumns(t.Header.Cells)
	if !named || Mentions(t.Rows[1:], row.Cell(from)) || Mentions(t.Rows[1:], row.Cell(to)) {
		return
	}
	unit := text.Key(row.Cell(append(LengthColumns(t.Header.Cells), 2)[0]))
	if text.KmPer(unit) > 0 {
		t.Unit = unit
	}
	if t.Unit != "" || text.Key(row.Cell(from)+row.Cell(to)) == "" {
		t.Rows = t.Rows[1:]
	}
}

var totalWords = text.SetOf("total totals sum summe gesamt average mean subtotal grandtotal totallength итого")

// dropFooter removes repeated headers, a row of totals and remarks under the table.
func (t *Table) dropFooter(notes *text.Notes) {
	t.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row Row) bool { return slices.Equal(row.Cells, t.Header.Cells) })
	for range 20 {
		last := len(t.Rows) - 1
		if last < 1 {
			return
		}
		row := t.Rows[last]
		cells := row.Filled()
		short := len(cells) < len(t.Rows[0].Filled())
		total := totalWords[text.Key(cells[0])] && short && !Mentions(t.Rows[:last], cells[0])
		remark := len(cells) == 1 && !text.IsNumber(cells[0]) && !strings.ContainsAny(cells[0], ",;\t") &&
			!Mentions(t.Rows[:last], cells[0]) && !Mentions(t.Rows[:last], strings.Fields(cells[0] + " .")[0])
		total = total || len(cells) == 1 && len(row.Cells) > 2 && t.Header.Cells != nil && row.Cell(0)+row.Cell(1) == ""
		remark = remark || short && strings.Contains(cells[0], ": ") && !Mentions(t.Rows[:last], cells[0])
		if !total && !remark {
			return
		}
		Skip(notes, row)
		t.Rows = t.Rows[:last]
	}
}

// Skip tells the user of a row that is not read.
func Skip(notes *text.Notes, row Row) {
	notes.Tally("Rows outside the table were skipped", fmt.Sprintf("line %d (%q)", row.Line, text.Short(strings.Join(row.Filled(), " "))))
}

// IsTotal reports whether a cell is the label of a row of totals.
func IsTotal(cell string) bool { return totalWords[text.Key(cell)] }

// CheckWidths refuses a row in which a delimiter may have cut a number or a name in two. Last is the last column that is read.
func (t *Table) CheckWidths(last int) error {
	if t.Sheet.Delimiter != ',' && t.Sheet.Delimiter != Spaces {
		return nil
	}
	width := len(t.Header.Cells)
	if width == 0 {
		width = 1 << 30
		for _, row := range t.Rows {
			if len(row.Cells) > last {
				width = min(width, len(row.Cells))
			}
		}
	}
	for _, row := range t.Rows {
		if len(row.Cells) > width && text.IsNumber(row.Cells[width]) {
			return text.Errorf(row.Line, "this row has %s where %d are expected, so %q and %q may be one value; "+
				"put quotation marks round a value that holds a comma or a space, or name every column in a header",
				wording.Count(len(row.Cells), "cell"), width, text.Short(row.Cells[width-1]), row.Cells[width])
		}
	}
	return nil
}
