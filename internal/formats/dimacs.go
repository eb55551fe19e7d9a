package formats

import "strings"

// withoutDIMACS turns a DIMACS graph into a plain table, with each line in its place. Other text stays as it is.
func withoutDIMACS(content string) string {
	if countLines(content[:min(len(content), 1<<14)], startsWithAny("p sp ", "p edge ")) != 1 {
		return content
	}
	var table strings.Builder
	for line := range strings.Lines(content) {
		switch kind, rest, _ := strings.Cut(strings.TrimSpace(line), " "); kind {
		case "a", "e":
			table.WriteString(rest)
		case "c", "p", "":
		default:
			return content
		}
		table.WriteByte('\n')
	}
	return table.String()
}
