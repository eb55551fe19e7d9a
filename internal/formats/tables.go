package formats

import (
	"slices"

	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// likeliestSheet prefers a sheet by its name, then by its header or shape, then by holding numbers.
func likeliestSheet(sheets []*sheet.Sheet, names []string) *sheet.Sheet {
	if named := sheet.Named(sheets, names...); named != nil {
		return named
	}
	for _, fits := range []func(*sheet.Sheet) bool{
		func(s *sheet.Sheet) bool { return sheet.FindHeader(s) >= 0 || findMatrix(s, 0) != nil },
		holdsLinks,
		func(s *sheet.Sheet) bool {
			return s != nodeSheet(sheets) &&
				slices.ContainsFunc(s.Rows, func(row sheet.Row) bool { return len(row.Cells) > 2 && row.HasNumber() })
		},
		func(s *sheet.Sheet) bool { return s != nodeSheet(sheets) },
	} {
		if at := slices.IndexFunc(sheets, fits); at >= 0 {
			return sheets[at]
		}
	}
	return sheets[0]
}

func nodeSheet(sheets []*sheet.Sheet) *sheet.Sheet { return sheet.Named(sheets, "nodes", "vertices") }

// holdsLinks reports whether a sheet is plainly a matrix or a table of links.
func holdsLinks(s *sheet.Sheet) bool {
	if m := findMatrix(s, 0); m != nil {
		return m.fault == nil
	}
	l := shown(s, new(text.Notes))
	_, _, named := sheet.EndColumns(l.Header.Cells)
	return named || len(l.meshes(l.Columns())) > 0
}

func isTable(src *source) bool { return src.table != nil }

func readTables(src *source, d *draft.Draft) error {
	nodes, err := readNodeSheet(src, d)
	if err != nil {
		return err
	}
	return src.table.Locate(readLinkTable(src, nodes))
}

// readNodeSheet reads a workbook's sheet of nodes, if it has one, and reports the sheets that are not read.
func readNodeSheet(src *source, d *draft.Draft) (*roster, error) {
	nodes := newRoster(d)
	listed := nodeSheet(src.sheets)
	if listed != nil && listed != src.table {
		if _, err := nodes.readTable(listed.Rows); err != nil {
			return nil, listed.Locate(err)
		}
		if err := nodes.readBareList(listed, src.table); err != nil {
			return nil, listed.Locate(err)
		}
	}
	for _, s := range src.sheets {
		if s != src.table && (s != listed || len(d.Nodes) == 0) {
			d.Tally("The file's other tables were skipped", text.Short(s.Name))
		}
	}
	return nodes, nil
}
