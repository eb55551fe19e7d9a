package kit

import (
	"encoding/json"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/storage/store"
)

// FigureButton adds a figure to the report.
func (k *Kit) FigureButton(build func() store.Figure) app.HTMLButton {
	return k.addButton(func(app.Value) store.Figure { return build() })
}

// ReportButton adds what is on show to the report: the card that the button stands in, or else the elements that a
// selector names. Describe gives the figure's title, cautions and origins.
//
// web/snapshot.js says what is copied. The class "unreported" leaves a part out.
func (k *Kit) ReportButton(selector string, describe func() store.Figure) app.HTMLButton {
	return k.addButton(func(button app.Value) store.Figure {
		figure := describe()
		blocks := app.Window().Get("eonlab").Call("snapshot", button, selector).String()
		_ = json.Unmarshal([]byte(blocks), &figure.Blocks) // it is written as this type
		return figure
	})
}

func (k *Kit) addButton(build func(button app.Value) store.Figure) app.HTMLButton {
	return k.Button("Add to report", nil).Class("quiet", "add-to-report").OnClick(k.On(func(event app.Event) {
		if event.Get("detail").Int() < 2 { // a double click adds one figure
			k.AddToReport(build(event.Get("currentTarget")))
		}
	}))
}
