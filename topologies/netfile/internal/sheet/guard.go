package sheet

import "strings"

// The first cells of the comment rows in which a saved link table keeps its name and its nodes.
const (
	NameMark = "#network"
	NodeMark = "#node"
)

// Guard writes text as one CSV cell that a spreadsheet will not run and that reads back as it is.
func Guard(value string) string {
	if needsGuard(value) {
		value = "'" + value
	}
	if strings.ContainsAny(value, ",;|\"“#\t\r\n") || value != trim(value) {
		return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return value
}

// Unguard removes the apostrophe that Guard put in front.
func Unguard(cell string) string {
	if rest, found := strings.CutPrefix(cell, "'"); found && needsGuard(rest) {
		return rest
	}
	return cell
}

func needsGuard(value string) bool {
	value = strings.TrimLeft(value, "'")
	return value != "" && (strings.ContainsAny(value[:1], "=+-@#") || value != trim(value))
}
