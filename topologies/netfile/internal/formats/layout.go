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
	from, to int
	value    int // the column that holds the values unless a heading names another; -1 for none
}

func findLayout(s *sheet.Sheet, d *draft.Draft) (layout, error) {
	table, err := s.FindTable(&d.Notes)
	l := layout{Table: table}
	if err != nil {
		return l, err
	}
	var named bool
	if l.from, l.to, named = sheet.EndColumns(l.Header.Cells); !named {
		if err := l.separatePairs(d); err != nil {
			return l, err
		}
		if err := l.guessEnds(d); err != nil {
			return l, err
		}
	}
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
	if sheet.ColumnNamed(l.Header.Cells, longitudeKeys...) >= 0 && sheet.ColumnNamed(l.Header.Cells, latitudeKeys...) >= 0 {
		return text.Errorf(l.Header.Line, "this is a table of nodes; add the links below it, under a header such as from,to,km")
	}
	lengths := sheet.LengthColumns(l.Header.Cells)
	used := slices.DeleteFunc(l.columns(), func(column int) bool { return slices.Contains(lengths, column) })
	if len(used) < 2 {
		return text.Errorf(l.Rows[0].Line, "%w", sheet.ErrNoPairs)
	}
	l.from, l.to = used[0], used[1]
	if len(used) == 2 {
		return nil
	}
	a, b, c := used[0], used[1], used[2]
	distinct := len(l.Rows) > 2 && len(l.values(a)) == len(l.sample())
	apart := l.overlap(a, b) == 0
	switch {
	case apart && !l.numeric(b) && !l.numeric(c) && (l.numeric(a) || l.overlap(c, b) > 0),
		apart && distinct && len(used)+len(lengths) > 3 && l.overlap(c, b) > 0.3:
		l.from, l.to = b, c
		d.Notef("Columns %d and %d were taken as the two ends.", b+1, c+1)
	case distinct && len(used)+len(lengths) > 3 && l.overlap(c, b) > 0.3,
		apart && len(l.Rows) > 3 && l.overlap(c, b) > 0.5:
		return text.Errorf(l.Rows[0].Line, "the ends could be columns %d and %d, or %d and %d; add a header such as id,from,to,km",
			a+1, b+1, b+1, c+1)
	}
	return nil
}

// Columns of numbers that are surely not lengths.
var otherColumns = text.SetOf("id no nr index capacity bandwidth slots slot delay latency gbps mbps speed rate traffic demand " +
	"wavelengths channels fibres fibers cores spans loss year ms hops load price lat lon latitude longitude")

// guessValue picks the first column of numbers beside the ends that its heading does not rule out.
func (l *layout) guessValue() {
	l.value = -1
	used := l.columns()
	for _, column := range used {
		ruledOut := slices.ContainsFunc(text.Words(l.Header.Cell(column)), func(word string) bool { return otherColumns[word] })
		before := column < max(l.from, l.to) && (len(used) > 3 || l.counts(column))
		if column != l.from && column != l.to && !ruledOut && !before && l.numeric(column) {
			l.value = column
			return
		}
	}
	// With no heading to explain it, a third column is meant as the value, and its faults are reported.
	if l.Header.Cells == nil && len(used) > 2 && used[2] > l.to {
		l.value = used[2]
	}
}

// counts reports whether a column numbers the rows from 0 or 1.
func (l *layout) counts(column int) bool {
	start, err := strconv.Atoi(l.Rows[0].Cell(column))
	return err == nil && start <= 1 && l.Rows[len(l.Rows)-1].Cell(column) == strconv.Itoa(start+len(l.Rows)-1)
}
