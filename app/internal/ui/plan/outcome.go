package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

const headlineID = "plan-headline"

func (v *View) outcome() app.UI {
	p := v.Plans.Current
	if p == nil || p.Report == nil {
		return kit.Div("results stack", v.notices(p), kit.Div("figures", v.draftMap(), introduction()))
	}
	s := &v.shown
	if s.Picture == nil || s.Report != p.Report {
		if s.Picture == nil || s.Scenario != p.Scenario {
			s.fibrePage, s.pathPage, s.outPage = 0, 0, 0
		}
		s.Picture, s.serial, s.picked = p.Report.Picture(), s.serial+1, -1
		s.keyFigures, s.shortfalls = p.Report.KeyFigures(), p.Report.Shortfalls()
		s.columns, s.rows = p.Report.TableColumns(), p.Report.Rows()
		s.onTheBound = cmp.Or(p.Report.CostBoundReason(), strings.TrimSpace(p.Report.BoundReason()+" "+p.Report.Looseness()))
		s.caveats = slices.Concat(p.Notes, p.Report.Caveats())
	}
	byLink, byLightpath := v.breakdownCards(p)
	return kit.Div("results stack", v.printedHead(p), v.notices(p), v.headline(p),
		kit.Div("figures plan-steps", v.trialsCard(p), v.searchCard(p)),
		v.unservedCard(), v.comparisonCard(p), v.billCard(p),
		kit.Div("figures", v.mapCard(p), v.gridCard()),
		byLink, byLightpath, v.lightpathsCard(), v.printedLink(p))
}

func introduction() app.UI {
	step := func(name, text string) app.UI { return app.Li().Body(app.B().Text(name), app.Text(text)) }
	return kit.Div("card plan-introduction",
		kit.Div("row", app.H2().ID(headlineID).Text("Plan a fixed set of demands")),
		app.P().Text("Here all the demands are known beforehand, and none leaves. "+
			"The aim is to place every one, in as few slots or at as low a cost as possible."),
		app.Ol().Body(
			step("Place", " gives them paths and slots one by one, with each of your algorithms, in three orders."),
			step("Improve", " then searches for a better plan, moving lightpaths that are already placed.")),
		app.P().Text("A lower bound says how low any plan could go, whatever its paths. A plan that meets it is optimal."))
}

func (v *View) notices(p *plans.Plan) app.UI {
	if p == nil {
		return kit.Nothing()
	}
	failure, stale, notKept := kit.Nothing(), kit.Nothing(), kit.Nothing()
	if p.Failure != nil {
		failure = kit.Notice(notice.Bad, "That could not be done. "+wording.Sentence(p.Failure.Error()))
	}
	if p.Report != nil && v.Plans.Stale() {
		stale = kit.Notice(notice.Warn, "Out of date: this plan is of earlier settings or demands.",
			v.Button("Restore them", v.Plans.Restore).Class("quiet"))
	}
	if p.Deleted() {
		notKept = kit.Notice(notice.Warn, "This plan has been deleted, and will be gone when this tab closes.",
			v.Button("Keep it", p.Save))
	} else if p.SaveFailure != nil {
		notKept = kit.Notice(notice.Warn,
			fmt.Sprintf("This plan is not being kept: %v. Export it before you leave.", p.SaveFailure))
	}
	return kit.Div("stack run-notices screen-only", failure, stale, notKept).Role("status")
}

func (v *View) headline(p *plans.Plan) app.UI {
	var figures []app.UI
	for _, f := range v.shown.keyFigures {
		figures = append(figures, app.Div().Body(
			app.Dt().Text(f.Name), app.Dd().Class("value").Text(f.Value), app.Dd().Class("hint").Text(f.Detail)))
	}
	return kit.Div("card stack summary",
		v.rulesChoice(p),
		app.H2().ID(headlineID).Class("plan-headline").Text(p.Report.Headline()),
		v.notTheBest(p),
		app.Dl().Class("plan-figures").Body(figures...),
		app.P().Class("hint", "plan-method").Text(strings.TrimSpace(p.Report.Method()+" "+p.Report.Rules().About())),
		kit.Hint(v.shown.onTheBound),
		kit.Div("cautions", paragraphs("caution", v.shown.caveats)...),
		v.exports(p))
}

// rulesChoice leads to the best plan of each protection and grooming, if the algorithms have several.
func (v *View) rulesChoice(p *plans.Plan) app.UI {
	var buttons []app.UI
	for _, rules := range planreport.AllRules(p.Scenario) {
		label := wording.Capital(rules.NameIn(p.Scenario))
		best, known := p.Best(rules)
		if known {
			label += ": " + planreport.Outcome(best, p.Report.Unit)
		}
		buttons = append(buttons, v.Button(label, func() { p.ShowBest(rules) }).
			Aria("pressed", rules == p.Report.Rules()).Disabled(!known))
	}
	return kit.When(len(buttons) > 1,
		kit.Div("row plan-protections screen-only", buttons...).Role("group").
			Aria("label", "The best plan with each protection and grooming"))
}

// notTheBest says so if the plan on show is not the one that was asked for, or if a better one is known.
func (v *View) notTheBest(p *plans.Plan) app.UI {
	text := p.Unfinished()
	if text != "" {
		return kit.Notice(notice.Warn, text, kit.When(!p.Busy(), v.Button("Finish it", p.Finish).Class("quiet")))
	}
	rules := p.Report.Rules()
	best, known := p.Best(rules)
	if !known || !p.Prefers(best, p.Report.Score) {
		return kit.Nothing()
	}
	return kit.Notice("", "This is not the best plan found, which has "+planreport.Outcome(best, p.Report.Unit)+".",
		v.Button("Show the best plan", func() { p.ShowBest(rules) }).Class("quiet"))
}
