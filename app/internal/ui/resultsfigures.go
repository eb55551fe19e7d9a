package ui

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/lab"
	"eonlab/engine/experiment"
)

// figureHeight leaves room below the figures for the finding and its table.
func figureHeight() float64 {
	_, height := app.Window().Size()
	return min(max(float64(height)-465, 250), 520)
}

type mapKey struct {
	drawing       *lab.Drawing
	regenerators  string
	coloured      *lab.Run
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
		key.drawing = run.Drawing()
	}
	drawing := key.drawing
	key.regenerators = fmt.Sprint(drawing.Regenerators)

	var point experiment.Point
	choices := nothing()
	if run != nil && !shown.stale {
		key.algorithm, key.loadErlang = r.chosenPoint(run)
		point, _ = run.Point(key.algorithm, key.loadErlang)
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

	picture := drawingOr(drawing, func() string {
		return r.mapSVG.get(key, func() string {
			m := drawing.Map()
			m.Width, m.Height = key.width, key.height
			if len(point.Results) > 0 && len(point.LinkUse()) == len(m.Network.Links) {
				m.LinkUse = point.LinkUse()
			}
			return m.SVG()
		})
	})
	net := drawing.Network
	return div("card map-card",
		div("row spread", app.H2().Text(cmp.Or(net.Name, "Network")), hint(count(len(net.Nodes), "node")+", "+count(len(net.Links), "link"))),
		app.Div().ID(id).Body(picture), choices)
}

func (r *resultsPanel) loadChoice(run *lab.Run, place, label string) app.UI {
	var loads []option
	for _, load := range run.Loads() {
		loads = append(loads, option{fmt.Sprint(load), figure.Number(load, 6) + " Erlang"})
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
	chart := lab.Chart(s, points, r.measure, r.log)
	if shown.adorn != nil && len(points) > 0 {
		shown.adorn(&chart, r.measure)
	}
	return chart
}

// chooseMeasure also picks the scale that suits it.
func (r *resultsPanel) chooseMeasure(key string) {
	if measure, known := experiment.FindMeasure(key); known {
		r.measure, r.log = measure, lab.IsBlocking(measure)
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
		restore := r.button("Restore them", func() { r.lab.Open(shown.run.Scenario, "Restored the settings of these results.") })
		stale = notice(lab.Warn, "Out of date: these results are of earlier settings.", restore.Class("quiet"))
	}
	return div("card", r.chartControls(id), stale, div("chart-frame", app.Raw(svg), invitation).ID(id))
}

func (r *resultsPanel) chartControls(id string) app.UI {
	var measures []option
	for _, measure := range experiment.Measures() {
		measures = append(measures, option{measure.Key, lab.MeasureTitle(measure)})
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
