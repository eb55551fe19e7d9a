package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
)

func (f *Form) openEarlier() {
	drafts := f.Draft.Earlier()
	f.OpenDialog("Earlier settings", func() []app.UI {
		rows := []app.UI{
			kit.Hint("Settings that you had edited when a link, a file, a network or another tab replaced them. " +
				"If you open one, your present edits join this list."),
		}
		for _, d := range drafts {
			open := f.Button("Open", func() {
				f.CloseDialog()
				f.Draft.GoBack(d.ID)
			})
			when := ""
			if !d.When.IsZero() {
				when = " · " + d.When.Format("2 Jan, 15:04:05")
			}
			heading := app.P().Body(app.B().Text(d.Title), app.Span().Class("hint").Text(when))
			apart := kit.When(d.Apart != "", kit.Hint("Unlike its twin above, it has "+d.Apart+"."))
			rows = append(rows, kit.Div("row", kit.Div("grow", heading, kit.Hint(d.About), apart),
				open.Aria("label", "Open "+d.Title+when)))
		}
		return rows
	})
}
