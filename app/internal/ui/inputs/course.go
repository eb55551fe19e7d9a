package inputs

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/kit"
)

// Hint is a hint on the setting or group at a path, which ends in a link to its section of the manual.
func (in Inputs) Hint(text, path string) app.UI {
	address := in.Course.SectionOf(path)
	if text == "" || address == "" {
		return kit.Hint(text)
	}
	return app.P().Class("hint").Body(app.Text(text+" "), kit.ManualLink(address, "Manual"))
}

// Task shows a scenario's notes, if it has any, and takes the student's name and answers. Paper gets all three as text.
func (in Inputs) Task(notes string) app.UI {
	if strings.TrimSpace(notes) == "" {
		return kit.Nothing()
	}
	sheet := in.Worksheet
	name, answers := sheet.Name(), sheet.Answers(notes)
	summary, _, _ := strings.Cut(notes, "\n")
	written := kit.Fold{ID: "answers", Title: "Your name and answers", Summary: name, Minor: true}
	task := in.Fold(kit.Fold{ID: "task", Title: "Task", Summary: summary, Open: true}, func() []app.UI {
		return []app.UI{lines(notes), in.Fold(written, func() []app.UI {
			return []app.UI{
				kit.Labelled("student", "Your name", in.TextInput("student", name, sheet.SetName)),
				kit.Labelled("answers", "Your answers", in.TextArea("answers", answers, func(text string) { sheet.SetAnswers(notes, text) }),
					kit.Hint("Print puts them in the report. They are kept in this browser, and never go into a link.")),
				kit.When(sheet.SaveFailure != nil, kit.Notice(notice.Warn, fmt.Sprintf("They will not survive a reload: %v.", sheet.SaveFailure))),
			}
		})}
	})
	return kit.Div("task", task.Class("card screen-only"), kit.Div("print-only",
		kit.When(name != "", app.P().Class("student").Text("Name: "+name)),
		app.H2().Text("Task"), lines(notes),
		kit.When(answers != "", app.H2().Text("Answers")), lines(answers)))
}

// lines keeps a text's line breaks. Nothing in it is taken for markup.
func lines(text string) app.UI {
	var paragraphs []app.UI
	for line := range strings.Lines(text) {
		paragraph := app.P().Text(strings.TrimRight(line, "\r\n"))
		if unnumbered := strings.TrimLeft(line, "0123456789"); unnumbered != line && strings.HasPrefix(unnumbered, ". ") {
			paragraph.Class("numbered")
		}
		paragraphs = append(paragraphs, paragraph)
	}
	return kit.Div("lines", paragraphs...)
}
