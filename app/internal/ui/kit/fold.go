package kit

import (
	"maps"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Fold is a part of the page that opens and closes.
type Fold struct {
	ID, Title string
	Icon      string // markup that stands before the title
	Summary   string // shown while it is closed
	Open      bool   // at first
	Minor     bool   // within another fold
	Faulty    bool   // it holds a wrong value, so it opens unless the user has closed it
}

func (k *Kit) Fold(f Fold, content func() []app.UI) app.HTMLSection {
	open, chosen := k.folds[f.ID]
	if !chosen {
		open = f.Open || f.Faulty
		if f.Faulty {
			k.folds[f.ID] = true // or it would close under the caret when the value is mended
		}
	}
	summary, body := app.Span().Class("fold-summary"), Nothing()
	switch {
	case open:
		body = Div("stack", content()...)
	case f.Faulty:
		summary.Class("problem").Text("needs mending")
	default:
		summary.Text(f.Summary)
	}
	toggle := app.Button().Type("button").ID("fold-"+f.ID).Aria("expanded", open).
		Body(
			app.Span().Class("fold-title").Body(When(f.Icon != "", app.Raw(f.Icon)), app.Text(f.Title)),
			app.Text(" "),
			summary,
		).
		OnClick(k.On(func(app.Event) { k.folds[f.ID] = !open }))
	var heading app.UI = app.H2().Body(toggle)
	if f.Minor {
		heading = app.H3().Body(toggle)
	}
	return app.Section().Class("fold").Body(heading, body)
}

// SetFold opens or closes a fold, as the user would.
func (k *Kit) SetFold(id string, open bool) { k.folds[id] = open }

// OpenFaultyFolds lets the folds that hold wrong values open, even those that the user has closed.
func (k *Kit) OpenFaultyFolds() {
	maps.DeleteFunc(k.folds, func(_ string, open bool) bool { return !open })
}
