package reports

import (
	"cmp"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// Task shows the draft's task, if it has one, a question at a time beside its answer. It is the same in every view,
// since the questions send the student from one to another.
func (e Env) Task() app.UI {
	r := e.current()
	if r.Task == "" {
		return kit.Nothing()
	}
	document := e.Book.Outline(r)
	inHand := e.Book.InHand(r, document.Sections)
	section := document.Sections[inHand]
	fold := kit.Fold{ID: "task", Title: "Task", Summary: cmp.Or(section.Text, document.Introduction), Open: true}
	open := false
	body := e.Fold(fold, func() []app.UI {
		open = true
		return []app.UI{e.notices(r), kit.Div("task-body",
			kit.Div("task-text", taskText(document, inHand)...).Role("region").Aria("label", "The task").TabIndex(0),
			e.answer(r, section).Rows(3))}
	})

	var tabs []app.UI
	for i, other := range document.Sections {
		tab := e.Button(cmp.Or(other.Number, "Notes"), func() { e.Book.TakeInHand(r, other.Number) }).
			Class("quiet").Aria("pressed", i == inHand).Aria("label", other.Heading).DataSet("written", !other.IsEmpty())
		tabs = append(tabs, kit.When(len(document.Sections) > 1, tab))
	}
	figures := "No figure yet"
	if len(section.Figures) > 0 {
		figures = wording.Count(len(section.Figures), "figure")
	}
	link := app.A().Href(Route().Fragment()).Text("Whole task and report")
	return app.Aside().Class("task", "screen-only").Aria("label", "Task").DataSet("open", open).Body(
		body, kit.Div("row task-tabs", kit.Div("row", tabs...), kit.Hint(figures), link))
}

// taskText has the introduction with the first question, and with the notes.
func taskText(document labreport.Document, inHand int) (parts []app.UI) {
	section := document.Sections[inHand]
	if document.Introduction != "" && (inHand == 0 || section.Number == "") {
		parts = append(parts, app.P().Text(document.Introduction))
	}
	if section.Number != "" {
		parts = append(parts, app.P().Body(app.B().Text(section.Number+". "), app.Text(section.Text)))
	}
	return parts
}
