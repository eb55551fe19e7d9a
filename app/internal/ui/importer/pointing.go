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
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

const pointingID = "pointing"

var unitOptions = []kit.Option{
	{Text: "As the file says, or km"}, {Value: "km", Text: "Kilometres"}, {Value: "m", Text: "Metres"},
	{Value: "mi", Text: "Miles"},
}

func linkMarking(preview *upload.Preview) marking {
	return marking{
		hint:   "Mark the columns that hold the two ends of a link and its length.",
		roles:  []string{upload.From: "from", upload.To: "to", upload.Length: "length"},
		roleOf: func(column int) int { return int(preview.Pointing.RoleOf(column)) },
		mark: func(column, role int) {
			if role < 0 {
				role = int(upload.Unused)
			}
			preview.Mark(column, upload.Role(role))
		},
	}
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
	var excerpts []sheet.Excerpt
	for _, table := range p.Tables {
		excerpts = append(excerpts, sheet.Excerpt(table))
	}
	names := tableOptions(excerpts)
	chooser, table := kit.Nothing(),
		kit.When(!p.Busy(), kit.Hint("This file has no table or list whose columns could be chosen."))
	if shown := p.Table(); shown != nil {
		table = im.markedTable(sheet.Excerpt(*shown), linkMarking(preview))
		if len(names) > 1 {
			chooser = kit.Labelled("pointing-table", "Table", im.DropDown("pointing-table", shown.Name, names,
				change(func(o *netfile.Options, name string) { o.Table, o.Columns = name, nil })))
		}
	}
	units := unitOptions
	if used := preview.Options.Unit; p.Given.Unit == "" && used != "" {
		units = append([]kit.Option{{Text: fmt.Sprintf("As found: %.12s", used)}}, units[1:]...)
	}
	unit := im.DropDown("pointing-unit", p.Given.Unit, units,
		change(func(o *netfile.Options, unit string) { o.Unit = unit }))
	noLink := im.TextInput("pointing-no-link", p.Given.NoLink,
		change(func(o *netfile.Options, value string) { o.NoLink = value })).
		Placeholder(cmp.Or(preview.Options.NoLink, "such as 999"))
	return kit.Div("stack import-pointing", chooser, table,
		kit.Div("import-lengths", kit.Labelled("pointing-unit", "Unit of the lengths", unit),
			kit.Labelled("pointing-no-link", "Value that means no link", noLink)),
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
		label := describe(choice.Options, preview.Pointing.Tables)
		parts = append(parts, im.choice(label, choice.Result, func() { preview.Point(choice.Options) }))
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
