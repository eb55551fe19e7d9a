package formats

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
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

func isMatrix(src *source) bool {
	if src.table == nil {
		return false
	}
	m := findMatrix(src.table, 0)
	return m != nil && (m.fault == nil || adjacencyStride(src.table) != 1)
}

func readMatrix(src *source, d *draft.Draft) error {
	nodes, err := readNodeSheet(src, d)
	if err != nil {
		return err
	}
	src.took = taken{table: src.table}
	m := findMatrix(src.table, 0)
	if m.doubtful {
		src.took.doubt = labelsOrLengths()
	}
	return src.table.Locate(m.readLinks(src.table, nodes))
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
		if top := m.rows[0]; top.Cell(0) == "" && !slices.Contains(top.Cells[1:], "") {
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
	lengths := newLengths(s, cmp.Or(unit, statedUnit(s, m.above, m.rows[0].Line)), d)
	m.dropNoLinks(lengths)
	adjacency := !slices.ContainsFunc(m.rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "0" && text.Fold(cell) != "1" && !zero(cell) })
	})
	if adjacency {
		d.Notef("The matrix holds only 0 and 1, so it gives links but no lengths.")
	}
	return m.each(&lengths.Numbers, d, func(i, j int, cell string, line int) error {
		km, err := lengths.km(cell, "", line)
		if err != nil {
			return err
		}
		if adjacency {
			km = 0
		}
		return d.AddLink(ids[0][i], ids[1][j], km, line)
	})
}

// dropNoLinks empties the cells that hold the user's value for no link, or else 9999, the diagonal's value,
// or one that is longer than the equator. Many different such values are lengths, in a smaller unit.
func (m *matrix) dropNoLinks(lengths *lengths) {
	d := lengths.draft
	huge, diagonal := map[float64]bool{}, endless(m.rows)
	isHuge := func(cell string) (float64, bool) {
		if len(cell) < 3 || d.GivenNoLink != "" {
			return 0, false
		}
		q, ok := text.ParseQuantity(cell)
		if q.Doubt != 0 && strings.Trim(cell, "9,.") == "" {
			q.Value = math.Round(q.Value * 1000)
		}
		return q.Value, ok && q.Unit == "" && (q.Value > lengths.Largest || q.Value == 9999)
	}
	for _, row := range m.rows {
		for _, cell := range row.Cells {
			if value, is := isHuge(cell); is {
				huge[value] = true
			}
		}
	}
	m.rows = slices.Clone(m.rows)
	for i, row := range m.rows {
		cells := slices.Clone(row.Cells)
		for j, cell := range cells {
			if value, is := isHuge(cell); is && (len(huge) == 1 || len(huge) == 2 && isRound(wording.Plain(value))) ||
				diagonal != "" && cell == diagonal && d.GivenNoLink == "" {
				d.Notef("Cells of %s were taken to mean that there is no link.", text.Short(cell))
				cells[j], d.GuessedNoLink = "0", cell
			} else if d.MeansNoLink(cell) {
				cells[j] = "0"
			}
		}
		m.rows[i].Cells = cells
	}
}
