package text

import "strings"

// Uncolour removes the colour codes that output keeps when it is saved from a terminal. It looks for them in the
// first line only, so that a name in a file that we wrote is never changed.
func Uncolour(content string) string {
	const opening = "\x1b["
	if first, _, _ := strings.Cut(content, "\n"); !strings.Contains(first, opening) {
		return content
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(content, opening)
		if plain.WriteString(before); !found {
			return plain.String()
		}
		var isColour bool
		if content, isColour = strings.CutPrefix(strings.TrimLeft(after, "0123456789;"), "m"); !isColour {
			plain.WriteString(opening)
			content = after
		}
	}
}
