package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
)

// notices are those of the whole page, below the top bar.
func (p *page) notices() app.UI {
	var rows []app.UI
	for _, n := range p.tab.Notices.List() {
		dismiss := func() { p.tab.Notices.Dismiss(n.Topic) }
		action := nothing()
		if n.Act != nil {
			action = p.button(n.Action, func() { dismiss(); n.Act() })
		}
		rows = append(rows, noticeBox(n.Tone, n.Text, action, p.iconButton("×", "Dismiss", dismiss)))
	}
	return div("notices", rows...).Role("status")
}

// notice is a message within a view, with any buttons that answer it.
func noticeBox(tone notice.Tone, text string, buttons ...app.UI) app.UI {
	return div("notice "+string(tone), append([]app.UI{app.P().Text(text)}, buttons...)...)
}
