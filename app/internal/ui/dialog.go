package ui

import "github.com/maxence-charriere/go-app/v9/pkg/app"

type dialog struct {
	title   string
	content func() []app.UI
}

// openDialog shows a modal dialog. Content is drawn with the page, so it follows the state that it reads.
func (p *page) openDialog(title string, content func() []app.UI) {
	p.dialog = &dialog{title, content}
	p.redraw()
}

func (p *page) closeDialog() {
	p.dialog = nil
	p.redraw()
}

// dialogBox is always in the document, so that the browser can hand the focus back when it closes.
func (p *page) dialogBox() app.UI {
	const id = "dialog"
	shown := p.dialog
	p.afterDraw(func() {
		switch box := app.Window().GetElementByID(id); {
		case shown != nil && !box.Get("open").Bool():
			box.Call("showModal")
		case shown == nil && box.Get("open").Bool():
			box.Call("close")
		}
	})
	box := app.Dialog().ID(id)
	if shown == nil {
		return box
	}
	heading := div("row spread", app.H2().ID("dialog-title").Text(shown.title), p.iconButton("×", "Close", p.closeDialog))
	content := div("stack", append([]app.UI{heading}, shown.content()...)...)
	handler, scope := p.on(func(app.Event) {
		if !app.Window().GetElementByID(id).Get("open").Bool() {
			p.closeDialog()
		}
	})
	return box.Aria("labelledby", "dialog-title").On("close", handler, scope).Body(content)
}
