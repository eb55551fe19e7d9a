package wording

import (
	"strings"
	"unicode"
)

// Printable keeps a name from a stranger's file from disturbing the text around it. Direction controls go, and
// other controls, with which it could break a line or command a terminal, become spaces.
// The page does the same to all its text, in web/printable.js.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case IsDirectionControl(r):
			return -1
		case unicode.IsControl(r), r == '\u2028', r == '\u2029', r == 0xFFFE, r == 0xFFFF:
			return ' '
		}
		return r
	}, text)
}

// IsDirectionControl reports whether a character only sets the direction of the text around it.
func IsDirectionControl(r rune) bool {
	return r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
}
