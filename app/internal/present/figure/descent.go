package figure

import (
	"slices"

	"eonlab/internal/wording"
)

// Descent is a search's best figure falling, step by step, towards a bound.
type Descent struct {
	Title, YLabel string
	Gains         []Point // in order; each Y holds from its X until the next
	Steps, Span   float64 // how far the curve goes, and the axis
	Bound         float64 // 0 for none
	Width, Height float64
	Export        bool // white background and a title
}

// SVG draws the figure, which needs at least one gain.
func (d Descent) SVG() string {
	p := &plot{Chart: Chart{XLabel: "Steps of the search", YLabel: d.YLabel, Width: d.Width}}
	p.left, p.right, p.top, p.bottom = 70, d.Width-28, 10, d.Height-40
	p.open("chart", "img", d.Title, d.Width, d.Height, d.Export)
	if d.Export {
		p.top += 28
		p.text(Point{d.Width / 2, 22}, "middle", ink+` font-size="14" font-weight="600"`, shorten(d.Title, int(d.Width/8)))
	}
	low, high := d.Bound, d.Bound
	for _, gain := range d.Gains {
		low, high = min(low, gain.Y), max(high, gain.Y)
	}
	margin := max(1, (high-low)/12)
	p.y, p.x = linearAxis(max(0, low-margin), high+margin/2, 5), linearAxis(0, max(d.Span, d.Steps, 1), max(2, int(d.Width)/110))
	p.y.lowPx, p.y.endPx, p.x.lowPx, p.x.endPx = p.bottom, p.top, p.left, p.right
	isFraction := func(tick float64) bool { return tick != float64(int64(tick)) }
	p.y.ticks, p.x.ticks = slices.DeleteFunc(p.y.ticks, isFraction), slices.DeleteFunc(p.x.ticks, isFraction)
	p.drawAxes()
	if d.Bound > 0 {
		y := p.y.px(d.Bound)
		p.line(Point{p.left, y}, Point{p.right, y}, `class="ring" stroke="#d55e00" stroke-width="1.5" stroke-dasharray="5 3"`)
		p.text(Point{p.right, y + 14}, "end", ink, "Lower bound: "+wording.Exact(d.Bound))
	}
	var style Style
	style.open(&p.canvas)
	first := Point{p.x.px(d.Gains[0].X), p.y.px(d.Gains[0].Y)}
	p.add(`<path class="curve" %s d="M%.1f %.1f`, style.stroke(), first.X, first.Y)
	for _, gain := range d.Gains[1:] {
		p.add("H%.1fV%.1f", p.x.px(gain.X), p.y.px(gain.Y))
	}
	p.add(`H%.1f"/>`, p.x.px(d.Steps))
	style.mark(&p.canvas, first, true)
	style.mark(&p.canvas, Point{p.x.px(d.Steps), p.y.px(d.Gains[len(d.Gains)-1].Y)}, false)
	p.add(`</g>`)
	return p.close()
}
