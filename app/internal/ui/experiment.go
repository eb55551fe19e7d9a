package ui

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/app/internal/runs"
	"eonlab/internal/wording"
)

// experimentView is the draft's settings beside the current run's results.
type experimentView struct {
	*page
	results *resultsPanel
}

func newExperiment(p *page) screen { return &experimentView{p, newResultsPanel(p, "experiment")} }

func (v *experimentView) render() app.UI {
	d := v.tab.Draft
	shown := shownResults{run: v.tab.Current, draft: d, stale: v.tab.Stale()}
	return div("experiment",
		app.H1().Class("unseen").Text(cmp.Or(d.Scenario.Title, "Experiment")),
		app.Section().Class("settings").Aria("label", "Settings").Body(v.settings(), v.runBar()),
		app.Section().Class("outcome").Aria("label", "Results").Body(div("stack", v.draftNotKept(), v.results.render(shown))),
	)
}

func (v *experimentView) draftNotKept() app.UI {
	d := v.tab.Draft
	if d.SaveFailure == nil {
		return nothing()
	}
	return noticeBox(notice.Warn, fmt.Sprintf("Your settings will not survive a reload: %v.", d.SaveFailure),
		v.button("Download scenario", func() { downloadScenario(d.Scenario) }))
}

func (v *experimentView) runBar() app.UI {
	run, problems := v.tab.Current, v.tab.Draft.Problems()
	if run != nil && run.Running() && !run.Elsewhere {
		return div("run-bar", v.runButton("Stop", run.Stop), runProgress(run))
	}
	start := v.runButton("Run", func() {
		if problems := v.tab.Draft.Problems(); len(problems) > 0 {
			v.reveal(problems[0].Field)
			return
		}
		v.tab.RunDraft()
		v.afterDraw(func() { scrollTo("experiment-chart") })
	}).Class("primary")
	if len(problems) > 0 {
		show := v.button("Show me", func() { v.reveal(problems[0].Field) }).Class("quiet")
		return div("run-bar", start.Aria("disabled", true), app.Div().Body(
			app.P().Class("problem").Body(app.Text(wording.Count(len(problems), "setting")+" to mend first."), show)))
	}
	s := v.tab.Draft.Scenario
	return div("run-bar", start, app.Div().Body(hint(fmt.Sprintf("%s at %s, %s each",
		wording.Count(len(s.Algorithms), "algorithm"), wording.Count(len(s.Traffic.Loads), "load"), wording.Count(s.Run.Replications, "replication")))))
}

// runButton ignores the second click of a double click, since Run and Stop take each other's place.
func (p *page) runButton(label string, press func()) app.HTMLButton {
	return p.button(label, press).ID("run").OnClick(p.on(func(event app.Event) {
		if event.Get("detail").Int() < 2 {
			press()
		}
	}))
}

// reveal opens the folds that hold wrong values, and moves the focus to a problem's field.
func (v *experimentView) reveal(path string) {
	for id, open := range v.folds {
		if !open {
			delete(v.folds, id)
		}
	}
	var rate int
	if _, err := fmt.Sscanf(path, "rates[%d]", &rate); err == nil {
		v.ratePage = rate / ratesPerPage
	}
	if strings.HasSuffix(path, "]") {
		path = path[:strings.LastIndex(path, "[")] // an entry of a list that is typed in one field
	}
	v.afterDraw(func() { focus(path) })
}

// runProgress is a bar with the time left.
func runProgress(run *runs.Run) app.HTMLDiv {
	status := fmt.Sprintf("%.0f%%", 100*run.Progress())
	if share, preparing := run.Preparing(); preparing {
		status += fmt.Sprintf(" · preparing the network’s tables (%.0f%%)", 100*share)
	} else if left, known := run.TimeLeft(); known {
		status += " · about " + roughly(left) + " left"
	}
	return app.Div().Body(app.Progress().Aria("label", "Progress of the run").Value(fmt.Sprintf("%.4f", run.Progress())), hint(status))
}

func roughly(d time.Duration) string {
	switch {
	case d < 90*time.Second:
		return fmt.Sprintf("%.0f s", max(d.Seconds(), 1))
	case d < 90*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.0f h", d.Hours())
}
