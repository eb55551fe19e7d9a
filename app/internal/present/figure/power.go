package figure

import (
	"eonlab/internal/wording"
)

// PowerChart is a signal's quality against its launch power: a peak between two straight limits.
type PowerChart struct {
	Label         string        // for those who cannot see it
	Samples       []PowerSample // by ascending power, with the peak in the middle
	Chosen        *PowerSample  // marked, unless nil
	Width, Height float64
}

// PowerSample has the SNR with both kinds of noise, and with each alone.
type PowerSample struct{ LaunchDbm, GsnrDb, AmplifierSnrDb, InterferenceSnrDb float64 }

// SVG draws the chart. It needs at least two samples.
func (p PowerChart) SVG() string {
	const leftPx, rightPx, topPx, footPx = 40, 8, 22, 36
	first, peak, last := p.Samples[0], p.Samples[len(p.Samples)/2], p.Samples[len(p.Samples)-1]
	x, y := linearAxis(first.LaunchDbm, last.LaunchDbm, 7), linearAxis(min(first.GsnrDb, last.GsnrDb), peak.GsnrDb+5, 4)
	x.low, x.high, x.lowPx, x.endPx = first.LaunchDbm, last.LaunchDbm, leftPx, p.Width-rightPx
	y.lowPx, y.endPx = p.Height-footPx, topPx

	var c canvas
	c.open("chart power-chart", "img", p.Label, p.Width, p.Height, false)
	for _, tick := range y.ticks {
		c.line(Point{x.lowPx, y.px(tick)}, Point{x.endPx, y.px(tick)}, gridLine)
		c.text(Point{x.lowPx - 5, y.px(tick) + 4}, "end", muted, wording.Number(tick, 3))
	}
	c.line(Point{x.lowPx, y.lowPx}, Point{x.endPx, y.lowPx}, axisLine)
	for _, tick := range x.ticks {
		if tick >= x.low && tick <= x.high {
			c.line(Point{x.px(tick), y.lowPx}, Point{x.px(tick), y.lowPx + 4}, axisLine)
			c.text(Point{x.px(tick), y.lowPx + 16}, "middle", muted, wording.Number(tick, 3))
		}
	}
	c.text(Point{(x.lowPx + x.endPx) / 2, p.Height - 4}, "middle", ink, "Launch power (dBm)")
	c.text(Point{-(y.lowPx + y.endPx) / 2, 11}, "middle", ink+` transform="rotate(-90)"`, "GSNR (dB)")

	curve := func(style Style, snrDb func(PowerSample) float64) {
		style.open(&c)
		c.add(`<path %s d="`, style.stroke())
		pen := "M"
		for _, sample := range p.Samples {
			if db := snrDb(sample); db <= peak.GsnrDb+5 {
				c.add("%s%.1f %.1f", pen, x.px(sample.LaunchDbm), y.px(db))
				pen = "L"
			}
		}
		c.add(`"/></g>`)
	}
	amplifiers, interference := Style(len(colours)+2), Style(len(colours)+1)
	curve(amplifiers, func(s PowerSample) float64 { return s.AmplifierSnrDb })
	curve(interference, func(s PowerSample) float64 { return s.InterferenceSnrDb })
	curve(0, func(s PowerSample) float64 { return s.GsnrDb })
	name := func(style Style, keyPx, textPx float64, anchor, words string) {
		style.open(&c)
		c.line(Point{keyPx, 8}, Point{keyPx + 13, 8}, style.stroke())
		c.add(`</g>`)
		c.text(Point{textPx, 12}, anchor, ink, words)
	}
	name(amplifiers, x.lowPx, x.lowPx+17, "start", "Amplifier noise")
	name(interference, x.endPx-13, x.endPx-17, "end", "Interference")
	if at := p.Chosen; at != nil && at.LaunchDbm >= x.low && at.LaunchDbm <= x.high {
		Style(0).open(&c)
		Style(0).mark(&c, Point{x.px(at.LaunchDbm), y.px(at.GsnrDb)}, false)
		c.add(`</g>`)
	}
	return c.close()
}
