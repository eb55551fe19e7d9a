package panel

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
)

type chartKey struct {
	RunState
	measure       string
	log           bool
	width, height float64
}

func (p *Panel) chart(shown Shown) figure.Chart {
	s, points := shown.Plan, []experiment.Point(nil)
	if shown.Run != nil {
		s, points = shown.Run.Scenario, shown.Run.Points()
	} else if shown.Draft != nil {
		s = shown.Draft.Scenario
	}
	chart := report.Chart(s, points, p.Measure, p.Log)
	if shown.Adorn != nil && len(points) > 0 {
		shown.Adorn(&chart, p.Measure)
	}
	return chart
}

func (p *Panel) chartCard(shown Shown) app.UI {
	id := p.id + "-chart"
	key := chartKey{StateOf(shown.Run), p.Measure.Key, p.Log, p.WidthOf(id), FigureHeight()}
	draw := func() string {
		chart := p.chart(shown)
		chart.Width, chart.Height = key.width, key.height
		return chart.SVG()
	}
	var svg string
	invitation := kit.Nothing()
	if shown.Run == nil {
		svg, invitation = draw(), kit.Div("invitation", app.P().Text("Press Run, and the curves fill in here."))
	} else {
		svg = p.chartSVG.Get(key, draw)
	}
	stale := kit.Nothing()
	if shown.Stale {
		restore := p.Button("Restore them", func() { p.env.Inputs.Draft.Open(shown.Run.Scenario, "Restored the settings of these results.") })
		stale = kit.Notice(notice.Warn, "Out of date: these results are of earlier settings.", restore.Class("quiet"))
	}
	return kit.Div("card", p.ChartControls(id), stale, kit.Div("chart-frame", app.Raw(svg), invitation).ID(id))
}
