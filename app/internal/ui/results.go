package ui

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/drawing"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// resultsPanel draws any run: map, chart, finding, tables and downloads. It holds only the reader's choices.
type resultsPanel struct {
	*page
	id      string // begins the ids of its elements
	measure experiment.Measure
	log     bool
	// The point whose links, rates and causes are shown. Until the user chooses, the last algorithm at the top load.
	algorithm  int
	loadErlang float64
	goal       store.Goal

	mapSVG   memo[mapKey, string]
	chartSVG memo[chartKey, string]
	tables   memo[tablesKey, tables]
	report   memo[reportKey, printout]

	drawings      map[*runs.Run]*drawing.Drawing
	printedMapSVG memo[*runs.Run, string]
}

// shownResults is what a panel is to draw. Without a run it needs a draft or a plan, whose empty chart it shows.
type shownResults struct {
	run   *runs.Run
	draft *draft.Draft // if set, the map is the draft's
	stale bool         // the run is not of the draft
	plan  *scenario.Scenario
	aside app.UI                                  // if set, it stands beside the chart, and the map moves down
	adorn func(*figure.Chart, experiment.Measure) // may add series, such as published points
}

// runState changes whenever the run's figures do.
type runState struct {
	run     *runs.Run
	results int
	state   store.State
	goal    *store.Goal
}

func stateOf(run *runs.Run) runState {
	if run == nil {
		return runState{}
	}
	return runState{run, len(run.Results), run.State, run.Goal}
}

func newResultsPanel(p *page, id string) *resultsPanel {
	return &resultsPanel{page: p, id: id, drawings: map[*runs.Run]*drawing.Drawing{}, measure: experiment.Measures()[0], log: true, algorithm: -1, goal: store.Goal{Precision: 0.1, MaxReplications: 100}}
}

func (r *resultsPanel) render(shown shownResults) app.UI {
	run := shown.run
	aside := shown.aside
	if aside == nil {
		aside = r.mapCard(shown)
	}
	parts := []app.UI{r.reportHead(shown), r.runNotices(run), div("figures", aside, r.chartCard(shown))}
	switch {
	case run != nil && len(run.Results) > 0:
		_, load := r.chosenPoint(run)
		t := r.tables.get(tablesKey{stateOf(run), r.measure.Key, load}, func() tables {
			return tables{
				finding: run.Report().Finding(), advice: run.Report().Advice(), goal: run.GoalNote(),
				byLoad: run.Report().ByLoad(r.measure), byRate: run.Report().ByRate(load), byCause: run.Report().ByCause(load), carried: run.Report().Carried(r.measure),
			}
		})
		parts = append(parts, r.tableCard(shown, t), r.carriedCard(run, t.carried), r.breakdownCard(run, t), r.settingsCard(shown), r.reportLink(run))
	case shown.draft != nil:
		parts = append(parts, runPreview(shown.draft.Scenario))
	case shown.plan != nil:
		parts = append(parts, div("card", terms(shown.plan)))
	}
	panel := div("results stack", parts...)
	if shown.stale {
		panel.Class("stale")
	}
	return panel
}

// reset forgets the reader's choices, for a panel that is about to show another run.
func (r *resultsPanel) reset(measureKey string) {
	r.algorithm, r.loadErlang = -1, 0
	r.chooseMeasure(measureKey)
}

func (r *resultsPanel) chosenPoint(run *runs.Run) (algorithm int, loadErlang float64) {
	algorithm, loadErlang = r.algorithm, r.loadErlang
	if last := len(run.Scenario.Algorithms) - 1; algorithm < 0 || algorithm > last {
		algorithm = last
	}
	if loads := run.Scenario.Traffic.Loads; !slices.Contains(loads, loadErlang) {
		loadErlang = slices.Max(loads)
	}
	return algorithm, loadErlang
}

func (r *resultsPanel) runNotices(run *runs.Run) app.UI {
	if run == nil {
		return nothing()
	}
	progress := fmt.Sprintf("%s of %s", wording.Whole(len(run.Results)), wording.Count(run.Jobs(), "simulation"))
	state, notKept := nothing(), nothing()
	switch {
	case run.Elsewhere:
		state = noticeBox("", "This run is going on in another tab: "+progress+" done.")
	case run.State == store.Failed:
		state = noticeBox(notice.Bad, "The run failed. "+wording.Sentence(run.Failure), r.button("Try again", run.Continue))
	case run.State == store.Stopped && run.Damaged > 0:
		state = noticeBox(notice.Warn, wording.Count(run.Damaged, "stored result")+" could not be read. Continue makes up for it.", r.button("Continue", run.Continue))
	case run.State == store.Stopped:
		state = noticeBox("", "Stopped after "+progress+".", r.button("Continue", run.Continue))
	}
	if run.Deleted() && !run.Running() {
		notKept = noticeBox(notice.Warn, "This run has been deleted, and will be gone when this tab closes.", r.button("Keep it", run.Continue))
	} else if run.SaveFailure != nil && !run.Deleted() {
		notKept = noticeBox(notice.Warn, fmt.Sprintf("These results are not being kept: %v. Download them before you leave.", run.SaveFailure),
			r.button("Download results", func() { downloadCSV(run) }).Disabled(len(run.Results) == 0))
	}
	return div("stack run-notices", state, notKept).Role("status")
}

func downloadCSV(run *runs.Run) {
	download(fileName(run.Title, "csv"), "text/csv", experiment.CSV(run.Scenario, run.Results))
}

type tablesKey struct {
	runState
	measure    string
	loadErlang float64
}

type tables struct {
	finding, advice, goal   string
	byLoad, byRate, byCause report.Table
	carried                 report.CarriedTable
}

func (r *resultsPanel) tableCard(shown shownResults, t tables) app.UI {
	run := shown.run
	s := run.Scenario
	finding := t.finding
	if run.State != store.Done {
		finding = "So far: " + cmp.Or(finding, "too few results to compare the algorithms.")
	}
	method := fmt.Sprintf("%s: mean ± 95%% interval over %s of %s.",
		report.MeasureTitle(r.measure), wording.Count(s.Run.Replications, "replication"), wording.Count(s.Run.Requests, "request"))
	if run.State != store.Done {
		method = report.MeasureTitle(r.measure) + ": mean ± 95% interval over the replications so far."
	} else if s.Run.Replications == 1 {
		method = fmt.Sprintf("%s in one replication of %s, which gives no interval.", report.MeasureTitle(r.measure), wording.Count(s.Run.Requests, "request"))
	}
	downloads := div("row", r.moreControls(shown),
		r.button("Download CSV", func() { downloadCSV(run) }),
		r.chartDownloads(run.Title, r.measure, func() figure.Chart { return r.chart(shown) }),
		r.printButton())
	undecided := report.UndecidedNote(run.Points())
	return div("card stack summary",
		app.P().Class("finding").Text(finding),
		when(undecided != "", noticeBox(notice.Warn, undecided)),
		r.flatAdvice(shown, t.advice),
		when(r.measure.Key != "bbp", app.H2().Text(report.MeasureTitle(r.measure))), // since the finding is of BBP
		readingsTable(report.MeasureTitle(r.measure)+" by load", t.byLoad),
		div("row spread", app.P().Class("hint", "grow").Text(method), downloads),
		hint(t.goal),
	).DataSet("state", run.State)
}

func (r *resultsPanel) breakdownCard(run *runs.Run, t tables) app.UI {
	layout := "breakdown single"
	causes := []app.UI{hint("Not looked for in this run. In Experiment, tick “Find why each request is blocked” under Length and seed, and run again.")}
	if run.Scenario.Run.Causes {
		layout, causes = "breakdown", []app.UI{readingsTable("Blocking by cause", t.byCause)}
		for _, column := range t.byCause.Columns {
			causes = append(causes, app.P().Class("hint").Body(app.B().Text(column+":"), app.Text(" "+causeMeanings[column])))
		}
	}
	return div("card stack",
		div("row", app.H2().Text("What is blocked, and why, at"), r.loadChoice(run, "breakdown", "Load for the breakdown")),
		div(layout,
			div("field", app.H3().Text("By rate"), hint("The share of each rate’s requests that was blocked."),
				readingsTable("Blocking by rate", t.byRate)),
			div("field", append([]app.UI{app.H3().Text("By cause"), when(run.Scenario.Run.Causes, hint("The share of all requests that each cause blocked."))}, causes...)...)),
		r.fold(fold{id: r.id + "-glossary", title: "What the names mean", minor: true}, func() []app.UI { return []app.UI{terms(run.Scenario)} }),
	)
}

var causeMeanings = map[string]string{
	"Reach":         "no path is within the rate’s reach.",
	"Missed":        "a usable path existed, but the router did not find it.",
	"Capacity":      "every path within reach has a fibre with too few free slots.",
	"Fragmentation": "some path has enough free slots, but not the same adjacent ones throughout.",
	"Undecided":     "the search was given up.",
}

func readingsTable(label string, table report.Table) app.UI {
	var rows []app.UI
	for _, row := range table.Rows {
		cells := []app.UI{app.Th().Scope("row").Body(app.Raw(row.Style.Swatch()), app.Text(row.Name))}
		for _, reading := range row.Cells {
			cells = append(cells, readingCell(reading))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	return dataTable(label, append([]string{"Algorithm"}, table.Columns...), rows)
}

func readingCell(reading report.Cell) app.UI {
	return app.Td().Body(app.Text(reading.Value), when(reading.Interval != "", app.Span().Class("interval").Text(" "+reading.Interval)))
}

func dataTable(label string, columns []string, rows []app.UI) app.UI {
	var headings []app.UI
	for _, column := range columns {
		headings = append(headings, app.Th().Scope("col").Text(column))
	}
	return scrolling(label, app.Table().Class("data").Body(app.THead().Body(app.Tr().Body(headings...)), app.TBody().Body(rows...)))
}
