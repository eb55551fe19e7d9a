package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// MaxPointed is how many columns of a table can be pointed at.
const MaxPointed = 60

// Widest is the most cells that a row has.
func Widest(rows []Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// Sample is enough rows to judge a column by: the most links, in both directions.
func (t *Table) Sample() []Row { return t.Rows[:min(len(t.Rows), 2*network.MaxLinks)] }

// Numeric reports whether most of a column's values are numbers.
func (t *Table) Numeric(column int) bool { return t.Mostly(column, text.IsNumber) }

// Mostly reports whether most of a column's values pass a test.
func (t *Table) Mostly(column int, test func(cell string) bool) bool {
	balance := 0
	for _, row := range t.Rows[:min(len(t.Rows), 200)] {
		if cell := row.Cell(column); test(cell) {
			balance += 2
		} else if !text.Blank(cell) {
			balance--
		}
	}
	return balance > 0
}

// Columns lists the first few columns that hold anything.
func (t *Table) Columns() []int {
	var used []int
	for column := range min(Widest(t.Sample()), MaxPointed) {
		if slices.ContainsFunc(t.Sample(), func(row Row) bool { return row.Cell(column) != "" }) {
			used = append(used, column)
		}
	}
	return used
}

// Counts reports whether a column numbers the rows from 0 or 1. The table must have a row.
func (t *Table) Counts(column int) bool {
	start, err := strconv.Atoi(t.Rows[0].Cell(column))
	numbers := func(row int) bool { return t.Rows[row].Cell(column) == strconv.Itoa(start+row) }
	return err == nil && start <= 1 && (len(t.Rows) < 2 || numbers(1)) && numbers(len(t.Rows)-1)
}

// Column finds a column by its number from 1, or by its heading.
func (t *Table) Column(name string) (int, error) {
	width := max(Widest(t.Rows), len(t.Header.Cells))
	if number, err := strconv.Atoi(strings.TrimSpace(name)); err == nil {
		if number < 1 || number > width {
			return 0, fmt.Errorf("there is no column %d; the table has %s, counted from 1", number,
				wording.Count(width, "column"))
		}
		return number - 1, nil
	}
	if at := slices.Index(t.Header.Cells, name); at >= 0 {
		return at, nil
	}
	if at := ColumnNamed(t.Header.Cells, text.Key(name)); at >= 0 && text.Key(name) != "" {
		return at, nil
	}
	if t.Header.Cells == nil {
		return 0, fmt.Errorf("there is no column %q; the table has no header, so give numbers", text.Short(name))
	}
	return 0, fmt.Errorf("there is no column %q; the headings are %s", text.Short(name),
		wording.Joined(t.Header.Cells[:min(len(t.Header.Cells), 20)], ", ", text.Short))
}

// Excerpt is the start of a table that can be pointed at. See netfile.Table.
type Excerpt struct {
	Name     string
	Headings []string
	Rows     [][]string
	RowCount int
}

// Excerpt has the first few rows, with long cells cut short.
func (t *Table) Excerpt() Excerpt {
	const rowsShown = 8
	width := min(MaxPointed, max(Widest(t.Rows), len(t.Header.Cells)))
	cut := func(row Row) []string {
		cells := make([]string, width)
		for column := range cells {
			cells[column] = text.Short(row.Cell(column))
		}
		return cells
	}
	excerpt := Excerpt{Name: t.Sheet.Name, Headings: cut(t.Header), RowCount: len(t.Rows)}
	for _, row := range t.Rows[:min(len(t.Rows), rowsShown)] {
		excerpt.Rows = append(excerpt.Rows, cut(row))
	}
	return excerpt
}

// Position finds the sheet that the user names, exactly or else in another spelling.
func Position(sheets []*Sheet, name string) (int, error) {
	if at := slices.IndexFunc(sheets, func(s *Sheet) bool { return s.Name == name }); at >= 0 {
		return at, nil
	}
	if at := slices.IndexFunc(sheets, func(s *Sheet) bool { return text.Key(s.Name) == text.Key(name) }); at >= 0 {
		return at, nil
	}
	var names []string
	for _, s := range sheets {
		if s.Name != "" {
			names = append(names, strconv.Quote(text.Short(s.Name)))
		}
	}
	if names == nil {
		names = []string{"one, with no name"}
	}
	return 0, fmt.Errorf("the file has no table %q; it has %s", text.Short(name), strings.Join(names, ", "))
}
