package figure

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// drawReadOut adds the box of values at xs[i]. The stylesheet shows it while its column has the pointer or the
// focus, so reading a chart runs no code.
func (p *plot) drawReadOut(xs []float64, i int) {
	type row struct {
		series Series
		sample Sample
		at     Point
	}
	var rows []row
	heading := strings.TrimSpace(p.xLabel(xs[i]) + " " + p.XUnit)
	spoken, width := heading, textWidthPx(heading)+20
	for position, series := range p.Series {
		if at := slices.IndexFunc(series.Samples, func(s Sample) bool { return s.X == xs[i] }); at >= 0 {
			sample := series.Samples[at]
			sample.Text = cmp.Or(sample.Text, wording.Number(sample.Y, 3))
			rows = append(rows, row{series, sample, p.place(position, sample)})
			spoken += "; " + series.Name + ": " + sample.Text
			width = max(width, 60+textWidthPx(series.shortName()+sample.Text))
		}
	}
	if len(rows) == 0 {
		return
	}
	sorting.StablyBy(rows, func(a, b row) int { return cmp.Compare(b.sample.Y, a.sample.Y) })

	x, from, to := p.x.px(xs[i]), p.left, p.right
	if i > 0 {
		from = (x + p.x.px(xs[i-1])) / 2
	}
	if i+1 < len(xs) {
		to = (x + p.x.px(xs[i+1])) / 2
	}
	p.add(`<g class="column" tabindex="0" role="img" aria-label="%s">`, escape(spoken))
	p.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="transparent"/><g class="read-out">`,
		from, p.top, to-from, p.bottom-p.top)
	p.line(Point{x, p.top}, Point{x, p.bottom}, axisLine+` stroke-dasharray="3 3"`)

	left := x + 12
	if left+width > p.Width {
		left = max(1, x-12-width)
	}
	rowPx := min(17, (p.Height-34)/float64(len(rows)))
	height := 28 + rowPx*float64(len(rows))
	top := max(2, p.bottom-height-6) // curves rise, so the foot of the plot is the emptiest
	p.add(`<rect class="paper axis" x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="5" fill="#fff" stroke="#8a94a1"/>`,
		left, top, width, height)
	p.text(Point{left + 9, top + 17}, "start", ink+` font-weight="600"`, heading)
	for n, r := range rows {
		y := top + 17 + rowPx*float64(n+1)
		r.series.Style.key(&p.canvas, Point{left + 19, y - 4}, !r.series.Unjoined)
		p.text(Point{left + 35, y}, "start", ink, r.series.shortName())
		p.text(Point{left + width - 9, y}, "end", ink, r.sample.Text)
	}
	p.add(`</g>`)
	for _, r := range rows {
		if r.sample.Point != "" {
			p.add(`<circle data-point="%s" cx="%.1f" cy="%.1f" r="7" fill="transparent"><title>Open %s in Watch</title></circle>`,
				escape(r.sample.Point), r.at.X, r.at.Y, escape(r.series.Name))
		}
	}
	p.add(`</g>`)
}
