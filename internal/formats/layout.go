package formats

import (
	"slices"

	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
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
		if err := l.SeparatePairs(&d.Notes); err != nil {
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

func (l *layout) values(column int) map[string]bool {
	values := map[string]bool{}
	for _, row := range l.Sample() {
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
	return slices.ContainsFunc(l.Sample(), func(row sheet.Row) bool { return row.Cell(column) != l.Rows[0].Cell(column) })
}

// taken lists the columns of the two ends, and of the length if there is one.
func (l *layout) taken() []int {
	if l.value < 0 {
		return []int{l.from, l.to}
	}
	return []int{l.from, l.to, l.value}
}
