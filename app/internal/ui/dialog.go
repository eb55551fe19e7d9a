package ui

import "github.com/maxence-charriere/go-app/v9/pkg/app"

type dialog struct {
	title   string
	content func() []app.UI
	// These may be nil.
	opened func()                            // it has just appeared, or appeared again from under a preview
	closed func()                            // it is gone for good
	take   func(name string, content []byte) // a file was dropped or pasted on it
}

// openDialog shows a modal dialog. Content is drawn with the page, so it follows the state that it reads.
func (p *page) openDialog(title string, content func() []app.UI) {
	p.dialog = &dialog{title: title, content: content}
	p.redraw()
}

// closeDialog closes the dialog that is shown. A preview lies over the dialog that it came from.
func (p *page) closeDialog() {
	if p.tab.Uploads.Preview != nil {
		p.tab.Uploads.ClosePreview()
	} else if d := p.dialog; d != nil {
		if p.dialog = nil; d.closed != nil {
			d.closed()
		}
	}
	p.redraw()
}

func (p *page) closeDialogs() {
	p.tab.Uploads.ClosePreview()
	p.closeDialog()
}

func (p *page) shownDialog() *dialog {
	if preview := p.tab.Uploads.Preview; preview != nil {
		return p.importing.preview.get(preview, func() *dialog { return p.previewDialog(preview) })
	}
	return p.dialog
}

// dialogBox is always in the document, so that the browser can hand the focus back when it closes.
func (p *page) dialogBox() app.UI {
	const id = "dialog"
	shown := p.shownDialog()
	fresh := shown != p.lastDialog
	p.lastDialog = shown
	p.afterDraw(func() {
		switch box := app.Window().GetElementByID(id); {
		case shown != nil && !box.Get("open").Bool():
			box.Call("showModal")
		case shown == nil && box.Get("open").Bool():
			box.Call("close")
		}
		if fresh && shown != nil && shown.opened != nil && shown == p.lastDialog {
			shown.opened()
		}
	})
	box := app.Dialog().ID(id)
	if shown == nil {
		return box
	}
	heading := div("row spread", app.H2().ID("dialog-title").Text(shown.title), p.iconButton("×", "Close", p.closeDialog))
	content := div("stack", append([]app.UI{heading}, shown.content()...)...)
	// Not on close, which comes later: a drawing in between would open the dialog again.
	escape, scope := p.on(func(event app.Event) {
		if event.Get("target").Get("id").String() == id { // a dismissed file picker sends cancel too
			p.closeDialog()
		}
	})
	return box.Aria("labelledby", "dialog-title").On("cancel", escape, scope).Body(content)
}
