package settings

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// column is a setting of a list's entries, or something that follows from them.
type column struct {
	heading, class string
	key            string // of the setting; empty for what follows
	// derived draws the cell of a column with no key, for the entry at a path.
	derived func(path, name string) app.UI
}

// cell has the heading too, for a screen so narrow that a row wraps.
func (c column) cell(content app.UI) app.UI {
	return app.Td().Class(c.class).DataSet("heading", c.heading).Body(content)
}

// table has a row of inputs for each entry of a list, with any problems under it.
type table struct {
	form    *Form
	label   string
	columns []column
	// inert tables only show the text, while the same fields are being edited in the main area.
	inert bool
	rows  []app.UI
}

// columnsOf has one for each setting in use of the entry at a path, unless keep refuses its key. Keep may be nil.
func (f *Form) columnsOf(entry string, keep func(key string) bool) (columns []column) {
	for _, value := range f.Draft.Values(entry) {
		key := strings.TrimPrefix(value.Field, entry+".")
		if strings.Contains(key, ".") || !f.uses(value.Field) || keep != nil && !keep(key) {
			continue
		}
		c := column{heading: field.Label(value.Name, value.Setting), key: key}
		if value.Kind == scenario.KindText {
			c.class = "words"
		}
		columns = append(columns, c)
	}
	return columns
}

// input edits the setting at a path, as one of the entry that is called name.
func (t *table) input(path, name string) app.UI {
	value, _ := t.form.Draft.Scenario.Get(path)
	return t.labelledInput(path, field.Label(value.Name+" of "+name, value.Setting))
}

func (t *table) labelledInput(path, label string) app.UI {
	f := t.form
	value, _ := f.Draft.Scenario.Get(path)
	own := f.Draft.Field(path)
	placeholder := strings.NewReplacer("unlimited", "no limit", "none", "").Replace(value.Empty)
	switch {
	case t.inert && own.Text == "":
		return kit.Div("inert", app.Text(placeholder))
	case t.inert:
		return kit.Div("inert", app.Text(own.Text))
	case value.Kind == scenario.KindText:
		return f.Input(own).Aria("label", label)
	}
	return f.NumberInput(own).Placeholder(placeholder).Aria("label", label)
}

// cells fills the columns for the entry at a path, and lists the fields that they hold.
func (t *table) cells(columns []column, path, name string) (cells []app.UI, paths []string) {
	for _, c := range columns {
		if c.key == "" {
			cells = append(cells, c.cell(c.derived(path, name)))
			continue
		}
		cells = append(cells, c.cell(t.input(path+"."+c.key, name)))
		paths = append(paths, path+"."+c.key)
	}
	return cells, paths
}

func (t *table) addEntry(path, name string, button app.UI) {
	cells, paths := t.cells(t.columns, path, name)
	t.addRow(cells, button, paths...)
}

// addRow ends the cells with a button, and explains under them what is wrong at the paths.
func (t *table) addRow(cells []app.UI, button app.UI, paths ...string) {
	var problems []app.UI
	for _, path := range paths {
		if !t.inert && len(t.form.Draft.Problems(path)) > 0 {
			setting, _ := scenario.FindSetting(path)
			problems = append(problems, t.form.Problem(path, setting.Name))
		}
	}
	t.rows = append(t.rows, app.Tr().Body(append(slices.Clip(cells), app.Td().Class("action").Body(button))...))
	t.addNote(problems...)
}

// addNote sets its parts across the table. With none, it holds the row's place.
func (t *table) addNote(parts ...app.UI) {
	row := app.Tr().Class("note").Body(app.Td().ColSpan(len(t.columns) + 1).Body(parts...))
	t.rows = append(t.rows, kit.When(len(parts) > 0, row))
}

func (t *table) render() app.UI {
	var headings []app.UI
	for _, c := range t.columns {
		headings = append(headings, app.Th().Scope("col").Class(c.class).Text(c.heading))
	}
	headings = append(headings, app.Td().Class("action"))
	return kit.Div("scroll", app.Table().Class("entry-grid").Aria("label", t.label).Body(
		app.THead().Body(app.Tr().Body(headings...)), app.TBody().Body(t.rows...)))
}
