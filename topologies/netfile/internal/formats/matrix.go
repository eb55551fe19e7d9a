package formats

import (
	"cmp"
	"slices"
	"strconv"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/topologies/netfile/internal/draft"
)

// each visits the cells that hold something, after the number reader has seen them all.
func (m *matrix) each(numbers *sheet.Numbers, d *draft.Draft, visit func(row, column int, cell string, line int) error) error {
	for _, row := range slices.Concat(m.above, m.below) {
		if !text.IsNumber(row.Cells[0]) {
			sheet.Skip(&d.Notes, row)
		}
	}
	for _, heading := range m.beside {
		d.Tally("Columns that have no row of the same name were skipped", strconv.Quote(text.Short(heading)))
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
		if m.doubtful {
			d.Notef("Its first row and column were taken as lengths; if they are labels, put a word in the corner.")
		}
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
