package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// matrix is a square table with a row and a column for each node.
type matrix struct {
	above       []sheet.Row
	below       []sheet.Row
	rows        []sheet.Row // without their labels
	rowNames    []string    // nil if neither rows nor columns have labels
	columnNames []string
	corner      string
	beside      []string // the headings of columns that are not part of it
	doubtful    bool     // has no labels, though its first row could be some
	fault       error    // why a table that is plainly meant as a matrix is not one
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
	if s.Headed {
		return nil
	}
	end := len(s.Rows)
	for end > 0 && len(s.Rows[end-1].Cells) == 1 && !text.IsNumber(s.Rows[end-1].Cells[0]) && end > len(s.Rows)-5 {
		end--
	}
	for start, row := range s.Rows[:min(end, 20)] {
		from, _, isHeader := sheet.EndColumns(row.Cells)
		// A last row with only a label may belong to an upper triangle, or be a remark.
		for stop := end; stop <= len(s.Rows); stop++ {
			m := matrixAt(s.Rows[start:stop], size, s.Loose())
			// "km,A,B" heads a matrix only if A and B also name its rows.
			if m != nil && isHeader && (m.fault != nil || !sheet.Mentions(s.Rows[start+1:], row.Cells[from])) {
				m = nil
			}
			if m != nil && (m.fault == nil || stop == len(s.Rows)) {
				m.above, m.below = s.Rows[:start], append(m.below, s.Rows[stop:]...)
				m.checkRows(s)
				return m
			}
		}
		counts := len(row.Cells) == 2 && row.Cells[0] == strconv.Itoa(end-start-1)
		if isHeader && !s.Loose() || len(row.Cells) > 1 && text.IsNumber(row.Cells[len(row.Cells)-1]) && !counts {
			return nil
		}
	}
	return nil
}

func matrixAt(rows []sheet.Row, size int, loose bool) *matrix {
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
		if sameNames(names, m.columnNames) && !sheet.IsTotal(names[n-1]) && m.labelled(len(top.Cells) > n) {
			return m
		}
	}
	labelColumn := max(0, slices.Index(top.Cells, ""))
	if top.Cell(labelColumn) != "" && len(body[0].Cells) > len(top.Cells) {
		labelColumn = len(top.Cells)
	}
	if m := matrixAmong(top, body, labelColumn); m != nil && !loose {
		return m
	}
	if m := matrixAmong(top, body, len(top.Cells)-1); m != nil && len(top.Cells) == len(body)+1 {
		return m
	}
	allNames, allCut := labels(rows)
	switch width := sheet.Widest(rows); {
	case width == len(rows) && numbersOnly(rows) && (hollow(rows) || width > 4 && (width == size || symmetric(rows))):
		return &matrix{rows: rows, doubtful: mayBeLabelled(rows)}
	case width == len(body) && len(top.Cells) == width && width > 2 && hollow(body) && numbersOnly(body):
		return &matrix{rows: body, rowNames: top.Cells, columnNames: top.Cells}
	case width == len(rows)+1 && hollow(allCut) && numbersOnly(allCut), staircase(rows):
		return &matrix{rows: allCut, rowNames: allNames, columnNames: allNames}
	case width > 3 && len(rows) > 3 && top.Cell(0) != "" && numbersOnly(rows) && hollow(rows[:min(len(rows), width)]):
		return &matrix{fault: text.Errorf(top.Line, "this looks like a matrix, but it has %s and %s", wording.Count(len(rows), "row"), wording.Count(width, "column"))}
	case width > 3 && len(body) > 2 && len(top.Cells) >= width-1 && numbersOnly(cut) && (hollow(cut) || top.Cell(0) == "" && len(body) == width-1 && !slices.ContainsFunc(top.Cells, isHeading)):
		return mislabelled(top, body)
	}
	return nil
}

// mislabelled says which labels of a matrix differ. It returns nil if most do, since that is some other table.
func mislabelled(top sheet.Row, body []sheet.Row) *matrix {
	names, _ := labels(body)
	headings := top.Cells[max(0, min(1, len(top.Cells)-sheet.Widest(body)+1)):]
	onlyIn := func(these, others []string) (odd []string) {
		known := text.Set{}
		for _, name := range others {
			known[text.Fold(name)] = true
		}
		for _, name := range these {
			if !known[text.Fold(name)] {
				odd = append(odd, strconv.Quote(text.Short(name)))
			}
		}
		return odd
	}
	rows, columns := onlyIn(names, headings), onlyIn(headings, names)
	if 2*len(rows) > len(names) && top.Cell(0) != "" && top.HasNumber() && len(headings) != len(names) {
		return nil
	}
	var faults []string
	if rows != nil {
		faults = append(faults, "only a row is named "+wording.ShortList(rows, 4))
	}
	if columns != nil {
		faults = append(faults, "only a column is named "+wording.ShortList(columns, 4))
	}
	return &matrix{fault: text.Errorf(top.Line, "this looks like a matrix, but its columns and its rows do not name the same nodes: %s",
		cmp.Or(strings.Join(faults, ", and "), "a name is repeated"))}
}

// matrixAmong finds a matrix whose labels are not in the first column, or that has totals or remarks beside it.
func matrixAmong(top sheet.Row, body []sheet.Row, labelColumn int) *matrix {
	m := &matrix{}
	if last := body[len(body)-1]; sheet.IsTotal(last.Cell(labelColumn)) {
		body, m.below = body[:len(body)-1], []sheet.Row{last}
	}
	isNode := text.Set{}
	for _, row := range body {
		m.rowNames, isNode[text.Fold(row.Cell(labelColumn))] = append(m.rowNames, row.Cell(labelColumn)), true
	}
	var columns []int
	for column, heading := range top.Cells[:min(len(top.Cells), 2*len(body))] {
		if column != labelColumn && isNode[text.Fold(heading)] {
			columns, m.columnNames = append(columns, column), append(m.columnNames, heading)
		} else if column != labelColumn {
			m.beside = append(m.beside, heading)
		}
	}
	m.corner = top.Cell(labelColumn)
	if len(body) < 3 || text.IsNumber(m.corner) || !sameNames(m.rowNames, m.columnNames) || len(body) > network.MaxNodes {
		return nil
	}
	for _, row := range body {
		cells := make([]string, len(columns))
		for i, column := range columns {
			cells[i] = row.Cell(column)
		}
		m.rows = append(m.rows, sheet.Row{Line: row.Line, Cells: cells})
	}
	if !m.labelled(true) {
		return nil
	}
	return m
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

// endless returns the large round number that fills the diagonal and stands for no link, or "".
func endless(rows []sheet.Row) string {
	if len(rows) < 3 {
		return ""
	}
	value, _ := text.Float(rows[0].Cell(0))
	if value < 99 || !isRound(wording.Plain(value)) {
		return ""
	}
	for i, row := range rows {
		if row.Cell(i) != rows[0].Cell(0) || slices.ContainsFunc(row.Cells, func(cell string) bool { other, _ := text.Float(cell); return other > value }) {
			return ""
		}
	}
	return rows[0].Cell(0)
}

// staircase reports whether each row is a name and then a value for each row above it.
func staircase(rows []sheet.Row) bool {
	for i, row := range rows {
		if len(row.Cells) != i+1 || text.IsNumber(row.Cells[0]) || i > 0 && !absent(row.Cells[1]) && !text.IsNumber(row.Cells[1]) {
			return false
		}
	}
	return true
}

// hollow reports whether the diagonal says that there is no link.
func hollow(rows []sheet.Row) bool {
	if endless(rows) != "" {
		return true
	}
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
			m.fault = text.Errorf(row.Line, "this row of the matrix has %s, not %d", wording.Count(n, "value"), len(m.rows))
		}
	}
}
