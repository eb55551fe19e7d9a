package importer

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/sheet"
	"eonlab/internal/wording"
)

// marking is how a table's columns, counted from 1, are given roles. A role is a position among roles; any other
// number is none. Without roles, the table is only shown.
type marking struct {
	hint   string
	roles  []string
	roleOf func(column int) int
	mark   func(column, role int)
}

func (m marking) role(column int) int {
	if m.roles == nil || m.roleOf(column) >= len(m.roles) {
		return -1
	}
	return m.roleOf(column)
}

func (m marking) class(column int) string {
	if m.roles != nil && m.role(column) < 0 {
		return "unused"
	}
	return "marked"
}

// markedTable shows the start of a table, with a list of the roles above each column.
func (im *Importer) markedTable(table sheet.Excerpt, m marking) app.UI {
	options := []kit.Option{{Value: "-1", Text: "Skip"}}
	for role, name := range m.roles {
		options = append(options, kit.Option{Value: strconv.Itoa(role), Text: wording.Capital(name)})
	}
	var roles, headings, rows []app.UI
	for i, heading := range table.Headings {
		column := i + 1
		name := fmt.Sprint("Column ", column)
		role := im.DropDown(fmt.Sprint("pointing-column-", column), strconv.Itoa(m.role(column)), options,
			func(value string) {
				role, _ := strconv.Atoi(value) // one of the options
				m.mark(column, role)
			})
		roles = append(roles, app.Td().Class(m.class(column)).Body(role.Aria("label",
			strings.TrimSuffix(name+": "+heading, ": "))))
		headings = append(headings, app.Th().Class(m.class(column)).Scope("col").Text(cmp.Or(heading, name)))
	}
	for _, row := range table.Rows {
		var cells []app.UI
		for i, cell := range row {
			cells = append(cells, app.Td().Class(m.class(i+1)).Text(cell))
		}
		rows = append(rows, app.Tr().Body(cells...))
	}
	if table.RowCount > len(table.Rows) {
		m.hint += fmt.Sprintf(" These are the first %d of %s.", len(table.Rows), wording.Count(table.RowCount, "row"))
	}
	head := kit.When(m.roles != nil, app.THead().Body(app.Tr().Body(headings...), app.Tr().Body(roles...)))
	return kit.Div("stack", kit.Hint(m.hint),
		kit.Scrolling("The file’s table", app.Table().Class("data").Body(head, app.TBody().Body(rows...))))
}

// choice offers a reading that would work, beside what it gives.
func (im *Importer) choice(label, result string, take func()) app.UI {
	return kit.Div("import-choice", im.Button(label, func() {
		take()
		browser.Focus(pointingID) // this button is about to go
	}), kit.Hint(result))
}
