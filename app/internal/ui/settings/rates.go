package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// ratesPerPage keeps a table of a thousand rates from slowing every keystroke.
const ratesPerPage = 12

func ratesSummary(s *scenario.Scenario) string {
	noise := ""
	if s.Signal != nil {
		noise = ", with noise"
	}
	if s.Elastic != nil {
		return fmt.Sprintf("elastic, %d to %d Gb/s%s", s.Elastic.MinGbps, s.Elastic.MaxGbps, noise)
	}
	var rates []string
	for _, rate := range s.Rates {
		rates = append(rates, wording.Number(rate.Gbps, 6))
	}
	return strings.Join(rates, ", ") + " Gb/s" + noise
}

func (f *Form) rateSettings() []app.UI {
	d := f.Draft
	table := f.rateTable
	if d.Scenario.Elastic != nil {
		table = f.elasticTable
	}
	failure := kit.Nothing()
	if f.Work.Reach.Failure != nil {
		failure = app.P().Class("problem").Role("alert").Text(wording.Sentence(f.Work.Reach.Failure.Error()))
	}
	return []app.UI{
		kit.Div("stack", table()...),
		kit.Hint(signalNote(d.Scenario)),
		failure,
		f.Fold(kit.Fold{ID: "rate-options", Title: "Weights, ready tables and noise", Minor: true, Faulty: f.hasBadWeight()}, f.rateOptions),
		f.signalFold(),
	}
}

func (f *Form) hasBadWeight() bool {
	return slices.ContainsFunc(f.Draft.Problems("rates"), func(problem *scenario.Problem) bool {
		return strings.HasSuffix(problem.Field, ".weight")
	})
}

// columnHeadings ends with those of the reach, and of the button that removes a row.
func (f *Form) columnHeadings(headings ...string) (cells []app.UI) {
	for _, heading := range append(headings, f.reachHeadings()...) {
		cells = append(cells, app.Span().Class("hint").Aria("hidden", true).Text(heading))
	}
	return append(cells, app.Span())
}

// shownRates is the page of the rate table that is in view.
func (f *Form) shownRates() (first, end int) {
	total := len(f.Draft.Scenario.Rates)
	first = min(f.ratePage, max(total-1, 0)/ratesPerPage) * ratesPerPage
	return first, min(first+ratesPerPage, total)
}

func (f *Form) rateTable() []app.UI {
	s := f.Draft.Scenario
	cells := f.columnHeadings("Gb/s", "Format", "Width, GHz")
	first, end := f.shownRates()
	for i := first; i < end; i++ {
		cells = append(cells, f.rateRows(i)...)
	}
	add := f.Button("+ Add a rate", func() {
		f.Draft.Edit(draft.AddRate)
		f.ratePage = len(s.Rates) / ratesPerPage
		f.AfterDraw(func() { browser.Focus(field.Row("rates", len(s.Rates)-1) + ".gbps") })
	})
	turn := func(symbol, label string, by int, possible bool) app.UI {
		return f.IconButton(symbol, label, func() { f.ratePage = first/ratesPerPage + by }).Disabled(!possible)
	}
	pager := kit.Div("row", turn("‹", "Previous rates", -1, first > 0),
		kit.Hint(fmt.Sprintf("%d to %d of %d", first+1, end, len(s.Rates))), turn("›", "Next rates", 1, end < len(s.Rates)))
	return []app.UI{
		kit.Div(f.gridClass(), append(cells, f.ListProblem("rates"))...),
		kit.Div("row spread", add.Class("quiet").Disabled(len(s.Rates) >= scenario.MaxRates), kit.When(len(s.Rates) > ratesPerPage, pager)),
	}
}

// rateRows is a row for each of a rate's formats, and one that says how far the rate gets.
func (f *Form) rateRows(i int) (cells []app.UI) {
	d := f.Draft
	s, path := d.Scenario, field.Row("rates", i)
	rate := &s.Rates[i]
	for j := range rate.Formats {
		formatPath := field.Row(path+".formats", j)
		name := fmt.Sprintf("%g Gb/s", rate.Gbps)
		var lead app.UI = f.NumberInput(d.Field(path+".gbps")).Aria("label", fmt.Sprintf("Rate %d (Gb/s)", i+1))
		remove := func() { d.RemoveRow("rates", i) }
		if len(rate.Formats) > 1 {
			name += fmt.Sprintf(", format %d", j+1)
			remove = func() { d.RemoveRow(path+".formats", j) }
		}
		if j > 0 {
			lead = app.Span()
		}
		cells = append(cells, lead,
			f.Input(d.Field(formatPath+".name")).Aria("label", "Format name of "+name),
			f.NumberInput(d.Field(formatPath+".widthGHz")).Aria("label", "Width of "+name+" (GHz)"))
		cells = append(append(cells, f.reachCells(formatPath, name, rate.Formats[j].SnrDb)...),
			f.IconButton("×", "Remove "+name, remove).Disabled(len(s.Rates) == 1 && len(rate.Formats) == 1),
			kit.When(j == 0, f.Problem(path+".gbps", "Rate")), f.Problem(formatPath+".name", "Name"),
			f.Problem(formatPath+".widthGHz", "Width"), f.Problem(formatPath+".reachKm", "Reach"), f.Problem(formatPath+".snrDb", "SNR"),
			f.wholeRow(f.others(formatPath, "name", "widthGHz", "reachKm", "snrDb")))
	}
	add := f.IconButton("+", fmt.Sprintf("Add a format to %g Gb/s", rate.Gbps), func() {
		d.Edit(func(*scenario.Scenario) { rate.Formats = append(rate.Formats, rate.Formats[len(rate.Formats)-1]) })
	})
	var notes []app.UI // each stays on one line
	for note := range strings.SplitAfterSeq(strings.Trim(slotsNote(s, *rate)+" · "+f.reachNote(i), " ·"), " · ") {
		notes = append(notes, app.Span().Text(strings.TrimSpace(note)), app.Text(" "))
	}
	return append(cells, f.ListProblem(path+".formats"), f.wholeRow(f.others(path, "gbps", "weight", "formats")),
		kit.Div("rate-note whole", app.Span().Class("hint").Body(notes...), add))
}

// wholeRow sets fields across a table, if there are any.
func (*Form) wholeRow(fields []app.UI) app.UI {
	return kit.When(len(fields) > 0, kit.Div("whole pairs", fields...))
}

// slotsNote says how many slots each of a rate's formats takes, with the guard.
func slotsNote(s *scenario.Scenario, rate scenario.Rate) string {
	var counts []string
	for _, format := range rate.Formats {
		alone := scenario.Scenario{Spectrum: s.Spectrum, Rates: []scenario.Rate{{Gbps: 1, Formats: []scenario.Format{{WidthGHz: format.WidthGHz}}}}}
		lines := alone.LineRates()
		if lines == nil {
			return ""
		}
		counts = append(counts, wording.Whole(lines[0].Formats[0].WidthSlots))
	}
	if slices.Equal(counts, []string{"1"}) {
		return "1 slot"
	}
	return strings.Join(counts, ", ") + " slots"
}

// widthsNote is slotsNote for all the rates.
func widthsNote(s *scenario.Scenario) string {
	widths := scenario.Widths(s.LineRates())
	if len(widths) == 0 {
		return ""
	} else if s.Elastic != nil || len(s.Rates) > 6 {
		return fmt.Sprintf("A lightpath takes from %d to %d slots, with its guard.", widths[0], widths[len(widths)-1])
	}
	return "With the guard, " + wording.Joined(s.Rates, "; ", func(rate scenario.Rate) string {
		return wording.Exact(rate.Gbps) + " Gb/s takes " + slotsNote(s, rate)
	}) + "."
}

func (f *Form) reachNote(rate int) string {
	switch reach := f.Work.Reach; {
	case f.Draft.Scenario.Sweep != nil && report.Swept(f.Draft.Scenario).ChangesReach:
		return "" // it would be true of none of the sweep's values
	case rate < len(reach.Rates):
		return fmt.Sprintf("%s of requests · reaches %s of pairs", percentOf(reach.Rates[rate].TrafficShare), percentOf(reach.Rates[rate].PairShare))
	case reach.Pending && reach.Progress > 0:
		return fmt.Sprintf("Working out its reach… %.0f%%", 100*reach.Progress)
	case reach.Pending:
		return "Working out its reach…"
	}
	return ""
}

// percentOf never rounds to all.
func percentOf(fraction float64) string {
	if fraction > 0.99 && fraction < 1-1e-9 {
		return ">99%"
	}
	return wording.Percent(fraction, 2)
}

func (f *Form) rateOptions() []app.UI {
	s := f.Draft.Scenario
	var weights []app.UI
	for i, end := f.shownRates(); i < end; i++ {
		weights = append(weights, f.Named(fmt.Sprintf("Weight of %g Gb/s", s.Rates[i].Gbps), field.Row("rates", i)+".weight"))
	}
	tables := draft.RateTables(s)
	options := []kit.Option{{Value: "", Text: "Choose a table…"}}
	for _, table := range tables {
		options = append(options, kit.Option{Value: table.Key, Text: table.Name})
	}
	chosen, about := draft.RateTableOf(s)
	ready := f.DropDown("rate-table", chosen, options, func(key string) {
		if i := slices.IndexFunc(tables, func(t scenario.RateTable) bool { return t.Key == key }); i >= 0 {
			f.Draft.UseRateTable(tables[i])
		}
	})
	elastic := f.CheckBox("elastic", "Elastic: any rate in a range", s.Elastic != nil, func(on bool) { f.Draft.Switch("elastic", on) })
	return []app.UI{
		kit.When(len(weights) > 0, kit.Div("field", kit.Div("pairs", weights...), f.Hint("A rate of weight 2 is drawn twice as often as one of weight 1.", "rates"))),
		kit.Labelled("rate-table", "Ready table", ready, kit.Hint(about)),
		elastic,
		f.reachChoice(),
	}
}
