package report

import (
	"slices"
	"strings"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

// Table is cells with a row for each algorithm.
type Table struct {
	Across  string // what the columns are values of, if their headings do not say
	Columns []string
	Rows    []TableRow
}

// TableRow has a cell for each column.
type TableRow struct {
	Name  string
	Style figure.Style
	Cells []Cell
}

// Headings are those of the rows' names, and then of the columns.
func (t Table) Headings() []string {
	corner := "Algorithm"
	if t.Across != "" {
		corner = t.Across + " →"
	}
	return append([]string{corner}, t.Columns...)
}

func (r Results) emptyTable() (table Table) {
	styles := r.styles
	if styles == nil {
		styles = Styles(r.Scenario)
	}
	for i, label := range r.Scenario.Labels() {
		table.Rows = append(table.Rows, TableRow{Name: label, Style: styles[i]})
	}
	return table
}

type column struct {
	heading    string
	loadErlang float64
	read       func(experiment.Point) Cell
}

func (r Results) table(columns []column) Table {
	table := r.emptyTable()
	for _, c := range columns {
		table.Columns = append(table.Columns, c.heading)
		for algorithm := range table.Rows {
			cell := Cell{Value: noFigure}
			if point, ok := r.Point(algorithm, c.loadErlang); ok {
				cell = c.read(point)
			}
			table.Rows[algorithm].Cells = append(table.Rows[algorithm].Cells, cell)
		}
	}
	return table
}

func (r Results) atLoads(loads []float64, measure experiment.Measure) Table {
	var columns []column
	for _, load := range loads {
		read := func(p experiment.Point) Cell { return PointCell(p, measure) }
		columns = append(columns, column{wording.Exact(load), load, read})
	}
	table := r.table(columns)
	table.Across = "Load (Erlang)"
	if r.Scenario.Traffic.Incremental {
		table.Across = "Requests offered"
	}
	return table
}

func (t Table) has(wanted func(Cell) bool) bool {
	return slices.ContainsFunc(t.Rows, func(row TableRow) bool { return slices.ContainsFunc(row.Cells, wanted) })
}

// roughSign stands before a Rough value in a table.
const roughSign = "≈"

// Legend follows a sentence, and explains the table's signs if it has any.
func (t Table) Legend() string {
	if !t.has(func(cell Cell) bool { return cell.Rough }) {
		return ""
	}
	return " " + roughSign + " marks a figure that may be out by half or more: a longer run would settle it."
}

// Split cuts a table into parts of about equal width, each with all the rows and at most so many columns.
func (t Table) Split(mostColumns int) (parts []Table) {
	count := max(1, (len(t.Columns)+mostColumns-1)/mostColumns)
	for i := range count {
		from := i * len(t.Columns) / count
		to := (i + 1) * len(t.Columns) / count
		part := Table{Across: t.Across, Columns: t.Columns[from:to]}
		for _, row := range t.Rows {
			row.Cells = row.Cells[from:to]
			part.Rows = append(part.Rows, row)
		}
		parts = append(parts, part)
	}
	return parts
}

// Padding gives, for each cell of a column, the characters whose room must be left after its value so that the
// decimal points line up.
func (t Table) Padding(column int) []string {
	fractions := make([]string, len(t.Rows))
	longest := ""
	for i, row := range t.Rows {
		number := strings.TrimSuffix(row.Cells[column].Value, "%")
		if point := strings.Index(number, "."); point >= 0 && !strings.Contains(number, " ") {
			fractions[i] = number[point:]
		}
		if len(fractions[i]) > len(longest) {
			longest = fractions[i]
		}
	}
	padding := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		value := row.Cells[column].Value
		if strings.ContainsAny(value, "0123456789") && !strings.Contains(value, " ") {
			padding[i] = longest[len(fractions[i]):]
		}
	}
	return padding
}
