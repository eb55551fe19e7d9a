package sheet

import (
	"slices"
	"strings"

	"eonlab/internal/text"
)

// Longer arrows come first, since they contain the shorter ones.
var arrows = []string{"<->", "->", "--", "↔", "→", "–", "—", " - ", "-"}

// SplitPair cuts "A-B" or "A -> B" in two, if there is only one way to do so.
func SplitPair(cell string) []string {
	if inside, found := strings.CutPrefix(cell, "("); found && strings.Count(cell, ",") == 1 {
		from, to, _ := strings.Cut(strings.TrimRight(inside, "):"), ",")
		return []string{strings.Trim(from, " '"), strings.Trim(to, " '")}
	}
	for _, arrow := range arrows {
		if from, to, found := strings.Cut(strings.TrimSuffix(cell, ":"), arrow); found {
			if from == "" || to == "" || strings.Contains(to, arrow) {
				return nil
			}
			return []string{strings.TrimSpace(from), strings.TrimSpace(to)}
		}
	}
	return nil
}

// SeparatePairs rewrites rows that are typed as "A - B: 100" or "A-B 100" into a cell for each end.
// It changes the elements of Rows, which must be the caller's own.
func (t *Table) SeparatePairs(notes *text.Notes) error {
	all := func(test func(Row) bool) bool {
		return !slices.ContainsFunc(t.Rows, func(row Row) bool { return !test(row) })
	}
	switch {
	case len(t.Rows) == 0:
	case all(func(row Row) bool { return len(row.Cells) > 2 && slices.Contains(arrows, row.Cells[1]) }):
		for i, row := range t.Rows {
			t.Rows[i].Cells = append([]string{row.Cells[0], strings.TrimSuffix(row.Cells[2], ":")}, row.Cells[3:]...)
		}
	case all(func(row Row) bool {
		return len(row.Cells) == 2 && text.IsNumber(row.Cells[1]) && !text.IsNumber(row.Cells[0]) && (strings.ContainsAny(row.Cells[0], "-–—↔→") || strings.HasPrefix(row.Cells[0], "("))
	}):
		for i, row := range t.Rows {
			pair := SplitPair(row.Cells[0])
			if pair == nil {
				return text.Errorf(row.Line, "%q cannot be cut into two nodes; give each a column", text.Short(row.Cells[0]))
			}
			t.Rows[i].Cells = []string{pair[0], pair[1], row.Cells[1]}
		}
		if t.Header.Cells != nil {
			t.Header.Cells = append([]string{""}, t.Header.Cells...)
		}
		notes.Notef("The first column was cut into the two ends.")
	}
	return nil
}
