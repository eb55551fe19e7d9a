// Package figure draws charts and maps as SVG, for the screen and for export alike.
//
// Every element carries its light colours as attributes, so a saved figure needs no stylesheet. On the page,
// web/figure.css overrides them by class for the dark theme.
package figure

import (
	"fmt"
	"html"
	"strings"
	"unicode/utf8"

	"eonlab/internal/wording"
)

const (
	ink    = `class="ink" fill="#1b2430"`
	muted  = `class="soft" fill="#566170"`
	accent = "#0b62a4"

	fontPx = 12
	// A generous mean width of a character, since text cannot be measured outside a browser.
	characterPx = 7.1
)

// Point is a position in a drawing. Y grows downwards.
type Point struct{ X, Y float64 }

type canvas struct{ strings.Builder }

// add writes markup. Text from a user must pass through escape first.
func (c *canvas) add(format string, values ...any) { fmt.Fprintf(c, format, values...) }

func (c *canvas) open(class, role, label string, width, height float64, export bool) {
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" class="%s" role="%s" aria-label="%s" viewBox="0 0 %.0f %.0f"`,
		class, role, escape(label), width, height)
	c.add(` width="%.0f" height="%.0f" font-family="system-ui, Segoe UI, Helvetica, Arial, sans-serif" font-size="%d">`,
		width, height, fontPx)
	if export {
		c.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	}
}

func (c *canvas) text(at Point, anchor, attributes, words string) {
	c.add(`<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`, at.X, at.Y, anchor, attributes, escape(words))
}

func (c *canvas) line(from, to Point, attributes string) {
	c.add(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`, from.X, from.Y, to.X, to.Y, attributes)
}

func (c *canvas) close() string {
	c.add(`</svg>`)
	return c.String()
}

// escape also blanks the characters that XML forbids.
func escape(words string) string {
	return html.EscapeString(wording.Printable(words))
}

func shorten(words string, limit int) string {
	if letters := []rune(words); len(letters) > limit {
		return string(letters[:limit-1]) + "…"
	}
	return words
}

func textWidthPx(words string) float64 { return float64(utf8.RuneCountInString(words)) * characterPx }

// wrap breaks paragraphs into lines of at most so many characters.
func wrap(paragraphs []string, limit int) (lines []string) {
	for _, paragraph := range paragraphs {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && utf8.RuneCountInString(line+word) >= limit {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimSpace(line + " " + shorten(word, limit))
		}
		lines = append(lines, line)
	}
	return lines
}
