package formats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/topologies/netfile/internal/draft"
	"eonlab/topologies/netfile/internal/sheet"
	"eonlab/topologies/netfile/internal/text"
)

// layout says where a table of pairs keeps its parts.
type layout struct {
	above    []sheet.Row // titles, counts, perhaps a table of nodes
	header   sheet.Row   // has no cells if there is no header
	rows     []sheet.Row
	from, to int
	unit     string // from a row of units under the header
	value    int    // the column that holds the values unless a heading names another; -1 for none
}

var errNoPairs = errors.New("no row holds two nodes; a table has rows like from,to,km")

func findLayout(s *sheet.Sheet, d *draft.Draft) (layout, error) {
	if len(s.Rows) == 0 {
		return layout{}, errNoPairs
	}
	var l layout
	if at := findHeader(s); at >= 0 {
		l = layout{above: s.Rows[:at], header: s.Rows[at], rows: s.Rows[at+1:]}
		// Two tables pasted together, of which only the second has its header.
		if first := s.Rows[0]; len(first.Cells) == len(l.header.Cells) && text.IsNumber(first.Cell(2)) && recurs(first, l.rows) {
			return l, text.Errorf(l.header.Line, "the header comes after rows of links; move it to the top")
		}
	} else {
		first := firstDataRow(s.Rows)
		if first < 0 {
			return l, text.Errorf(s.Rows[0].Line, "%w", errNoPairs)
		}
		l = layout{above: s.Rows[:first], rows: s.Rows[first:]}
		l.guessHeader(s, d)
	}
	l.takeUnits()
	l.dropFooter(d)
	if len(l.rows) == 0 {
		return l, text.Errorf(l.header.Line, "no rows follow the header")
	}
	var named bool
	if l.from, l.to, named = endColumns(l.header.Cells); !named {
		if err := l.separatePairs(d); err != nil {
			return l, err
		}
		if err := l.guessEnds(d); err != nil {
			return l, err
		}
	}
	l.guessValue()
	return l, l.checkWidths(s)
}

func hasNumber(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, text.IsNumber) }

func filled(row sheet.Row) []string {
	return slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
}

// firstDataRow finds where a table without a known header begins.
func firstDataRow(rows []sheet.Row) int {
	widths := map[int]int{}
	width, numbered := 0, 0
	sample := rows[:min(len(rows), 200)]
	for _, row := range sample {
		if n := len(filled(row)); n >= 2 {
			if widths[n]++; widths[n] >= widths[width] {
				width = n
			}
			if hasNumber(row) {
				numbered++
			}
		}
	}
	for i, row := range sample {
		cells, below := filled(row), rows[i+1:]
		if len(cells) < 2 || len(cells) == 2 && row.Cell(0) != "" && areCounts(cells, below) {
			continue
		}
		typical := len(cells) == width && (hasNumber(row) || numbered*2 < widths[width])
		if typical && width > 2 && len(below) > 0 && text.IsNumber(below[0].Cell(2)) && !text.IsNumber(row.Cell(2)) {
			typical = false
		}
		// A row that names nodes of the rows below is a link, however odd, and is never skipped as a title.
		linked := recurs(row, below) && (len(cells) > 2 || mentions(below, row.Cell(0)) && mentions(below, row.Cell(1)))
		if len(cells) > width && width > 2 && text.IsNumber(cells[len(cells)-1]) && mentions(below, cells[len(cells)-2]) {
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
func areCounts(cells []string, below []sheet.Row) bool {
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
func (l *layout) guessHeader(s *sheet.Sheet, d *draft.Draft) {
	first := l.rows[0]
	for _, comment := range s.Comments {
		if comment.Line > first.Line {
			break
		}
		if _, _, found := endColumns(comment.Cells); found && len(comment.Cells) == len(first.Cells) {
			l.header = comment
		}
	}
	if last := len(l.above) - 1; l.header.Cells == nil && last >= 0 && !hasNumber(l.above[last]) {
		row := l.above[last]
		if len(row.Cells) == len(first.Cells) || !s.Loose() && len(filled(row)) > 2 {
			l.header, l.above = row, l.above[:last]
			d.Notef("Line %d was taken as the header.", row.Line)
		}
	}
}

// takeUnits removes a row under the header that holds nothing but units, such as ",,km" or "-,-,[m]".
func (l *layout) takeUnits() {
	if l.header.Cells == nil || len(l.rows) < 2 || hasNumber(l.rows[0]) {
		return
	}
	row := l.rows[0]
	from, to, named := endColumns(l.header.Cells)
	if !named || mentions(l.rows[1:], row.Cell(from)) || mentions(l.rows[1:], row.Cell(to)) {
		return
	}
	unit := text.Key(row.Cell(append(lengthColumns(l.header.Cells), 2)[0]))
	if text.KmPer(unit) > 0 {
		l.unit = unit
	}
	if l.unit != "" || text.Key(row.Cell(from)+row.Cell(to)) == "" {
		l.rows = l.rows[1:]
	}
}

var totalWords = text.SetOf("total totals sum summe gesamt average mean subtotal grandtotal totallength итого")

// dropFooter removes repeated headers, a row of totals and remarks under the table.
func (l *layout) dropFooter(d *draft.Draft) {
	l.rows = slices.DeleteFunc(slices.Clone(l.rows), func(row sheet.Row) bool { return slices.Equal(row.Cells, l.header.Cells) })
	for range 20 {
		last := len(l.rows) - 1
		if last < 1 {
			return
		}
		row := l.rows[last]
		cells := filled(row)
		short := len(cells) < len(filled(l.rows[0]))
		total := totalWords[text.Key(cells[0])] && short && !mentions(l.rows[:last], cells[0])
		remark := len(cells) == 1 && !text.IsNumber(cells[0]) && !strings.ContainsAny(cells[0], ",;\t") &&
			!mentions(l.rows[:last], cells[0]) && !mentions(l.rows[:last], strings.Fields(cells[0] + " .")[0])
		total = total || len(cells) == 1 && len(row.Cells) > 2 && l.header.Cells != nil && row.Cell(0)+row.Cell(1) == ""
		remark = remark || short && strings.Contains(cells[0], ": ") && !mentions(l.rows[:last], cells[0])
		if !total && !remark {
			return
		}
		skip(d, row)
		l.rows = l.rows[:last]
	}
}

func skip(d *draft.Draft, row sheet.Row) {
	d.Tally("Rows outside the table were skipped", fmt.Sprintf("line %d (%q)", row.Line, text.Short(strings.Join(filled(row), " "))))
}

// sample is enough rows to judge a column by: the most links, in both directions.
func (l *layout) sample() []sheet.Row { return l.rows[:min(len(l.rows), 2*network.MaxLinks)] }

// numeric reports whether most of a column's values are numbers.
func (l *layout) numeric(column int) bool {
	balance := 0
	for _, row := range l.rows[:min(len(l.rows), 200)] {
		if cell := row.Cell(column); text.IsNumber(cell) {
			balance += 2
		} else if !text.Blank(cell) {
			balance--
		}
	}
	return balance > 0
}

func (l *layout) values(column int) map[string]bool {
	values := map[string]bool{}
	for _, row := range l.sample() {
		values[row.Cell(column)] = true
	}
	return values
}

// overlap is the share of one column's values that are also in another.
func (l *layout) overlap(column, other int) float64 {
	values, others := l.values(column), l.values(other)
	shared := 0
	for value := range values {
		if others[value] {
			shared++
		}
	}
	return float64(shared) / float64(len(values))
}

// columns lists the first few columns that hold anything.
func (l *layout) columns() []int {
	var used []int
	for column := range 30 {
		if slices.ContainsFunc(l.sample(), func(row sheet.Row) bool { return row.Cell(column) != "" }) {
			used = append(used, column)
		}
	}
	return used
}

// guessEnds takes the first two columns, unless the first holds lengths or numbers the rows.
func (l *layout) guessEnds(d *draft.Draft) error {
	if columnNamed(l.header.Cells, longitudeKeys...) >= 0 && columnNamed(l.header.Cells, latitudeKeys...) >= 0 {
		return text.Errorf(l.header.Line, "this is a table of nodes; add the links below it, under a header such as from,to,km")
	}
	lengths := lengthColumns(l.header.Cells)
	used := slices.DeleteFunc(l.columns(), func(column int) bool { return slices.Contains(lengths, column) })
	if len(used) < 2 {
		return text.Errorf(l.rows[0].Line, "%w", errNoPairs)
	}
	l.from, l.to = used[0], used[1]
	if len(used) == 2 {
		return nil
	}
	a, b, c := used[0], used[1], used[2]
	distinct := len(l.rows) > 2 && len(l.values(a)) == len(l.sample())
	apart := l.overlap(a, b) == 0
	switch {
	case apart && !l.numeric(b) && !l.numeric(c) && (l.numeric(a) || l.overlap(c, b) > 0),
		apart && distinct && len(used)+len(lengths) > 3 && l.overlap(c, b) > 0.3:
		l.from, l.to = b, c
		d.Notef("Columns %d and %d were taken as the two ends.", b+1, c+1)
	case distinct && len(used)+len(lengths) > 3 && l.overlap(c, b) > 0.3,
		apart && len(l.rows) > 3 && l.overlap(c, b) > 0.5:
		return text.Errorf(l.rows[0].Line, "the ends could be columns %d and %d, or %d and %d; add a header such as id,from,to,km",
			a+1, b+1, b+1, c+1)
	}
	return nil
}

// guessValue picks the first column of numbers beside the ends that its heading does not rule out.
func (l *layout) guessValue() {
	l.value = -1
	used := l.columns()
	for _, column := range used {
		ruledOut := slices.ContainsFunc(text.Words(l.header.Cell(column)), func(word string) bool { return otherColumns[word] })
		before := column < max(l.from, l.to) && (len(used) > 3 || l.counts(column))
		if column != l.from && column != l.to && !ruledOut && !before && l.numeric(column) {
			l.value = column
			return
		}
	}
	// With no heading to explain it, a third column is meant as the value, and its faults are reported.
	if l.header.Cells == nil && len(used) > 2 && used[2] > l.to {
		l.value = used[2]
	}
}

// counts reports whether a column numbers the rows from 0 or 1.
func (l *layout) counts(column int) bool {
	start, err := strconv.Atoi(l.rows[0].Cell(column))
	return err == nil && start <= 1 && l.rows[len(l.rows)-1].Cell(column) == strconv.Itoa(start+len(l.rows)-1)
}

// checkWidths refuses a row in which a delimiter may have cut a number or a name in two.
func (l *layout) checkWidths(s *sheet.Sheet) error {
	if s.Delimiter != ',' && s.Delimiter != sheet.Spaces {
		return nil
	}
	width := len(l.header.Cells)
	if width == 0 {
		width = 1 << 30
		for _, row := range l.rows {
			if len(row.Cells) > max(l.value, l.to) {
				width = min(width, len(row.Cells))
			}
		}
	}
	for _, row := range l.rows {
		if len(row.Cells) > width && text.IsNumber(row.Cells[width]) {
			return text.Errorf(row.Line, "this row has %d cells where %d are expected, so %q and %q may be one value; "+
				"put quotation marks round a value that holds a comma or a space, or name every column in a header",
				len(row.Cells), width, text.Short(row.Cells[width-1]), row.Cells[width])
		}
	}
	return nil
}
