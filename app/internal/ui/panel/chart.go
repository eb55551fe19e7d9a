package panel

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

type figuresKey struct {
	RunState
	second    RunState
	measure   string
	log       bool
	byTraffic bool
	cut       report.Cut
}

// figures is a run's chart and table, with what must be said beside them.
type figures struct {
	report.Figures
	cautions []report.Caution
}

type chartKey struct {
	figuresKey
	width, height float64
}

// scenario is the one whose chart is shown.
func (s Shown) scenario() *scenario.Scenario {
	if s.Run != nil {
		return s.Run.Scenario
	} else if s.Draft != nil {
		return s.Draft.Scenario
	}
	return s.Plan
}

// cutOf is the reader's choice, if it was made for this kind of sweep.
func (p *Panel) cutOf(shown Shown) report.Cut {
	cuts, first := report.Cuts(shown.scenario())
	if shown.Run == nil && shown.Draft != nil && shown.Draft.Carried() {
		return report.Cut{Level: answer.HighLevel}
	} else if p.cutFrom == first && p.cutChosen && slices.Contains(cuts, p.cut) {
		return p.cut
	}
	return first
}

func (p *Panel) figuresKey(shown Shown) figuresKey {
	return figuresKey{
		RunState: StateOf(shown.Run), second: StateOf(shown.Second),
		measure: p.Measure.Key, log: p.Log, byTraffic: p.ByTraffic, cut: p.cutOf(shown),
	}
}

func (p *Panel) figuresOf(shown Shown) figures {
	if shown.Run == nil {
		f := report.Results{Scenario: shown.scenario()}.Figures(p.Measure, p.Log, p.cutOf(shown))
		f.Crop()
		return figures{Figures: f}
	}
	return p.figures.Get(p.figuresKey(shown), func() figures {
		results := shown.Run.Report()
		results.ByTraffic = p.ByTraffic
		f := figures{Figures: results.Figures(p.Measure, p.Log, p.cutOf(shown))}
		if shown.Second != nil {
			f.Figures = results.Beside(shown.Second.Report(), shown.SecondWords, p.Measure, p.Log)
		}
		f.cautions = slices.Concat(results.Cautions(p.Measure), f.Unplotted(), f.Crop())
		return f
	})
}

func (p *Panel) chart(shown Shown) figure.Chart {
	chart := p.figuresOf(shown).Chart
	if shown.Adorn != nil && shown.Run != nil && len(shown.Run.Results) > 0 {
		chart.Series = slices.Clone(chart.Series)
		shown.Adorn(&chart, p.Measure)
	}
	return chart
}

func (p *Panel) chartCard(shown Shown) app.UI {
	id := p.id + "-chart"
	againstFilling := shown.Run != nil && shown.Run.Scenario.Traffic.Incremental && p.cutOf(shown) == report.Cut{}
	axes := kit.Div("row", p.cutChoice(shown, id+"-cut"), kit.When(againstFilling, p.AxisChoice(id+"-axis")))
	p.linear = p.cutOf(shown).Level > 0
	controls := p.ChartControls(id, p.measuresOf(shown), axes, p.chartToReport(shown))
	key := chartKey{figuresKey: p.figuresKey(shown), width: p.WidthOf(id), height: ChartHeight()}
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
	frame := kit.Div("chart-frame", app.Raw(svg), invitation).ID(id)
	frame.OnClick(p.On(func(event app.Event) { p.watchClicked(shown, event) }))
	return kit.Div("card chart-card", controls, p.staleNotice(shown), p.detailsNotice(shown), frame)
}

// detailsNotice stands above the empty chart of a measure that the run was not asked for.
func (p *Panel) detailsNotice(shown Shown) app.UI {
	if shown.Run == nil || shown.Stale || shown.Run.Scenario.Run.Details || !p.Measure.NeedsDetails() {
		return kit.Nothing()
	}
	return kit.Notice("", "This is measured only when asked for, since it slows a run.",
		p.rerunButton(shown.Run, "Run again, and measure it", "run.details", "true"))
}

func (p *Panel) staleNotice(shown Shown) app.UI {
	if !shown.Stale {
		return kit.Nothing()
	}
	restore := p.Button("Restore them", func() {
		p.env.Inputs.Draft.Open(shown.Run.Scenario, "Restored the settings of these results.")
	})
	return kit.Notice(notice.Warn, "Out of date: these results are of earlier settings.", restore.Class("quiet"))
}

// watchClicked opens in Watch the point that was clicked, if any was.
func (p *Panel) watchClicked(shown Shown, event app.Event) {
	marker := event.Get("target").Call("closest", "[data-point]")
	if !marker.Truthy() || shown.Run == nil {
		return
	}
	if place, err := report.ParsePlace(marker.Call("getAttribute", "data-point").String()); err == nil {
		p.env.Watch(shown.Run, place)
	}
}

// measuresOf has only the kinds of blocking for the load carried.
func (p *Panel) measuresOf(shown Shown) []experiment.Measure {
	if shown.Run == nil {
		return report.MenuOf(shown.scenario())
	}
	measures := p.measures.Get(shown.Run.Scenario, func() []experiment.Measure {
		return report.MenuOf(shown.Run.Scenario)
	})
	if p.cutOf(shown).Level > 0 {
		return slices.DeleteFunc(slices.Clone(measures), func(m experiment.Measure) bool { return !m.IsBlocking() })
	}
	return measures
}

func (p *Panel) cutChoice(shown Shown, id string) app.UI {
	cuts, first := report.Cuts(shown.scenario())
	if len(cuts) < 2 || shown.Run == nil {
		return kit.Nothing()
	}
	var options []kit.Option
	for _, cut := range cuts {
		options = append(options, kit.Option{Value: cut.Words(shown.scenario()), Text: cut.Words(shown.scenario())})
	}
	return p.DropDown(id, p.cutOf(shown).Words(shown.scenario()), options, func(chosen string) {
		i := slices.IndexFunc(options, func(option kit.Option) bool { return option.Value == chosen })
		if i >= 0 {
			p.cut, p.cutFrom, p.cutChosen = cuts[i], first, true
		}
	}).Aria("label", "What the sweep shows")
}
