package ui

import (
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/answer"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/route"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/store"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (r *resultsPanel) carriedCard(run *runs.Run, table report.CarriedTable) app.UI {
	return div("card stack",
		app.H2().Text("Load carried at a given "+table.Measure.Name),
		div("breakdown",
			readingsTable("Load carried", table.Table),
			div("stack",
				hint("The offered load at which blocking reaches the level, read off the curve on a log scale between the two nearest loads. "+
					"The 95% interval covers chance, not the bend of the curve between them."),
				when(table.Unbracketed, hint("“Under” and “over” mean that the loads do not bracket the level: add a lighter or a heavier one.")),
				when(table.Coarse, hint("“Between” means that the lighter load blocked too few requests to read from: add a load between the two.")),
				when(run.Scenario.Traffic.TruncateHolding, hint("Holding times are truncated, so only 69% of each stated load is offered.")))))
}

// suggestControl is one button throughout, so that it keeps the focus.
func (p *page) suggestControl(start func()) app.UI {
	search := p.tab.Draft.Suggesting
	if search == nil {
		return div("row suggest", p.button("Suggest loads", start).Title("Find the loads at which blocking goes from about 0.01% to 10%"))
	}
	return div("row suggest", p.button("Stop searching", p.tab.Draft.StopSuggesting),
		app.Progress().Aria("label", "Progress of the search for loads").Value(fmt.Sprintf("%.2f", search.Progress)))
}

func (r *resultsPanel) flatAdvice(shown shownResults, advice string) app.UI {
	if advice == "" || shown.run.State != store.Done || shown.stale {
		return nothing()
	}
	return noticeBox(notice.Warn, advice, r.suggestControl(func() {
		if shown.draft == nil {
			r.openInExperiment(shown.run)
		}
		r.tab.Draft.SuggestLoads()
	}))
}

func (p *page) openInExperiment(run *runs.Run) {
	p.tab.OpenInExperiment(run)
	visit(route.Route{View: "experiment"})
}

// visit follows a route, as a click on a link to it would.
func visit(address route.Route) { app.Window().Get("location").Set("hash", address.Fragment()) }

// moreControls offers to narrow the intervals of a finished run. Its buttons stay while they cannot be used, so that
// the one that was pressed keeps the focus.
func (r *resultsPanel) moreControls(shown shownResults) app.UI {
	run := shown.run
	done := run.Scenario.Run.Replications
	usable := !shown.stale && run.State == store.Done && done < scenario.MaxReplications
	offer := func(label, title string, press func()) app.UI {
		if !usable {
			return r.button(label, func() {}).Aria("disabled", true)
		}
		return r.button(label, press).Title(title)
	}
	doubled := min(2*done, scenario.MaxReplications)
	return div("row",
		offer("More replications", fmt.Sprintf("Go on to %d, keeping those already done", doubled), func() { run.Extend(doubled) }),
		offer("Precision…", "Go on until the intervals are narrow enough", func() { r.askGoal(run) }))
}

func (r *resultsPanel) askGoal(run *runs.Run) {
	var precisions, caps []option
	for _, precision := range []float64{0.3, 0.2, 0.1, 0.05, 0.02, 0.01} {
		precisions = append(precisions, option{fmt.Sprint(precision), "± " + wording.Percent(precision, 2) + " of its mean"})
	}
	done := run.Scenario.Run.Replications
	for _, most := range []int{scenario.MaxReplications, 500, 200, 100, 50, 20} {
		if most > done {
			caps = append([]option{{strconv.Itoa(most), wording.Count(most, "replication")}}, caps...)
		}
	}
	if r.goal.MaxReplications <= done {
		r.goal.MaxReplications, _ = strconv.Atoi(caps[0].value)
	}
	now := "One replication gives no interval."
	if done > 1 {
		now = fmt.Sprintf("After %s, the widest is ± %s.", wording.Count(done, "replication"), wording.Percent(answer.Precision(run.Points()), 2))
	}
	r.openDialog("Run to a precision", func() []app.UI {
		precision := r.dropDown("goal-precision", fmt.Sprint(r.goal.Precision), precisions, func(value string) {
			r.goal.Precision, _ = strconv.ParseFloat(value, 64)
		})
		most := r.dropDown("goal-cap", strconv.Itoa(r.goal.MaxReplications), caps, func(value string) {
			r.goal.MaxReplications, _ = strconv.Atoi(value)
		})
		return []app.UI{
			app.P().Text("Add replications until every 95% interval of bandwidth blocking is narrow enough. " + now),
			div("columns", labelled("goal-precision", "Each interval within", precision), labelled("goal-cap", "But stop at", most)),
			hint("Half the width takes four times the replications. A point that blocks under " + wording.Percent(answer.PrecisionFloor, 1) +
				" need only be as narrow as one that blocks that much."),
			div("row", r.button("Go on", func() {
				r.closeDialog()
				run.RunToPrecision(r.goal)
			}).Class("primary"), r.button("Cancel", r.closeDialog)),
		}
	})
}
