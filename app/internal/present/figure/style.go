package figure

import (
	"fmt"
	"hash/fnv"
	"slices"
)

// Style is a colour, a marker and a dash. No two of the sixteen differ by colour alone.
type Style int

// StyleCount is how many styles there are.
const StyleCount = 16

// After Okabe and Ito's palette for colour-blind readers, darkened where it was faint on white.
var colours = [...]string{"#0072b2", "#d55e00", "#00896a", "#b8558f", "#b57d00", "#2b2f36", "#3a9fd6", "#6f4bb8"}

var markers = [...]string{
	"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
	"M-3.6-3.6h7.2v7.2h-7.2z",
	"M0-5 5 0 0 5-5 0z",
	"M0-5 4.6 3.4h-9.2z",
	"M0 5 4.6-3.4h-9.2z",
	"M-1.5-4.6h3v3.1h3.1v3h-3.1v3.1h-3v-3.1h-3.1v-3h3.1z",
	"M5 0-3.4 4.6v-9.2z",
	"M0-5.4 1.6-1.9 5.3-1.6 2.5 1 3.3 4.7 0 2.8-3.3 4.7-2.5 1-5.3-1.6-1.6-1.9z",
}

// usual gives the algorithms that appear together in the studies a style each.
var usual = []string{
	"SFPS(LBR)+AS", "SFPS(LBR)+FF", "SFPS(LBR)+FS", "MSP(LBR)+FF", "KSP(km)+FF", "Joint", "SFPS(MHR)+FF", "SFPS(MIR)+FF",
}

// Styles gives each key a style that depends on the key, not on its position, so that an algorithm looks the same
// in every figure. One that is not usual moves only from a colour that another in the figure has.
func Styles(keys []string) []Style {
	styles := make([]Style, len(keys))
	var taken [StyleCount]bool
	var others []int
	for i, key := range keys {
		if style := slices.Index(usual, key); style >= 0 && !taken[style] {
			styles[i], taken[style] = Style(style), true
		} else {
			others = append(others, i)
		}
	}
	for _, i := range others {
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(keys[i]))
		style := int(hash.Sum32() % uint32(len(colours)))
		for tries := 0; (taken[style] || taken[style+len(colours)]) && tries < len(colours); tries++ {
			style = (style + 1) % len(colours)
		}
		style += len(colours) // dashed, unlike the usual ones
		for tries := 0; taken[style] && tries < StyleCount; tries++ {
			style = (style + 1) % StyleCount
		}
		styles[i], taken[style] = Style(style), true
	}
	return styles
}

// Unlike returns the style if it is not taken, else its colour with the other dash, else any that is free.
func (s Style) Unlike(taken []Style) Style {
	for step := range Style(StyleCount) {
		if other := (s + step/2 + step%2*Style(len(colours))) % StyleCount; !slices.Contains(taken, other) {
			return other
		}
	}
	return s
}

// Swatch is a small drawing of the style's line and marker, to stand beside a name.
func (s Style) Swatch() string {
	var c canvas
	c.add(`<svg class="swatch" aria-hidden="true" viewBox="0 0 24 12" width="24" height="12">`)
	s.key(&c, Point{12, 6}, true)
	return c.close()
}

// Faint is the style's colour and marker, dotted and hollow: the same algorithm in a second run, to compare with.
func (s Style) Faint() Style { return s%StyleCount + StyleCount }

func (s Style) faint() bool { return s >= StyleCount }

func (s Style) dashed() bool { return int(s%StyleCount) >= len(colours) }

// open starts a group in which currentColor is the style's colour.
func (s Style) open(c *canvas) {
	colour := int(s) % len(colours)
	c.add(`<g class="colour-%d" color="%s">`, colour, colours[colour])
}

func (s Style) stroke() string {
	dash := ""
	if s.faint() {
		dash = ` stroke-dasharray="1.5 3"`
	} else if s.dashed() {
		dash = ` stroke-dasharray="5 3"`
	}
	return fmt.Sprintf(`fill="none" stroke="currentColor" stroke-width="1.7" stroke-linejoin="round"%s`, dash)
}

func (s Style) mark(c *canvas, at Point, hollow bool) {
	shape := int(s)
	if s.dashed() {
		shape += 3
	}
	paint := `fill="currentColor"`
	if hollow || s.faint() {
		paint = `class="paper" fill="#fff" stroke="currentColor" stroke-width="1.3"`
	}
	c.add(`<path transform="translate(%.1f %.1f)" d="%s" %s/>`, at.X, at.Y, markers[shape%len(markers)], paint)
}

func (s Style) key(c *canvas, at Point, joined bool) {
	s.open(c)
	if joined {
		c.line(Point{at.X - 11, at.Y}, Point{at.X + 11, at.Y}, s.stroke())
	}
	s.mark(c, at, false)
	c.add(`</g>`)
}
