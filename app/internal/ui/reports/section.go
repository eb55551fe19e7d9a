package reports

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/state/reports"
	"eonlab/app/internal/ui/kit"
)

func (v *View) section(r reports.Report, document labreport.Document, section labreport.Section, footers []string) app.UI {
	parts := []app.UI{
		app.Raw(section.QuestionHTML()),
		v.answer(r, section).Class("screen-only").Rows(rowsFor(section.Answer)),
		kit.Div("print-only", app.Raw(section.AnswerHTML())),
	}
	for _, figure := range section.Figures {
		if _, made := v.contents[figure.Content]; !made {
			v.contents[figure.Content] = labreport.ContentHTML(figure.Content)
		}
		parts = append(parts, app.Figure().Class("paper-figure").Body(app.Raw(figure.CaptionHTML()),
			app.Raw(v.contents[figure.Content]), app.Raw(footers[figure.Number-1]), v.controls(r, document, section, figure)))
	}
	box := app.Section().Class("paper-section").Body(parts...)
	if section.Text == "" && section.IsEmpty() {
		box.Class("screen-only")
	}
	return box
}

// rowsFor gives an answer about the room that it takes.
func rowsFor(answer string) int {
	const least, lettersPerRow = 2, 100
	return least + strings.Count(answer, "\n") + len(answer)/lettersPerRow
}

// controls have the figure's ID in theirs, so that the focus goes with it when it moves.
func (v *View) controls(r reports.Report, document labreport.Document, section labreport.Section, figure labreport.Figure) app.UI {
	name, caption := fmt.Sprint("figure ", figure.Number), v.Book.Caption(r, figure.Place)
	shift := func(symbol, way string, by int, possible bool) app.UI {
		button := v.IconButton(symbol, "Move "+name+" "+way, func() { v.Book.Shift(r, figure.Place, by) })
		return kit.When(len(section.Figures) > 1, button.ID(way+"-"+figure.ID).Aria("disabled", !possible))
	}
	question := kit.Nothing()
	if len(document.Sections) > 1 {
		const none = "none" // go-app drops an empty value
		var options []kit.Option
		for _, other := range document.Sections {
			options = append(options, kit.Option{Value: cmp.Or(other.Number, none), Text: other.Heading})
		}
		question = v.DropDown("question-"+figure.ID, cmp.Or(section.Number, none), options, func(number string) {
			v.Book.MoveTo(r, figure.Place, strings.TrimPrefix(number, none))
		}).Aria("label", "Question of "+name)
	}
	remove := v.Button("Remove", nil).Class("quiet").Aria("label", "Remove "+name).OnClick(v.On(func(event app.Event) {
		if event.Get("detail").Int() < 2 { // a double click must not take the next figure too
			v.Book.Remove(r, figure)
			app.Window().GetElementByID("report-heading").Call("focus", map[string]any{"preventScroll": true})
		}
	}))
	return kit.Div("row report-controls screen-only",
		v.TextInput("caption-"+figure.ID, caption.Text, caption.Type).Class("grow").Spellcheck(true).
			Placeholder("Your caption").Aria("label", "Caption of "+name),
		question,
		shift("↑", "up", -1, figure.Number > section.Figures[0].Number),
		shift("↓", "down", 1, figure.Number < section.Figures[len(section.Figures)-1].Number),
		remove)
}
