package ui

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/drawing"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/runs"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

// figureHeight leaves room below the figures for the finding and its table.
func figureHeight() float64 {
	_, height := app.Window().Size()
	return min(max(float64(height)-465, 250), 520)
}

type mapKey struct {
	drawing       *drawing.Drawing
	regenerators  string
	coloured      *runs.Run
	algorithm     int
	loadErlang    float64
	replications  int
	width, height float64
}

func (r *resultsPanel) mapCard(shown shownResults) app.UI {
	id, run := r.id+"-map", shown.run
	key := mapKey{width: r.widthOf(id), height: figureHeight() + 26}
	if shown.draft != nil {
		key.drawing = shown.draft.Drawing
	} else {
		key.drawing = r.drawingOf(run)
	}
	drawn := key.drawing
	key.regenerators = fmt.Sprint(drawn.Regenerators)

	var point experiment.Point
	choices := nothing()
	if run != nil && !shown.stale {
		key.algorithm, key.loadErlang = r.chosenPoint(run)
		point, _ = run.Report().Point(key.algorithm, key.loadErlang)
		key.coloured, key.replications, key.height = run, len(point.Results), key.height-36
		var algorithms []option
		for i, label := range run.Scenario.Labels() {
			algorithms = append(algorithms, option{strconv.Itoa(i), label})
		}
		choices = div("row", hint("Use under"),
			r.dropDown(id+"-algorithm", strconv.Itoa(key.algorithm), algorithms, func(i string) { r.algorithm, _ = strconv.Atoi(i) }).
				Class("grow").Aria("label", "Algorithm for the map"),
			r.loadChoice(run, "map", "Load for the map"))
	}

	picture := drawingOr(drawn, func() string {
		return r.mapSVG.get(key, func() string {
			m := drawn.Map()
			m.Width, m.Height = key.width, key.height
			if len(point.Results) > 0 && len(point.LinkUse()) == len(m.Network.Links) {
				m.LinkUse = point.LinkUse()
			}
			return m.SVG()
		})
	})
	net := drawn.Network
	return div("card map-card",
		div("row spread", app.H2().Text(cmp.Or(net.Name, "Network")), hint(wording.Count(len(net.Nodes), "node")+", "+wording.Count(len(net.Links), "link"))),
		app.Div().ID(id).Body(picture), choices)
}

func (r *resultsPanel) loadChoice(run *runs.Run, place, label string) app.UI {
	var loads []option
	for _, load := range run.Report().Loads() {
		loads = append(loads, option{fmt.Sprint(load), wording.Number(load, 6) + " Erlang"})
	}
	_, chosen := r.chosenPoint(run)
	return r.dropDown(r.id+"-"+place+"-load", fmt.Sprint(chosen), loads, func(load string) {
		r.loadErlang, _ = strconv.ParseFloat(load, 64)
	}).Aria("label", label)
}

type chartKey struct {
	runState
	measure       string
	log           bool
	width, height float64
}

func (r *resultsPanel) chart(shown shownResults) figure.Chart {
	s, points := shown.plan, []experiment.Point(nil)
	if shown.run != nil {
		s, points = shown.run.Scenario, shown.run.Points()
	} else if shown.draft != nil {
		s = shown.draft.Scenario
	}
	chart := report.Chart(s, points, r.measure, r.log)
	if shown.adorn != nil && len(points) > 0 {
		shown.adorn(&chart, r.measure)
	}
	return chart
}

// chooseMeasure also picks the scale that suits it.
func (r *resultsPanel) chooseMeasure(key string) {
	if measure, known := experiment.FindMeasure(key); known {
		r.measure, r.log = measure, report.IsBlocking(measure)
	}
}

func (r *resultsPanel) chartCard(shown shownResults) app.UI {
	id := r.id + "-chart"
	key := chartKey{stateOf(shown.run), r.measure.Key, r.log, r.widthOf(id), figureHeight()}
	draw := func() string {
		chart := r.chart(shown)
		chart.Width, chart.Height = key.width, key.height
		return chart.SVG()
	}
	var svg string
	invitation := nothing()
	if shown.run == nil {
		svg, invitation = draw(), div("invitation", app.P().Text("Press Run, and the curves fill in here."))
	} else {
		svg = r.chartSVG.get(key, draw)
	}
	stale := nothing()
	if shown.stale {
		restore := r.button("Restore them", func() { r.tab.Draft.Open(shown.run.Scenario, "Restored the settings of these results.") })
		stale = noticeBox(notice.Warn, "Out of date: these results are of earlier settings.", restore.Class("quiet"))
	}
	return div("card", r.chartControls(id), stale, div("chart-frame", app.Raw(svg), invitation).ID(id))
}

func (r *resultsPanel) chartControls(id string) app.UI {
	var measures []option
	for _, measure := range experiment.Measures() {
		measures = append(measures, option{measure.Key, report.MeasureTitle(measure)})
	}
	return div("row spread chart-controls",
		r.dropDown(id+"-measure", r.measure.Key, measures, r.chooseMeasure).Aria("label", "Measure").Title(r.measure.About),
		r.checkBox(id+"-log", "Log scale", r.log, func(log bool) { r.log = log }))
}

// chartDownloads saves a chart at a size that suits the width of a report's page.
func (p *page) chartDownloads(title string, measure experiment.Measure, draw func() figure.Chart) app.UI {
	exported := func() string {
		chart := draw()
		chart.Export, chart.Title, chart.Width, chart.Height = true, cmp.Or(title, chart.Title), 680, 400
		return chart.SVG()
	}
	name := fmt.Sprintf("%.45s %s", cmp.Or(title, "eonlab"), measure.Short)
	return div("row",
		p.button("SVG", func() { download(fileName(name, "svg"), "image/svg+xml", []byte(exported())) }).Title("Download the chart as SVG"),
		p.button("PNG", func() { p.downloadPNG(fileName(name, "png"), exported()) }).Title("Download the chart as PNG"))
}

// drawingOf lays out a run's network when it is first shown.
func (r *resultsPanel) drawingOf(run *runs.Run) *drawing.Drawing {
	if r.drawings[run] == nil {
		r.drawings[run] = r.tab.Drawings.Draw(run.Scenario, nil)
	}
	return r.drawings[run]
}
