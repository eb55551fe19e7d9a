package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/lab"
)

// notices are those of the whole page, below the top bar.
func (p *page) notices() app.UI {
	var rows []app.UI
	for _, n := range p.lab.Notices() {
		dismiss := func() { p.lab.Dismiss(n.Topic) }
		action := nothing()
		if n.Act != nil {
			action = p.button(n.Action, func() { dismiss(); n.Act() })
		}
		rows = append(rows, notice(n.Tone, n.Text, action, p.iconButton("×", "Dismiss", dismiss)))
	}
	return div("notices", rows...).Role("status")
}

// notice is a message within a view, with any buttons that answer it.
func notice(tone lab.Tone, text string, buttons ...app.UI) app.UI {
	return div("notice "+string(tone), append([]app.UI{app.P().Text(text)}, buttons...)...)
}
