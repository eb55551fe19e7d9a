package sheet

import "strings"

// The first cells of the comment rows in which a saved link table keeps its name and its nodes.
const (
	NameMark = "#network"
	NodeMark = "#node"
)

// Guard puts an apostrophe wherever a spreadsheet would begin to run text as a formula: at its start, and after each
// semicolon, tab and line end, since a cell begins there too where those separate cells.
func Guard(value string) string { return markFormulas(value, true, ` "`, "'") }

// markFormulas puts mark before each =, +, - or @ that has only skipped characters between it and the start of a cell.
func markFormulas(value string, atStart bool, skipped, mark string) string {
	var marked strings.Builder
	for _, character := range value {
		if atStart && strings.ContainsRune(formulaSigns, character) {
			marked.WriteString(mark)
		}
		atStart = strings.ContainsRune(";\t\r\n", character) || atStart && strings.ContainsRune(skipped, character)
		marked.WriteRune(character)
	}
	return marked.String()
}

const formulaSigns = "=+-@"

// GuardedCell is Guard for a CSV cell that must read back as it is. So it also guards what the reader would take for
// a comment, trim or unguard, and adds quotation marks.
func GuardedCell(value string) string {
	cell := markFormulas(value, false, ` "'`, "'")
	if guardsStart(value) {
		cell = "'" + cell
	}
	opensTuple := strings.HasPrefix(cell, "(") && !strings.Contains(cell, ")") // which a later cell could close
	if opensTuple || strings.ContainsAny(cell, ",;|\"“#\t\r\n") || cell != Trim(cell) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// Unguard removes the apostrophes that GuardedCell put in.
func Unguard(cell string) string {
	if !strings.Contains(cell, "'") {
		return cell
	}
	if rest, found := strings.CutPrefix(cell, "'"); found && guardsStart(rest) {
		cell = rest
	}
	// No text holds a zero byte, so one can point out the places.
	return strings.NewReplacer("'\x00", "", "\x00", "").Replace(markFormulas(cell, false, ` "'`, "\x00"))
}

func guardsStart(value string) bool {
	value = strings.TrimLeft(value, "'")
	return value != "" && (strings.ContainsAny(value[:1], formulaSigns+"#") || value != Trim(value))
}
