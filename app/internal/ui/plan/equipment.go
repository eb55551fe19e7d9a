package plan

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
)

func dataTable(label string, t *planreport.Table) app.UI {
	var rows []app.UI
	for _, texts := range t.Rows {
		cells := []app.UI{app.Th().Scope("row").Text(texts[0])}
		for _, text := range texts[1:] {
			cells = append(cells, app.Td().Text(text))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	return kit.DataTable(label, t.Headings, rows)
}

func (v *View) csvButton(p *plans.Plan, what string, t *planreport.Table) app.UI {
	return v.Button("CSV "+what, func() {
		browser.Download(browser.FileName(p.Name()+" "+what, "csv"), "text/csv", t.CSV())
	}).Class("screen-only")
}

// billCard is open at first where the plan is about equipment.
func (v *View) billCard(p *plans.Plan) app.UI {
	r := p.Report
	if len(r.Lightpaths) == 0 || r.Unit != planreport.InGbps {
		return kit.Nothing()
	}
	fold := kit.Fold{ID: "plan-bill", Title: "Bill of equipment", Summary: "by line rate and by node", Open: r.Priced}
	return v.Fold(fold, func() []app.UI {
		bills := v.bills.Get(r, func() [2]*planreport.Table { return [2]*planreport.Table{r.ByRate(), r.ByNode()} })
		return []app.UI{
			dataTable("Equipment by line rate", bills[0]),
			kit.Div("plan-by-node", dataTable("Equipment by node", bills[1])),
			kit.Hint("A lightpath’s cost is that of its two transponders, and each of its nodes bears half. " +
				"A regeneration or a dedicated backup costs one lightpath more. A format without a cost costs 1."),
			kit.Div("row", v.csvButton(p, "by rate", bills[0]), v.csvButton(p, "by node", bills[1]),
				v.toReport("the bill of equipment")),
		}
	}).Class("card", "plan-breakdown")
}

type comparedKey struct {
	plan   *plans.Plan
	rules  planreport.Rules
	points int
	width  float64
}

// compared is a comparison of line rates, ready to draw.
type compared struct {
	possible, begun, finished bool
	charts                    [2]figure.Chart
	svgs                      [2]string
	table                     *planreport.Table
	method                    string
	cautions                  []string
}

const comparedChartID = "plan-compared"

func (v *View) comparedOf(p *plans.Plan) compared {
	key := comparedKey{plan: p, rules: p.Report.Rules(), points: len(p.Compared), width: v.WidthOf(comparedChartID)}
	return v.compared.Get(key, func() compared {
		c := p.Comparison()
		made := compared{possible: planreport.WhyNoComparison(c.Scenario, c.Demands) == nil, begun: c.Done() > 0}
		if !made.begun {
			return made
		}
		made.finished = len(c.Missing()) == 0
		made.table, made.method, made.cautions = c.Table(), c.Method(), c.Cautions()
		made.charts[0], made.charts[1] = c.Charts()
		for i, chart := range made.charts {
			chart.Width, chart.Height = key.width, 270
			made.svgs[i] = chart.SVG()
		}
		return made
	})
}

func (v *View) comparisonCard(p *plans.Plan) app.UI {
	c := v.comparedOf(p)
	if !c.possible {
		return kit.Nothing()
	}
	title, label := app.H2().Text("Mixed against single line rates"), "Compare line rates"
	if c.begun {
		label = "Finish comparing"
	}
	button := kit.When(!c.finished, v.Button(label, p.CompareRates).Disabled(p.ComparingRates()))
	if !c.begun {
		return kit.Div("card screen-only", kit.Div("row spread", title, button),
			kit.Hint("Plans these demands for the least cost with each line rate alone, and with all of them, "+
				"from a quarter of the traffic to four times as much."))
	}
	toReport := v.ReportButton("", func() store.Figure {
		figure := v.figure("mixed against single line rates")
		figure.Cautions = nil // those are of the plan on show, and the card has its own
		return figure
	}).Aria("label", "Add to report: the comparison").Disabled(p.Busy())
	return kit.Div("card stack plan-comparison",
		kit.Div("row spread", title, kit.Div("row", button, v.csvButton(p, "of the comparison", c.table), toReport)),
		kit.Div("plan-charts", v.comparedChart(p, c, 0).ID(comparedChartID), v.comparedChart(p, c, 1)),
		kit.Div("cautions", paragraphs("caution", c.cautions)...),
		dataTable("Cost and slots by line rate and traffic", c.table), kit.Hint(c.method))
}

func (v *View) comparedChart(p *plans.Plan, c compared, position int) app.HTMLDiv {
	chart := c.charts[position]
	downloads := v.FigureDownloads(p.Name()+" "+chart.YLabel, func() string {
		chart.Export, chart.Width, chart.Height = true, 680, 400
		chart.Notes = append([]string{c.method}, c.cautions...)
		return chart.SVG()
	})
	return kit.Div("stack", app.Raw(c.svgs[position]), kit.Div("screen-only", downloads))
}
