package formats

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// cityHeader finds the header of GNPy's sheet of nodes, or returns -1.
func cityHeader(s *sheet.Sheet) int {
	return slices.IndexFunc(s.Rows, func(row sheet.Row) bool { return sheet.ColumnNamed(row.Cells, "city") >= 0 })
}

func isGNPyWorkbook(src *source) bool {
	sites := sheet.Named(src.sheets, "nodes")
	if sites == nil || cityHeader(sites) < 0 || sites == src.table || !sites.InWorkbook {
		return false
	}
	header := sheet.FindHeader(src.table)
	return header >= 0 && sheet.ColumnNamed(src.table.Rows[header].Cells, "nodez") >= 0
}

// site is a row of the sheet of nodes: a ROADM, an amplifier or a splice.
type site struct {
	node   network.Node
	line   int
	roadm  bool
	cables []*cable
}

// cable is a row of the sheet of links, with a length for each direction, or 0.
type cable struct {
	ends   [2]*site
	km     [2]float64 // away from each end
	line   int
	passed bool
}

func readGNPyWorkbook(src *source, d *draft.Draft) error {
	nodeSheet := sheet.Named(src.sheets, "nodes")
	sites, err := readSites(nodeSheet, d)
	if err != nil {
		return nodeSheet.Locate(err)
	}
	cables, err := readCables(src.table, sites, d)
	if err != nil {
		return src.table.Locate(err)
	}
	// GNPy makes a ROADM of any site that does not lie along one line.
	roadms := slices.DeleteFunc(slices.Clone(sites), func(s *site) bool { return !s.roadm && len(s.cables) == 2 })
	if len(roadms) < 2 {
		roadms = sites
		d.Notef("The workbook marks fewer than two ROADMs, so every site was taken as a node.")
	} else if len(roadms) < len(sites) {
		d.Notef(foldedNote)
	}
	for _, s := range roadms {
		s.roadm = true
		if _, err := d.AddNode(s.node, s.line); err != nil {
			return nodeSheet.Locate(err)
		}
	}
	for _, c := range cables {
		for _, start := range c.ends {
			if start.roadm && !c.passed {
				end, km := followCables(start, c, d)
				if err := d.AddLink(start.node.ID, end.node.ID, km, c.line); err != nil {
					return src.table.Locate(err)
				}
			}
		}
	}
	for _, c := range cables {
		if !c.passed {
			d.Tally(strayNote, text.Short(c.ends[0].node.ID)+"–"+text.Short(c.ends[1].node.ID))
		}
	}
	return nil
}

func readSites(s *sheet.Sheet, d *draft.Draft) ([]*site, error) {
	header := cityHeader(s)
	headings := s.Rows[header].Cells
	city, kind := sheet.ColumnNamed(headings, "city"), sheet.ColumnNamed(headings, "type")
	lon, lat := sheet.ColumnNamed(headings, longitudeKeys...), sheet.ColumnNamed(headings, latitudeKeys...)
	var sites []*site
	for _, row := range s.Rows[header+1:] {
		at, err := place(network.Geographic, row.Cell(lon), row.Cell(lat), row.Line)
		if err != nil {
			return nil, err
		}
		if row.Cell(city) == "" || sheet.IsTotal(row.Cell(city)) {
			sheet.Skip(&d.Notes, row)
			continue
		}
		siteType := text.Key(text.Fold(row.Cell(kind)))
		if !slices.Contains([]string{"roadm", "ila", "fused", ""}, siteType) {
			d.Tally("Sites of an unknown type were taken as amplifiers, as GNPy does", text.Short(row.Cell(city)))
		}
		sites = append(sites, &site{node: network.Node{ID: row.Cell(city), Place: at}, line: row.Line, roadm: siteType == "roadm"})
	}
	return sites, nil
}

// gnpyDefaultKm is the length of a span from A to Z that has none. The way back defaults to the way there.
const gnpyDefaultKm = 80

func readCables(s *sheet.Sheet, sites []*site, d *draft.Draft) ([]*cable, error) {
	l, err := findLayout(s, d)
	if err != nil {
		return nil, err
	}
	byCity := map[string]*site{}
	for _, listed := range sites {
		byCity[text.Fold(listed.node.ID)] = listed
	}
	columns := append(sheet.LengthColumns(l.Header.Cells), -1, -1) // east, then west
	_, unit := text.LengthHeading(l.Header.Cell(columns[0]))
	lengths := newLengths(s, unit, d)
	lengths.observe(l.Rows, columns[:2])
	var cables []*cable
	for _, row := range l.Rows {
		c := &cable{line: row.Line}
		for side, column := range [2]int{l.from, l.to} {
			if c.ends[side] = byCity[text.Fold(row.Cell(column))]; c.ends[side] == nil {
				return nil, text.Errorf(row.Line, "%q is not in the sheet of nodes", text.Short(row.Cell(column)))
			}
			c.ends[side].cables = append(c.ends[side].cables, c)
			if c.km[side], err = lengths.km(row.Cell(columns[side]), "", row.Line); err != nil {
				return nil, err
			}
		}
		if text.Blank(row.Cell(columns[0])) {
			c.km[0] = gnpyDefaultKm
			d.Tally("A blank distance was taken as 80 km, as GNPy does", fmt.Sprint("line ", row.Line))
		}
		c.km = [2]float64{cmp.Or(c.km[0], c.km[1]), cmp.Or(c.km[1], c.km[0])}
		cables = append(cables, c)
	}
	return cables, nil
}

// followCables walks from a ROADM to the next. The length is that of the longer direction, or 0 if a span has none.
func followCables(start *site, c *cable, d *draft.Draft) (end *site, km float64) {
	var out, back float64
	unknown := false
	for end = start; ; {
		side := slices.Index(c.ends[:], end)
		c.passed, out, back, unknown = true, out+c.km[side], back+c.km[1-side], unknown || c.km[0] == 0
		if end = c.ends[1-side]; end.roadm {
			break
		}
		c = end.cables[1-slices.Index(end.cables, c)]
	}
	if unknown {
		return end, 0
	}
	if network.Metres(out) != network.Metres(back) {
		d.Tally(twoLengthsNote, text.Short(start.node.ID)+"–"+text.Short(end.node.ID))
	}
	return end, max(out, back)
}
