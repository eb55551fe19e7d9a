package formats

import (
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// SavedNodeColumns are the cells that follow sheet.NodeMark in a saved link table.
var SavedNodeColumns = []string{"id", "name", "lon", "lat", "x", "y"}

// readSaved reads the name and the nodes that a saved link table keeps in its comments.
func (r *roster) readSaved(s *sheet.Sheet) error {
	var rows []sheet.Row
	for _, row := range s.Comments {
		if row.Cell(0) == sheet.NameMark && len(row.Cells) == 2 {
			r.draft.Name = sheet.Unguard(row.Cell(1))
		} else if row.Cell(0) == sheet.NodeMark {
			rows = append(rows, sheet.Row{Line: row.Line, Cells: row.Cells[1:]})
		}
	}
	if len(rows) == 0 || !slices.Equal(rows[0].Cells, SavedNodeColumns) {
		return nil
	}
	_, err := r.readTable(rows)
	return err
}

func idColumn(headings []string) int {
	return sheet.ColumnNamed(headings, "id", "nodeid", "node", "nodes", "city", "site", "name", "nodename", "label")
}

// readTable reads a table of nodes, if the rows hold one, and returns the rows above it.
func (r *roster) readTable(rows []sheet.Row) (above []sheet.Row, err error) {
	at := slices.IndexFunc(rows, func(row sheet.Row) bool {
		return idColumn(row.Cells) >= 0 && !row.HasNumber()
	})
	// A lone "Nodes" is the title of the table, if a header follows it.
	if at >= 0 && at+1 < len(rows) && len(rows[at].Cells) == 1 && idColumn(rows[at+1].Cells) >= 0 {
		at++
	}
	if at < 0 || len(rows)-at < 3 {
		return rows, nil
	}
	headings := rows[at].Cells
	id, name := idColumn(headings), sheet.ColumnNamed(headings, "name", "nodename", "label", "city")
	axes := map[network.PlaceKind][2]int{
		network.Geographic: {sheet.ColumnNamed(headings, longitudeKeys...), sheet.ColumnNamed(headings, latitudeKeys...)},
		network.Planar:     {sheet.ColumnNamed(headings, "x"), sheet.ColumnNamed(headings, "y")},
	}
	for _, row := range rows[at+1:] {
		node := network.Node{ID: sheet.Unguard(row.Cell(id))}
		if name != id {
			node.Name = sheet.Unguard(row.Cell(name))
		}
		for _, kind := range []network.PlaceKind{network.Geographic, network.Planar} {
			if node.Place.Kind != network.Unplaced {
				break
			}
			if node.Place, err = place(kind, row.Cell(axes[kind][0]), row.Cell(axes[kind][1]), row.Line); err != nil {
				return nil, err
			}
		}
		if err := r.add(node, row.Line); err != nil {
			return nil, err
		}
	}
	return rows[:at], nil
}

// readBareList reads a section of nodes that has no header, if its rows begin with the IDs that the links use.
func (r *roster) readBareList(nodes, links *sheet.Sheet) error {
	if len(r.draft.Nodes) > 0 || nodes.InWorkbook {
		return nil
	}
	unlinked := text.Set{}
	for _, row := range nodes.Rows {
		unlinked[row.Cell(0)] = true
	}
	listed := len(unlinked)
	for _, row := range links.Rows {
		for _, cell := range row.Cells {
			delete(unlinked, cell)
		}
	}
	if listed < max(2, len(nodes.Rows)) || 4*len(unlinked) > listed {
		return nil
	}
	for _, row := range nodes.Rows {
		node := network.Node{ID: row.Cell(0)}
		if len(row.Cells) == 3 && text.IsNumber(row.Cells[1]) && text.IsNumber(row.Cells[2]) {
			node.Place, _ = place(network.Planar, row.Cells[1], row.Cells[2], row.Line) // with a unit, it is no place
		}
		if err := r.add(node, row.Line); err != nil {
			return err
		}
	}
	return nil
}

// placeEnds reads places from a link table's own columns, such as from_lon and "Target latitude".
func placeEnds(l layout, ends [][2]string, d *draft.Draft) error {
	column := func(end text.Set, axis []string) int {
		return slices.IndexFunc(l.Header.Cells, func(heading string) bool {
			words := text.Words(heading)
			return slices.ContainsFunc(words, func(word string) bool { return end[word] }) &&
				slices.ContainsFunc(words, func(word string) bool { return slices.Contains(axis, word) })
		})
	}
	for side, end := range [2]text.Set{sheet.FromWords, sheet.ToWords} {
		lon, lat := column(end, longitudeKeys), column(end, latitudeKeys)
		for i := 0; lon >= 0 && i < len(l.Rows); i++ {
			row := l.Rows[i]
			at, err := place(network.Geographic, row.Cell(lon), row.Cell(lat), row.Line)
			if err != nil {
				return err
			}
			position, _ := d.Position(ends[i][side])
			if node := &d.Nodes[position]; node.Place.Kind == network.Unplaced {
				node.Place = at
			} else if at.Kind != network.Unplaced && at != node.Place {
				d.Tally("Second places for a node were ignored", fmt.Sprint("line ", row.Line))
			}
		}
	}
	return nil
}

var (
	longitudeKeys = []string{"lon", "longitude", "lng", "long", "londeg", "longitudedeg"}
	latitudeKeys  = []string{"lat", "latitude", "latdeg", "latitudedeg"}
)

// place reads two coordinates. If either is missing, the node has no place.
func place(kind network.PlaceKind, x, y string, line int) (network.Place, error) {
	if text.Blank(x) || text.Blank(y) {
		return network.Place{}, nil
	}
	var values [2]float64
	for axis, cell := range [2]string{x, y} {
		q, ok := text.ParseQuantity(cell)
		if !ok || q.Unit != "" {
			return network.Place{}, text.Errorf(line, "the coordinate %q is not a number", text.Short(cell))
		}
		values[axis] = q.Value
	}
	return network.Place{Kind: kind, X: values[0], Y: values[1]}, nil
}
