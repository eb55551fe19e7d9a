package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// ratesPerPage keeps a table of a thousand rates from slowing every keystroke.
const ratesPerPage = 12

func ratesSummary(s *scenario.Scenario) string {
	if s.Elastic != nil {
		return fmt.Sprintf("elastic, %d to %d Gb/s", s.Elastic.MinGbps, s.Elastic.MaxGbps)
	}
	var rates []string
	for _, rate := range s.Rates {
		rates = append(rates, wording.Number(rate.Gbps, 6))
	}
	return strings.Join(rates, ", ") + " Gb/s"
}

func (p *page) rateSettings() []app.UI {
	d := p.tab.Draft
	table := p.rateTable
	if d.Scenario.Elastic != nil {
		table = p.elasticTable
	}
	failure := nothing()
	if d.Reach.Failure != nil {
		failure = app.P().Class("problem").Role("alert").Text(wording.Sentence(d.Reach.Failure.Error()))
	}
	return []app.UI{
		div("stack", table()...),
		failure,
		p.fold(fold{id: "rate-options", title: "Weights and ready tables", minor: true, faulty: p.hasBadWeight()}, p.rateOptions),
	}
}

func (p *page) hasBadWeight() bool {
	return slices.ContainsFunc(p.tab.Draft.Problems("rates"), func(problem *scenario.Problem) bool {
		return strings.HasSuffix(problem.Field, ".weight")
	})
}

func columnHeadings(headings ...string) (cells []app.UI) {
	for _, heading := range headings {
		cells = append(cells, app.Span().Class("hint").Aria("hidden", true).Text(heading))
	}
	return append(cells, app.Span())
}

// shownRates is the page of the rate table that is in view.
func (p *page) shownRates() (first, end int) {
	total := len(p.tab.Draft.Scenario.Rates)
	first = min(p.ratePage, max(total-1, 0)/ratesPerPage) * ratesPerPage
	return first, min(first+ratesPerPage, total)
}

func (p *page) rateTable() []app.UI {
	s := p.tab.Draft.Scenario
	cells := columnHeadings("Gb/s", "Format", "Width, GHz", "Reach, km")
	first, end := p.shownRates()
	for i := first; i < end; i++ {
		cells = append(cells, p.rateRows(i)...)
	}
	add := p.button("+ Add a rate", func() {
		p.tab.Draft.Edit(draft.AddRate)
		p.ratePage = len(s.Rates) / ratesPerPage
		p.afterDraw(func() { focus(field.Row("rates", len(s.Rates)-1) + ".gbps") })
	})
	turn := func(symbol, label string, by int, possible bool) app.UI {
		return p.iconButton(symbol, label, func() { p.ratePage = first/ratesPerPage + by }).Disabled(!possible)
	}
	pager := div("row", turn("‹", "Previous rates", -1, first > 0),
		hint(fmt.Sprintf("%d to %d of %d", first+1, end, len(s.Rates))), turn("›", "Next rates", 1, end < len(s.Rates)))
	return []app.UI{
		div("entry-grid", append(cells, p.listProblem("rates"))...),
		div("row spread", add.Class("quiet").Disabled(len(s.Rates) >= scenario.MaxRates), when(len(s.Rates) > ratesPerPage, pager)),
	}
}

// rateRows is a row for each of a rate's formats, and one that says how far the rate gets.
func (p *page) rateRows(i int) (cells []app.UI) {
	d := p.tab.Draft
	s, path := d.Scenario, field.Row("rates", i)
	rate := &s.Rates[i]
	for j := range rate.Formats {
		format, formatPath := &rate.Formats[j], field.Row(path+".formats", j)
		name := fmt.Sprintf("%g Gb/s", rate.Gbps)
		var lead app.UI = p.numberInput(field.Number(path+".gbps", &rate.Gbps)).Aria("label", fmt.Sprintf("Rate %d (Gb/s)", i+1))
		remove := func() { draft.RemoveRow(d, "rates", &s.Rates, i) }
		if len(rate.Formats) > 1 {
			name += fmt.Sprintf(", format %d", j+1)
			remove = func() { draft.RemoveRow(d, path+".formats", &rate.Formats, j) }
		}
		if j > 0 {
			lead = app.Span()
		}
		cells = append(cells, lead,
			p.input(field.Text(formatPath+".name", &format.Name)).Aria("label", "Format name of "+name),
			p.numberInput(field.Number(formatPath+".widthGHz", &format.WidthGHz)).Aria("label", "Width of "+name+" (GHz)"),
			p.reachInput(formatPath, name, &format.ReachKm),
			p.iconButton("×", "Remove "+name, remove).Disabled(len(s.Rates) == 1 && len(rate.Formats) == 1),
			when(j == 0, p.problem(path+".gbps", "Rate")), p.problem(formatPath+".name", "Name"),
			p.problem(formatPath+".widthGHz", "Width"), p.problem(formatPath+".reachKm", "Reach"))
	}
	add := p.iconButton("+", fmt.Sprintf("Add a format to %g Gb/s", rate.Gbps), func() {
		d.Edit(func(*scenario.Scenario) { rate.Formats = append(rate.Formats, rate.Formats[len(rate.Formats)-1]) })
	})
	return append(cells, p.listProblem(path+".formats"), div("rate-note whole", app.Span().Class("hint").Text(p.reachNote(i)), add))
}

func (p *page) reachInput(path, name string, km *float64) app.UI {
	return p.numberInput(field.Optional(path+".reachKm", km)).Placeholder("no limit").Aria("label", "Reach of "+name+" (km)")
}

func (p *page) reachNote(rate int) string {
	switch reach := p.tab.Draft.Reach; {
	case rate < len(reach.Rates):
		return fmt.Sprintf("%s of requests · reaches %s of pairs", share(reach.Rates[rate].TrafficShare), share(reach.Rates[rate].PairShare))
	case reach.Pending && reach.Progress > 0:
		return fmt.Sprintf("Working out its reach… %.0f%%", 100*reach.Progress)
	case reach.Pending:
		return "Working out its reach…"
	}
	return ""
}

// share never rounds to all.
func share(fraction float64) string {
	if fraction > 0.99 && fraction < 1-1e-9 {
		return ">99%"
	}
	return wording.Percent(fraction, 2)
}

func (p *page) elasticTable() []app.UI {
	d := p.tab.Draft
	elastic := d.Scenario.Elastic
	cells := columnHeadings("Modulation", "b/s per Hz", "Reach, km")
	for i := range elastic.Modulations {
		modulation, path, name := &elastic.Modulations[i], field.Row("elastic.modulations", i), fmt.Sprintf("modulation %d", i+1)
		remove := p.iconButton("×", "Remove "+name, func() { draft.RemoveRow(d, "elastic.modulations", &elastic.Modulations, i) })
		cells = append(cells,
			p.input(field.Text(path+".name", &modulation.Name)).Aria("label", "Name of "+name),
			p.numberInput(field.Number(path+".bitsPerHz", &modulation.BitsPerHz)).Aria("label", "b/s per Hz of "+name),
			p.reachInput(path, name, &modulation.ReachKm), remove.Disabled(len(elastic.Modulations) == 1),
			p.problem(path+".name", "Name"), p.problem(path+".bitsPerHz", "b/s per Hz"), p.problem(path+".reachKm", "Reach"))
	}
	add := p.button("+ Add a modulation", func() {
		d.Edit(func(*scenario.Scenario) {
			elastic.Modulations = append(elastic.Modulations, scenario.Modulation{BitsPerHz: 1})
		})
	})
	reach := p.reachNote(0)
	if rates := d.Reach.Rates; len(rates) > 0 {
		reach = fmt.Sprintf("Each reaches %s of pairs and is %s of requests.", share(rates[0].PairShare), share(rates[0].TrafficShare))
	}
	return []app.UI{
		div("columns",
			p.numberField("Lowest rate (Gb/s)", field.Whole("elastic.minGbps", &elastic.MinGbps), ""),
			p.numberField("Highest rate (Gb/s)", field.Whole("elastic.maxGbps", &elastic.MaxGbps), "")),
		hint("One rate for every whole Gb/s. " + reach),
		div("entry-grid modulations", append(cells, p.listProblem("elastic.modulations"))...),
		div("row", add.Class("quiet")),
	}
}

func (p *page) rateOptions() []app.UI {
	s := p.tab.Draft.Scenario
	var weights []app.UI
	for i, end := p.shownRates(); i < end; i++ {
		input := field.Weight(field.Row("rates", i)+".weight", &s.Rates[i].Weight)
		weights = append(weights, p.numberField(fmt.Sprintf("Weight of %g Gb/s", s.Rates[i].Gbps), input, "1"))
	}
	tables := scenario.RateTables()
	options := []option{{"", "Choose a table…"}}
	for _, table := range tables {
		options = append(options, option{table.Key, table.Name})
	}
	chosen, about := draft.RateTableOf(s)
	ready := p.dropDown("rate-table", chosen, options, func(key string) {
		if i := slices.IndexFunc(tables, func(t scenario.RateTable) bool { return t.Key == key }); i >= 0 {
			p.tab.Draft.UseRateTable(tables[i])
		}
	})
	elastic := p.checkBox("elastic", "Elastic: any rate in a range", s.Elastic != nil, p.tab.Draft.SetElastic)
	return []app.UI{
		when(len(weights) > 0, div("field", div("pairs", weights...), hint("A rate of weight 2 is drawn twice as often as one of weight 1."))),
		labelled("rate-table", "Ready table", ready, hint(about)),
		elastic,
	}
}
