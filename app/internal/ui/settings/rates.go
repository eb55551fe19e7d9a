package settings

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// ratesPerPage keeps a table of a thousand rates from slowing every keystroke.
const ratesPerPage = 12

// briefHeadings are those of the side bar's table, by key. It has no room for other columns.
var briefHeadings = map[string]string{
	"name": "Format", "widthGHz": "Width, GHz", "bitsPerHz": "b/s per Hz", "reachKm": "Reach, km", "snrDb": "SNR, dB",
}

// ratesPart gives each rate one line. The editor has all else.
func (f *Form) ratesPart() app.UI {
	s := f.Draft.Scenario
	p := place.Of(f.places, place.Rates)
	t := &table{form: f, label: "Line rates", inert: f.opened == place.Rates}
	more := app.Span().Class("place-summary").Text("formats, ready tables")
	if f.faulty(p) && !t.inert {
		more.Class("problem").Text("to mend")
	}
	heading := app.H2().Body(
		f.opener(place.Rates, "place", app.Span().Class("place-title").Text(p.Title), app.Text(" "), more),
	)
	if s.Elastic != nil {
		return part(
			heading,
			f.elasticRates(t),
			f.modulationTable(t, f.briefColumns("elastic.modulations[0]")),
			f.reachFailure(),
		)
	}
	formats := f.briefColumns("rates[0].formats[0]")
	if !slices.ContainsFunc(s.Rates, func(rate scenario.Rate) bool { return len(rate.Formats) == 1 }) {
		formats = []column{{heading: "Formats", class: "words"}}
	}
	t.columns = append([]column{{heading: "Gb/s", class: "rate"}}, formats...)
	if s.Signal == nil {
		t.columns = append(t.columns, column{heading: "Pairs reached", class: "share"})
	}
	for i, end := f.shownRates(); i < end; i++ {
		f.rateLine(t, formats, i)
	}
	return part(heading, t.render(), kit.When(!t.inert, f.ListProblem("rates")), f.rateButtons(t), f.reachFailure())
}

func (f *Form) briefColumns(entry string) []column {
	columns := f.columnsOf(entry, func(key string) bool { return briefHeadings[key] != "" })
	for i, c := range columns {
		columns[i].heading = briefHeadings[c.key]
		if c.key == "reachKm" {
			columns[i].class = "reach"
		}
	}
	return append(columns, f.derivedReach()...)
}

func (f *Form) rateLine(t *table, formats []column, i int) {
	d := f.Draft
	rate := d.Scenario.Rates[i]
	path := field.Row("rates", i)
	name := fmt.Sprintf("%g Gb/s", rate.Gbps)
	cells := []app.UI{rateCell(t, i)}
	paths := []string{path + ".gbps"}
	if len(rate.Formats) == 1 {
		own, ownPaths := t.cells(formats, path+".formats[0]", name)
		cells = append(cells, own...)
		paths = append(paths, ownPaths...)
	} else {
		words := wording.Count(len(rate.Formats), "format") + ", " + slotRange(d.Scenario, rate)
		edit := f.Button(words, func() { f.open(place.Rates) }).Class("quiet").Aria("label", words+" for "+name)
		cells = append(cells, app.Td().Class("words").ColSpan(len(formats)).Body(edit))
	}
	if d.Scenario.Signal == nil {
		cells = append(cells, app.Td().Class("share").Body(f.pairsReached(i)))
	}
	remove := f.IconButton("×", "Remove "+name, func() { d.RemoveRow("rates", i) })
	t.addRow(cells, kit.When(!t.inert, remove.Disabled(len(d.Scenario.Rates) == 1)), paths...)
}

var rateColumn = column{heading: "Rate (Gb/s)", class: "rate"}

func rateCell(t *table, i int) app.UI {
	return rateColumn.cell(t.labelledInput(field.Row("rates", i)+".gbps", fmt.Sprintf("Rate %d (Gb/s)", i+1)))
}

// shownRates is the page of the rate table that is in view.
func (f *Form) shownRates() (first, end int) {
	total := len(f.Draft.Scenario.Rates)
	first = min(f.ratePage, max(total-1, 0)/ratesPerPage) * ratesPerPage
	return first, min(first+ratesPerPage, total)
}

func (f *Form) rateButtons(t *table) app.UI {
	s := f.Draft.Scenario
	first, end := f.shownRates()
	add := f.Button("+ Add a rate", func() {
		f.Draft.Edit(draft.AddRate)
		f.ratePage = (len(s.Rates) - 1) / ratesPerPage
		f.AfterDraw(func() { browser.Focus(field.Row("rates", len(s.Rates)-1) + ".gbps") })
	})
	turn := func(symbol, label string, by int, possible bool) app.UI {
		return f.IconButton(symbol, label, func() { f.ratePage = first/ratesPerPage + by }).Disabled(!possible)
	}
	pager := kit.Div(
		"row",
		turn("‹", "Previous rates", -1, first > 0),
		kit.Hint(
			fmt.Sprintf("%d to %d of %d", first+1, end, len(s.Rates)),
		),
		turn("›", "Next rates", 1, end < len(s.Rates)),
	)
	return kit.Div("row spread", add.Class("quiet").Disabled(t.inert || len(s.Rates) >= scenario.MaxRates),
		kit.When(len(s.Rates) > ratesPerPage, pager))
}

func (f *Form) reachFailure() app.UI {
	err := f.Work.Reach.Failure
	if err == nil {
		return kit.Nothing()
	}
	return app.P().Class(
		"problem",
	).Role(
		"alert",
	).Text(
		wording.Sentence(field.InFormWords(f.Draft.Scenario, err.Error())),
	)
}

// knowsReach is false until a worker has found it, and under a sweep for none of whose values it would be true.
func (f *Form) knowsReach(rate int) bool {
	s := f.Draft.Scenario
	return rate < len(f.Work.Reach.Rates) && (s.Sweep == nil || f.IgnoresSweep || !report.Swept(s).ChangesReach)
}

// pairsReached is the share of the pairs of nodes that a rate gets between.
func (f *Form) pairsReached(rate int) app.UI {
	reach := f.Work.Reach
	switch {
	case f.knowsReach(rate):
		unseen := func(text string) app.UI { return app.Span().Class("unseen").Text(text) }
		return kit.Div(
			"inert",
			unseen("reaches "),
			app.Text(percentOf(reach.Rates[rate].PairShare)),
			unseen(" of pairs"),
		)
	case reach.Pending:
		return kit.Div("inert", app.Text("…")).Title("Working out its reach")
	}
	return kit.Div("inert", app.Text("–"))
}

// percentOf never rounds to all.
func percentOf(fraction float64) string {
	if fraction > 0.99 && fraction < 1-1e-9 {
		return ">99%"
	}
	return wording.Percent(fraction, 2)
}

// slotCounts has the slots that each of a rate's formats takes, with the guard. It is nil while one has a problem.
func slotCounts(s *scenario.Scenario, rate scenario.Rate) (counts []int) {
	for _, format := range rate.Formats {
		plain := scenario.Rate{Gbps: 1, Formats: []scenario.Format{{WidthGHz: format.WidthGHz}}}
		lines := (&scenario.Scenario{Spectrum: s.Spectrum, Rates: []scenario.Rate{plain}}).LineRates()
		if lines == nil {
			return nil
		}
		counts = append(counts, lines[0].Formats[0].WidthSlots)
	}
	return counts
}

func slotRange(s *scenario.Scenario, rate scenario.Rate) string {
	counts := slotCounts(s, rate)
	switch {
	case counts == nil:
		return "to mend"
	case slices.Min(counts) == slices.Max(counts):
		return wording.Count(counts[0], "slot")
	}
	return wording.Whole(slices.Min(counts)) + " to " + wording.Count(slices.Max(counts), "slot")
}

// widthsNote says how many slots the rates take.
func widthsNote(s *scenario.Scenario) string {
	widths := scenario.Widths(s.LineRates())
	if len(widths) == 0 {
		return ""
	}
	if s.Elastic != nil || len(s.Rates) > 6 {
		return fmt.Sprintf("A lightpath takes from %d to %d slots, with its guard.", widths[0], widths[len(widths)-1])
	}
	return "With the guard, " + wording.Joined(s.Rates, "; ", func(rate scenario.Rate) string {
		return wording.Exact(rate.Gbps) + " Gb/s takes " + slotRange(s, rate)
	}) + "."
}
