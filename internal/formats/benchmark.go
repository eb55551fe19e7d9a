package formats

import (
	"slices"
	"strconv"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Benchmark is the format of the classic instances of routing and wavelength assignment: the counts of the nodes, of the
// arcs and of the lightpaths, then a pair of nodes for each arc, and then one for each lightpath.
const Benchmark = "RWA benchmark"

func benchmarkCounts(s *sheet.Sheet) (nodes, arcs, lightpaths int, found bool) {
	if s == nil || s.Headed || len(s.Rows) < 4 || len(s.Rows[0].Cells) != 3 {
		return 0, 0, 0, false
	}
	var counts [3]int
	for i, cell := range s.Rows[0].Cells {
		counts[i], found = pointing.Whole(cell)
		if !found {
			return 0, 0, 0, false
		}
	}
	return counts[0], counts[1], counts[2], true
}

// isBenchmark also knows one that was cut short, so that its demands are never taken for links.
func isBenchmark(src *source) bool {
	nodes, arcs, lightpaths, found := benchmarkCounts(src.table)
	if !found || nodes < 3 || arcs < nodes-1 || lightpaths == 0 {
		return false
	}
	return !slices.ContainsFunc(src.table.Rows[1:len(src.table.Rows)-1], func(row sheet.Row) bool { return len(row.Cells) != 2 })
}

func readBenchmark(src *source, d *draft.Draft) error {
	nodes, arcs, lightpaths, _ := benchmarkCounts(src.table)
	top, rows := src.table.Rows[0], src.table.Rows[1:]
	if len(rows) != arcs+lightpaths {
		return text.Errorf(top.Line, "this line counts %s and %s, but %s follow; the file may have been cut short",
			wording.Count(arcs, "arc"), wording.Count(lightpaths, "demand"), wording.Count(len(rows), "row"))
	}
	first := 1
	if slices.ContainsFunc(rows, func(row sheet.Row) bool { return text.PlainID(row.Cell(0)) == "0" || text.PlainID(row.Cell(1)) == "0" }) {
		first = 0
	}
	for position := range nodes {
		if _, err := d.AddNode(network.Node{ID: strconv.Itoa(first + position)}, top.Line); err != nil {
			return err
		}
	}
	if err := readArcs(rows[:arcs], d); err != nil {
		return err
	}
	list := draft.DemandList{Name: "demands", Unit: pointing.InLightpaths}
	for _, row := range rows[arcs:] {
		list.Add(text.PlainID(row.Cell(0)), text.PlainID(row.Cell(1)), "1", row.Line)
	}
	d.DemandLists = append(d.DemandLists, list)
	d.Notef("The file counts %s, %s and %s of one lightpath each. It has no lengths.",
		wording.Count(nodes, "node"), wording.Count(arcs, "arc"), wording.Count(lightpaths, "demand"))
	return nil
}

// readArcs makes one link of an arc and its reverse.
func readArcs(rows []sheet.Row, d *draft.Draft) error {
	listed := map[[2]string]bool{}
	arcOf := func(row sheet.Row) (from, to string) { return text.PlainID(row.Cell(0)), text.PlainID(row.Cell(1)) }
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
