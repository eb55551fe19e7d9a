package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// ratesEditor has every setting of the rates and their formats.
func (f *Form) ratesEditor() []app.UI {
	s := f.Draft.Scenario
	shared := f.subjectSwitch("elastic", "The rates share one table of modulations",
		"A format’s width is then the rate divided by the modulation’s b/s per Hz.")
	top := section(fields(f.readyTables(), shared))
	if s.Elastic == nil {
		weights := f.Hint("A rate of weight 2 is drawn twice as often as one of weight 1.", "rates")
		return []app.UI{
			top,
			section(
				f.formatTable(f.subjectIsOn, true),
				f.crosstalkReach(),
				kit.When(f.weighsRates(), weights),
				kit.Hint(signalNote(s)),
			),
		}
	}
	t := &table{form: f, label: "Modulations"}
	forms := []kit.Option{{Value: "true", Text: "A list"}, {Value: "false", Text: "Every whole Gb/s in a range"}}
	form := f.DropDown("elastic-form", strconv.FormatBool(len(s.Elastic.Gbps) > 0), forms, func(listed string) {
		f.Draft.ListRates(listed == "true")
	})
	return []app.UI{top, section(
		fields(kit.Labelled("elastic-form", "The rates are", form), f.elasticRates(t)),
		f.formatTable(f.subjectIsOn, true),
		f.crosstalkReach(),
		kit.Hint(strings.TrimSpace(f.elasticReach()+" "+widthsNote(s))), kit.Hint(signalNote(s)),
	)}
}

func (f *Form) readyTables() app.UI {
	s := f.Draft.Scenario
	tables := draft.RateTables(s)
	options := []kit.Option{{Value: "", Text: "Choose a table…"}}
	for _, table := range tables {
		options = append(options, kit.Option{Value: table.Key, Text: table.Name})
	}
	chosen, about := draft.RateTableOf(s)
	list := f.DropDown("rate-table", chosen, options, func(key string) {
		i := slices.IndexFunc(tables, func(t scenario.RateTable) bool { return t.Key == key })
		if i >= 0 {
			f.Draft.UseRateTable(tables[i])
		}
	})
	return kit.Labelled("rate-table", "Ready table", list, kit.Hint(about))
}

// subjectIsOn reports whether a format's key is of a subject that is on.
func (f *Form) subjectIsOn(key string) bool {
	return !isCost(key) || f.Draft.Scenario.HasCosts() || f.typesCosts()
}

func isCost(key string) bool { return key == "cost" || key == "watts" }

// typesCosts keeps the costs on show while the last of them is cleared to be typed anew.
func (f *Form) typesCosts() bool {
	return slices.ContainsFunc(f.Draft.Values("rates", "elastic"), func(v scenario.Value) bool {
		return isCost(v.Path[strings.LastIndex(v.Path, ".")+1:]) && f.Draft.Typed(v.Field)
	})
}

// weighsRates reports whether requests are drawn by the weights of the rates.
func (f *Form) weighsRates() bool {
	return f.uses("traffic.loads") && len(f.Draft.Scenario.Traffic.Sizes) == 0
}

// formatTable has a row for each format or modulation, with the columns that keep accepts. A whole one also has the
// rates' own fields and the buttons that add and remove. The others are for a subject's place, and only name each row.
func (f *Form) formatTable(keep func(key string) bool, whole bool) app.UI {
	s := f.Draft.Scenario
	t := &table{form: f, label: "Formats"}
	if s.Elastic != nil {
		columns := f.columnsOf("elastic.modulations[0]", keep)
		if whole {
			return f.modulationTable(t, append(columns, f.derivedReach()...))
		}
		t.columns = append([]column{f.formatNames()}, columns...)
		for i := range s.Elastic.Modulations {
			t.addEntry(field.Row("elastic.modulations", i), fmt.Sprintf("modulation %d", i+1), kit.Nothing())
		}
		return t.render()
	}
	formats := f.columnsOf("rates[0].formats[0]", keep)
	first, end := f.shownRates()
	if !whole {
		t.columns = append([]column{f.formatNames()}, formats...)
		for i := first; i < end; i++ {
			for j := range s.Rates[i].Formats {
				t.addEntry(field.Row(field.Row("rates", i)+".formats", j), formatName(s.Rates[i], j), kit.Nothing())
			}
		}
		return kit.Div(
			"stack",
			t.render(),
			kit.When(len(s.Rates) > ratesPerPage, kit.Hint("Line rates has the other rates.")),
		)
	}
	formats = append(formats, f.derivedReach()...)
	own := f.columnsOf("rates[0]", func(key string) bool {
		return key != "gbps" && (key != "weight" || f.weighsRates() || f.hasBadWeight())
	})
	t.columns = slices.Concat([]column{rateColumn}, own, formats, []column{{heading: "Slots"}}, f.shareColumns(0))
	for i := first; i < end; i++ {
		f.formatRows(t, own, formats, i)
	}
	return kit.Div("stack", t.render(), f.ListProblem("rates"), f.rateButtons(t))
}

func (f *Form) hasBadWeight() bool {
	return slices.ContainsFunc(f.Draft.Problems("rates"), func(problem *scenario.Problem) bool {
		return problem.Field == "rates" || strings.HasSuffix(problem.Field, ".weight")
	})
}

// formatNames is a column that says which format a row is.
func (f *Form) formatNames() column {
	return column{heading: "Format", class: "words", derived: func(path, _ string) app.UI {
		name, _ := f.Draft.Scenario.Get(path + ".name")
		if strings.HasSuffix(name.Owner, name.Text) {
			return app.Text(name.Owner)
		}
		return app.Text(name.Owner + " " + name.Text)
	}}
}

func formatName(rate scenario.Rate, format int) string {
	if len(rate.Formats) == 1 {
		return fmt.Sprintf("%g Gb/s", rate.Gbps)
	}
	return fmt.Sprintf("%g Gb/s, format %d", rate.Gbps, format+1)
}

// shareColumns say how far a rate gets, and how often it is asked for.
func (f *Form) shareColumns(rate int) []column {
	columns := []column{{heading: "Pairs reached", derived: func(_, _ string) app.UI { return f.pairsReached(rate) }}}
	if !f.weighsRates() {
		return columns
	}
	return append(columns, column{heading: "Share of requests", derived: func(_, _ string) app.UI {
		if !f.knowsReach(rate) {
			return kit.Div("inert", app.Text("–"))
		}
		return kit.Div("inert", app.Text(percentOf(f.Work.Reach.Rates[rate].TrafficShare)))
	}})
}

// formatRows is a row for each of a rate's formats. The first also has all that is about the rate as a whole.
func (f *Form) formatRows(t *table, own, formats []column, i int) {
	d := f.Draft
	rate := d.Scenario.Rates[i]
	path := field.Row("rates", i)
	name := fmt.Sprintf("%g Gb/s", rate.Gbps)
	slots := slotCounts(d.Scenario, rate)
	for j := range rate.Formats {
		before := []app.UI{app.Td().Class("blank").ColSpan(len(own) + 1)}
		after := []app.UI{app.Td().Class("blank").ColSpan(len(f.shareColumns(i)))}
		var paths []string
		if j == 0 {
			before, paths = t.cells(own, path, name)
			before = slices.Insert(before, 0, rateCell(t, i))
			paths = append(paths, path+".gbps")
			after, _ = t.cells(f.shareColumns(i), path, name)
		}
		width := column{heading: "Slots", derived: func(_, _ string) app.UI {
			if slots == nil {
				return kit.Div("inert", app.Text("–"))
			}
			return kit.Div("inert", app.Text(wording.Whole(slots[j])))
		}}
		cells, formatPaths := t.cells(
			append(slices.Clip(formats), width),
			field.Row(path+".formats", j),
			formatName(rate, j),
		)
		t.addRow(slices.Concat(before, cells, after), f.formatButtons(i, j), append(paths, formatPaths...)...)
	}
	if slices.ContainsFunc(d.Problems(path), func(p *scenario.Problem) bool { return p.Field == path+".formats" }) {
		t.addNote(f.ListProblem(path + ".formats"))
	}
}

// formatButtons remove a format, or with its last format a rate, and add another after the last.
func (f *Form) formatButtons(i, j int) app.UI {
	d := f.Draft
	rate := d.Scenario.Rates[i]
	remove := f.IconButton("×", "Remove "+formatName(rate, j), func() {
		if len(rate.Formats) == 1 {
			d.RemoveRow("rates", i)
		} else {
			d.RemoveRow(field.Row("rates", i)+".formats", j)
		}
	})
	add := f.Button("+ Format", func() { d.Edit(func(s *scenario.Scenario) { draft.AddFormat(s, i) }) }).
		Class("quiet").Aria("label", fmt.Sprintf("Add a format to %g Gb/s", rate.Gbps))
	return kit.Div("actions", remove.Disabled(len(d.Scenario.Rates) == 1 && len(rate.Formats) == 1),
		kit.When(j == len(rate.Formats)-1, add))
}

func (f *Form) elasticReach() string {
	if !f.knowsReach(0) {
		return ""
	}
	return "Each rate reaches " + percentOf(f.Work.Reach.Rates[0].PairShare) + " of the pairs of nodes."
}

// elasticRates are the fields of the list or the range.
func (f *Form) elasticRates(t *table) app.UI {
	var parts []app.UI
	for _, value := range f.Draft.Values("elastic.gbps", "elastic.minGbps", "elastic.maxGbps") {
		if t.inert {
			label := app.Span().Class("hint").Text(field.Label(value.Name, value.Setting))
			parts = append(parts, kit.Div("field", label, kit.Div("inert words", app.Text(value.Text))))
		} else {
			parts = append(parts, f.Named(value.Name, value.Field))
		}
	}
	return kit.Div("columns", parts...)
}

func (f *Form) modulationTable(t *table, columns []column) app.UI {
	const list = "elastic.modulations"
	d := f.Draft
	count := len(d.Scenario.Elastic.Modulations)
	t.columns = columns
	for i := range count {
		name := fmt.Sprintf("modulation %d", i+1)
		remove := f.IconButton("×", "Remove "+name, func() { d.RemoveRow(list, i) }).Disabled(count == 1)
		t.addEntry(field.Row(list, i), name, kit.When(!t.inert, remove))
	}
	add := f.Button("+ Add a modulation", func() { d.Edit(draft.AddModulation) }).Class("quiet").Disabled(t.inert)
	return app.Div().Body(t.render(), kit.When(!t.inert, f.ListProblem(list)), kit.Div("row", add))
}
