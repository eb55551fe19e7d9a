// Package experiment is the Experiment view.
package experiment

import (
	"cmp"
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/settings"
	"eonlab/internal/wording"
)

// View is the draft's settings beside the current run's results.
type View struct {
	inputs.Inputs
	current Current
	form    *settings.Form
	results *panel.Panel
}

// New returns the view.
func New(in inputs.Inputs, current Current, form *settings.Form, results *panel.Panel) *View {
	return &View{in, current, form, results}
}

// Current is the run that the view shows.
type Current struct {
	Run   func() *runs.Run // or nil
	Stale func() bool      // the draft has changed since
	Start func()           // runs the draft in its place
}

// Enter shows the results, of which the address may have brought new ones, unless it names a script.
func (v *View) Enter(args []string) { v.form.Follow(args) }

func (v *View) Render() app.UI {
	d := v.Draft
	shown := panel.Shown{Run: v.current.Run(), Draft: d, Stale: v.current.Stale()}
	main := v.form.EditorOr(func() app.UI { return v.results.Render(shown) })
	return kit.Div("experiment",
		app.H1().Class("unseen").Text(cmp.Or(d.Scenario.Title, "Experiment")),
		app.Section().Class("settings").Aria("label", "Settings").Body(v.form.Render(), v.runBar()),
		app.Section().Class("outcome").Aria("label", "Results").Body(kit.Div("stack", v.draftNotKept(), main)),
	)
}

func (v *View) draftNotKept() app.UI {
	d := v.Draft
	if d.SaveFailure == nil {
		return kit.Nothing()
	}
	return kit.Notice(notice.Warn, fmt.Sprintf("Your settings will not survive a reload: %v.", d.SaveFailure),
		v.Button("Download scenario", v.DownloadScenario))
}

func (v *View) runBar() app.UI {
	run, problems := v.current.Run(), v.Draft.Problems()
	if run != nil && run.Running() && !run.Elsewhere {
		return kit.Div("run-bar", panel.RunButton(v.Kit, "Stop", run.Stop), panel.RunProgress(run))
	}
	if search := v.Work.Loads.Search; search != nil && search.Awaited() {
		return kit.Div("run-bar", panel.RunButton(v.Kit, "Stop", v.Work.Loads.Stop), app.Div().Body(
			app.Progress().Aria(
				"label",
				"Progress of the search for loads",
			).Value(
				fmt.Sprintf("%.2f", search.Progress),
			),
			kit.Hint("Finding loads that suit these settings… "+wording.Percent(search.Progress, 3)),
		))
	}
	start := panel.RunButton(v.Kit, "Run", func() {
		if problems := v.Draft.Problems(); len(problems) > 0 {
			v.form.Reveal(problems[0].Field)
			return
		}
		v.form.Close()
		v.current.Start()
		v.AfterDraw(func() { browser.ScrollTo("experiment-chart") })
	}).Class("primary")
	if len(problems) > 0 {
		show := v.Button("Show me", func() { v.form.Reveal(problems[0].Field) }).Class("quiet")
		return kit.Div("run-bar", start.Aria("disabled", true), app.Div().Body(
			app.P().Class("problem").Body(app.Text(wording.Count(len(problems), "setting")+" to mend first."), show)))
	}
	if warning := v.Work.Duration.Warning(); warning != "" {
		return kit.Div("run-bar", start, app.Div().Body(app.P().Class("hint long-run").Role("status").Text(warning)))
	}
	s := v.Draft.Scenario
	points := wording.Count(len(s.Traffic.Loads), "load")
	if s.Sweep != nil {
		points = wording.Count(s.Variants(), "value")
		if len(s.Traffic.Loads) > 1 && !v.Draft.Carried() {
			points += " and " + wording.Count(len(s.Traffic.Loads), "load")
		}
	}
	return kit.Div("run-bar", start, app.Div().Body(kit.Hint(fmt.Sprintf("%s at %s, %s each",
		wording.Count(len(s.Algorithms), "algorithm"), points, wording.Count(s.Run.Replications, "replication")))))
}
