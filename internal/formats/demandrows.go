package formats

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

func (r *trafficReader) findNodes(ends iter.Seq[string]) (err error) {
	r.nodes, err = pointing.NodesOf(r.Network.Nodes, ends, r.given.FirstNode)
	r.tries = append(r.nodes.Tries(r.given), r.tries...)
	return err
}

// readList reads a row for each demand.
func (r *trafficReader) readList(s *sheet.Sheet) error {
	table, err := r.findTable(s, &r.notes.Notes)
	if err != nil {
		return err
	}
	l := &demandLayout{Table: table}
	err = r.findColumns(l)
	r.out.Used.Columns = pointing.Numbered(l.columns...)
	if err == nil {
		err = l.CheckWidths(slices.Max(l.columns))
	}
	if err == nil {
		err = r.findListUnit(l)
	}
	if err == nil {
		err = r.findNodes(l.Ends(l.role(pointing.From), l.role(pointing.To)))
	}
	if err != nil {
		return err
	}
	for _, row := range l.Above {
		sheet.Skip(&r.notes.Notes, row)
	}
	r.noteUnusedColumns(l)
	reaches, unitColumn := r.amounts.numbers.Beside(), sheet.ColumnNamed(l.Header.Cells, "unit", "units")
	for _, row := range l.Rows {
		r.amounts.numbers.Observe(row.Cell(l.role(pointing.Amount)))
		reaches.Observe(row.Cell(l.role(pointing.Reach)))
	}
	for _, row := range l.Rows {
		d, err := r.readRow(l, row, row.Cell(unitColumn))
		if err == nil {
			d.ReachKm, err = l.reachKm(row, reaches)
		}
		if err != nil {
			return text.Errorf(row.Line, "%w", err)
		}
		if err := r.add(row.Cell(l.role(pointing.From)), row.Cell(l.role(pointing.To)), d, row.Line); err != nil {
			return err
		}
	}
	if reaches.Note != "" {
		r.notes.Notef("%s", reaches.Note)
	}
	return nil
}

func (r *trafficReader) readRow(l *demandLayout, row sheet.Row, unit string) (Demand, error) {
	column := l.role(pointing.Amount)
	switch {
	case column < 0 && r.Kind == pointing.Matrix:
		return Demand{Weight: 1}, nil
	case column < 0:
		return Demand{Lightpaths: 1}, nil
	case row.Cell(column) == "":
		return Demand{}, fmt.Errorf("this %s has nothing in %s", r.Kind.Row(), l.Name(column))
	}
	d, err := r.amounts.read(row.Cell(column), unit)
	if err != nil || l.role(pointing.Lightpaths) < 0 || d.Slots == 0 {
		return d, err
	}
	cell := row.Cell(l.role(pointing.Lightpaths))
	count, isWhole := pointing.Whole(cell)
	if !isWhole {
		return d, fmt.Errorf("%q is not a whole number of lightpaths", text.Short(cell))
	}
	if count == 0 {
		return Demand{}, nil
	}
	d.Lightpaths = count
	return d, nil
}

var unlimitedWords = text.SetOf("inf infinity unlimited ∞")

// reachKm is 0 for a demand that may go any distance.
func (l *demandLayout) reachKm(row sheet.Row, numbers *sheet.Numbers) (float64, error) {
	cell := row.Cell(l.role(pointing.Reach))
	if text.Blank(cell) || unlimitedWords[strings.ToLower(cell)] {
		return 0, nil
	}
	value, unit, err := numbers.Value(cell)
	if err != nil {
		return 0, err
	}
	for _, word := range text.Words(l.Header.Cell(l.role(pointing.Reach))) {
		if unit == "" && text.KmPer(word) > 0 {
			unit = word
		}
	}
	km := value * text.KmPer(cmp.Or(unit, "km"))
	if !(km > 0 && km <= largestAmount) {
		return 0, fmt.Errorf("the reach %q is not a length above 0; leave it empty if there is no limit",
			text.Short(cell))
	}
	return km, nil
}

// readMatrix reads a cell for each demand.
func (r *trafficReader) readMatrix(m *matrix) error {
	if m.fault != nil {
		return m.fault
	}
	firstLine := m.rows[0].Line
	if strength, _ := text.LengthHeading(m.corner); strength == text.PlainLength {
		r.out.Format = linkTable
		return text.Errorf(firstLine, "the matrix is headed %q, so it holds lengths and not traffic",
			text.Short(m.corner))
	}
	if m.rowNames == nil {
		if err := m.labelWith(r.Network.Nodes); err != nil {
			return err
		}
		r.given.FirstNode = ""
		r.notes.Notef("The matrix has no labels, so its rows and columns were taken in the order of the nodes.")
	}
	if err := r.findNodes(slices.Values(m.rowNames)); err != nil {
		return err
	}
	titled := pointing.Table{Table: sheet.Table{Sheet: r.amounts.numbers.Sheet, Rows: m.rows}}
	cells := func(yield func(string) bool) {
		for _, row := range m.rows {
			if slices.ContainsFunc(row.Cells, func(cell string) bool { return !yield(cell) }) {
				return
			}
		}
	}
	if err := r.findUnit(m.corner, titled.Titles(), cells, firstLine); err != nil {
		return err
	}
	m.noteUnknownTraffic(&r.notes.Notes)
	return m.each(&r.amounts.numbers, r.notes, func(i, j int, cell string, line int) error {
		d, err := r.amounts.read(cell, "")
		if err != nil {
			return text.Errorf(line, "%w", err)
		}
		return r.add(m.rowNames[i], m.columnNames[j], d, line)
	})
}

func (m *matrix) labelWith(nodes []network.Node) error {
	// An empty corner and one row too many: these are labels, and some do not match.
	if len(m.rows) == len(nodes)+1 && m.rows[0].Cell(0) == "" {
		if labelled := mislabelled(m.rows[0], m.rows[1:]); labelled != nil {
			return labelled.fault
		}
	}
	if len(m.rows) != len(nodes) {
		return text.Errorf(m.rows[0].Line, "the matrix has %s and no labels, but the network has %s",
			wording.Count(len(m.rows), "row"), wording.Count(len(nodes), "node"))
	}
	for _, node := range nodes {
		m.rowNames = append(m.rowNames, node.ID)
	}
	m.columnNames = m.rowNames
	return nil
}

// noteUnknownTraffic names cells such as NaN and inf. Unlike a dash, they may stand for traffic that is not known.
func (m *matrix) noteUnknownTraffic(notes *text.Notes) {
	for i, row := range m.rows {
		for j, cell := range row.Cells {
			if absent(cell) && strings.Trim(cell, "-–—.xX") != "" &&
				text.Fold(m.rowNames[i]) != text.Fold(m.columnNames[j]) {
				notes.Tally("Cells that hold no amount were taken as no traffic",
					fmt.Sprintf("%q on line %d", cell, row.Line))
			}
		}
	}
}
