// Package plan is the Plan view.
package plan

import (
	"cmp"
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/state/route"
	breakdownview "eonlab/app/internal/ui/breakdown"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/settings"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

// unused are the settings that are about requests which come and go.
var unused = []string{
	"traffic", "sweep", "run.requests", "run.replications", "run.causes", "run.details", "failures",
	"algorithms[].lineRate", "algorithms[].split",
}

// Env is what the view draws and acts on.
type Env struct {
	inputs.Inputs
	Settings *settings.Form
	Plans    *plans.Manager
	Drawings drawing.Maker
	// Upload opens a scenario or a network.
	Upload func(name string, content []byte)
	// LinkOpened reports whether the address had a scenario, which is now the draft.
	LinkOpened func() bool
}

// View is the demands and the draft's settings, beside a plan.
type View struct {
	Env
	shown      shown
	breakdown  *breakdownview.View
	byLink     kit.Memo[*planreport.Report, *breakdown.ByLink]
	histograms kit.Memo[*planreport.Report, []breakdown.Histogram]
	bills      kit.Memo[*planreport.Report, [2]*planreport.Table]
	compared   kit.Memo[comparedKey, compared]
	drawing    *drawing.Drawing
	drawingOf  *plans.Plan
	printout   kit.Memo[printoutKey, printout]
	mapSVG     kit.Memo[mapKey, string]
}

// shown is what is worked out once for the plan on show, with the reader's place in it.
type shown struct {
	*planreport.Picture
	serial            int
	keyFigures        []planreport.KeyFigure
	columns           []planreport.Column
	rows              []planreport.Row
	onTheBound        string
	caveats           []string
	shortfalls        []plan.Unserved
	picked            int // the position of a lightpath, or -1
	fibrePage         int
	pathPage, outPage int
}

// New returns the view.
func New(env Env) *View {
	v := &View{Env: env, breakdown: breakdownview.New(env.Kit, "plan-by")}
	v.printWholeTables()
	return v
}

func (v *View) Enter(args []string) {
	v.Settings.Close()
	switch {
	case plans.IsLink(args):
		v.Plans.OpenLink(args, v.LinkOpened())
		v.Plans.Resume()
	case len(args) == 1 && args[0] != "":
		v.Plans.Open(args[0])
	default:
		v.Plans.Resume()
	}
	// Left in the address, they would be opened again over the user's edits at each reload.
	browser.ReplaceAddress(route.Route{View: "plan"})
}

// Takes reads whatever is dropped or pasted as demands, unless it is a scenario.
func (v *View) Takes(name string, content []byte) bool {
	v.upload(name, content)
	return true
}

func (v *View) upload(name string, content []byte) {
	v.Plans.Form.Upload(name, content, func() { v.Upload(name, content) })
}

func (v *View) Render() app.UI {
	v.AfterDraw(v.Plans.Form.FollowNetwork)
	return kit.Div("experiment plan",
		app.H1().Class("unseen").Text("Plan"),
		app.Section().Class("settings").Aria("label", "Settings").
			Body(v.Settings.RenderWithout(unused, v.demandsFold(), v.aimField()), v.runBar()),
		app.Section().Class("outcome").Aria("label", "Plan").Body(v.Settings.EditorOr(v.outcome)),
	)
}

func (v *View) aimField() app.UI {
	const id = "plan-aim"
	aims := []kit.Option{
		{Value: string(plan.FewestSlots), Text: "Fewest slots"},
		{Value: string(plan.LeastCost), Text: "Least cost"},
	}
	chosen := cmp.Or(v.Plans.Options().Minimise, plan.FewestSlots)
	return kit.Div("row plan-aim", app.Label().For(id).Text("Aim"),
		v.DropDown(id, string(chosen), aims, func(aim string) { v.Plans.Aim(plan.Aim(aim)) }).Class("grow"))
}

func (v *View) runBar() app.UI {
	p := v.Plans.Current
	if p != nil && p.Busy() {
		return kit.Div("run-bar", panel.RunButton(v.Kit, "Stop", p.Stop), progress(p.Activity()))
	}
	problems := v.Draft.Problems()
	place := panel.RunButton(v.Kit, "Place", func() {
		if len(problems) > 0 {
			v.Settings.Reveal(problems[0].Field)
			return
		}
		v.Settings.Close()
		v.Plans.Place()
		v.AfterDraw(func() { browser.ScrollTo(headlineID) })
	})
	if len(problems) > 0 {
		return kit.Div("run-bar", place.Class("primary").Aria("disabled", true),
			app.Div().Body(app.P().Class("problem").Text(wording.Count(len(problems), "setting")+" to mend first.")))
	}
	if p == nil || p.Report == nil || v.Plans.Stale() {
		place.Class("primary")
	}
	about := fmt.Sprintf("One by one, with %s in %d orders",
		wording.Count(len(v.Draft.Scenario.Algorithms), "algorithm"), len(v.Plans.Options().Orders()))
	return kit.Div("run-bar", place, app.Div().Body(kit.Hint(about)))
}

func progress(now plans.Activity) app.UI {
	bar, text := app.Progress().Aria("label", "Progress of the plan"), ""
	if now.Total > 0 {
		bar.Value(fmt.Sprintf("%.4f", float64(now.Done)/float64(now.Total)))
	}
	switch now.Doing {
	case plans.Placing:
		text = "Placing the demands…"
	case plans.Trying:
		text = "Comparing the algorithms and orders…"
	case plans.Preparing:
		text = "Preparing the search…"
	case plans.Searching:
		text = fmt.Sprintf("Step %s of %s", wording.Whole(now.Done), wording.Whole(now.Total))
	case plans.Modelling:
		text = "Writing the model…"
	case plans.ComparingRates:
		text = fmt.Sprintf("Comparing line rates: plan %d of %d", now.Done+1, now.Total)
	}
	if now.Phase != nil {
		if now.Doing == plans.ComparingRates {
			return app.Div().Body(bar, kit.Hint(text), kit.Hint(planreport.Doing(*now.Phase)))
		}
		text = planreport.Doing(*now.Phase)
		if now.Total == 0 && now.Phase.Total > 0 {
			bar.Value(fmt.Sprintf("%.4f", float64(now.Phase.Done)/float64(now.Phase.Total)))
		}
	}
	return app.Div().Body(bar, kit.Hint(text))
}
