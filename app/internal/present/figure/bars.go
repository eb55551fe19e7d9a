package figure

import (
	"math"
	"slices"

	"eonlab/internal/wording"
)

// Bar is one named value, of 0 or more.
type Bar struct {
	Name  string
	Value float64
	// Margin is half the width of its interval, or 0 for none.
	Margin float64
}

// Bars is a bar chart, or a histogram.
type Bars struct {
	Title, XLabel, YLabel string
	Bars                  []Bar
	// Edges makes it a histogram of a continuous quantity: bar i lies between edges i and i+1.
	Edges         []float64
	Percent       bool // the values are shares
	Whole         bool // the values are counts, so no tick lies between two
	Style         Style
	Width, Height float64
	Export        bool // white background and a title
}

const (
	longestBarName = 14
	// narrowestNamePx is the room that a name needs when it is turned on its side.
	narrowestNamePx = 11.5
	// yLabelPx is the room that the label of the y axis needs beside the numbers.
	yLabelPx = 26
)

// SVG draws the chart. Each bar gives its name and value when it is pointed at.
func (b Bars) SVG() string {
	p := &plot{Chart: Chart{YLabel: b.YLabel, Percent: b.Percent}}
	p.open("chart", "img", b.Title, b.Width, b.Height, b.Export)
	p.left, p.right, p.top, p.bottom = 58, b.Width-14, 10, b.Height-40
	if b.Export {
		p.top += 28
		title := shorten(b.Title, int(b.Width/8))
		p.text(Point{b.Width / 2, 22}, "middle", ink+` font-size="14" font-weight="600"`, title)
	}
	highest, namesPx := 0.0, 0.0
	for _, bar := range b.Bars {
		highest = max(highest, bar.Value+bar.Margin)
		namesPx = max(namesPx, textWidthPx(shorten(bar.Name, longestBarName)))
	}
	if b.Percent { // an interval may reach past the whole
		highest = min(highest, 1)
	}
	p.y = linearAxis(0, highest, 4)
	if !b.Percent {
		p.left = max(p.left, yLabelPx+textWidthPx(wording.Number(p.y.high, 9)))
	}
	stepPx := (p.right - p.left) / float64(max(1, len(b.Bars)))
	turned := b.Edges == nil && namesPx > stepPx
	if turned {
		p.bottom -= max(0, namesPx-14)
	}
	p.y.lowPx, p.y.endPx = p.bottom, p.top
	if b.Whole {
		p.y.ticks = slices.DeleteFunc(p.y.ticks, func(tick float64) bool { return tick != math.Round(tick) })
	}
	p.drawAxes()
	p.text(Point{(p.left + p.right) / 2, b.Height - 6}, "middle", ink, b.XLabel)
	b.drawBars(p, stepPx)
	if b.Edges != nil {
		b.drawEdges(p, stepPx)
	} else {
		b.drawNames(p, stepPx, turned)
	}
	return p.close()
}

func (b Bars) drawBars(p *plot, stepPx float64) {
	widthPx := min(0.75*stepPx, 56)
	if b.Edges != nil {
		widthPx = max(stepPx-1, 0.75*stepPx)
	}
	b.Style.open(&p.canvas)
	for i, bar := range b.Bars {
		x, y := p.left+(float64(i)+0.5)*stepPx, p.y.px(bar.Value)
		if bar.Value > 0 {
			y = min(y, p.bottom-1) // so that few is not taken for none
		}
		value := wording.Number(bar.Value, 6)
		if b.Percent {
			value = wording.Percent(bar.Value, 3)
		}
		p.add(
			`<rect class="bar" x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="currentColor"><title>%s</title></rect>`,
			x-widthPx/2,
			y,
			widthPx,
			p.bottom-y,
			escape(bar.Name+": "+value),
		)
		if bar.Margin > 0 {
			p.line(Point{x, p.y.px(bar.Value - bar.Margin)}, Point{x, p.y.px(bar.Value + bar.Margin)}, axisLine)
		}
	}
	p.add(`</g>`)
}

// drawNames leaves out some names where they have no room even on their sides.
func (b Bars) drawNames(p *plot, stepPx float64, turned bool) {
	every := 1
	if turned {
		every = int(math.Ceil(narrowestNamePx / stepPx))
	}
	for i := 0; i < len(b.Bars); i += every {
		x, name := p.left+(float64(i)+0.5)*stepPx, shorten(b.Bars[i].Name, longestBarName)
		if turned {
			p.text(Point{-p.bottom - 5, x + 4}, "end", muted+` font-size="11" transform="rotate(-90)"`, name)
		} else {
			p.text(Point{x, p.bottom + 17}, "middle", muted, name)
		}
	}
}

func (b Bars) drawEdges(p *plot, stepPx float64) {
	labelPx := 0.0
	for _, edge := range b.Edges {
		labelPx = max(labelPx, textWidthPx(wording.Number(edge, 6))+6)
	}
	for i := 0; i < len(b.Edges); i += int(math.Ceil(labelPx / stepPx)) {
		x, label := p.left+float64(i)*stepPx, wording.Number(b.Edges[i], 6)
		p.line(Point{x, p.bottom}, Point{x, p.bottom + 4}, axisLine)
		p.text(Point{min(x, b.Width-textWidthPx(label)/2), p.bottom + 17}, "middle", muted, label)
	}
}

// RoundEdges divides a range into about so many equal parts, at round numbers. The last edge is above high.
func RoundEdges(low, high float64, parts int) []float64 {
	edges := linearAxis(low, high, parts).ticks
	if len(edges) < 2 { // the range is lost in rounding
		return []float64{math.Floor(low), math.Floor(high) + 1}
	}
	last := edges[len(edges)-1]
	if last <= high {
		edges = append(edges, last+edges[1]-edges[0])
	}
	return edges
}
