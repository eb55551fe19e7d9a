package formats

import (
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// isAdjacencyList knows rows of a node and its neighbours, perhaps each with a length, from rows of links.
func isAdjacencyList(src *source) bool { return src.table != nil && adjacencyStride(src.table) > 0 }

// adjacencyRows drops the colon of "A: B C".
func adjacencyRows(s *sheet.Sheet) []sheet.Row {
	rows := slices.Clone(s.Rows)
	for i, row := range rows {
		cells := row.Filled()
		if id, first, found := strings.Cut(cells[0], ":"); found && id != "" {
			cells = sheet.Row{Cells: append([]string{sheet.Trim(id), sheet.Trim(first)}, cells[1:]...)}.Filled()
		}
		rows[i].Cells = cells
	}
	return rows
}

// adjacencyStride is the number of cells for each neighbour, or 0 if the sheet is no adjacency list.
func adjacencyStride(s *sheet.Sheet) int {
	if len(s.Rows) < 3 || len(s.Rows) > network.MaxNodes || s.Headed || sheet.FindHeader(s) >= 0 {
		return 0
	}
	rows := adjacencyRows(s)
	heads, widths := text.Set{}, map[int]bool{}
	for _, row := range rows {
		if heads[row.Cell(0)] {
			return 0
		}
		heads[row.Cell(0)], widths[len(row.Cells)] = true, true
	}
	for stride := 1; stride <= 2; stride++ {
		pairs, strangers, fits := map[[2]string]bool{}, 0, true
		for _, row := range rows {
			fits = fits && (len(row.Cells)-1)%stride == 0
			for at := 1; at < len(row.Cells) && fits; at += stride {
				if pairs[[2]string{row.Cells[0], row.Cells[at]}] = true; !heads[row.Cells[at]] {
					strangers++
				}
				fits = row.Cells[at] != row.Cells[0] && (stride == 1 || text.IsNumber(row.Cells[at+1]))
			}
		}
		mutual := true
		for pair := range pairs {
			mutual = mutual && pairs[[2]string{pair[1], pair[0]}]
		}
		// NetworkX gives every node a row, even one whose links are all listed by then.
		uneven := len(widths) > 1 && (stride == 1 && strangers == 0 || stride == 2 && sheet.Widest(rows) >= 5 && 2*strangers < len(pairs))
		if fits && len(pairs) > 1 && (uneven || mutual && sheet.Widest(rows) > 1+stride) {
			return stride
		}
	}
	return 0
}

func readAdjacencyList(src *source, d *draft.Draft) error {
	stride := adjacencyStride(src.table)
	links := &sheet.Sheet{Name: src.table.Name, InWorkbook: src.table.InWorkbook, Delimiter: src.table.Delimiter}
	l := layout{Table: sheet.Table{Sheet: links}, from: 0, to: 1, value: -1}
	if stride == 2 {
		l.value = 2
		d.Notef("Each row was taken as a node, followed by pairs of a neighbour and a length.")
	} else {
		d.Notef("Each row was taken as a node, followed by its neighbours.")
	}
	nodes := newRoster(d)
	for _, row := range adjacencyRows(src.table) {
		if _, err := nodes.mention(row.Cells[0], row.Line); err != nil {
			return err
		}
		for at := 1; at < len(row.Cells); at += stride {
			l.Rows = append(l.Rows, sheet.Row{Line: row.Line, Cells: append([]string{row.Cells[0]}, row.Cells[at:at+stride]...)})
		}
	}
	src.took = taken{table: src.table}
	return links.Locate(l.readLinks(nodes))
}

// isMultiline knows NetworkX's list that has a line "node count", and then a line "neighbour {…}" for each.
func isMultiline(src *source) bool {
	announced := false
	for line := range strings.Lines(head(src)) {
		if isRemark(line) {
			continue
		}
		if ends, _, ok := splitEdge(line); ok {
			return announced && len(ends) == 1
		}
		if _, _, announced = splitCount(line); !announced {
			return false
		}
	}
	return false
}

func splitCount(line string) (id string, count int, ok bool) {
	words := splitEnds(line)
	if len(words) != 2 {
		return "", 0, false
	}
	count, err := strconv.Atoi(words[1])
	return words[0], count, err == nil && count >= 0
}

func readMultiline(src *source, d *draft.Draft) error {
	var r records
	from, due, number := "", 0, 0
	for line := range strings.Lines(src.text) {
		if number++; isRemark(line) {
			continue
		}
		if ends, fields, ok := splitEdge(line); ok && len(ends) == 1 && due > 0 {
			withDefaults(r.addLink(from, ends[0], number), dictionaryFields(fields, number))
			due--
		} else if id, count, ok := splitCount(line); ok && due == 0 && len(r.nodes) <= network.MaxNodes {
			from, due = id, count
			r.nodes = append(r.nodes, &tree.Node{Line: number, Kids: []*tree.Node{{Key: "id", Text: id}}})
		} else {
			return text.Errorf(number, `a line "node count" is followed by that many lines such as "neighbour {'weight': 80}", for at most 1,000 nodes`)
		}
		if err := r.checkCount(number); err != nil {
			return err
		}
	}
	if due > 0 {
		return text.Errorf(number, "the file ends before the last neighbour of %q; it may have been cut short", text.Short(from))
	}
	return r.read(src, d)
}
