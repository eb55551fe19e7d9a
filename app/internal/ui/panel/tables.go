package panel

import (
	"cmp"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/glossary"
	"eonlab/app/internal/ui/kit"
)

type tablesKey struct {
	RunState
	measure string
	place   report.Place
}

type tables struct {
	advice, goal    string
	byRate, byCause report.Table
	causes          []report.Setting
	carried         report.CarriedTable
}

func (p *Panel) tableCard(shown Shown, t tables) app.UI {
	run := shown.Run
	f := p.figuresOf(shown)
	finding := f.Finding
	if run.State != store.Done {
		finding = "So far: " + cmp.Or(finding, "too few results to compare.")
	}
	downloads := kit.Div("row", p.moreControls(shown),
		p.Button("Download CSV", func() { downloadCSV(run) }),
		p.ChartDownloads(run.Name(), func() figure.Chart {
			chart := p.chart(shown)
			if run.Scenario.Sweep != nil { // whose y axis has only an abbreviation
				chart.Notes = append(slices.Clone(chart.Notes), f.Method(run.Scenario, run.State == store.Done))
			}
			chart.Notes = slices.Concat(chart.Notes, report.Notes(f.cautions))
			return chart
		}),
		PrintButton(p.Kit))
	return kit.Div("card stack summary",
		app.P().Class("finding").Text(finding),
		Cautions(f.cautions, func(caution report.Caution) app.UI { return p.rerunButton(run, caution) }),
		p.flatAdvice(shown, t.advice),
		kit.When(p.Measure.Key != "bbp" && run.Scenario.Sweep == nil, app.H2().Text(report.MeasureTitle(p.Measure))), // since the finding is of BBP
		Table(f.Chart.Title, f.Table),
		kit.Div("row spread", app.P().Class("hint", "grow").Text(f.Method(run.Scenario, run.State == store.Done)), downloads),
		kit.Hint(t.goal),
	).DataSet("state", run.State)
}

func (p *Panel) breakdownCard(shown Shown, t tables) app.UI {
	run := shown.Run
	_, place := p.chosenPoint(shown)
	watch := p.Button("Watch it", func() { p.env.Watch(run, place) }).Title("See these requests one at a time. A click on a point of the chart does the same.")
	layout := "breakdown single"
	causes := []app.UI{kit.Hint("Not looked for in this run. In Experiment, tick “Find why each request is blocked” under Length and seed, and run again.")}
	if run.Scenario.Run.Causes {
		layout, causes = layoutFor(t.byCause), []app.UI{Table("Blocking by cause", t.byCause)}
		for _, cause := range t.causes {
			causes = append(causes, app.P().Class("hint").Body(app.B().Text(cause.Name+":"), app.Text(" "+cause.Value)))
		}
	}
	return kit.Div("card stack",
		kit.Div("row", app.H2().Text("What is blocked, and why, at"), p.valueChoice(shown, "breakdown"), p.loadChoice(shown, "breakdown"), watch),
		kit.Div(layout,
			kit.Div("field", app.H3().Text("By rate"), kit.Hint("The share of each rate’s requests that was blocked."),
				Table("Blocking by rate", t.byRate)),
			kit.Div("field", append([]app.UI{app.H3().Text("By cause"), kit.When(run.Scenario.Run.Causes, kit.Hint("The share of all requests that each cause blocked."))}, causes...)...)),
		p.Fold(kit.Fold{ID: p.id + "-glossary", Title: "What the names mean", Minor: true}, func() []app.UI { return []app.UI{glossary.Terms(run.Scenario)} }),
	)
}

// layoutFor gives a table the card's whole width if half of it would hide some columns.
func layoutFor(table report.Table) string {
	const mostColumns, longestName = 3, 18
	if len(table.Columns) > mostColumns || slices.ContainsFunc(table.Rows, func(row report.TableRow) bool { return len(row.Name) > longestName }) {
		return "breakdown single"
	}
	return "breakdown"
}

// Table has a row for each algorithm, with its marker.
func Table(label string, table report.Table) app.UI {
	var rows []app.UI
	for _, row := range table.Rows {
		cells := []app.UI{app.Th().Scope("row").Body(app.Raw(row.Style.Swatch()), app.Text(row.Name))}
		for _, reading := range row.Cells {
			cells = append(cells, Cell(reading))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	corner := "Algorithm"
	if table.Across != "" {
		corner = table.Across + " →"
	}
	return kit.DataTable(label, append([]string{corner}, table.Columns...), rows)
}

// Cell is a figure with its interval.
func Cell(reading report.Cell) app.UI {
	if reading.Interval == "" {
		return app.Td().Body(app.Text(reading.Value))
	}
	return app.Td().Body(app.Text(reading.Value+" "), app.Span().Class("interval").Text(reading.Interval))
}
