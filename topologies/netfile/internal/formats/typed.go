package formats

import (
	"slices"
	"strings"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// Longer arrows come first, since they contain the shorter ones.
var arrows = []string{"<->", "->", "--", "↔", "→", "–", "—", " - ", "-"}

// splitPair cuts "A-B" or "A -> B" in two, if there is only one way to do so.
func splitPair(cell string) []string {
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

// separatePairs rewrites rows that are typed as "A - B: 100" or "A-B 100" into a cell for each end.
func (l *layout) separatePairs(notes *text.Notes) error {
	all := func(test func(sheet.Row) bool) bool {
		return !slices.ContainsFunc(l.Rows, func(row sheet.Row) bool { return !test(row) })
	}
	switch {
	case len(l.Rows) == 0:
	case all(func(row sheet.Row) bool { return len(row.Cells) > 2 && slices.Contains(arrows, row.Cells[1]) }):
		for i, row := range l.Rows {
			l.Rows[i].Cells = append([]string{row.Cells[0], strings.TrimSuffix(row.Cells[2], ":")}, row.Cells[3:]...)
		}
	case all(func(row sheet.Row) bool {
		return len(row.Cells) == 2 && text.IsNumber(row.Cells[1]) && !text.IsNumber(row.Cells[0]) && (strings.ContainsAny(row.Cells[0], "-–—↔→") || strings.HasPrefix(row.Cells[0], "("))
	}):
		for i, row := range l.Rows {
			pair := splitPair(row.Cells[0])
			if pair == nil {
				return text.Errorf(row.Line, "%q cannot be cut into two nodes; give each a column", text.Short(row.Cells[0]))
			}
			l.Rows[i].Cells = []string{pair[0], pair[1], row.Cells[1]}
		}
		if l.Header.Cells != nil {
			l.Header.Cells = append([]string{""}, l.Header.Cells...)
		}
		notes.Notef("The first column was cut into the two ends of each link.")
	}
	return nil
}
