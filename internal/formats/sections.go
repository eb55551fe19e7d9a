package formats

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

var (
	linkListWords = text.SetOf("links link edges edge arcs fibers fibres fiber fibre connections spans lines cables enlaces")
	nodeListWords = text.SetOf("nodes node vertices vertex sites site cities roadms nodos")
)

// sectionName reads a line such as "[links]", or a bare "Links:" or "# NODES 14" that names the nodes or the links.
func sectionName(line string) (name string, bracketed bool) {
	line = strings.TrimSpace(line)
	if inside, closed := strings.CutSuffix(line, "]"); closed && len(inside) > 1 && len(inside) < 60 && inside[0] == '[' {
		if first, _ := utf8.DecodeRuneInString(strings.TrimSpace(inside[1:])); unicode.IsLetter(first) && !strings.ContainsAny(inside, ",;]") {
			return strings.TrimSpace(inside[1:]), true
		}
	}
	words := text.Words(line)
	if len(words) == 1 && strings.HasSuffix(words[0], "s") && (linkListWords[words[0]] || nodeListWords[words[0]]) {
		return words[0], false
	}
	return "", false
}

// sections makes a sheet of each section of a text, or returns nil if it has none. Headings without brackets count
// only if they name both nodes and links, and no header tells the two tables apart.
func sections(content string, hasHeader bool) ([]*sheet.Sheet, error) {
	type section struct {
		name  string
		line  int
		lines []string
	}
	var found []*section
	var brackets, nodes, links bool
	number := 0
	for line := range strings.Lines(content) {
		number++
		if name, bracketed := sectionName(line); name != "" && len(found) < maxTables {
			found, brackets = append(found, &section{name: name, line: number}), brackets || bracketed
			nodes, links = nodes || nodeListWords[text.Key(name)], links || linkListWords[text.Key(name)]
		} else if last := len(found) - 1; last >= 0 {
			found[last].lines = append(found[last].lines, line)
		}
	}
	if inSections := brackets && (links || len(found) > 1) || nodes && links && !hasHeader; !inSections {
		return nil, nil
	}
	var sheets []*sheet.Sheet
	for _, part := range found {
		s, err := sheet.Split(strings.Repeat("\n", part.line) + withoutKeys(part.lines))
		if err != nil {
			return nil, err
		}
		if s.Name = part.name; len(s.Rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	return distinctNames(sheets), nil
}

// withoutKeys turns "link1 = A B 100" into "A B 100", and "A-B = 100" into "A-B 100". Keys stay where they may be IDs.
func withoutKeys(lines []string) string {
	var rows strings.Builder
	for _, line := range lines {
		key, value, isSetting := strings.Cut(line, "=")
		key = strings.TrimSpace(key)
		words := text.Words(key)
		switch {
		case strings.HasPrefix(strings.TrimSpace(line), ";"):
			line = "\n"
		case !isSetting || isRemark(line):
		case len(words) == 0 || linkListWords[words[0]] || words[0] == "node" && len(words) == 1:
			line = value
		case strings.Contains(line, ","):
			line = key + "," + value
		default:
			line = key + " " + value
		}
		rows.WriteString(line)
	}
	return rows.String()
}

// distinctNames adds its line to a sheet whose name is taken, so that each can be chosen.
func distinctNames(sheets []*sheet.Sheet) []*sheet.Sheet {
	taken := text.Set{}
	for _, s := range sheets {
		if taken[s.Name] {
			s.Name = fmt.Sprintf("%s at line %d", s.Name, s.Rows[0].Line)
		}
		taken[s.Name] = true
	}
	return sheets
}
