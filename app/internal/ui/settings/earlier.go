package settings

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
)

func (f *Form) openEarlier() {
	drafts := f.Draft.Earlier()
	f.OpenDialog("Earlier settings", func() []app.UI {
		rows := []app.UI{kit.Hint("Settings that you had edited when a link, a file, a network or another tab replaced them. " +
			"If you open one, your present edits join this list.")}
		for _, d := range drafts {
			open := f.Button("Open", func() {
				f.CloseDialog()
				f.Draft.GoBack(d.ID)
			})
			rows = append(rows, kit.Div("row", kit.Div("grow", app.B().Text(d.Title), kit.Hint(d.About)), open.Aria("label", "Open "+d.Title)))
		}
		return rows
	})
}
