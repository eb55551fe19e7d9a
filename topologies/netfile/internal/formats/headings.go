package formats

import (
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/topologies/netfile/internal/sheet"
	"eonlab/topologies/netfile/internal/text"
)

var (
	fromWords = text.SetOf("from source src origin orig start begin tail ingress von quelle de origen origem da od от из откуда 起点")
	toWords   = text.SetOf("to target tgt destination dest dst end sink head egress nach ziel vers à hasta destino para do до куда 终点")
	nodeWords = text.SetOf("node nodes nodo knoten id name city site vertex point endpoint index roadm")
	// Ends that are named only as a pair, since a node might have the same name.
	endPairs = [][2]string{{"a", "b"}, {"a", "z"}, {"1", "2"}, {"u", "v"}, {"i", "j"}, {"s", "d"}, {"s", "t"},
		{"n1", "n2"}, {"v1", "v2"}, {"aend", "zend"}, {"aend", "bend"}, {"end1", "end2"}, {"enda", "endb"}, {"enda", "endz"}, {"de", "a"}, {"da", "a"}}
	// Columns of numbers that are surely not lengths.
	otherColumns = text.SetOf("id no nr index capacity bandwidth slots slot delay latency gbps mbps speed rate traffic demand " +
		"wavelengths channels fibres fibers cores spans loss year ms hops load price lat lon latitude longitude")
)

// endKey strips "node" and the like from a heading: "Source node ID" is "source".
func endKey(heading string) (key string, stripped bool) {
	words := text.Words(heading)
	kept := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return nodeWords[word] })
	key = strings.Join(kept, "")
	if short := strings.TrimSuffix(strings.TrimPrefix(key, "node"), "node"); short != key {
		return short, true
	}
	return key, len(kept) < len(words)
}

// endColumns finds the two ends of a link among headings.
func endColumns(headings []string) (from, to int, found bool) {
	if len(headings) < 2 || len(headings) > 200 || slices.ContainsFunc(headings, text.IsNumber) {
		return 0, 0, false
	}
	keys := make([]string, len(headings))
	plainlyHeadings := false
	for column, heading := range headings {
		var stripped bool
		keys[column], stripped = endKey(heading)
		strength, _ := text.LengthHeading(heading)
		plainlyHeadings = plainlyHeadings || strength > text.NotLength || stripped && len(headings) == 2
	}
	from = slices.IndexFunc(keys, func(key string) bool { return fromWords[key] })
	to = slices.IndexFunc(keys, func(key string) bool { return toWords[key] })
	for _, pair := range endPairs {
		if (from < 0 || to < 0) && plainlyHeadings {
			if a, b := slices.Index(keys, pair[0]), slices.Index(keys, pair[1]); a >= 0 && b >= 0 {
				from, to = a, b
			}
		}
	}
	return from, to, from >= 0 && to >= 0
}

// findHeader returns the position of the row that names the two ends, or -1.
func findHeader(s *sheet.Sheet) int {
	// A table of all the nodes may come first.
	for i, row := range s.Rows[:min(len(s.Rows), 1100)] {
		from, to, found := endColumns(row.Cells)
		if !found {
			continue
		}
		if i+1 == len(s.Rows) {
			return i
		}
		next := s.Rows[i+1].Cells
		if s.Loose() && (len(row.Cells) > len(next)+1 || max(from, to) >= len(next)) {
			continue // a title such as "Links from Oslo to Rome"
		}
		if _, _, again := endColumns(next); again {
			continue
		}
		// "Node 1, Node 2" is a link if those nodes come again.
		if key, _ := endKey(row.Cells[from]); !fromWords[key] && len(row.Cells) == 2 && recurs(row, s.Rows[i+1:]) {
			return -1
		}
		return i
	}
	return -1
}

// recurs reports whether one of a row's first two cells is among the first two of other rows.
func recurs(row sheet.Row, others []sheet.Row) bool {
	return mentions(others, row.Cell(0)) || mentions(others, row.Cell(1))
}

func mentions(rows []sheet.Row, id string) bool {
	return id != "" && slices.ContainsFunc(rows[:min(len(rows), 2*network.MaxLinks)], func(row sheet.Row) bool {
		return strings.EqualFold(row.Cell(0), id) || strings.EqualFold(row.Cell(1), id)
	})
}

// lengthColumns lists the columns that name a length most surely.
func lengthColumns(headings []string) []int {
	var columns []int
	best := text.Cost
	for column, heading := range headings {
		if strength, _ := text.LengthHeading(heading); strength > best {
			best, columns = strength, []int{column}
		} else if strength == best {
			columns = append(columns, column)
		}
	}
	return columns
}

// columnNamed finds the first of the names, given as text.Key spells them, among the headings. It returns -1 for none.
func columnNamed(headings []string, names ...string) int {
	for _, name := range names {
		if column := slices.IndexFunc(headings, func(heading string) bool { return text.Key(heading) == name }); column >= 0 {
			return column
		}
	}
	return -1
}
