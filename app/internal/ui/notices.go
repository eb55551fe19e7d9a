package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
)

// notices are those of the whole page, below the top bar.
func (p *page) notices() app.UI {
	var rows []app.UI
	for _, n := range p.tab.Notices.List() {
		dismiss := func() { p.tab.Notices.Dismiss(n.Topic) }
		action := kit.Nothing()
		if n.Act != nil {
			action = p.kit.Button(n.Action, func() { dismiss(); n.Act() })
		}
		rows = append(rows, kit.Notice(n.Tone, n.Text, action, p.kit.IconButton("×", "Dismiss", dismiss)))
	}
	return kit.Div("notices", rows...).Role("status")
}
