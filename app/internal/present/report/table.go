package report

import (
	"slices"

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
			cell := Cell{Value: "–"}
			if point, found := r.Point(algorithm, c.loadErlang); found {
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
		columns = append(columns, column{wording.Number(load, 6) + " Erlang", load, func(p experiment.Point) Cell { return PointCell(p, measure) }})
	}
	return r.table(columns)
}

func (t Table) has(wanted func(Cell) bool) bool {
	return slices.ContainsFunc(t.Rows, func(row TableRow) bool { return slices.ContainsFunc(row.Cells, wanted) })
}
