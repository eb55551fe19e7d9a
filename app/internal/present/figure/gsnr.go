package figure

import (
	"math"

	"eonlab/internal/wording"
)

// GsnrChart is a signal's quality along a path, against the least that it may have. It is for the screen only, and
// takes its colours from web/watch.css.
type GsnrChart struct {
	Label         string // for those who cannot see it
	Source        string
	Hops          []GsnrHop
	Width, Height float64
}

// GsnrHop is one link of the path.
type GsnrHop struct {
	To                  string
	Km                  float64
	GsnrDb, ThresholdDb float64 // at its end
	Fresh               bool    // the signal is new at its start
	DropsToDb           float64 // unless 0, what something else would bring GsnrDb down to
}

func (h GsnrHop) lowestDb() float64 {
	if h.DropsToDb != 0 {
		return h.DropsToDb
	}
	return h.GsnrDb
}

// SVG draws the chart. It needs at least one hop.
func (g GsnrChart) SVG() string {
	const leftPx, rightPx, topPx, footPx = 36, 12, 7, 15
	low := math.Inf(1)
	high := math.Inf(-1)
	km := 0.0
	for _, hop := range g.Hops {
		low = min(low, hop.lowestDb(), hop.ThresholdDb)
		high = max(high, hop.GsnrDb, hop.ThresholdDb)
		km += hop.Km
	}
	y := linearAxis(low-1.5, high+3, max(2, int(g.Height)/28))
	y.lowPx, y.endPx = g.Height-footPx, topPx
	x := axis{high: km, lowPx: leftPx, endPx: g.Width - rightPx}

	var c, marks canvas
	c.open("watch-gsnr", "img", g.Label, g.Width, g.Height, false)
	for _, tick := range y.ticks {
		c.line(Point{x.lowPx, y.px(tick)}, Point{x.endPx, y.px(tick)}, `class="grid"`)
		c.text(Point{leftPx - 4, y.px(tick) + 3.5}, "end", `class="soft"`, wording.Number(tick, 3)+" dB")
	}
	source := shorten(g.Source, 9)
	end := shorten(g.Hops[len(g.Hops)-1].To, 9)
	c.text(Point{x.lowPx - 3, g.Height - 3}, "start", `class="ink"`, source)
	c.text(Point{x.endPx + 3, g.Height - 3}, "end", `class="ink"`, end)
	writtenTo := x.lowPx + 2*labelHalfWidthPx(source)
	room := x.endPx - 2*labelHalfWidthPx(end)
	km, noise := 0, 0.0
	for i, hop := range g.Hops {
		left, right := x.px(km), x.px(km+hop.Km)
		km += hop.Km
		if hop.Fresh {
			noise = 0
		}
		c.line(Point{right, y.lowPx}, Point{right, y.lowPx + 3}, `class="axis"`)
		name := shorten(hop.To, 9)
		if half := labelHalfWidthPx(name); right-half > writtenTo && right+half < room {
			c.text(Point{right, g.Height - 3}, "middle", `class="ink"`, name)
			writtenTo = right + half + 3
		}
		c.line(Point{left, y.px(hop.ThresholdDb)}, Point{right, y.px(hop.ThresholdDb)}, `class="watch-threshold"`)
		noise = c.fall(y, left, right, noise, hop.GsnrDb)
		marks.arrival(y, right, hop, i == len(g.Hops)-1 || g.Hops[i+1].Fresh)
	}
	c.text(Point{x.lowPx + 2, y.px(g.Hops[0].ThresholdDb) + 10}, "start", `class="watch-threshold-word"`,
		"needs "+wording.Fixed(g.Hops[0].ThresholdDb, 1))
	c.WriteString(marks.String())
	return c.close()
}

// fall draws one link, along which noise grows evenly, and returns the noise at its end.
func (c *canvas) fall(y axis, left, right, noise, endDb float64) float64 {
	const pieces = 12
	end := math.Pow(10, -endDb/10)
	// A new signal is off the top of the chart, so the line begins where it comes into sight.
	first := min(max((math.Pow(10, -y.high/10)-noise)/(end-noise), 0), 1)
	c.add(`<polyline class="watch-gsnr-line" points="`)
	for i := range pieces + 1 {
		share := first + (1-first)*float64(i)/pieces
		c.add("%.1f,%.1f ", left+share*(right-left), y.px(-10*math.Log10(noise+share*(end-noise))))
	}
	c.add(`"/>`)
	return end
}

// arrival marks the end of a link, with a cross if the signal is too weak there.
func (c *canvas) arrival(y axis, x float64, hop GsnrHop, endsStretch bool) {
	at := Point{x, y.px(hop.GsnrDb)}
	lowest := Point{x, y.px(hop.lowestDb())}
	c.add(`<circle class="watch-gsnr-dot" cx="%.1f" cy="%.1f" r="2.5"/>`, at.X, at.Y)
	if !endsStretch {
		return
	}
	if hop.lowestDb() < hop.ThresholdDb {
		c.line(at, lowest, `class="watch-cross"`)
		c.cross(lowest)
	}
	if hop.DropsToDb != 0 {
		c.text(Point{x - 9, max(lowest.Y+4, y.px(hop.ThresholdDb)+11)}, "end", `class="watch-threshold-word"`,
			"would be "+wording.Fixed(hop.DropsToDb, 1))
	}
	c.text(Point{at.X + 9, at.Y - 8}, "end", `class="watch-number-haloed"`, wording.Fixed(hop.GsnrDb, 1))
}
