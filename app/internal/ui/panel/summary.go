package panel

import (
	"cmp"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/glossary"
	"eonlab/app/internal/ui/kit"
)

type tablesKey struct {
	RunState
	measure string
	place   report.Place
}

// tables are those of a run that its chart does not show.
type tables struct {
	advice, goal     string
	byRate, byCause  report.NotedTable
	carried, byRange report.NotedTable
}

func (p *Panel) tablesOf(shown Shown) tables {
	run := shown.Run
	plain, place := p.chosenPoint(shown)
	return p.tables.Get(tablesKey{RunState: StateOf(run), measure: p.Measure.Key, place: place}, func() tables {
		return tables{
			advice:  run.Report().Advice(),
			goal:    run.GoalNote(),
			byRate:  plain.NotedByRate(place.LoadErlang),
			byCause: plain.NotedByCause(place.LoadErlang),
			byRange: plain.ByRange(place.LoadErlang),
			carried: plain.NotedCarried(p.Measure),
		}
	})
}

func findingOf(run *runs.Run, f figures) string {
	if run.State != store.Done {
		return "So far: " + cmp.Or(f.Finding, "too few results to compare.")
	}
	return f.Finding
}

// summaryCard is what the chart says, in words and in figures.
func (p *Panel) summaryCard(shown Shown, t tables) app.UI {
	run := shown.Run
	f := p.figuresOf(shown)
	method := f.Method(run.Scenario, run.State == store.Done)
	saved := func() figure.Chart {
		chart := p.chart(shown)
		if run.Scenario.Sweep != nil { // whose y axis has only an abbreviation
			chart.Notes = append(slices.Clone(chart.Notes), method)
		}
		chart.Notes = slices.Concat(chart.Notes, report.Notes(f.cautions))
		return chart
	}
	downloads := kit.Div("row",
		p.Button("Download CSV", func() { downloadCSV(run) }), p.ChartDownloads(run.Name(), saved), PrintButton(p.Kit))
	return kit.Div("card stack summary",
		app.P().Class("finding").Text(findingOf(run, f)),
		Cautions(f.cautions, func(caution report.Caution) app.UI { return p.remedyButton(run, caution) }),
		p.flatAdvice(shown, t.advice),
		p.Table(p.id+"-table", f.Chart.Title, f.Table),
		kit.Div("row spread", app.P().Class("hint", "grow").Text(method), p.IntervalsChoice(p.id+"-intervals")),
		kit.Hint(f.About),
		kit.Hint(t.goal),
		kit.Div("row spread", p.moreControls(shown), downloads),
	).DataSet("state", run.State)
}

// notedTable leaves the heading to the caller.
func (p *Panel) notedTable(id, label string, table report.NotedTable) app.UI {
	parts := []app.UI{kit.Nothing()}
	if len(table.Columns) > 0 {
		parts[0] = p.Table(p.id+"-"+id, label, table.Table)
	}
	for _, note := range table.Notes {
		parts = append(parts, kit.Hint(note))
	}
	return kit.Div("stack noted", parts...)
}

func (p *Panel) carriedCard(shown Shown, table report.NotedTable) app.UI {
	if shown.Run.Scenario.Sweep != nil { // which has it on its chart
		return kit.Nothing()
	}
	add := p.toReport(shown, "what is carried", func() report.Exhibit {
		return report.Exhibit{Tables: []report.NotedTable{table}, Cautions: p.blockingCautions(shown)}
	})
	return kit.Div("card stack",
		kit.Div("row spread", app.H2().Text(table.Heading), kit.Div("row", p.IntervalsChoice(p.id+"-bounds"), add)),
		p.notedTable("carried", "Load carried", table))
}

func (p *Panel) rangesCard(shown Shown, table report.NotedTable) app.UI {
	if len(table.Columns) == 0 {
		return kit.Nothing()
	}
	add := p.toReport(shown, "the use of cores and bands at "+p.placeWords(shown), func() report.Exhibit {
		return report.Exhibit{Tables: []report.NotedTable{table}}
	})
	heading := kit.Div(
		"row",
		app.H2().Text(table.Heading+", at"),
		p.valueChoice(shown, "use"),
		p.loadChoice(shown, "use"),
	)
	return kit.Div("card stack", kit.Div("row spread", heading, add), p.notedTable("ranges", table.Heading, table))
}

func (p *Panel) blockedCard(shown Shown, t tables) app.UI {
	run := shown.Run
	_, place := p.chosenPoint(shown)
	watch := p.Button("Watch it", func() { p.env.Watch(run, place) }).
		Title("See these requests one at a time. A click on a point of the chart does the same.")
	add := p.toReport(shown, "what is blocked at "+p.placeWords(shown), func() report.Exhibit {
		return report.Exhibit{Tables: []report.NotedTable{t.byRate, t.byCause}, Cautions: p.blockingCautions(shown)}
	})
	findCauses := kit.Nothing()
	if !run.Scenario.Run.Causes {
		findCauses = kit.Div("row", p.rerunButton(run, "Find the causes", "run.causes", "true"))
	}
	terms := kit.Fold{ID: p.id + "-glossary", Title: "What the names mean", Minor: true}
	heading := kit.Div("row", app.H2().Text("What is blocked, and why, at"),
		p.valueChoice(shown, "breakdown"), p.loadChoice(shown, "breakdown"), watch)
	return kit.Div("card stack",
		kit.Div("row spread", heading, add),
		kit.Div(layoutFor(t.byCause.Table),
			kit.Div("field", app.H3().Text(t.byRate.Heading), p.notedTable("rates", "Blocking by rate", t.byRate)),
			kit.Div("field", app.H3().Text(t.byCause.Heading), p.notedTable("causes", "Blocking by cause", t.byCause),
				findCauses)),
		p.Fold(terms, func() []app.UI { return []app.UI{glossary.Terms(run.Scenario)} }),
	)
}

// layoutFor gives a table the card's whole width if half of it would not hold the columns.
func layoutFor(table report.Table) string {
	const mostColumns, longestName = 3, 18
	hasLongName := func(row report.TableRow) bool { return len(row.Name) > longestName }
	if len(table.Columns) > mostColumns || slices.ContainsFunc(table.Rows, hasLongName) {
		return "breakdown single"
	}
	return "breakdown"
}
