package ui

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/store"
	"eonlab/internal/wording"
)

// openedRuns are the runs that the address names, as they arrive from storage.
type openedRuns struct {
	runs    []*runs.Run // those that could be read, in the address's order
	pending bool
	failure error // of one that could not
}

func (v *storedRunsView) openRuns(ids []string) *openedRuns {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return id == "" })
	if len(ids) == 0 {
		return nil
	}
	opened := &openedRuns{pending: true}
	v.results.reset(v.results.measure.Key)
	v.tab.Runs.OpenAll(ids[:min(len(ids), report.MaxOverlaid)], func(found []*runs.Run, err error) { *opened = openedRuns{runs: found, failure: err} })
	v.afterDraw(func() { scrollTo("stored-back") })
	return opened
}

func (v *storedRunsView) openedParts() []app.UI {
	back := app.A().ID("stored-back").Class("screen-only").Href("#results").Text("← All results")
	opened, failure := v.opened, nothing()
	if opened.failure != nil {
		failure = noticeBox(notice.Warn, fmt.Sprintf("A run cannot be opened: %v. An address under Results works only in the browser that has the run; "+
			"use Share or Export to pass one on.", opened.failure))
	}
	switch {
	case opened.pending:
		return []app.UI{back, hint("Reading…")}
	case len(opened.runs) == 0:
		return []app.UI{back, app.H1().Text("No such run"), failure}
	case len(opened.runs) > 1:
		return []app.UI{back, app.H1().Text(wording.Count(len(opened.runs), "run") + " on one chart"), failure, v.overlay.render(opened.runs)}
	}
	run, working := opened.runs[0], nothing()
	if run.Running() && !run.Elsewhere {
		working = div("row", runProgress(run).Class("study-progress"), v.runButton("Stop", run.Stop))
	}
	head := div("row spread screen-only",
		div("field", app.H1().Text(runs.Name(run.Header)), hint("Run on "+dateOf(run.CreatedUnixMs))),
		div("row", working,
			v.button("Open in Experiment", func() { v.openInExperiment(run) }),
			v.button("Rename", func() { v.askName(run.Header) }),
			v.button("Delete", func() {
				v.tab.Library.Delete(run.ID)
				visit(resultsRoute())
			})))
	return []app.UI{back, head, failure, v.results.render(shownResults{run: run})}
}

// overlayPanel draws several runs on one chart. It borrows a resultsPanel for the choice of measure and scale.
type overlayPanel struct {
	*resultsPanel
	only    string
	content memo[overlayKey, overlayContent]
}

type overlayKey struct {
	runs          [report.MaxOverlaid]runState
	only, measure string
	log           bool
	width, height float64
}

type overlayContent struct {
	svg       string
	table     report.Table
	differing []report.Difference
	shared    []report.Setting
}

func (o *overlayPanel) render(opened []*runs.Run) app.UI {
	const id = "overlay-chart"
	var overlay report.Overlay
	for _, run := range opened {
		overlay.Runs = append(overlay.Runs, run.Report())
	}
	algorithms := []option{{"", "All algorithms"}}
	for _, label := range overlay.Algorithms() {
		if algorithms = append(algorithms, option{label, label}); label == o.only {
			overlay.Only = label
		}
	}
	key := overlayKey{only: overlay.Only, measure: o.measure.Key, log: o.log, width: o.widthOf(id), height: figureHeight() + 60}
	var names []report.Setting
	for i, run := range opened {
		key.runs[i] = stateOf(run)
		name := runs.Name(run.Header) + " · " + dateOf(run.CreatedUnixMs)
		if run.State != store.Done {
			name += " · unfinished"
		}
		names = append(names, report.Setting{Name: report.Letter(i), Value: name})
	}
	content := o.content.get(key, func() (c overlayContent) {
		var chart figure.Chart
		chart, c.table = overlay.Figures(o.measure, o.log)
		chart.Width, chart.Height = key.width, key.height
		c.svg = chart.SVG()
		c.differing, c.shared = overlay.Settings()
		return c
	})
	choice := o.dropDown("overlay-algorithm", overlay.Only, algorithms, func(label string) { o.only = label }).Aria("label", "Algorithm")
	crowded := when(len(content.table.Rows) > figure.StyleCount,
		noticeBox(notice.Warn, fmt.Sprintf("The chart has the first %d of %d curves. Choose one algorithm to see it in every run.", figure.StyleCount, len(content.table.Rows))))
	downloads := o.chartDownloads("", o.measure, func() figure.Chart {
		chart, _ := overlay.Figures(o.measure, o.log)
		for _, name := range names {
			chart.Notes = append(chart.Notes, name.Name+": "+name.Value)
		}
		return chart
	})
	return div("results stack",
		div("figures",
			div("card", div("row", app.H2().Text("The runs")), settingsList(names), differences(content.differing)),
			div("card", o.chartControls(id), div("chart-frame", app.Raw(content.svg)).ID(id), crowded, div("row spread", choice, div("row", downloads, o.printButton())))),
		div("card stack summary", readingsTable(report.MeasureTitle(o.measure)+" by load", content.table),
			hint(report.MeasureTitle(o.measure)+": mean ± 95% interval. A dash marks a load that a run does not have.")),
		div("card stack", app.H2().Text("The same in every run"), settingsList(content.shared)))
}

func differences(differing []report.Difference) app.UI {
	parts := []app.UI{app.H2().Text("What differs"), when(len(differing) == 0, hint("Nothing: these runs have the same settings."))}
	for _, d := range differing {
		var values []report.Setting
		for i, value := range d.Values {
			values = append(values, report.Setting{Name: report.Letter(i), Value: value})
		}
		parts = append(parts, div("field", app.H3().Text(d.Name), settingsList(values)))
	}
	return div("stack overlay-differences", parts...)
}
