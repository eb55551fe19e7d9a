package formats

import (
	"slices"
	"strconv"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// labelled tells labels from values: the first row and column of a bare symmetric matrix also match.
func (m *matrix) labelled(hasCorner bool) bool {
	isWord := func(cell string) bool { return !absent(cell) && !text.IsNumber(cell) }
	if slices.ContainsFunc(m.columnNames, isWord) || isWord(m.corner) {
		return true
	}
	if !hasCorner {
		return hollow(m.rows)
	}
	numbers := wholeNumbers(m.columnNames)
	sorted := slices.Sorted(slices.Values(numbers))
	if numbers == nil || len(slices.Compact(slices.Clone(sorted))) < len(sorted) {
		return false
	}
	consecutive := sorted[0] <= 1 && sorted[len(sorted)-1]-sorted[0] == len(sorted)-1
	if !absent(m.corner) {
		// As values, a first row such as 0,3,1,2 is that of many a textbook's graph.
		return consecutive && slices.IsSorted(numbers) && len(numbers) > 2 && hollow(m.rows)
	}
	if consecutive && m.corner == "" || len(numbers) > 2 && consecutive && hollow(m.rows) {
		return true
	}
	if sorted[0] <= 1 && !slices.IsSorted(numbers) && slices.IsSorted(m.columnNames) { // sorted as text: 1,10,2
		return true
	}
	// Were it a matrix of values, its corner would be written like the rest of its diagonal, and it would be symmetric.
	return len(numbers) > 2 && (m.rows[0].Cell(0) != m.corner || !symmetric(m.rows) ||
		!slices.Equal(m.rowNames, m.columnNames))
}

// wholeNumbers is nil unless all the cells are such, and not negative.
func wholeNumbers(cells []string) (numbers []int) {
	for _, cell := range cells {
		number, err := strconv.Atoi(text.PlainID(cell))
		if err != nil || number < 0 {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// mayBeLabelled reports whether the first row of a matrix of values could as well be its labels.
func mayBeLabelled(rows []sheet.Row) bool {
	names, _ := labels(rows[1:])
	numbers := slices.Sorted(slices.Values(wholeNumbers(names)))
	return absent(rows[0].Cell(0)) && sameNames(names, rows[0].Cells[1:]) &&
		len(names) > 2 && len(slices.Compact(numbers)) == len(names)
}

// The names of the two ways to read such a matrix.
const withLabels, withoutLabels = "matrix with labels", "matrix without labels"

// bothWays returns two copies of a matrix that may be labelled, each with a corner that settles it, or else nil.
func bothWays(s *sheet.Sheet) (ways []*sheet.Sheet) {
	m := findMatrix(s, 0)
	if m == nil || !m.doubtful {
		return nil
	}
	for _, way := range [][2]string{{withLabels, "node"}, {withoutLabels, "0"}} {
		settled := *s
		settled.Name = way[0]
		settled.Rows = slices.Clone(s.Rows)
		top := &settled.Rows[len(m.above)]
		top.Cells = append([]string{way[1]}, top.Cells[1:]...)
		ways = append(ways, &settled)
	}
	return ways
}

func labelsOrLengths() *doubt {
	return &doubt{about: theTable, choices: []Options{{Table: withLabels}, {Table: withoutLabels}},
		reason: "The first row and column could be the nodes' numbers, or the lengths of one more node's links."}
}
