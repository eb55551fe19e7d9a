package formats

import (
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Benchmark is the format of the classic instances of routing and wavelength assignment: the counts of the nodes, of
// the arcs and of the lightpaths, then a pair of nodes for each arc, and then one for each lightpath.
const Benchmark = "RWA benchmark"

// benchmark is such a file's counts, and the rows after them.
type benchmark struct {
	nodes, arcs, lightpaths int
	line                    int
	rows                    []sheet.Row
}

// findBenchmark also knows one that was cut short, so that its demands are never taken for links. It returns nil for
// any other table.
func findBenchmark(s *sheet.Sheet) *benchmark {
	if s == nil || s.Headed || len(s.Rows) < 4 {
		return nil
	}
	// Some instances mix tabs and spaces.
	words := func(row sheet.Row) []string { return strings.Fields(strings.Join(row.Cells, " ")) }
	var counts []int
	for _, word := range words(s.Rows[0]) {
		count, isWhole := pointing.Whole(word)
		if !isWhole {
			return nil
		}
		counts = append(counts, count)
	}
	if len(counts) != 3 || counts[0] < 3 || counts[1] < counts[0]-1 || counts[2] == 0 {
		return nil
	}
	b := &benchmark{nodes: counts[0], arcs: counts[1], lightpaths: counts[2], line: s.Rows[0].Line}
	for i, row := range s.Rows[1:] {
		row.Cells = words(row)
		if len(row.Cells) != 2 && i < len(s.Rows)-2 {
			return nil
		}
		for side, cell := range row.Cells {
			row.Cells[side] = text.PlainID(cell)
		}
		b.rows = append(b.rows, row)
	}
	return b
}

func isBenchmark(src *source) bool { return findBenchmark(src.table) != nil }

func readBenchmark(src *source, d *draft.Draft) error {
	b := findBenchmark(src.table)
	nodes, arcs, lightpaths, rows := b.nodes, b.arcs, b.lightpaths, b.rows
	if len(rows) != arcs+lightpaths {
		return text.Errorf(b.line, "this line counts %s and %s, but %s follow; the file may have been cut short",
			wording.Count(arcs, "arc"), wording.Count(lightpaths, "demand"), wording.Count(len(rows), "row"))
	}
	first := 1
	if slices.ContainsFunc(rows, func(row sheet.Row) bool { return slices.Contains(row.Cells, "0") }) {
		first = 0
	}
	for position := range nodes {
		if _, err := d.AddNode(network.Node{ID: strconv.Itoa(first + position)}, b.line); err != nil {
			return err
		}
	}
	if err := readArcs(rows[:arcs], d); err != nil {
		return err
	}
	list := draft.DemandList{Name: "demands", Unit: pointing.InLightpaths}
	for _, row := range rows[arcs:] {
		list.Add(row.Cell(0), row.Cell(1), "1", row.Line)
	}
	d.DemandLists = append(d.DemandLists, list)
	d.Notef("The file counts %s, %s and %s of one lightpath each. It has no lengths.",
		wording.Count(nodes, "node"), wording.Count(arcs, "arc"), wording.Count(lightpaths, "demand"))
	return nil
}

// readArcs makes one link of an arc and its reverse.
func readArcs(rows []sheet.Row, d *draft.Draft) error {
	listed := map[[2]string]bool{}
	arcOf := func(row sheet.Row) (from, to string) { return row.Cell(0), row.Cell(1) }
	for _, row := range rows {
		from, to := arcOf(row)
		isReverse := listed[[2]string{to, from}] && !listed[[2]string{from, to}]
		listed[[2]string{from, to}] = true
		if isReverse {
			continue
		}
		if err := d.AddLink(from, to, 0, row.Line); err != nil {
			return err
		}
	}
	for _, row := range rows {
		if from, to := arcOf(row); !listed[[2]string{to, from}] {
			d.Tally("Arcs that have no reverse became links in both directions", from+" to "+to)
		}
	}
	return nil
}
