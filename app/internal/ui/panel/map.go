package panel

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
)

type mapKey struct {
	drawing       *drawing.Drawing
	marks         string
	coloured      *runs.Run
	place         report.Place
	replications  int
	width, height float64
}

func (p *Panel) mapCard(shown Shown) app.UI {
	id, run := p.id+"-map", shown.Run
	key := mapKey{width: p.WidthOf(id), height: ChartHeight() + 26}
	var plain report.Results
	if run != nil && !shown.Stale {
		plain, key.place = p.chosenPoint(shown)
	}
	if shown.Draft != nil && (plain.Scenario == nil || run.Scenario.Sweep == nil) {
		key.drawing = shown.Draft.Drawing
	} else {
		key.drawing = p.drawingOf(run, key.place.Variant)
	}
	drawn := key.drawing
	key.marks = drawn.Marks()

	var point experiment.Point
	choices := kit.Nothing()
	if plain.Scenario != nil {
		point, _ = plain.Point(key.place.Algorithm, key.place.LoadErlang)
		key.coloured, key.replications = run, len(point.Results)
		key.height -= 72 // for the choices
		manyLoads := run.Scenario.Sweep == nil || len(plain.Loads()) > 1
		choices = kit.Div("row", kit.Hint("Use under"), p.algorithmChoice(shown, "map"),
			p.valueChoice(shown, "map"), kit.When(manyLoads, p.loadChoice(shown, "map")),
			p.mapToReport(shown, drawn, point))
	}

	picture := kit.DrawingOr(drawn, func() string {
		return p.mapSVG.Get(key, func() string {
			return mapOf(drawn, point, key.width, key.height).SVG()
		})
	})
	net := drawn.Network
	return kit.Div("card map-card",
		kit.Div("row spread", app.H2().Text(cmp.Or(net.Name, "Network")), kit.Hint(report.NetworkSize(net))),
		app.Div().ID(id).Body(picture), kit.Hint(report.HatchedBridges(net, drawn.Bridges)), choices)
}

// mapOf colours the links by their use at a point, if it has results.
func mapOf(drawn *drawing.Drawing, point experiment.Point, width, height float64) figure.Map {
	m := drawn.Map()
	m.Width, m.Height, m.Bridges = width, height, drawn.Bridges
	if len(point.Results) > 0 && len(point.LinkUse()) == len(m.Network.Links) {
		m.LinkUse = point.LinkUse()
	}
	return m
}

func (p *Panel) mapToReport(shown Shown, drawn *drawing.Drawing, point experiment.Point) app.UI {
	if len(point.Results) == 0 || !drawn.Ready {
		return kit.Nothing()
	}
	return p.toReport(shown, "the map", func() report.Exhibit {
		return report.Exhibit{
			Finding:  "The use of each link under " + point.Name + " at " + p.placeWords(shown) + ".",
			Pictures: []string{mapOf(drawn, point, report.PaperWidth, report.PaperHeight).SVG()},
		}
	})
}

func (p *Panel) algorithmChoice(shown Shown, part string) app.HTMLSelect {
	_, place := p.chosenPoint(shown)
	var algorithms []kit.Option
	for i, label := range shown.Run.Scenario.Labels() {
		algorithms = append(algorithms, kit.Option{Value: strconv.Itoa(i), Text: label})
	}
	return p.DropDown(p.id+"-"+part+"-algorithm", strconv.Itoa(place.Algorithm), algorithms, func(i string) {
		p.algorithm, _ = strconv.Atoi(i)
	}).Aria("label", "Algorithm for the "+part)
}

type drawingKey struct {
	run     *runs.Run
	variant int
}

// drawingOf lays out a run's network, at one value of its sweep, when it is first shown.
func (p *Panel) drawingOf(run *runs.Run, variant int) *drawing.Drawing {
	key := drawingKey{run, variant}
	if p.drawings[key] == nil {
		plain, _ := run.Scenario.Variant(variant) // a run's scenario has passed its checks
		p.drawings[key] = p.env.Drawings.Draw(plain, nil)
	}
	return p.drawings[key]
}

func (p *Panel) loadChoice(shown Shown, part string) app.UI {
	plain, place := p.chosenPoint(shown)
	var loads []kit.Option
	for _, load := range plain.Loads() {
		loads = append(loads, kit.Option{Value: fmt.Sprint(load), Text: report.LoadWords(plain.Scenario, load)})
	}
	return p.DropDown(p.id+"-"+part+"-load", fmt.Sprint(place.LoadErlang), loads, func(load string) {
		p.loadErlang, _ = strconv.ParseFloat(load, 64)
	}).Aria("label", "Load for the "+part)
}

func (p *Panel) valueChoice(shown Shown, part string) app.UI {
	s := shown.Run.Scenario
	if s.Sweep == nil {
		return kit.Nothing()
	}
	_, place := p.chosenPoint(shown)
	var values []kit.Option
	bare := report.ValueWords(s)
	for i, words := range bare {
		values = append(values, kit.Option{Value: strconv.Itoa(i), Text: words})
	}
	label := report.Swept(s).Label()
	menu := p.DropDown(p.id+"-"+part+"-value", strconv.Itoa(place.Variant), values, func(i string) {
		p.variant, _ = strconv.Atoi(i)
	}).Aria("label", label+" for the "+part)
	// The name stands outside the menu, where it can wrap.
	return kit.Div("row", kit.When(bare[0] != report.NamedValues(s)[0], kit.Hint(label)), menu)
}
