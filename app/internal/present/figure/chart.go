package figure

import (
	"cmp"
	"math"
	"slices"

	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Chart is a set of curves with intervals.
type Chart struct {
	Title          string // drawn only in an export; on the page it is the chart's accessible name
	XLabel, YLabel string
	XUnit          string // follows a value of X in the read-out
	Percent        bool   // values of Y are fractions, labelled as percentages
	Log            bool
	NearlyWhole    bool      // values of Y lie just below 1, so the axis starts near the lowest and not at 0
	ZeroLabel      string    // names the row below a log axis on which zeros stand; "0" if empty
	Xs             []float64 // values of X that the axis spans even before they have points
	XNames         []string  // if set, X is a position in this list, and the series stand side by side at it
	Series         []Series
	Notes          []string // paragraphs below the legend
	Width, Height  float64  // of the plot with its axes, in pixels; the legend adds to the height
	Export         bool     // white background, a title, and no read-outs
}

// Series is one curve.
type Series struct {
	Name     string
	Style    Style
	Samples  []Sample
	Unjoined bool // markers only, as for published points
}

// shortName cuts a long name in the middle: in an overlay it begins with the run and ends with the algorithm.
func (s Series) shortName() string {
	const endLetters = 24
	letters := []rune(s.Name)
	if len(letters) <= nameLimit {
		return s.Name
	}
	return shorten(s.Name, nameLimit-endLetters) + string(letters[len(letters)-endLetters:])
}

// Sample is a point with its interval. Text is its value in the read-out, such as "none in 200,000".
type Sample struct {
	X, Y, HalfWidth float64
	// Skew moves the middle of the interval above Y.
	Skew float64
	Text string
	// Point, if set, makes the marker something to click, and is its data-point attribute.
	Point string
}

const (
	legendRowPx = 18
	notePx      = 6.4 // the mean width of a character of prose
	zeroRowPx   = 22
	nameLimit   = 64
	gridLine    = `class="grid" stroke="#e3e7ec"`
	axisLine    = `class="axis" stroke="#8a94a1"`
)

// plot is a chart with its geometry worked out.
type plot struct {
	Chart
	canvas
	x, y                     axis
	left, right, top, bottom float64
	hasZeroRow               bool
	names                    tickNames
}

// SVG draws the chart.
func (chart Chart) SVG() string {
	p := &plot{Chart: chart}
	p.Width, p.Height = cmp.Or(p.Width, 640), cmp.Or(p.Height, 360)
	titlePx := 0.0
	if p.Export && p.Title != "" {
		titlePx = 28
	}
	p.left, p.right, p.top, p.bottom = 70, p.Width-12, titlePx+10, titlePx+p.Height-40
	xs := p.scale()
	keys, legendPx := p.placeLegend(titlePx + p.Height + 8)

	p.Notes = wrap(p.Notes, int((p.Width-24)/notePx))
	notesTop := titlePx + p.Height + legendPx
	p.open("chart", "group", p.Title, p.Width, notesTop+legendRowPx*float64(len(p.Notes)), p.Export)
	for i, note := range p.Notes {
		p.text(Point{12, notesTop + 12 + legendRowPx*float64(i)}, "start", muted, note)
	}
	if titlePx > 0 {
		p.text(
			Point{p.Width / 2, 22},
			"middle",
			ink+` font-size="14" font-weight="600"`,
			shorten(p.Title, int(p.Width/8)),
		)
	}
	p.drawAxes()
	for i, series := range p.Series {
		p.drawSeries(i, series)
		series.Style.key(&p.canvas, Point{keys[i].X + 11, keys[i].Y}, !series.Unjoined)
		p.text(Point{keys[i].X + 27, keys[i].Y + 4}, "start", ink, series.shortName())
	}
	if !p.Export {
		for i := range xs {
			p.drawReadOut(xs, i)
		}
	}
	return p.close()
}

// scale sets both axes, and returns the distinct values of X in order.
func (p *plot) scale() []float64 {
	xs := slices.Clone(p.Xs)
	low, high := math.Inf(1), 0.0
	for _, series := range p.Series {
		for _, sample := range series.Samples {
			xs = append(xs, sample.X)
			high = max(high, sample.Y+sample.Skew+sample.HalfWidth)
			if sample.Y > 0 {
				low = min(low, sample.Y)
			} else {
				p.hasZeroRow = p.Log
			}
		}
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	if math.IsInf(low, 1) {
		low, high = 1e-4, 0.1
	}
	if p.Percent {
		high = min(high, 1)
	}
	switch {
	case p.Log:
		p.y = logAxis(low, high)
	case p.NearlyWhole:
		p.y = linearAxis(p.lowestBound(), 1, 5)
	default:
		p.y = linearAxis(0, high, 5)
	}
	titlePx := 13 + linePx*float64(len(p.yTitle()))
	for _, tick := range p.y.ticks { // a long label must not run into the axis's title
		p.left = max(p.left, titlePx+textWidthPx(p.tickLabel(tick)))
	}
	if len(p.XNames) > 0 {
		p.makeRoomForNames()
	}
	p.y.lowPx, p.y.endPx = p.bottom, p.top
	if p.hasZeroRow {
		p.y.lowPx -= zeroRowPx + 4
	}
	p.x = loadAxis(xs, p.left, p.right)
	if len(p.XNames) > 0 {
		p.x.low, p.x.high, p.x.ticks = -0.5, float64(len(p.XNames))-0.5, xs
	}
	return xs
}

// lowestBound leaves the axis of a NearlyWhole chart some length, even if every value is 1.
func (p *plot) lowestBound() float64 {
	lowest := 0.99999
	for _, series := range p.Series {
		for _, sample := range series.Samples {
			lowest = min(lowest, sample.Y+sample.Skew-sample.HalfWidth)
		}
	}
	return max(lowest, 0)
}

func (p *plot) tickLabel(tick float64) string {
	if p.Percent {
		return wording.Percent(tick, 7)
	}
	return wording.Number(tick, 4)
}

func (p *plot) placeLegend(top float64) (keys []Point, heightPx float64) {
	at := Point{12, top}
	for _, series := range p.Series {
		width := 42 + textWidthPx(series.shortName())
		if at.X > 12 && at.X+width > p.Width {
			at = Point{12, at.Y + legendRowPx}
		}
		keys = append(keys, at)
		at.X += width
	}
	return keys, at.Y - top + legendRowPx
}

func (p *plot) zeroPx() float64 { return p.bottom - zeroRowPx/2 + 2 }

func (p *plot) drawAxes() {
	for _, tick := range p.y.ticks {
		y, label := p.y.px(tick), p.tickLabel(tick)
		p.line(Point{p.left, y}, Point{p.right, y}, gridLine)
		p.text(Point{p.left - 6, y + 4}, "end", muted, label)
	}
	for _, tick := range p.x.ticks {
		x := p.x.px(tick)
		p.line(Point{x, p.bottom}, Point{x, p.bottom + 4}, axisLine)
		if len(p.XNames) > 0 {
			p.drawName(int(tick), x)
			continue
		}
		label := p.xLabel(tick)
		p.text(Point{min(x, p.Width-textWidthPx(label)/2), p.bottom + 17}, "middle", muted, label)
	}
	p.line(Point{p.left, p.top}, Point{p.left, p.y.lowPx}, axisLine)
	p.line(Point{p.left, p.bottom}, Point{p.right, p.bottom}, axisLine)
	if p.hasZeroRow {
		p.add(`<rect class="band" x="%.1f" y="%.1f" width="%.1f" height="%d" fill="#f0f2f5"/>`,
			p.left, p.bottom-zeroRowPx+3.5, p.right-p.left, zeroRowPx-4)
		p.text(Point{p.left - 6, p.zeroPx() + 4}, "end", muted, cmp.Or(p.ZeroLabel, "0"))
	}
	p.text(Point{(p.left + p.right) / 2, p.bottom + 34 + p.names.extraPx}, "middle", ink, p.XLabel)
	middle := (p.top + p.bottom + p.names.extraPx) / 2
	for i, line := range p.yTitle() {
		p.text(Point{-middle, 13 + linePx*float64(i)}, "middle", ink+` transform="rotate(-90)"`, line)
	}
}

// place is where a sample of the series at a position is marked.
func (p *plot) place(position int, sample Sample) Point {
	at := Point{p.x.px(sample.X), p.y.px(sample.Y)}
	if p.Log && sample.Y <= 0 {
		at.Y = p.zeroPx()
	}
	if len(p.XNames) > 0 {
		count := float64(len(p.Series))
		at.X += (float64(position) - (count-1)/2) * min(12, 0.7*(p.right-p.left)/float64(len(p.XNames))/count)
	}
	return at
}

func (p *plot) xLabel(x float64) string {
	if len(p.XNames) > 0 {
		return p.XNames[int(x)]
	}
	return wording.Number(x, 6)
}

// drawSeries never joins a zero to its neighbours on a log axis: that line would show a slope that was not measured.
func (p *plot) drawSeries(position int, series Series) {
	samples := sorting.Collect(slices.Values(series.Samples), func(a, b Sample) int { return cmp.Compare(a.X, b.X) })
	series.Style.open(&p.canvas)
	var curve canvas
	pen := "M"
	for _, sample := range samples {
		at := p.place(position, sample)
		if p.Log && sample.Y <= 0 {
			series.Style.mark(&p.canvas, at, true)
			pen = "M"
			continue
		}
		curve.add("%s%.1f %.1f", pen, at.X, at.Y)
		pen = "L"
		p.drawInterval(at.X, sample)
		series.Style.mark(&p.canvas, at, false)
	}
	if curve.Len() > 0 && !series.Unjoined {
		p.add(`<path class="curve" d="%s" %s/>`, curve.String(), series.Style.stroke())
	}
	p.add(`</g>`)
}

// drawInterval leaves off the lower cap when the interval goes on below the axis.
func (p *plot) drawInterval(x float64, sample Sample) {
	if sample.HalfWidth <= 0 {
		return
	}
	low := sample.Y + sample.Skew - sample.HalfWidth
	lowerCap := ""
	if low >= p.y.low {
		lowerCap = "m-3 0h6"
	}
	p.add(`<path d="M%.1f %.1fh6m-3 0V%.1f%s" fill="none" stroke="currentColor" opacity=".7"/>`,
		x-3, p.y.px(low+2*sample.HalfWidth), p.y.px(low), lowerCap)
}
