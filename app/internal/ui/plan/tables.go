package plan

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

const (
	lightpathsPerPage = 25
	unservedPerPage   = 10
)

// pages turns through things, so many at a time. It gives those of the page, which it keeps in range.
func (v *View) pages(page *int, count, perPage int, things string) (first, end int, controls app.UI) {
	last := max(0, count-1) / perPage
	*page = min(*page, last)
	first, end = *page*perPage, min(count, (*page+1)*perPage)
	return first, end, kit.When(last > 0, kit.Div("row",
		kit.Hint(fmt.Sprintf("%s to %s of %s %s", wording.Whole(first+1), wording.Whole(end), wording.Whole(count), things)),
		v.IconButton("‹", "Earlier "+things, func() { *page = max(0, *page-1) }).Disabled(*page == 0),
		v.IconButton("›", "Later "+things, func() { *page++ }).Disabled(*page == last)))
}

func cells(texts ...string) (row []app.UI) {
	for _, text := range texts {
		row = append(row, app.Td().Text(text))
	}
	return row
}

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
	return kit.Div("card plan-trials", kit.Div("row", app.H2().Text("1. Place one by one")), kit.DataTable("Slots by algorithm and order", columns, rows),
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

func (v *View) unservedCard() app.UI {
	s := &v.shown
	if len(s.shortfalls) == 0 {
		return kit.Nothing()
	}
	first, end, pages := v.pages(&s.outPage, len(s.shortfalls), unservedPerPage, "not served")
	var rows []app.UI
	for _, u := range s.shortfalls[first:end] {
		from, to := s.Ends(u.Demand)
		rows = append(rows, app.Tr().Body(cells(strconv.Itoa(u.Demand+1), wording.Exact(planreport.Missing(u)), from+" to "+to, wording.Capital(u.Cause))...))
	}
	return kit.Div("card plan-unserved", kit.Div("row spread", app.H2().Text("Not served"), pages),
		kit.DataTable("Not served", []string{"Demand", wording.Capital(s.Unit.Name()) + " left out", "Nodes", "Cause"}, rows))
}

func (v *View) lightpathsCard() app.UI {
	s := &v.shown
	if len(s.Lightpaths) == 0 {
		return kit.Nothing()
	}
	first, end, pages := v.pages(&s.pathPage, len(s.Lightpaths), lightpathsPerPage, "lightpaths")
	var rows []app.UI
	for i, l := range s.Lightpaths[first:end] {
		number := strconv.Itoa(l.Demand + 1)
		if l.Backup {
			number += " backup"
		}
		show := v.Button(number, func() { v.pick(first + i) }).Class("quiet").Aria("pressed", s.picked == first+i).Aria("label", "Show demand "+number)
		rows = append(rows, app.Tr().Body(append([]app.UI{app.Th().Scope("row").Body(show)}, cells(
			wording.Exact(l.Gbps), strings.TrimSpace(planreport.Gbps(l.LineGbps)+" "+l.Format), s.Path(l.Path), wording.Joined(l.Regenerated, ", ", s.Node),
			wording.Number(s.Km(l), 6), strconv.Itoa(l.FirstSlot), strconv.Itoa(l.WidthSlots))...)...))
	}
	return kit.Div("card plan-lightpaths", kit.Div("row spread", app.H2().Text("Lightpaths"), pages),
		kit.DataTable("Lightpaths", []string{"Demand", "Gb/s", "Line rate", "Path", "Regenerated at", "Length (km)", "First slot", "Slots"}, rows))
}
