// Package breakdown draws the figures by link, by pair and by lightpath, for plans and runs alike.
package breakdown

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
)

// View keeps what the reader has chosen.
type View struct {
	*kit.Kit
	Intervals bool // are shown under the figures by link

	id                string
	column, histogram string // keys
	heat              kit.Memo[heatKey, string]
}

// New returns a view whose elements' IDs begin with id.
func New(k *kit.Kit, id string) *View { return &View{Kit: k, id: id} }

// Links is a bar chart of one measure, over a table of all. Name is what they are figures of, for downloads.
func (v *View) Links(name string, t *breakdown.ByLink) []app.UI {
	id, chosen := v.id+"-links", 0
	headings := []string{"Link"}
	var options []kit.Option
	for i, column := range t.Columns {
		options = append(options, kit.Option{Value: column.Key, Text: column.Name})
		headings = append(headings, column.Name)
		if column.Key == v.column {
			chosen = i
		}
	}
	var rows []app.UI
	for fibre := range t.Fibres {
		cells := []app.UI{app.Th().Scope("row").Text(t.Name(fibre))}
		for _, column := range t.Columns {
			value, interval := column.Cell(fibre)
			cells = append(cells, app.Td().Body(app.Text(value), kit.When(v.Intervals && interval != "",
				app.Span().Class("detail").Text(interval))))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	chart := t.Chart(chosen)
	chart.Width, chart.Height = v.WidthOf(id), 270
	choice := v.DropDown(id+"-measure", t.Columns[chosen].Key, options, func(key string) { v.column = key })
	return []app.UI{
		kit.Div("row spread", choice.Class("breakdown-choice").Aria("label", "Measure by link"),
			v.downloads(name, "by link", chart, t.Rows)),
		kit.Hint(t.Columns[chosen].About),
		app.Div().ID(id).Body(app.Raw(chart.SVG())),
		kit.Div("breakdown-table", kit.DataTable("Figures by link", headings, rows)),
	}
}

// Lightpaths is the histograms side by side, of which there must be some.
func (v *View) Lightpaths(name string, histograms []breakdown.Histogram) []app.UI {
	id, chosen := v.id+"-lightpaths", histograms[0]
	var charts []app.UI
	var options []kit.Option
	for i, h := range histograms {
		options = append(options, kit.Option{Value: h.Key, Text: h.Name})
		if h.Key == v.histogram {
			chosen = h
		}
		chart := h.Chart()
		chart.Width, chart.Height = v.WidthOf(id+"-0"), 190
		charts = append(charts, app.Div().ID(id+"-"+strconv.Itoa(i)).Body(app.Raw(chart.SVG())))
	}
	choice := v.DropDown(id+"-saved", chosen.Key, options, func(key string) { v.histogram = key })
	rows := func() [][]string { return breakdown.HistogramRows(histograms) }
	return []app.UI{
		kit.Div("breakdown-histograms", charts...),
		kit.Div(
			"row screen-only",
			kit.Hint("Save"),
			choice.Class("breakdown-choice").Aria("label", "Histogram to save"),
			v.downloads(name, "by lightpath", chosen.Chart(), rows),
		),
	}
}

func (v *View) downloads(name, kind string, chart figure.Bars, rows func() [][]string) app.UI {
	chart.Title += " · " + name
	chart.Export, chart.Width, chart.Height = true, min(max(680, 13*float64(len(chart.Bars))), 2000), 400
	return kit.Div(
		"row screen-only",
		v.FigureDownloads(name+" "+chart.XLabel, chart.SVG),
		v.csvButton(name, kind, rows),
	)
}

func (v *View) csvButton(name, kind string, rows func() [][]string) app.UI {
	return v.Button("CSV", func() {
		browser.Download(browser.FileName(name+" "+kind, "csv"), "text/csv", breakdown.CSV(rows()))
	}).Title("Download all the figures "+kind).Aria("label", "CSV "+kind)
}
