package plans

import (
	"strings"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

// Aim sets what the next plan is to minimise.
func (m *Manager) Aim(aim plan.Aim) {
	if aim != plan.LeastCost {
		aim = "" // as released plans have it
	}
	m.Form.Edit(func(form *store.PlanForm) { form.Options.Minimise = aim })
}

// TypeFormula sets the next plan's own order.
func (m *Manager) TypeFormula(text string) {
	m.Form.Edit(func(form *store.PlanForm) { form.Options.Formula = plan.Order(text) })
}

// Options are those of the next plan. They may fail their Check.
func (m *Manager) Options() plan.Options {
	options := m.Form.Options
	options.Formula = plan.Order(strings.TrimSpace(string(options.Formula)))
	return options
}

// takeOptions takes on those of a link or of a stored plan. A notice offers back a formula that they replace.
func (m *Manager) takeOptions(options plan.Options) {
	typed := m.Options().Formula
	m.Form.Edit(func(form *store.PlanForm) { form.Options = options })
	if typed != "" && typed != options.Formula {
		m.env.Notices.Notify(notice.Notice{
			Topic: "plan-order", Text: "This plan does not have your order, " + string(typed) + ".",
			Action: "Go back to my order", Act: func() { m.TypeFormula(string(typed)) },
		})
	}
}

// Problem gives the form's demands and options on a scenario, or says what keeps it from doing so.
func (m *Manager) Problem(s *scenario.Scenario) (store.Placing, error) {
	problem, err := m.Form.Problem(s)
	if err != nil {
		return problem, err
	}
	problem.Options = m.Options()
	return problem, problem.Options.Check()
}
