package results

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/internal/wording"
)

// openedRuns are the runs that the address names, as they arrive from storage.
type openedRuns struct {
	runs    []*runs.Run // those that could be read, in the address's order
	pending bool
	failure error // of one that could not
}

func (v *View) openRuns(ids []string) *openedRuns {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return id == "" })
	if len(ids) == 0 {
		return nil
	}
	opened := &openedRuns{pending: true}
	v.results.ForgetPoint()
	v.runs.OpenAll(
		ids[:min(len(ids), report.MaxOverlaid)],
		func(found []*runs.Run, err error) { *opened = openedRuns{runs: found, failure: err} },
	)
	v.AfterDraw(func() { browser.ScrollTo("stored-back") })
	return opened
}

func (v *View) openedParts() []app.UI {
	back := app.A().ID("stored-back").Class("screen-only").Href("#results").Text("← All results")
	opened, failure := v.opened, kit.Nothing()
	if opened.failure != nil {
		failure = kit.Notice(
			notice.Warn,
			fmt.Sprintf(
				"A run cannot be opened: %v. An address under Results works only in the browser that has the run; "+
					"use Share or Export to pass one on.",
				opened.failure,
			),
		)
	}
	switch {
	case opened.pending:
		return []app.UI{back, kit.Hint("Reading…")}
	case len(opened.runs) == 0:
		return []app.UI{back, app.H1().Text("No such run"), failure}
	case len(opened.runs) > 1:
		return []app.UI{
			back,
			app.H1().Text(wording.Count(len(opened.runs), "run") + " on one chart"),
			failure,
			v.overlay.Render(opened.runs),
		}
	}
	run, working := opened.runs[0], kit.Nothing()
	if run.Running() && !run.Elsewhere {
		working = kit.Div(
			"row",
			panel.RunProgress(run).Class("study-progress"),
			panel.RunButton(v.Kit, "Stop", run.Stop),
		)
	}
	head := kit.Div("row spread screen-only",
		kit.Div("field", app.H1().Text(run.Name()), kit.Hint("Run on "+browser.DateOf(run.CreatedUnixMs))),
		kit.Div("row", working,
			v.Button("Open in Experiment", func() { v.openInExperiment(run) }),
			v.Button("Rename", func() { v.askName(run.Header) }),
			v.Button("Delete", func() {
				v.library.Delete(run.ID)
				browser.Visit(Route())
			})))
	return []app.UI{back, head, failure, v.results.Render(panel.Shown{Run: run})}
}
