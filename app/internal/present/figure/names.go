package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	linePx          = 14
	mostNameLines   = 3
	longestSlanted  = 32
	slantedPerPixel = math.Sqrt2 / 2
)

// tickNames is how a chart's XNames are written: each on a few lines, or else all at a slant.
type tickNames struct {
	lines   [][]string
	slanted bool
	extraPx float64 // the height that they need beyond one line
}

// fitNames lays names out under columns of one width, and cuts none short unless it is very long.
func fitNames(names []string, columnPx float64) (fitted tickNames) {
	letters := int((columnPx - 4) / notePx)
	tooLong := func(word string) bool { return utf8.RuneCountInString(word) > letters }
	for _, name := range names {
		if slices.ContainsFunc(strings.Fields(name), tooLong) {
			return slantNames(names)
		}
		lines := wrap([]string{name}, letters)
		if len(lines) > mostNameLines {
			return slantNames(names)
		}
		fitted.lines = append(fitted.lines, lines)
		fitted.extraPx = max(fitted.extraPx, float64(len(lines)-1)*linePx)
	}
	return fitted
}

func slantNames(names []string) tickNames {
	fitted := tickNames{slanted: true}
	for _, name := range names {
		name = shorten(name, longestSlanted)
		fitted.lines = append(fitted.lines, []string{name})
		fitted.extraPx = max(fitted.extraPx, slantedPx(name)-6)
	}
	return fitted
}

// slantedPx is both the width and the height that a slanted name takes.
func slantedPx(name string) float64 {
	return float64(utf8.RuneCountInString(name)) * notePx * slantedPerPixel
}

// makeRoomForNames moves the plot's foot up, and its left edge in if the first names would stick out.
func (p *plot) makeRoomForNames() {
	columnPx := (p.right - p.left) / float64(len(p.XNames))
	p.names = fitNames(p.XNames, columnPx)
	p.bottom -= p.names.extraPx
	for i := 0; p.names.slanted && i < len(p.XNames); i++ {
		p.left = max(p.left, slantedPx(p.names.lines[i][0])-(float64(i)+0.5)*columnPx+8)
	}
}

func (p *plot) drawName(position int, x float64) {
	for i, line := range p.names.lines[position] {
		if p.names.slanted {
			turn := fmt.Sprintf(` transform="translate(%.1f %.1f) rotate(-45)"`, x+4, p.bottom+14)
			p.text(Point{}, "end", muted+turn, line)
		} else {
			p.text(Point{x, p.bottom + 17 + float64(i)*linePx}, "middle", muted, line)
		}
	}
}

// yTitle breaks the title of the y axis into lines that are no longer than the chart is high.
func (p *plot) yTitle() []string {
	return wrap([]string{p.YLabel}, max(20, int((p.bottom+p.names.extraPx-p.top+20)/notePx)))
}
