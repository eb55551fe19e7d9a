package formats

import (
	"slices"
	"strconv"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/topologies/netfile/internal/draft"
)

// layout says where a table of pairs keeps its parts.
type layout struct {
	sheet.Table
	from, to    int
	value       int // the column that holds the values unless a heading names another; -1 for none
	back        int // the column of the length the other way, if above 0
	endsGuessed bool
	doubt       *doubt
}

func findLayout(s *sheet.Sheet, d *draft.Draft) (layout, error) {
	table, err := s.FindTable(&d.Notes)
	l := layout{Table: table}
	if err != nil {
		return l, err
	}
	var named bool
	if l.from, l.to, named = sheet.EndColumns(l.Header.Cells); !named {
		if err := l.separatePairs(&d.Notes); err != nil {
			return l, err
		}
		if err := l.guessEnds(d); err != nil {
			return l, err
		}
	}
	l.endsGuessed = !named
	l.guessValue()
	return l, l.CheckWidths(max(l.value, l.to))
}

// sample is enough rows to judge a column by: the most links, in both directions.
func (l *layout) sample() []sheet.Row { return l.Rows[:min(len(l.Rows), 2*network.MaxLinks)] }

// numeric reports whether most of a column's values are numbers.
func (l *layout) numeric(column int) bool {
	balance := 0
	for _, row := range l.Rows[:min(len(l.Rows), 200)] {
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

func (l *layout) varies(column int) bool {
	return slices.ContainsFunc(l.sample(), func(row sheet.Row) bool { return row.Cell(column) != l.Rows[0].Cell(column) })
}

// taken lists the columns of the two ends, and of the length if there is one.
func (l *layout) taken() []int {
	if l.value < 0 {
		return []int{l.from, l.to}
	}
	return []int{l.from, l.to, l.value}
}

// columns lists the first few columns that hold anything.
func (l *layout) columns() []int {
	var used []int
	for column := range min(widest(l.sample()), maxColumns) {
		if slices.ContainsFunc(l.sample(), func(row sheet.Row) bool { return row.Cell(column) != "" }) {
			used = append(used, column)
		}
	}
	return used
}

// counts reports whether a column numbers the rows from 0 or 1.
func (l *layout) counts(column int) bool {
	start, err := strconv.Atoi(l.Rows[0].Cell(column))
	return err == nil && start <= 1 && (len(l.Rows) < 2 || l.Rows[1].Cell(column) == strconv.Itoa(start+1)) && l.Rows[len(l.Rows)-1].Cell(column) == strconv.Itoa(start+len(l.Rows)-1)
}
