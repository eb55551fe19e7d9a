package formats

import (
	"cmp"
	"slices"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// jsonTable makes a table of JSON, or of a program's value, that is nothing else. It returns nil for any other.
func jsonTable(root *tree.Node) *sheet.Sheet {
	return cmp.Or(tableOfRows(root), tableOfPairs(root), tableOfColumns(root))
}

// tableOfRows reads an array of arrays.
func tableOfRows(root *tree.Node) *sheet.Sheet {
	s := &sheet.Sheet{Delimiter: sheet.Workbook}
	for _, item := range root.Kids {
		row := sheet.Row{Line: item.Line}
		for _, cell := range item.Kids {
			if length := cell.Get("km", "length", "distance", "weight"); length != nil && len(row.Cells) == 2 { // NetworkX's (1, 2, {'weight': 80})
				cell = &tree.Node{Text: length.Text}
			}
			if cell.Key != "" || cell.Kids != nil {
				return nil
			}
			row.Cells = append(row.Cells, cell.Text)
		}
		if item.Key != "" || len(row.Filled()) == 0 {
			return nil
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// tableOfPairs reads {(1, 2): 80} and {"A-B": 80}.
func tableOfPairs(root *tree.Node) *sheet.Sheet {
	s := &sheet.Sheet{Delimiter: sheet.Workbook, Headed: true, Rows: []sheet.Row{{Line: root.Line, Cells: []string{"from", "to", "value"}}}}
	for _, item := range root.Kids {
		pair := sheet.SplitPair(item.Key)
		if pair == nil || !text.IsNumber(item.Text) {
			return nil
		}
		s.Rows = append(s.Rows, sheet.Row{Line: item.Line, Cells: append(pair, item.Text)})
	}
	if len(s.Rows) < 3 {
		return nil
	}
	return s
}

// tableOfColumns reads {"from": […], "to": […]}, and the same with row numbers as keys, as pandas writes it.
func tableOfColumns(root *tree.Node) *sheet.Sheet {
	if len(root.Kids) < 2 || len(root.Kids) > maxColumns || len(root.Kids[0].Kids) == 0 {
		return nil
	}
	first := root.Kids[0].Kids
	s := &sheet.Sheet{Delimiter: sheet.Workbook, Headed: true, Rows: make([]sheet.Row, 1+len(first))}
	for _, column := range root.Kids {
		if !slices.EqualFunc(column.Kids, first, func(a, b *tree.Node) bool { return a.Key == b.Key && a.Kids == nil }) {
			return nil
		}
		for i, cell := range append([]*tree.Node{{Text: column.Key, Line: root.Line}}, column.Kids...) {
			s.Rows[i] = sheet.Row{Line: cell.Line, Cells: append(s.Rows[i].Cells, cell.Text)}
		}
	}
	if _, _, named := sheet.EndColumns(s.Rows[0].Cells); !named || slices.ContainsFunc(s.Rows, func(row sheet.Row) bool { return len(row.Filled()) == 0 }) {
		return nil
	}
	return s
}

const jsonText = "JSON"

// takeInnerTables looks for matrices and tables of links among the members of JSON that is of no known format.
func (src *source) takeInnerTables() {
	if _, err := src.recognise(); err == nil {
		return
	}
	for _, member := range src.json.Kids[:min(len(src.json.Kids), maxTables)] {
		if s := jsonTable(member); s != nil && len(s.Rows) > 1 && member.Key != "" && holdsLinks(s) {
			s.Name, src.sheets, src.within = member.Key, append(src.sheets, s), jsonText
		}
	}
	distinctNames(src.sheets)
}
