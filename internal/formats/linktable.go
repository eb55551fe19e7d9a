package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// No link is longer than the equator, so "336.951" km has three decimals.
const equatorKm = 40075

const twoLengthsNote = "Links with a length for each direction were given the longer"

// readLinkTable reads a row for each link. The roster holds any nodes that were listed apart.
func readLinkTable(src *source, nodes *roster) error {
	if err := nodes.readSaved(src.table); err != nil {
		return err
	}
	l, err := src.layout(nodes.draft)
	if err != nil {
		return err
	}
	strength, _ := text.LengthHeading(l.Header.Cell(l.value))
	src.took = taken{table: src.table, columns: l.taken(), endsGuessed: l.endsGuessed, lengthNamed: strength >= text.Qualified, doubt: l.doubt}
	if err := l.readLinks(nodes); err != nil {
		return err
	}
	src.took.doubt = cmp.Or(l.doubt, l.skipsMost())
	return nil
}

// skipsMost doubts a guess that leaves out more rows of numbers than it reads.
func (l *layout) skipsMost() *doubt {
	skipped := slices.DeleteFunc(slices.Clone(l.Above), func(row sheet.Row) bool { return len(row.Filled()) < 2 || !row.HasNumber() })
	if !l.endsGuessed || len(skipped) <= max(1, len(l.Rows)) {
		return nil
	}
	return &doubt{about: theColumns, choices: []Options{l.options()},
		reason: fmt.Sprintf("The links seem to begin only at line %d, which leaves out most of the rows that hold numbers.", l.Rows[0].Line)}
}

// layout is the user's, or else a guess.
func (src *source) layout(d *draft.Draft) (layout, error) {
	if src.options.Columns != nil {
		return pointedLayout(src.table, src.options.Columns, d)
	}
	l, err := findLayout(src.table, d)
	if err == nil {
		l.chooseLength(d)
	}
	return l, err
}

func (l *layout) readLinks(nodes *roster) error {
	d := nodes.draft
	if last := len(l.Above) - 1; last >= 0 && len(l.Above[last].Cells) == 1 && sheet.ColumnNamed(l.Above[last].Cells, "links", "edges") == 0 {
		l.Above = l.Above[:last] // the title between a table of nodes and this one
	}
	above, err := nodes.readTable(l.Above)
	if err != nil {
		return err
	}
	l.Above = above
	listed := len(d.Nodes)
	l.followPositions(nodes)
	ends := make([][2]string, len(l.Rows))
	for i, row := range l.Rows {
		for side, column := range [2]int{l.from, l.to} {
			if row.Cell(column) == "" {
				return text.Errorf(row.Line, "a link needs two nodes, and column %d of %q is empty",
					column+1, text.Short(strings.Join(row.Filled(), " ")))
			}
			if ends[i][side], err = nodes.mention(row.Cell(column), row.Line); err != nil {
				return err
			}
		}
	}
	if listed == 0 {
		sortNumerically(d)
	} else {
		for _, node := range d.Nodes[listed:] {
			d.Tally("Nodes that have links but are not in the list of nodes were added", text.Short(node.ID))
		}
	}
	if err := placeEnds(*l, ends, d); err != nil {
		return err
	}
	lengthOf := l.lengthReader(d)
	for i, row := range l.Rows {
		if d.MeansNoLink(row.Cell(l.value)) {
			continue
		}
		km, err := lengthOf(row)
		if err != nil {
			return err
		}
		if err := d.AddLink(ends[i][0], ends[i][1], km, row.Line); err != nil {
			return err
		}
	}
	noteAbove(above, len(l.Rows), d)
	for _, comment := range l.Sheet.Comments {
		if _, isNode := d.Position(comment.Cell(l.to)); isNode && comment.Cell(0) != sheet.NodeMark && text.IsNumber(comment.Cell(l.value)) {
			d.Tally("Comments that look like links were skipped", fmt.Sprint("line ", comment.Line))
		}
	}
	return nil
}

// followPositions puts IDs for ends that count through the list of nodes, if none of those is known by a number.
func (l *layout) followPositions(nodes *roster) {
	listed := nodes.draft.Nodes
	if len(listed) == 0 || slices.ContainsFunc(listed, func(n network.Node) bool { return text.IsNumber(n.ID) || text.IsNumber(n.Name) }) {
		return
	}
	least, most := len(listed), 0
	for _, row := range l.Rows {
		for _, column := range [2]int{l.from, l.to} {
			position, err := strconv.Atoi(row.Cell(column))
			if err != nil {
				return
			}
			least, most = min(least, position), max(most, position)
		}
	}
	if least != 0 && least != 1 || most != least+len(listed)-1 {
		return
	}
	l.Rows = slices.Clone(l.Rows)
	for i, row := range l.Rows {
		l.Rows[i].Cells = slices.Clone(row.Cells)
		for _, column := range [2]int{l.from, l.to} {
			position, _ := strconv.Atoi(row.Cells[column])
			l.Rows[i].Cells[column] = listed[position-least].ID
		}
	}
	nodes.draft.Notef("The ends of the links were taken as positions in the list of nodes, counted from %d.", least)
}

// lengthReader returns a function that gives a row's length in km, or 0 if it has none.
func (l *layout) lengthReader(d *draft.Draft) func(sheet.Row) (float64, error) {
	if l.value < 0 {
		return func(sheet.Row) (float64, error) { return 0, nil }
	}
	heading := l.Header.Cell(l.value)
	columns := []int{l.value}
	if l.back > 0 {
		columns = append(columns, l.back)
	}
	_, unit := text.LengthHeading(heading)
	unitColumn := sheet.ColumnNamed(l.Header.Cells, "unit", "units", "lengthunit", "lengthunits", "distanceunit")
	lengths := newLengths(l.Sheet, cmp.Or(unit, l.Unit, l.Rows[0].Cell(unitColumn), statedUnit(l.Sheet, l.Above, l.Rows[0].Line)), d)
	lengths.observe(l.Rows, columns)
	return func(row sheet.Row) (longest float64, _ error) {
		for _, column := range columns {
			km, err := lengths.km(row.Cell(column), row.Cell(unitColumn), row.Line)
			if err != nil {
				return 0, err
			}
			if km > 0 && longest > 0 && km != longest {
				d.Tally(twoLengthsNote, fmt.Sprint("line ", row.Line))
			}
			longest = max(longest, km)
		}
		if longest == 0 && !text.Blank(row.Cell(columns[0])) {
			d.Tally("A length of 0 was taken as no length", fmt.Sprint("line ", row.Line))
		}
		return longest, nil
	}
}

// statedUnit finds the unit in a title or leading comment such as "Distances in miles" or "lengths (m)".
func statedUnit(s *sheet.Sheet, titles []sheet.Row, beforeLine int) string {
	for _, row := range slices.Concat(titles, s.Comments[:min(len(s.Comments), 20)]) {
		if row.Line > beforeLine || row.Cell(0) == sheet.NameMark || row.Cell(0) == sheet.NodeMark {
			continue
		}
		announced := false
		for _, word := range text.Words(strings.Join(row.Cells, " ")) {
			if announced && text.KmPer(word) > 0 {
				return word
			}
			strength, _ := text.LengthHeading(word)
			announced = strength == text.PlainLength || word == "unit" || word == "units" || word == "in" || announced && word == "are"
		}
	}
	return ""
}

// lengths reads cells as lengths in one unit, unless a cell states its own.
type lengths struct {
	sheet.Numbers
	unit  string
	draft *draft.Draft
}

func newLengths(s *sheet.Sheet, unit string, d *draft.Draft) *lengths {
	return &lengths{sheet.Numbers{Sheet: s, Largest: equatorKm / cmp.Or(text.KmPer(cmp.Or(d.GivenUnit, unit)), 1)}, unit, d}
}

func (l *lengths) observe(rows []sheet.Row, columns []int) {
	for _, row := range rows {
		for _, column := range columns {
			l.Observe(row.Cell(column))
		}
	}
}

func (l *lengths) km(cell, rowUnit string, line int) (float64, error) {
	if text.Blank(cell) {
		return 0, nil
	}
	value, unit, err := l.Read(cell, line)
	if err != nil {
		return 0, err
	}
	if l.Note != "" {
		l.draft.Notef("%s", l.Note)
	}
	if value < 0 {
		return 0, text.Errorf(line, "the length %q is negative", cell)
	}
	kmPerUnit, err := l.draft.KmPer(unit, cmp.Or(rowUnit, l.unit), line)
	return value * kmPerUnit, err
}

// noteAbove reports the titles, and any leading count that the table does not bear out.
func noteAbove(above []sheet.Row, rows int, d *draft.Draft) {
	for _, row := range above {
		for _, cell := range row.Filled() {
			count, err := strconv.Atoi(cell)
			if err != nil || len(row.Cells) > 2 || !text.IsNumber(row.Cells[len(row.Cells)-1]) {
				sheet.Skip(&d.Notes, row)
				break
			}
			if count != len(d.Nodes) && count != rows && count*2 != rows && count != rows*2 {
				d.Notef("Line %d gives a count of %s, but the table has %s in %s.", row.Line, wording.Whole(count),
					wording.Count(len(d.Nodes), "node"), wording.Count(rows, "row"))
			}
		}
	}
}

// sortNumerically orders the nodes by their IDs if all are whole numbers.
func sortNumerically(d *draft.Draft) {
	numbers, order := make([]int64, len(d.Nodes)), make([]int, len(d.Nodes))
	var others []string
	for position, node := range d.Nodes {
		number, err := strconv.ParseInt(node.ID, 10, 64)
		if err != nil {
			others = append(others, node.ID)
		}
		numbers[position], order[position] = number, position
	}
	if len(others) > 0 {
		for i := 0; i < len(others) && len(others)*5 < len(d.Nodes); i++ {
			d.Tally("Most nodes are whole numbers, so check that these are meant as nodes", strconv.Quote(text.Short(others[i])))
		}
		return
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	d.Reorder(order)
}
