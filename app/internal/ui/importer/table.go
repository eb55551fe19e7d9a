package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
)

const tableUseID = "table-use"

var tableWords = map[pointing.Kind]struct{ use, mark string }{
	pointing.Demands: {"Use these demands",
		"Mark the columns of a demand’s two nodes and its amount. With no amount, a pair is one lightpath."},
	pointing.Matrix: {"Use this matrix", "Mark the columns that hold a pair’s two nodes and its weight."},
	pointing.Trace: {"Play this trace",
		"Mark a request’s arrival, its holding time or its departure, its two nodes and its rate."},
}

// tableDialog shows demands, a matrix or a trace as they were read, before they replace anything.
func (im *Importer) tableDialog(p *upload.TablePreview) *kit.Dialog {
	var busiest kit.Memo[*scenario.Demand, editor.Traffic]
	label := tableWords[p.File.Kind].use
	use := func() {
		im.uploads.UseTable()
		im.CloseDialogs()
	}
	asNetwork := func() {
		im.CloseDialogs()
		p.OpenAsNetwork()
	}
	content := func() []app.UI {
		pairs := kit.Nothing()
		if matrix := p.Read.Matrix; len(matrix) > 0 {
			pairs = trafficSummary(busiest.Get(&matrix[0], func() editor.Traffic {
				return editor.SummariseTraffic(p.File.Network, matrix)
			}), 3)
		}
		return []app.UI{
			kit.Div("import-sides", im.tablePointing(p),
				kit.Div("stack", app.H3().Text(p.Source), im.tableOutcome(p, pairs))),
			kit.Div("row import-actions",
				kit.When(p.OpenAsNetwork != nil, im.Button("Open it as a network", asNetwork)),
				im.Button("Cancel", im.CloseDialog),
				im.Button(label, use).ID(tableUseID).Class("primary").Disabled(!p.Usable())),
		}
	}
	return &kit.Dialog{Title: label + "?", Content: content, Closed: im.uploads.CloseTable, Opened: func() {
		if p.Usable() {
			browser.Focus(tableUseID)
		} else {
			browser.Focus(pointingID)
		}
	}}
}

// tableOutcome is the count and the total that follow from the reading, or why there are none and what would work.
func (im *Importer) tableOutcome(p *upload.TablePreview, pairs app.UI) app.UI {
	reading := p.Read.Reading
	if reading.Refusal == "" {
		figures := app.Div().Role("status").Body(
			app.P().Class("import-total").Text(reading.Summary), kit.Hint("The first is "+reading.First+"."))
		return kit.Div("stack", figures, pairs, kit.When(len(reading.Notes) > 0, noteList(reading.Notes)))
	}
	parts := []app.UI{kit.Notice(notice.Bad, wording.Sentence(reading.Refusal))}
	for _, choice := range reading.Choices {
		parts = append(parts, im.choice(describeWay(p, choice.Options), choice.Result,
			func() { p.Point(choice.Options) }))
	}
	return kit.Div("stack", parts...)
}

func describeWay(p *upload.TablePreview, options pointing.Options) string {
	var parts []string
	if options.Table != "" && options.Table != p.Shown().Name {
		parts = append(parts, fmt.Sprintf("table %.24s", options.Table))
	}
	if options.Columns != nil {
		columns := slices.DeleteFunc(slices.Clone(options.Columns), func(column string) bool { return column == "" })
		parts = append(parts, "columns "+strings.Join(columns, ", "))
	}
	if p.File.Kind == pointing.Trace && len(options.Columns) > 1 && options.Columns[1] == "" {
		parts = append(parts, "with departures")
	}
	if p.File.Kind != pointing.Trace && len(options.Columns) == 2 {
		parts = append(parts, "as plain pairs")
	}
	if options.Unit != "" {
		parts = append(parts, "in "+options.Unit)
	}
	if options.FirstNode != "" {
		parts = append(parts, "with nodes from "+options.FirstNode)
	}
	return "Read " + strings.Join(parts, " ")
}

func (im *Importer) tablePointing(p *upload.TablePreview) app.UI {
	kind, given, reading := p.File.Kind, p.File.Options, p.Read.Reading
	choose := func(id, label, chosen string, options []kit.Option, set func(*pointing.Options, string)) app.UI {
		return kit.Labelled(id, label, im.DropDown(id, chosen, options, func(value string) {
			changed := p.File.Options
			set(&changed, value)
			p.Point(changed)
		}))
	}
	shown := p.Shown()
	if shown == nil {
		return kit.Hint("This file has no table or list whose columns could be chosen.")
	}
	chooser := choose("pointing-table", "Table", shown.Name, tableOptions(reading.Tables),
		func(o *pointing.Options, name string) {
			*o = pointing.Options{Table: name}
		})
	units := []kit.Option{{Text: "As found"}}
	if given.Unit == "" && reading.Used.Unit != "" {
		units[0].Text += fmt.Sprintf(": %.16s", reading.Used.Unit)
	}
	for _, unit := range kind.Units() {
		units = append(units, kit.Option{Value: unit, Text: unit})
	}
	if !slices.ContainsFunc(units, func(o kit.Option) bool { return o.Value == given.Unit }) {
		units = append(units, kit.Option{Value: given.Unit, Text: given.Unit})
	}
	nodes := []kit.Option{{Text: "By id or name"}, {Value: "0", Text: "By position, from 0"},
		{Value: "1", Text: "By position, from 1"}}
	if given.FirstNode == "" && reading.Used.FirstNode != "" {
		nodes[0].Text = "As found: from " + reading.Used.FirstNode
	}
	unit := choose("pointing-unit", "Unit of the amounts", given.Unit, units,
		func(o *pointing.Options, unit string) { o.Unit = unit })
	return kit.Div("stack import-pointing", kit.When(len(reading.Tables) > 1, chooser), im.rolesOrSquare(p, shown),
		kit.Div("import-lengths", kit.When(kind.Units() != nil, unit),
			choose("pointing-nodes", "Nodes", given.FirstNode, nodes,
				func(o *pointing.Options, first string) { o.FirstNode = first })),
	).ID(pointingID).TabIndex(-1).Role("group").Aria("label", "How the file is read").Aria("busy", p.Busy())
}

func (im *Importer) rolesOrSquare(p *upload.TablePreview, shown *sheet.Excerpt) app.UI {
	if !p.Read.Reading.Square {
		return im.markedTable(*shown, marking{
			hint: tableWords[p.File.Kind].mark, roles: p.File.Kind.Roles(), roleOf: p.RoleOf, mark: p.Mark,
		})
	}
	asList := im.Button("It is a list, not a matrix", func() {
		p.Point(pointing.Options{Table: shown.Name, Columns: pointing.Numbered(0, 1, 2)})
		browser.Focus(pointingID)
	})
	return kit.Div("stack", im.markedTable(*shown, marking{hint: "A square matrix, whose rows are the sources."}),
		kit.Div("row", asList.Class("quiet")))
}

func tableOptions(tables []sheet.Excerpt) (options []kit.Option) {
	for _, table := range tables {
		text := fmt.Sprintf("%.60s (%s)", cmp.Or(table.Name, "The whole file"), wording.Count(table.RowCount, "row"))
		options = append(options, kit.Option{Value: table.Name, Text: text})
	}
	return options
}
