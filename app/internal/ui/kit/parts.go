package kit

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/internal/wording"
)

// Nothing holds the place of a part that is absent, so that its siblings keep their elements.
func Nothing() app.UI { return app.Text("") }

// When is the part if it is shown, and else Nothing.
func When(shown bool, part app.UI) app.UI {
	if shown {
		return part
	}
	return Nothing()
}

// Div is a block with these classes.
func Div(class string, parts ...app.UI) app.HTMLDiv { return app.Div().Class(class).Body(parts...) }

// Hint is a quiet paragraph, or Nothing if there is no text.
func Hint(text string) app.UI { return When(text != "", app.P().Class("hint").Text(text)) }

// ManualLink opens in another tab, so that a run goes on in this one.
func ManualLink(address, text string) app.HTMLA {
	return app.A().Href(address).Target("_blank").Title("Opens the manual in another tab").Text(text)
}

// Scrolling lets a wide table scroll by itself, by keyboard too.
func Scrolling(label string, table app.UI) app.UI {
	return Div("scroll", table).Role("region").Aria("label", label).TabIndex(0)
}

// Labelled puts a label above the control with this id, and notes below it.
func Labelled(id, label string, control app.UI, notes ...app.UI) app.HTMLDiv {
	return Div("field", append([]app.UI{app.Label().For(id).Text(label), control}, notes...)...)
}

// Notice is a message within a view, with any buttons that answer it.
func Notice(tone notice.Tone, text string, buttons ...app.UI) app.UI {
	return Div("notice "+string(tone), append([]app.UI{app.P().Text(text)}, buttons...)...)
}

// Flagged ties a control to the failure with its id, if there is one.
func Flagged[Control interface{ Aria(string, any) Control }](control Control, id string, err error) Control {
	if err != nil {
		control.Aria("invalid", true).Aria("describedby", id+"-problem")
	}
	return control
}

// Failure explains what is wrong with the control with this id. Subject, if any, starts the sentence.
func Failure(id, subject string, err error) app.UI {
	if err == nil {
		return Nothing()
	}
	return app.P().ID(id + "-problem").Class("problem").Role("alert").Text(wording.Sentence(subject + err.Error()))
}

// DrawingOr is a drawing's figure, or else why there is none.
func DrawingOr(drawn *drawing.Drawing, svg func() string) app.UI {
	switch {
	case drawn.Failure != nil:
		return Hint("The network could not be drawn. " + wording.Sentence(drawn.Failure.Error()))
	case !drawn.Ready:
		return Hint("Laying out the network…")
	}
	return app.Raw(svg())
}

// DataTable puts headings over rows of figures.
func DataTable(label string, columns []string, rows []app.UI) app.UI {
	var headings []app.UI
	for _, column := range columns {
		headings = append(headings, app.Th().Scope("col").Text(column))
	}
	return Scrolling(
		label,
		app.Table().Class("data").Body(app.THead().Body(app.Tr().Body(headings...)), app.TBody().Body(rows...)),
	)
}
