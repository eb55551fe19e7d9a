package report

import (
	"eonlab/app/internal/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Table is cells with a row for each algorithm.
type Table struct {
	Columns []string
	Rows    []TableRow
}

// TableRow has a cell for each column.
type TableRow struct {
	Name  string
	Style figure.Style
	Cells []Cell
}

func emptyTable(s *scenario.Scenario) (table Table) {
	styles := Styles(s)
	for i, label := range s.Labels() {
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
	table := emptyTable(r.Scenario)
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

// ByLoad tabulates a measure at each load.
func (r Results) ByLoad(measure experiment.Measure) Table { return r.atLoads(r.Loads(), measure) }

func (r Results) atLoads(loads []float64, measure experiment.Measure) Table {
	var columns []column
	for _, load := range loads {
		columns = append(columns, column{wording.Number(load, 6) + " Erlang", load, func(p experiment.Point) Cell { return PointCell(p, measure) }})
	}
	return r.table(columns)
}
