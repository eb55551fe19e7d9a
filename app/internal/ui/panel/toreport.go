package panel

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// OriginOf is a run's settings, with the link that gives its figures again. name tells it from a figure's other runs.
func OriginOf(run *runs.Run, name string) store.Origin {
	origin := labreport.OriginOf(run.Titled(), route.Route{}, report.Describe(run.Scenario))
	origin.Name = name
	return origin
}

// Unfinished warns, of each run that lacks results, that its link will not give the same figures. It takes nil.
func Unfinished(all ...*runs.Run) (cautions []report.Caution) {
	for _, run := range all {
		if run != nil && len(run.Results) < run.Jobs() {
			cautions = append(cautions, report.Caution{Grave: true, Text: fmt.Sprintf(
				"“%s” was unfinished, with %s of %s done. The whole run gives other figures.",
				run.Name(), wording.Whole(len(run.Results)), wording.Count(run.Jobs(), "simulation"))})
		}
	}
	return cautions
}

// toReport is the button that adds a part of the run's results to the report.
func (p *Panel) toReport(shown Shown, part string, exhibit func() report.Exhibit) app.UI {
	run := shown.Run
	if run == nil || len(run.Results) == 0 {
		return kit.Nothing()
	}
	return p.FigureButton(func() store.Figure {
		e := exhibit()
		e.Title = run.Name() + ": " + part
		e.Cautions = slices.Concat(e.Cautions, Unfinished(run, shown.Second))
		origins := []store.Origin{OriginOf(run, "")}
		if shown.Second != nil {
			origins = append(origins, OriginOf(shown.Second, wording.Capital(shown.SecondWords)))
		}
		return labreport.FigureOf(e, origins...)
	}).Aria("label", "Add to report: "+part)
}

// chartToReport keeps the chart with its finding and its table.
func (p *Panel) chartToReport(shown Shown) app.UI {
	return p.toReport(shown, "the chart", func() report.Exhibit {
		run, f := shown.Run, p.figuresOf(shown)
		method := f.Method(run.Scenario, run.State == store.Done)
		table := report.NotedTable{Table: f.Table, Notes: []string{method, f.About}}
		return report.Exhibit{
			Finding:  findingOf(run, f),
			Pictures: []string{report.OnPaper(p.chart(shown))},
			Tables:   []report.NotedTable{table},
			Cautions: f.cautions,
		}
	})
}

// blockingCautions are for a table of blocking, whichever measure the chart shows.
func (p *Panel) blockingCautions(shown Shown) []report.Caution {
	return shown.Run.Report().Cautions(report.BlockingOr(p.Measure, shown.Run.Scenario))
}

// placeWords names the chosen load, and the chosen value of a sweep.
func (p *Panel) placeWords(shown Shown) string {
	plain, place := p.chosenPoint(shown)
	words := report.LoadWords(plain.Scenario, place.LoadErlang)
	if shown.Run.Scenario.Sweep != nil {
		words += ", with " + report.NamedValues(shown.Run.Scenario)[place.Variant]
	}
	return words
}
