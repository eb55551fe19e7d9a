package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"eonlab/topologies/netfile/internal/draft"
	"eonlab/topologies/netfile/internal/sheet"
	"eonlab/topologies/netfile/internal/text"
)

// matrix is a square table with a row and a column for each node.
type matrix struct {
	above       []sheet.Row
	below       []sheet.Row
	rows        []sheet.Row // without their labels
	rowNames    []string    // nil if neither rows nor columns have labels
	columnNames []string
	corner      string
	fault       error // why a table that is plainly meant as a matrix is not one
}

var noLinkWords = text.SetOf("x inf infinity ∞ -1 .")

func absent(cell string) bool {
	return text.Blank(cell) || len(cell) < 9 && noLinkWords[strings.ToLower(cell)]
}

func zero(cell string) bool {
	q, ok := text.ParseQuantity(cell)
	return absent(cell) || ok && q.Value == 0
}

// findMatrix returns nil if the sheet is not a matrix. If the number of nodes is known, size gives it.
func findMatrix(s *sheet.Sheet, size int) *matrix {
	end := len(s.Rows)
	for end > 0 && len(s.Rows[end-1].Cells) == 1 && !text.IsNumber(s.Rows[end-1].Cells[0]) && end > len(s.Rows)-5 {
		end--
	}
	for start, row := range s.Rows[:min(end, 20)] {
		if _, _, isHeader := endColumns(row.Cells); isHeader && !s.Loose() {
			return nil
		}
		// A last row with only a label may belong to an upper triangle, or be a remark.
		for stop := end; stop <= len(s.Rows); stop++ {
			if m := matrixAt(s.Rows[start:stop], size); m != nil && (m.fault == nil || stop == len(s.Rows)) {
				m.above, m.below = s.Rows[:start], s.Rows[stop:]
				m.checkRows(s)
				return m
			}
		}
		counts := len(row.Cells) == 2 && row.Cells[0] == strconv.Itoa(end-start-1)
		if len(row.Cells) > 1 && text.IsNumber(row.Cells[len(row.Cells)-1]) && !counts {
			return nil
		}
	}
	return nil
}

func matrixAt(rows []sheet.Row, size int) *matrix {
	if len(rows) < 3 || len(rows) > 5000 {
		return nil
	}
	top, body := rows[0], rows[1:]
	names, cut := labels(body)
	if n := len(body); len(top.Cells) == n || len(top.Cells) == n+1 {
		m := &matrix{rows: cut, rowNames: names, columnNames: top.Cells[len(top.Cells)-n:]}
		if len(top.Cells) > n {
			m.corner = top.Cells[0]
		}
		if sameNames(names, m.columnNames) && (!text.IsNumber(m.corner) && len(top.Cells) > n || hollow(cut)) {
			return m
		}
	}
	allNames, allCut := labels(rows)
	switch width := widest(rows); {
	case width == len(rows) && numbersOnly(rows) && (hollow(rows) || width > 4 && (width == size || symmetric(rows))):
		return &matrix{rows: rows}
	case width == len(body) && len(top.Cells) == width && width > 2 && hollow(body) && numbersOnly(body):
		return &matrix{rows: body, rowNames: top.Cells, columnNames: top.Cells}
	case width == len(rows)+1 && hollow(allCut) && numbersOnly(allCut):
		return &matrix{rows: allCut, rowNames: allNames, columnNames: allNames}
	case width > 3 && len(body) > 2 && len(top.Cells) >= width-1 && numbersOnly(cut) && (hollow(cut) || top.Cell(0) == "" && len(body) == width-1 && !slices.ContainsFunc(top.Cells, isHeading)):
		return &matrix{fault: text.Errorf(top.Line, "this looks like a matrix, but its columns and its %d rows do not name the same nodes", len(body))}
	case width > 3 && len(rows) > 3 && numbersOnly(rows) && hollow(rows[:min(len(rows), width)]):
		return &matrix{fault: text.Errorf(top.Line, "this looks like a matrix, but it has %d rows and %d columns", len(rows), width)}
	}
	return nil
}

func isHeading(cell string) bool {
	strength, _ := text.LengthHeading(cell)
	return strength > text.NotLength
}

func labels(rows []sheet.Row) (names []string, rest []sheet.Row) {
	for _, row := range rows {
		names, rest = append(names, row.Cells[0]), append(rest, sheet.Row{Line: row.Line, Cells: row.Cells[1:]})
	}
	return names, rest
}

func sameNames(a, b []string) bool {
	sorted := func(names []string) []string {
		folded := make([]string, len(names))
		for i, name := range names {
			folded[i] = text.Fold(name)
		}
		slices.Sort(folded)
		return folded
	}
	return !slices.Contains(a, "") && slices.Equal(sorted(a), sorted(b))
}

func widest(rows []sheet.Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// hollow reports whether the diagonal is empty.
func hollow(rows []sheet.Row) bool {
	for i, row := range rows {
		if !zero(row.Cell(i)) {
			return false
		}
	}
	return true
}

func symmetric(rows []sheet.Row) bool {
	for i, row := range rows {
		for j := range i {
			if row.Cell(j) != rows[j].Cell(i) {
				return false
			}
		}
	}
	return true
}

// numbersOnly looks at the top left corner; a fault further on is reported when its cell is read.
func numbersOnly(rows []sheet.Row) bool {
	return !slices.ContainsFunc(rows[:min(len(rows), 3)], func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells[:min(len(row.Cells), 3)], func(cell string) bool { return !absent(cell) && !text.IsNumber(cell) })
	})
}

// checkRows refuses rows whose cells cannot be matched to columns.
func (m *matrix) checkRows(s *sheet.Sheet) {
	for i, row := range m.rows {
		n := len(row.Cells)
		lowerTriangle := n == i+1 && zero(row.Cell(i)) || n == i
		if m.fault == nil && (n > len(m.rows) || s.Loose() && n < len(m.rows) && !lowerTriangle) {
			m.fault = text.Errorf(row.Line, "this row of the matrix has %d values, not %d", n, len(m.rows))
		}
	}
}

// each visits the cells that hold something, after the number reader has seen them all.
func (m *matrix) each(numbers *sheet.Numbers, d *draft.Draft, visit func(row, column int, cell string, line int) error) error {
	for _, row := range slices.Concat(m.above, m.below) {
		if !text.IsNumber(row.Cells[0]) {
			skip(d, row)
		}
	}
	for _, row := range m.rows {
		for _, cell := range row.Cells {
			if cell != "0" {
				numbers.Observe(cell)
			}
		}
	}
	for i, row := range m.rows {
		for j, cell := range row.Cells {
			if cell == "0" || zero(cell) {
				continue
			}
			if err := visit(i, j, cell, row.Line); err != nil {
				return err
			}
		}
	}
	return nil
}

func isMatrix(src *source) bool { return src.table != nil && findMatrix(src.table, 0) != nil }

func readMatrix(src *source, d *draft.Draft) error {
	nodes, err := readNodeSheet(src, d)
	if err != nil {
		return err
	}
	return src.table.Locate(findMatrix(src.table, 0).readLinks(src.table, nodes))
}

func (m *matrix) readLinks(s *sheet.Sheet, nodes *roster) error {
	if m.fault != nil {
		return m.fault
	}
	d := nodes.draft
	if m.rowNames == nil {
		for i := range m.rows {
			m.rowNames = append(m.rowNames, strconv.Itoa(i+1))
		}
		m.columnNames = m.rowNames
		d.Notef("The matrix has no labels, so its nodes were numbered from 1.")
	}
	var ids [2][]string
	for side, names := range [2][]string{m.rowNames, m.columnNames} {
		for i, name := range names {
			id, err := nodes.mention(name, m.rows[i].Line)
			if err != nil {
				return err
			}
			if slices.Contains(ids[side], id) {
				return text.Errorf(m.rows[i].Line, "the matrix names %q twice", text.Short(name))
			}
			ids[side] = append(ids[side], id)
		}
	}
	_, unit := text.LengthHeading(m.corner)
	lengths := newLengths(s, cmp.Or(unit, statedUnit(s, m.above, m.rows[0].Line)))
	adjacency := !slices.ContainsFunc(m.rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "0" && text.Fold(cell) != "1" && !zero(cell) })
	})
	if adjacency {
		d.Notef("The matrix holds only 0 and 1, so it gives links but no lengths.")
	}
	return m.each(&lengths.Numbers, d, func(i, j int, cell string, line int) error {
		km, err := lengths.km(cell, "", line, d)
		switch {
		case err != nil:
			return err
		case km > equatorKm || km == 9999:
			d.Notef("Cells of %s were taken to mean that there is no link.", text.Short(cell))
			return nil
		case adjacency:
			km = 0
		}
		return d.AddLink(ids[0][i], ids[1][j], km, line)
	})
}
