package pointing

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Table is a sheet's rows as the user sees them and counts their columns.
type Table struct {
	sheet.Table
	// Leading has the counts on the first lines, such as those of the nodes and of the demands.
	Leading []int
}

// FindTable is sheet.FindTable for a kind, after any leading lines of counts.
func FindTable(s *sheet.Sheet, k Kind, nodes int, notes *text.Notes) (Table, error) {
	var t Table
	rest := *s
	line := 0
	for len(rest.Rows) > 1 && !s.Headed {
		counts := countsOn(rest.Rows, nodes)
		if counts == nil || len(t.Leading) > 3 {
			break
		}
		t.Leading, line, rest.Rows = append(t.Leading, counts...), rest.Rows[0].Line, rest.Rows[1:]
	}
	var err error
	t.Table, err = rest.FindTable(notes)
	if errors.Is(err, sheet.ErrNoPairs) {
		return t, fmt.Errorf("no row holds two nodes; %ss are rows such as %s", k.Row(), k.Header())
	}
	switch {
	case err != nil || t.Leading == nil:
	case slices.Contains(t.Leading, len(t.Rows)):
		notes.Notef("Line %d was taken as a line of counts, not as a %s.", line, k.Row())
	default:
		notes.Notef("Line %d was taken as a line of counts, but none of them is the %s that follow. Is the file whole?",
			line, wording.Count(len(t.Rows), "row"))
	}
	return t, err
}

// countsOn gives the numbers of the first row if it is a line of counts: a number alone, or a few of which one is that
// of the rows below. Among rows of its own width, the other must be that of the nodes.
func countsOn(rows []sheet.Row, nodes int) (counts []int) {
	for _, cell := range rows[0].Cells {
		count, isWhole := Whole(cell)
		if !isWhole || len(counts) == 3 {
			return nil
		}
		counts = append(counts, count)
	}
	below := len(rows) - 1
	if !rows[1].HasNumber() && below > 1 && sheet.FindHeader(&sheet.Sheet{Rows: rows[1:]}) == 0 {
		below--
	}
	width := len(rows[len(rows)-1].Cells)
	switch {
	case width < 2:
		return nil
	case len(counts) == 1, len(counts) < width && slices.Contains(counts, below):
		return counts
	case width == 2 && slices.Equal(counts, []int{nodes, below}) && !sheet.Mentions(rows[1:], rows[0].Cells[0]) &&
		below > 2:
		return counts
	}
	return nil
}

// Titles are the lines of words before the first row: titles, comments and a row of units, but not the header.
func (t *Table) Titles() (titles []string) {
	for _, rows := range [][]sheet.Row{t.Sheet.Rows, t.Sheet.Comments} {
		for _, row := range rows[:min(len(rows), 20)] {
			if len(t.Rows) > 0 && row.Line < t.Rows[0].Line && row.Line != t.Header.Line {
				titles = append(titles, strings.Join(row.Cells, " "))
			}
		}
	}
	return titles
}

// NumbersRows reports whether a column goes up by one from row to row, as ids do. Two rows must begin at 0 or 1.
func (t *Table) NumbersRows(column int) bool {
	first, _ := Whole(t.Rows[0].Cell(column))
	for i, row := range t.Sample() {
		if number, isWhole := Whole(row.Cell(column)); !isWhole || number != first+i {
			return false
		}
	}
	return len(t.Rows) > 2 || len(t.Rows) == 2 && first <= 1
}

// ShareOfNodes is how much of a column could be nodes.
func (t *Table) ShareOfNodes(column int, nodes *Nodes) float64 {
	rows, count := t.Rows[:min(len(t.Rows), 500)], 0
	for _, row := range rows {
		if nodes.MayBe(row.Cell(column)) {
			count++
		}
	}
	return float64(count) / float64(len(rows))
}

// EndPairs lists the neighbouring columns that could all be nodes, and seldom the same one.
func (t *Table) EndPairs(nodes *Nodes) (pairs [][2]int) {
	columns := t.Columns()
	for i := 1; i < min(len(columns), 12); i++ {
		from, to := columns[i-1], columns[i]
		loops := 0
		for _, row := range t.Sample() {
			if row.Cell(from) == row.Cell(to) {
				loops++
			}
		}
		if t.ShareOfNodes(from, nodes) == 1 && t.ShareOfNodes(to, nodes) == 1 && 2*loops <= len(t.Sample()) {
			pairs = append(pairs, [2]int{from, to})
		}
	}
	return pairs
}

// Ends yields the cells of two columns.
func (t *Table) Ends(from, to int) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		for _, row := range t.Rows {
			if !yield(row.Cell(from)) || !yield(row.Cell(to)) {
				return
			}
		}
	}
}

// Name calls a column by its heading, or else by its number.
func (t *Table) Name(column int) string {
	if heading := t.Header.Cell(column); heading != "" {
		return fmt.Sprintf("%q", text.Short(heading))
	}
	return fmt.Sprint("column ", column+1)
}
