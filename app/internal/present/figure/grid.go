package figure

import (
	"math"
	"strconv"

	"eonlab/internal/wording"
)

// Grid is a drawing of fibres by slots. Its thousands of blocks are pixels, from Raster, for a canvas. Its words and
// outlines are SVG, to lie over that. It is for the screen only, and takes its colours from web/watch.css.
type Grid struct {
	Rows             []GridRow
	Bands            []GridBand  // along the top
	Ranges           []GridRange // the cores and bands; nil for a plain fibre
	Ruled            bool        // the edges of the bands run down through the rows
	FirstSlot, Slots int         // those in sight
	Width, Height    float64     // in pixels
	LabelPx          float64     // the room for the rows' names
	TallestRowPx     float64
}

// GridRow is one fibre, or a summary of several.
type GridRow struct {
	Name    string
	Blocks  []GridBlock
	Marked  bool // with a tick beside its name
	Lit     bool // it is pointed at
	Cut     bool // it is struck through
	Summary bool // it is no fibre, so what lies between its blocks is blank and not free
}

// GridBlock is some adjacent slots of a row.
type GridBlock struct {
	First, Count int
	Paint        Paint
	Fill         Fill
	Spare        float64 // the share of it, at its upper end, that is drawn pale
	Number       int     // written on it if there is room, unless 0
	MoreNumbers  []int   // of those that share it
	Outline      Outline
}

// GridRange is some slots that are numbered from 0. What lies between two is no slot.
type GridRange struct {
	Name         string
	First, Slots int
}

// GridBand is a set of slots that is kept for one purpose.
type GridBand struct {
	Name, ShortName string
	Paint           Paint
	Runs            [][2]int // first slot and count
}

// Outline is a line round a block, named as in the stylesheet.
type Outline string

// The outlines.
const (
	Taken   Outline = "taken"
	Vacant  Outline = "vacant" // a block that was released, or could have been taken
	Pointed Outline = "pointed"
	// Affected is a lightpath that something else has hit, moved or would harm.
	Affected Outline = "affected"
)

// Swatch is a small block with the outline, for a legend.
func (o Outline) Swatch() string {
	return `<svg class="swatch" aria-hidden="true" width="14" height="12"><rect class="watch-` + string(o) +
		`" x="1" y="1" width="12" height="10"/></svg>`
}

const (
	gridAxisPx     = 15
	gridBandPx     = 15
	gridRightPx    = 4
	thinnestRowPx  = 2
	smallestTextPx = 8
)

func (g Grid) top() float64 {
	if len(g.Bands) > 0 {
		return gridAxisPx + gridBandPx
	}
	return gridAxisPx
}

// RowsThatFit is how many of these rows a grid of that height shows at once, bands or not. It squeezes them to show
// all, but once it cannot, it gives them the room for their names.
func RowsThatFit(rows int, heightPx float64) int {
	room := int(heightPx) - gridAxisPx - gridBandPx - 2
	if rows*thinnestRowPx <= room {
		return rows
	}
	return max(1, room/smallestTextPx)
}

// pitch is the height of a row, whole so that all rows look alike.
func (g Grid) pitch() float64 {
	pitch := min(g.TallestRowPx, max(g.Height-g.top()-2, 1)/float64(max(len(g.Rows), 1)))
	if pitch >= 2 {
		return math.Floor(pitch)
	}
	return pitch
}

func (g Grid) slotPx() float64 { return max(g.Width-g.LabelPx-gridRightPx, 1) / float64(g.Slots) }

// x is where a slot begins, or the nearer edge if that is out of sight.
func (g Grid) x(slot int) float64 {
	return g.LabelPx + float64(min(max(slot-g.FirstSlot, 0), g.Slots))*g.slotPx()
}

func (g Grid) y(row int) float64 { return g.top() + float64(row)*g.pitch() }

// At is the row and the slot at a pixel. The row is -1 above the rows and len(Rows) below; the slot is -1 among the
// names.
func (g Grid) At(pixel Point) (row, slot int) {
	row = min(max(int(math.Floor((pixel.Y-g.top())/g.pitch())), -1), len(g.Rows))
	slot = -1
	if pixel.X >= g.LabelPx {
		slot = g.FirstSlot + min(int((pixel.X-g.LabelPx)/g.slotPx()), g.Slots-1)
	}
	return row, slot
}

// NamesPx is the room that names of up to that many letters need.
func NamesPx(letters int) float64 { return min(max(float64(letters)*namePx+12, 78), 140) }

const namePx = 6.3 // the width of a letter in a row's name

func (c *canvas) openLayer(width, height float64) {
	c.add(`<svg class="watch-layer" aria-hidden="true" width="%.0f" height="%.0f">`, width, height)
}

func (c *canvas) rect(class string, left, top, width, height float64) {
	c.add(`<rect class="%s" x="%.1f" y="%.1f" width="%.1f" height="%.1f"/>`, class, left, top, width, height)
}

// Names draws the axis and the rows' names, which seldom change.
func (g Grid) Names() string {
	var c canvas
	c.openLayer(g.Width, g.Height)
	c.text(Point{g.LabelPx - 8, 9}, "end", `class="soft"`, "Slot")
	every := 1
	for turn := 0; float64(every)*g.slotPx() < 28; turn++ {
		every = every * []int{4, 5, 4}[turn%3] / 2 // 1, 2, 5, 10, 20…
	}
	for _, r := range g.ranges() {
		g.drawAxis(&c, r, every)
	}
	for i, row := range g.Rows {
		if g.pitch() >= smallestTextPx || row.Summary && i == len(g.Rows)-1 {
			g.name(&c, i, row.Name, "soft", min(max(g.pitch(), smallestTextPx)+0.5, 11))
		}
	}
	return c.close()
}

func (g Grid) ranges() []GridRange {
	if g.Ranges == nil {
		return []GridRange{{Slots: g.FirstSlot + g.Slots}}
	}
	return g.Ranges
}

// drawAxis numbers every so many slots of a range. The first number in sight has the range's name.
func (g Grid) drawAxis(c *canvas, r GridRange, every int) {
	end := min(r.First+r.Slots, g.FirstSlot+g.Slots)
	right := min(g.x(end)+gridRightPx, g.Width) - 12
	name := shorten(r.Name, 6)
	freeFrom := 0.0
	for slot := (max(g.FirstSlot-r.First, 0) + every - 1) / every * every; r.First+slot < end; slot += every {
		x := g.x(r.First+slot) + g.slotPx()/2
		if x >= right && slot > 0 || x < freeFrom {
			continue
		}
		c.line(Point{x, 11}, Point{x, gridAxisPx - 1}, `class="axis"`)
		if name == "" {
			c.text(Point{x, 9}, "middle", `class="soft"`, strconv.Itoa(slot))
			continue
		}
		label := name + " " + strconv.Itoa(slot)
		c.text(Point{x - 3, 9}, "start", `class="ink"`, label)
		freeFrom = x + float64(len(label))*namePx + 12
		name = ""
	}
	if r.First > g.FirstSlot && r.First < g.FirstSlot+g.Slots {
		x := g.x(r.First) - g.slotPx()/2
		c.line(Point{x, 11}, Point{x, g.y(len(g.Rows))}, `class="watch-range-edge"`)
	}
}

func (g Grid) name(c *canvas, row int, name, class string, sizePx float64) {
	c.text(Point{g.LabelPx - 8, g.y(row) + g.pitch()/2 + sizePx*0.32}, "end",
		`class="`+class+`" font-size="`+wording.Fixed(sizePx, 1)+`"`, shorten(name, int((g.LabelPx-6)/namePx)))
}

// Marks draws the bands, the outlines and the numbers.
func (g Grid) Marks() string {
	var c canvas
	c.openLayer(g.Width, g.Height)
	g.drawBands(&c)
	pitch := g.pitch()
	numbered := g.pitch() >= 14 && g.slotPx() >= 5
	for i, row := range g.Rows {
		top := g.y(i)
		if row.Summary {
			c.rect("watch-summary", g.LabelPx-0.5, top-0.5, g.Width-g.LabelPx-gridRightPx+1, pitch)
		}
		if row.Marked {
			c.rect("watch-tick", g.LabelPx-5, top, 3, max(pitch-1, 1))
		}
		for _, block := range row.Blocks {
			if block.Outline == "" && !numbered {
				continue
			}
			left := g.x(block.First)
			right := g.x(block.First + block.Count)
			if numbered && block.Number != 0 {
				block.writeNumbers(&c, Point{(left + right) / 2, top + pitch/2 + 3}, right-left)
			}
			if block.Outline != "" && right > left {
				c.rect("watch-"+string(block.Outline), left-0.5, top-0.5, max(right-left, 2), pitch)
			}
		}
	}
	for i, row := range g.Rows {
		middle := g.y(i) + (pitch-1)/2
		if row.Cut {
			c.line(Point{g.LabelPx, middle}, Point{g.Width - gridRightPx, middle}, `class="watch-cut-row"`)
			c.cross(Point{g.LabelPx, middle})
		}
		if row.Lit {
			c.rect("watch-lit-row", g.LabelPx-1, g.y(i)-1, g.Width-g.LabelPx-gridRightPx+2, pitch+1)
			c.rect("paper", 0, g.y(i)+pitch/2-6, g.LabelPx-6, 12)
			g.name(&c, i, row.Name, "ink watch-strong", 11)
		}
	}
	return c.close()
}

func (b GridBlock) writeNumbers(c *canvas, at Point, roomPx float64) {
	numbers := "#" + strconv.Itoa(b.Number)
	class := "watch-number"
	for _, number := range b.MoreNumbers {
		numbers += " #" + strconv.Itoa(number)
	}
	if b.Fill != Solid {
		class = "watch-number-haloed"
	}
	if float64(len(numbers))*6.5+4 < roomPx {
		c.text(at, "middle", `class="`+class+`"`, numbers)
	}
}

func (g Grid) drawBands(c *canvas) {
	for _, band := range g.Bands {
		var outline, words canvas
		for _, run := range band.Runs {
			left := g.x(run[0])
			right := g.x(run[0] + run[1])
			if right <= left {
				continue
			}
			outline.add("M%.1f %dH%.1fv%dH%.1[1]fz", left, gridAxisPx, right, gridBandPx-3)
			for _, name := range []string{band.Name, band.ShortName} {
				if float64(len(name))*namePx+6 < right-left {
					words.text(Point{(left + right) / 2, gridAxisPx + 9.5}, "middle", `class="ink"`, name)
					break
				}
			}
			if g.Ruled && run[0] > g.FirstSlot {
				c.line(Point{left, gridAxisPx}, Point{left, g.y(len(g.Rows))}, `class="watch-rule"`)
			}
		}
		c.add(`<path d="%s" fill="%s" opacity=".55"/>%s`, outline.String(), band.Paint.CSS(), words.String())
	}
	if len(g.Bands) > 0 {
		c.text(Point{g.LabelPx - 8, gridAxisPx + 9.5}, "end", `class="soft"`, "Kept for")
	}
}
