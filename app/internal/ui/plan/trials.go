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
	figures := "Slots used"
	if p.Report.Priced {
		figures = "Cost · slots used"
	}
	columns, notes := []string{"Algorithm"}, []string{figures + "; the best are in bold. Click one to see its plan."}
	for _, order := range plan.Orders() {
		columns = append(columns, wording.Capital(planreport.OrderName(order)))
	}
	if len(p.Options.Orders()) > len(plan.Orders()) {
		columns = append(columns, "Your order")
		notes = append(notes, "Your order is "+planreport.OrderName(p.Options.Formula)+".")
	}
	several := len(planreport.AllRules(p.Scenario)) > 1
	if several {
		notes = append(notes, "Each kind of protection and grooming has its own best and its own bound.")
	}
	var rows []app.UI
	for algorithm, label := range p.Scenario.Labels() {
		rules := kit.When(several, kit.Hint(planreport.RulesOf(p.Scenario, algorithm).NameIn(p.Scenario)))
		row := []app.UI{app.Th().Scope("row").Body(app.Text(label), rules)}
		for _, order := range p.Options.Orders() {
			row = append(row, app.Td().Body(v.trialCell(p, algorithm, label, order)))
			trial := p.Trial(algorithm, order)
			if trial != nil && trial.Refusal != "" && !slices.Contains(notes, wording.Sentence(trial.Refusal)) {
				notes = append(notes, wording.Sentence(trial.Refusal))
			}
		}
		rows = append(rows, app.Tr().Body(row...))
	}
	head := kit.Div("row spread", app.H2().Text("1. Place one by one"), v.toReport("each algorithm and order"))
	return kit.Div("card plan-trials", head, kit.DataTable("Slots by algorithm and order", columns, rows),
		kit.Hint(strings.Join(notes, " ")), v.formulaField(p))
}

// formulaField takes an order of the student's own, which gets a column in the next plan's table.
func (v *View) formulaField(p *plans.Plan) app.UI {
	const id = "plan-order"
	options := v.Plans.Options()
	wrong := options.Check()
	input := v.TextInput(id, string(v.Plans.Form.Options.Formula), v.Plans.TypeFormula).Class("code", "grow").
		Placeholder("slots * log(km)").OnKeyDown(v.OnEnter(v.Plans.Place)).
		Title("A formula of slots, hops, km, gbps and cost. The lightpath with the highest value is placed first.")
	try := v.Button("Try it", v.Plans.Place).Disabled(wrong != nil || options.Formula == p.Options.Formula)
	return kit.Div("plan-order screen-only unreported",
		kit.Div("row", app.Label().For(id).Text("Your own order"), kit.Flagged(input, id, wrong), try),
		kit.Failure(id, "", wrong))
}

func (v *View) trialCell(p *plans.Plan, algorithm int, label string, order plan.Order) app.UI {
	trial, text := p.Trial(algorithm, order), "…"
	switch {
	case trial == nil:
	case trial.Refusal != "":
		return app.Text("none")
	case planreport.LeftOut(trial.Score) > 0:
		text = planreport.Outcome(trial.Score, p.Report.Unit)
	case p.Report.Priced:
		text = wording.Exact(trial.Score.Cost) + "\u00a0· " + wording.Whole(trial.Score.Slots)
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
