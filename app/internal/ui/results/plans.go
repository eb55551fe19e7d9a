package results

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// latestPlans are few, so that the runs below them stay in sight.
const latestPlans = 5

func (v *View) planList() app.UI {
	plans, unreadable := v.library.Plans, v.library.UnreadablePlans
	if len(plans)+unreadable == 0 {
		return kit.Nothing()
	}
	rows := []app.UI{
		kit.Div("row stored-bar", app.H2().Text("Plans")),
		kit.When(
			unreadable > 0,
			kit.Notice(
				notice.Warn,
				wording.Count(unreadable, "stored plan")+" cannot be shown: damaged, or from a newer EON Lab.",
			),
		),
	}
	for i, header := range plans {
		if i == latestPlans && !v.allPlans {
			rows = append(
				rows,
				kit.Div(
					"row stored-bar",
					v.Button("Show older plans", func() { v.allPlans = true }),
					kit.Hint(wording.Count(len(plans)-i, "more plan")),
				),
			)
			break
		}
		rows = append(rows, v.planRow(header))
	}
	return kit.Div("card", rows...)
}

func (v *View) planRow(header store.PlanHeader) app.UI {
	name := runs.PlanName(header)
	rename := func() {
		v.askNameOf("plan", header.Title, func(title string) { v.library.RenamePlan(header.ID, title) })
	}
	return kit.Div(
		"stored-run",
		kit.Div("stored-tick"),
		kit.Div(
			"stored-name",
			app.A().Href(route.Route{View: "plan", Args: []string{header.ID}}.Fragment()).Text(name),
			kit.Hint(header.About+" · "+header.Outcome),
		),
		kit.Hint(browser.DateOf(header.CreatedUnixMs)),
		v.rowButtons(name, rename, func() { v.library.DeletePlan(header.ID) }),
	)
}
