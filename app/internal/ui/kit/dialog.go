package kit

import (
	"cmp"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Dialog is a modal dialog.
type Dialog struct {
	Title   string
	Content func() []app.UI
	// These may be nil.
	Opened func()                            // it has just appeared, or appeared again from under another
	Closed func()                            // it is gone for good
	Take   func(name string, content []byte) // a file was dropped or pasted on it
}

// OpenDialog shows a modal dialog. Content is drawn with the page, so it follows the state that it reads.
func (k *Kit) OpenDialog(title string, content func() []app.UI) {
	k.Dialog = &Dialog{Title: title, Content: content}
	k.Redraw()
}

// CloseDialog closes the dialog that is shown.
func (k *Kit) CloseDialog() {
	shown := k.ShownDialog()
	if shown == k.Dialog {
		k.Dialog = nil
	}
	if shown != nil && shown.Closed != nil {
		shown.Closed()
	}
	k.Redraw()
}

// CloseDialogs also closes the one that lay under it.
func (k *Kit) CloseDialogs() {
	k.CloseDialog()
	k.CloseDialog()
}

// ShownDialog is the one on top, or nil.
func (k *Kit) ShownDialog() *Dialog { return cmp.Or(k.Overlying(), k.Dialog) }

// DialogBox is always in the document, so that the browser can hand the focus back when it closes.
func (k *Kit) DialogBox() app.UI {
	const id = "dialog"
	shown := k.ShownDialog()
	fresh := shown != k.lastDialog
	k.lastDialog = shown
	box := app.Dialog().ID(id)
	if shown == nil {
		// Before a view moves the focus, which nothing behind an open dialog can take.
		k.firstAfterDraw(func() {
			if box := app.Window().GetElementByID(id); box.Get("open").Bool() {
				box.Call("close")
			}
		})
		return box
	}
	k.AfterDraw(func() {
		if box := app.Window().GetElementByID(id); !box.Get("open").Bool() {
			box.Call("showModal")
		}
		if fresh && shown.Opened != nil && shown == k.lastDialog {
			shown.Opened()
		}
	})
	heading := Div(
		"row spread",
		app.H2().ID("dialog-title").Text(shown.Title),
		k.IconButton("×", "Close", k.CloseDialog),
	)
	content := Div("stack", append([]app.UI{heading}, shown.Content()...)...)
	// Not on close, which comes later: a drawing in between would open the dialog again.
	escape, scope := k.On(func(event app.Event) {
		if event.Get("target").Get("id").String() == id { // a dismissed file picker sends cancel too
			k.CloseDialog()
		}
	})
	// The browser closes the box after cancel. If the page was drawn before that, the dialog beneath needs another
	// drawing.
	closed, closedScope := k.On(func(app.Event) { k.Redraw() })
	return box.Aria(
		"labelledby",
		"dialog-title",
	).On(
		"cancel",
		escape,
		scope,
	).On(
		"close",
		closed,
		closedScope,
	).Body(
		content,
	)
}
