package sheet

import (
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/text"
)

// The words that head the two ends.
var (
	FromWords = text.SetOf("from source src origin orig start begin tail ingress von quelle de origen origem da od от из откуда 起点")
	ToWords   = text.SetOf("to target tgt destination dest dst end sink head egress nach ziel vers à hasta destino para do до куда 终点")
	nodeWords = text.SetOf("node nodes nodo knoten id name city site vertex point endpoint index roadm")
	// Ends that are named only as a pair, since a node might have the same name.
	endPairs = [][2]string{{"a", "b"}, {"a", "z"}, {"1", "2"}, {"u", "v"}, {"i", "j"}, {"s", "d"}, {"s", "t"},
		{"n1", "n2"}, {"v1", "v2"}, {"aend", "zend"}, {"aend", "bend"}, {"end1", "end2"}, {"enda", "endb"}, {"enda", "endz"}, {"de", "a"}, {"da", "a"}}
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

// EndColumns finds the two ends of a link among headings.
func EndColumns(headings []string) (from, to int, found bool) {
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
	from = slices.IndexFunc(keys, func(key string) bool { return FromWords[key] })
	to = slices.IndexFunc(keys, func(key string) bool { return ToWords[key] })
	for _, pair := range endPairs {
		if (from < 0 || to < 0) && plainlyHeadings {
			if a, b := slices.Index(keys, pair[0]), slices.Index(keys, pair[1]); a >= 0 && b >= 0 {
				from, to = a, b
			}
		}
	}
	return from, to, from >= 0 && to >= 0
}

// FindHeader returns the position of the row that names the two ends, or -1.
func FindHeader(s *Sheet) int {
	// A table of all the nodes may come first.
	for i, row := range s.Rows[:min(len(s.Rows), 1100)] {
		from, to, found := EndColumns(row.Cells)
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
		if _, _, again := EndColumns(next); again {
			continue
		}
		// "Node 1, Node 2" is a link if those nodes come again.
		if key, _ := endKey(row.Cells[from]); !FromWords[key] && len(row.Cells) == 2 && recurs(row, s.Rows[i+1:]) {
			return -1
		}
		return i
	}
	return -1
}

// recurs reports whether one of a row's first two cells is among the first two of other rows.
func recurs(row Row, others []Row) bool {
	return Mentions(others, row.Cell(0)) || Mentions(others, row.Cell(1))
}

// Mentions reports whether an ID is among the first two cells of any row.
func Mentions(rows []Row, id string) bool {
	return id != "" && slices.ContainsFunc(rows[:min(len(rows), 2*network.MaxLinks)], func(row Row) bool {
		return strings.EqualFold(row.Cell(0), id) || strings.EqualFold(row.Cell(1), id)
	})
}

// LengthColumns lists the columns that name a length most surely.
func LengthColumns(headings []string) []int {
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

// ColumnNamed finds the first of the names, given as text.Key spells them, among the headings. It returns -1 for none.
func ColumnNamed(headings []string, names ...string) int {
	for _, name := range names {
		if column := slices.IndexFunc(headings, func(heading string) bool { return text.Key(heading) == name }); column >= 0 {
			return column
		}
	}
	return -1
}
