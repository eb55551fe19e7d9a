package figure

import (
	"math"

	"eonlab/internal/wording"
)

// HeatMap is a square table of shares, drawn darker where they are higher.
type HeatMap struct {
	Title                 string
	RowLabel, ColumnLabel string
	Names                 []string // of the rows, and of the columns
	Cells                 []HeatCell
	Width                 float64 // the most that it may take
	Export                bool    // white background and a title
}

// HeatCell is one share. Text is shown when it is pointed at. Where a map has no cell, it is blank.
type HeatCell struct {
	Row, Column int
	Share       float64
	Text        string
}

const (
	widestHeatCellPx = 34
	heatKeySteps     = 5
	heatKeyPx        = 30
)

// SVG draws the map. Names that have no room are left out evenly.
func (h HeatMap) SVG() string {
	namesPx := 0.0
	for _, name := range h.Names {
		namesPx = max(namesPx, textWidthPx(shorten(name, longestBarName)))
	}
	left, top := namesPx+26, namesPx+26
	if h.Export {
		top += 28
	}
	count := float64(len(h.Names))
	cellPx := min((h.Width-left-4)/count, widestHeatCellPx)
	sidePx := cellPx * count
	var c canvas
	c.open("chart", "img", h.Title, h.Width, top+sidePx+heatKeyPx, h.Export)
	if h.Export {
		c.text(Point{12, 22}, "start", ink+` font-size="14" font-weight="600"`, shorten(h.Title, int(h.Width/8)))
	}
	c.text(Point{left + sidePx/2, top - namesPx - 12}, "middle", ink, h.ColumnLabel)
	c.text(Point{-top - sidePx/2, 13}, "middle", ink+` transform="rotate(-90)"`, h.RowLabel)
	for i := 0; i < len(h.Names); i += int(math.Ceil(narrowestNamePx / cellPx)) {
		name := shorten(h.Names[i], longestBarName)
		middle := (float64(i)+0.5)*cellPx + 4
		c.text(Point{left - 4, top + middle}, "end", muted+` font-size="11"`, name)
		if namesPx < cellPx {
			c.text(Point{left + middle - 4, top - 5}, "middle", muted+` font-size="11"`, name)
		} else {
			c.text(Point{4 - top, left + middle}, "start", muted+` font-size="11" transform="rotate(-90)"`, name)
		}
	}
	highest := 0.0
	for _, cell := range h.Cells {
		highest = max(highest, cell.Share)
	}
	for _, cell := range h.Cells {
		at := Point{left + float64(cell.Column)*cellPx, top + float64(cell.Row)*cellPx}
		drawHeat(&c, at, 0.94*cellPx, cell.Share, highest, cell.Text)
	}
	drawHeatKey(&c, Point{12, top + sidePx + 10}, highest)
	return c.close()
}

// drawHeat gives even the lowest share some colour, so that few is not taken for none.
func drawHeat(c *canvas, at Point, sidePx, share, highest float64, text string) {
	c.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1[3]f" `, at.X, at.Y, sidePx)
	if share > 0 {
		c.add(`class="heat" fill="%s" fill-opacity="%.2f">`, accent, 0.16+0.84*share/highest)
	} else {
		c.add(`class="band" fill="#f0f2f5">`)
	}
	c.add(`<title>%s</title></rect>`, escape(text))
}

func drawHeatKey(c *canvas, at Point, highest float64) {
	const swatchPx = 14
	drawHeat(c, at, swatchPx, 0, highest, "none")
	c.text(Point{at.X + 18, at.Y + 11}, "start", muted, "none")
	if highest == 0 {
		return
	}
	c.text(Point{at.X + 106, at.Y + 11}, "end", muted, "some")
	for step := range heatKeySteps {
		share := highest * max(float64(step)/(heatKeySteps-1), 0.001)
		drawHeat(
			c,
			Point{at.X + 110 + float64(step*swatchPx), at.Y},
			swatchPx,
			share,
			highest,
			wording.Percent(share, 2),
		)
	}
	c.text(Point{at.X + 114 + heatKeySteps*swatchPx, at.Y + 11}, "start", muted, wording.Percent(highest, 3))
}
