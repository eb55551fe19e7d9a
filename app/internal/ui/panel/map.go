package panel

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/drawing"
	"eonlab/app/internal/report"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
	"eonlab/internal/wording"
)

type mapKey struct {
	drawing       *drawing.Drawing
	regenerators  string
	coloured      *runs.Run
	algorithm     int
	loadErlang    float64
	replications  int
	width, height float64
}

func (p *Panel) mapCard(shown Shown) app.UI {
	id, run := p.id+"-map", shown.Run
	key := mapKey{width: p.WidthOf(id), height: FigureHeight() + 26}
	if shown.Draft != nil {
		key.drawing = shown.Draft.Drawing
	} else {
		key.drawing = p.drawingOf(run)
	}
	drawn := key.drawing
	key.regenerators = fmt.Sprint(drawn.Regenerators)

	var point experiment.Point
	choices := kit.Nothing()
	if run != nil && !shown.Stale {
		key.algorithm, key.loadErlang = p.chosenPoint(run)
		point, _ = run.Report().Point(key.algorithm, key.loadErlang)
		key.coloured, key.replications, key.height = run, len(point.Results), key.height-36
		var algorithms []kit.Option
		for i, label := range run.Scenario.Labels() {
			algorithms = append(algorithms, kit.Option{Value: strconv.Itoa(i), Text: label})
		}
		choices = kit.Div("row", kit.Hint("Use under"),
			p.DropDown(id+"-algorithm", strconv.Itoa(key.algorithm), algorithms, func(i string) { p.algorithm, _ = strconv.Atoi(i) }).
				Class("grow").Aria("label", "Algorithm for the map"),
			p.loadChoice(run, "map", "Load for the map"))
	}

	picture := kit.DrawingOr(drawn, func() string {
		return p.mapSVG.Get(key, func() string {
			m := drawn.Map()
			m.Width, m.Height = key.width, key.height
			if len(point.Results) > 0 && len(point.LinkUse()) == len(m.Network.Links) {
				m.LinkUse = point.LinkUse()
			}
			return m.SVG()
		})
	})
	net := drawn.Network
	return kit.Div("card map-card",
		kit.Div("row spread", app.H2().Text(cmp.Or(net.Name, "Network")), kit.Hint(report.NetworkSize(net))),
		app.Div().ID(id).Body(picture), choices)
}

// drawingOf lays out a run's network when it is first shown.
func (p *Panel) drawingOf(run *runs.Run) *drawing.Drawing {
	if p.drawings[run] == nil {
		p.drawings[run] = p.env.Drawings.Draw(run.Scenario, nil)
	}
	return p.drawings[run]
}

func (p *Panel) loadChoice(run *runs.Run, place, label string) app.UI {
	var loads []kit.Option
	for _, load := range run.Report().Loads() {
		loads = append(loads, kit.Option{Value: fmt.Sprint(load), Text: wording.Number(load, 6) + " Erlang"})
	}
	_, chosen := p.chosenPoint(run)
	return p.DropDown(p.id+"-"+place+"-load", fmt.Sprint(chosen), loads, func(load string) {
		p.loadErlang, _ = strconv.ParseFloat(load, 64)
	}).Aria("label", label)
}
