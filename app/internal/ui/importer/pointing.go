package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

const pointingID = "pointing"

var (
	roleOptions = []kit.Option{roleOption(upload.Unused, "Skip"), roleOption(upload.From, "From"), roleOption(upload.To, "To"), roleOption(upload.Length, "Length")}
	unitOptions = []kit.Option{{Text: "As the file says, or km"}, {Value: "km", Text: "Kilometres"}, {Value: "m", Text: "Metres"}, {Value: "mi", Text: "Miles"}}
)

func roleOption(role upload.Role, text string) kit.Option {
	return kit.Option{Value: strconv.Itoa(int(role)), Text: text}
}

// pointing shows the start of the file's table, for the user to say what is what.
func (im *Importer) pointing(preview *upload.Preview) app.UI {
	p := &preview.Pointing
	if !p.Shown {
		return kit.Nothing()
	}
	change := func(set func(*netfile.Options, string)) func(string) {
		return func(value string) {
			options := p.Given
			set(&options, value)
			preview.Point(options)
		}
	}
	var names []kit.Option
	for _, table := range p.Tables {
		names = append(names, kit.Option{Value: table.Name, Text: fmt.Sprintf("%.60s (%s)", cmp.Or(table.Name, "The whole file"), wording.Count(table.RowCount, "row"))})
	}
	chooser, table := kit.Nothing(), kit.When(!p.Busy(), kit.Hint("This file has no table or list whose columns could be chosen."))
	if shown := p.Table(); shown != nil {
		table = im.markedTable(preview, shown)
		if len(names) > 1 {
			chooser = kit.Labelled("pointing-table", "Table", im.DropDown("pointing-table", shown.Name, names,
				change(func(o *netfile.Options, name string) { o.Table, o.Columns = name, nil })))
		}
	}
	units := unitOptions
	if used := preview.Options.Unit; p.Given.Unit == "" && used != "" {
		units = append([]kit.Option{{Text: fmt.Sprintf("As found: %.12s", used)}}, units[1:]...)
	}
	unit := im.DropDown("pointing-unit", p.Given.Unit, units, change(func(o *netfile.Options, unit string) { o.Unit = unit }))
	noLink := im.TextInput("pointing-no-link", p.Given.NoLink, change(func(o *netfile.Options, value string) { o.NoLink = value })).
		Placeholder(cmp.Or(preview.Options.NoLink, "such as 999"))
	return kit.Div("stack import-pointing", chooser, table,
		kit.Div("import-lengths", kit.Labelled("pointing-unit", "Unit of the lengths", unit), kit.Labelled("pointing-no-link", "Value that means no link", noLink)),
		im.question(preview),
	).ID(pointingID).TabIndex(-1).Role("group").Aria("label", "How the file is read").Aria("busy", p.Busy())
}

// question says what is wrong or in doubt, and offers the readings that would work.
func (im *Importer) question(preview *upload.Preview) app.UI {
	parts := []app.UI{kit.Nothing()}
	if preview.Refusal != "" {
		parts[0] = kit.Notice(notice.Bad, wording.Sentence(preview.Refusal))
	} else if preview.Doubt != "" {
		parts[0] = kit.Notice(notice.Warn, "This reading may be wrong. "+preview.Doubt)
	}
	for _, choice := range preview.Pointing.Choices {
		take := im.Button(describe(choice.Options, preview.Pointing.Tables), func() {
			preview.Point(choice.Options)
			browser.Focus(pointingID) // this button is about to go
		})
		parts = append(parts, kit.Div("import-choice", take, kit.Hint(choice.Result)))
	}
	return kit.Div("stack", parts...)
}

// describe calls columns as their table does.
func describe(options netfile.Options, tables []netfile.Table) string {
	var parts []string
	columns := slices.Clone(options.Columns)
	for i, column := range columns {
		at := max(0, slices.IndexFunc(tables, func(t netfile.Table) bool { return t.Name == options.Table }))
		if number, _ := strconv.Atoi(column); at < len(tables) && number > 0 && number <= len(tables[at].Headings) {
			columns[i] = fmt.Sprintf("%.14s", cmp.Or(tables[at].Headings[number-1], column))
		}
	}
	if options.Table != "" && len(tables) > 1 {
		parts = append(parts, fmt.Sprintf("table %.24s", options.Table))
	}
	if options.Columns != nil {
		parts = append(parts, "columns "+strings.Join(columns, ", "))
	}
	if options.Unit != "" {
		parts = append(parts, "in "+options.Unit)
	}
	if options.NoLink == "none" {
		parts = append(parts, "with every link")
	} else if options.NoLink != "" {
		parts = append(parts, fmt.Sprintf("with %.12s as no link", options.NoLink))
	}
	return "Read " + strings.Join(parts, " ")
}

func (im *Importer) markedTable(preview *upload.Preview, table *netfile.Table) app.UI {
	class := func(column int) string {
		if preview.Pointing.RoleOf(column+1) == upload.Unused {
			return "unused"
		}
		return "marked"
	}
	var roles, headings, rows []app.UI
	for column, heading := range table.Headings {
		name := fmt.Sprint("Column ", column+1)
		role := im.DropDown(fmt.Sprint("pointing-column-", column+1), strconv.Itoa(int(preview.Pointing.RoleOf(column+1))), roleOptions, func(value string) {
			role, _ := strconv.Atoi(value) // one of roleOptions
			preview.Mark(column+1, upload.Role(role))
		})
		roles = append(roles, app.Td().Class(class(column)).Body(role.Aria("label", strings.TrimSuffix(name+": "+heading, ": "))))
		headings = append(headings, app.Th().Class(class(column)).Scope("col").Text(cmp.Or(heading, name)))
	}
	for _, row := range table.Rows {
		var cells []app.UI
		for column, cell := range row {
			cells = append(cells, app.Td().Class(class(column)).Text(cell))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	extent := ""
	if table.RowCount > len(table.Rows) {
		extent = fmt.Sprintf(" These are the first %d of %s.", len(table.Rows), wording.Count(table.RowCount, "row"))
	}
	return kit.Div("stack", kit.Hint("Mark the columns that hold the two ends of a link and its length."+extent),
		kit.Scrolling("The file’s table", app.Table().Class("data").Body(
			app.THead().Body(app.Tr().Body(headings...), app.Tr().Body(roles...)), app.TBody().Body(rows...))))
}
