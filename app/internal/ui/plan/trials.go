package plan

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

func (v *View) trialsCard(p *plans.Plan) app.UI {
	columns, notes := []string{"Algorithm"}, []string{"Slots used; the best are in bold. Click one to see its plan."}
	for _, order := range plan.Orders() {
		columns = append(columns, wording.Capital(planreport.OrderName(order)))
	}
	several := len(planreport.Protections(p.Scenario)) > 1
	if several {
		notes = append(notes, "Each kind of protection has its own best and its own bound.")
	}
	var rows []app.UI
	for algorithm, label := range p.Scenario.Labels() {
		protection := kit.When(several, kit.Hint(planreport.ProtectionOf(p.Scenario, algorithm).Name()))
		row := []app.UI{app.Th().Scope("row").Body(app.Text(label), protection)}
		for _, order := range plan.Orders() {
			row = append(row, app.Td().Body(v.trialCell(p, algorithm, label, order)))
			if trial := p.Trial(algorithm, order); trial != nil && trial.Refusal != "" {
				notes = append(notes, wording.Sentence(trial.Refusal))
			}
		}
		rows = append(rows, app.Tr().Body(row...))
	}
	head := kit.Div("row spread", app.H2().Text("1. Place one by one"), v.toReport("each algorithm and order"))
	return kit.Div("card plan-trials", head, kit.DataTable("Slots by algorithm and order", columns, rows),
		kit.Hint(strings.Join(slices.Compact(notes), " ")))
}

func (v *View) trialCell(p *plans.Plan, algorithm int, label string, order plan.Order) app.UI {
	trial, text := p.Trial(algorithm, order), "…"
	switch {
	case trial == nil:
	case trial.Refusal != "":
		return app.Text("none")
	case planreport.LeftOut(trial.Score) > 0:
		text = planreport.Outcome(trial.Score, p.Report.Unit)
	default:
		text = wording.Whole(trial.Score.Slots)
	}
	shown := !p.ShowsImproved() && p.Report.Algorithm == algorithm && p.Report.Order == order
	button := v.Button(text, func() { p.Choose(algorithm, order) }).Class("quiet").Aria("pressed", shown).
		Aria("label", label+", "+planreport.OrderName(order)+": "+text)
	if trial != nil && p.IsBest(*trial) {
		button.Class("best")
	}
	return button
}
