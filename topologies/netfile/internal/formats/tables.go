package formats

import (
	"slices"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/topologies/netfile/internal/draft"
)

// likeliestSheet prefers a sheet by its name, then by its header or shape, then by holding numbers.
func likeliestSheet(sheets []*sheet.Sheet, names []string) *sheet.Sheet {
	if named := sheet.Named(sheets, names...); named != nil {
		return named
	}
	for _, fits := range []func(*sheet.Sheet) bool{
		func(s *sheet.Sheet) bool { return sheet.FindHeader(s) >= 0 || findMatrix(s, 0) != nil },
		func(s *sheet.Sheet) bool {
			return s != sheet.Named(sheets, "nodes") &&
				slices.ContainsFunc(s.Rows, func(row sheet.Row) bool { return len(row.Cells) > 2 && row.HasNumber() })
		},
		func(s *sheet.Sheet) bool { return s != sheet.Named(sheets, "nodes") },
	} {
		if at := slices.IndexFunc(sheets, fits); at >= 0 {
			return sheets[at]
		}
	}
	return sheets[0]
}

// jsonTable makes a table of a JSON array of arrays. It returns nil for any other JSON.
func jsonTable(root *tree.Node) *sheet.Sheet {
	s := &sheet.Sheet{Delimiter: sheet.Workbook}
	for _, item := range root.Kids {
		row := sheet.Row{Line: item.Line}
		for _, cell := range item.Kids {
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

func isTable(src *source) bool { return src.table != nil }

func readTables(src *source, d *draft.Draft) error {
	nodes, err := readNodeSheet(src, d)
	if err != nil {
		return err
	}
	return src.table.Locate(readLinkTable(src.table, nodes))
}

// readNodeSheet reads a workbook's sheet of nodes, if it has one, and reports the sheets that are not read.
func readNodeSheet(src *source, d *draft.Draft) (*roster, error) {
	nodes := newRoster(d)
	listed := sheet.Named(src.sheets, "nodes")
	if listed != nil && listed != src.table {
		if _, err := nodes.readTable(listed.Rows); err != nil {
			return nil, listed.Locate(err)
		}
	}
	for _, s := range src.sheets {
		if s != src.table && (s != listed || len(d.Nodes) == 0) {
			d.Tally("Other sheets were skipped", text.Short(s.Name))
		}
	}
	return nodes, nil
}
