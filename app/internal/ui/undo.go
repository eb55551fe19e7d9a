package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
)

// undoer goes through the draft's history. A view is one if it has something of its own to bring into line.
type undoer interface {
	Undo()
	Redo()
}

// undoer is nil in a view that does not edit the draft.
func (p *page) undoer() undoer {
	if p.current == nil || !p.current.editsDraft {
		return nil
	}
	if view, ok := p.screen().(undoer); ok {
		return view
	}
	return p.tab.Draft
}

func (p *page) undoButtons() app.UI {
	steps := p.undoer()
	if steps == nil {
		return kit.Nothing()
	}
	// These stay focusable when there is nothing left to undo, so that the keyboard keeps its place.
	button := func(label, about string, do func(), possible bool) app.UI {
		return p.kit.RepeatButton(label, do).Class("quiet").Title(about).Aria("disabled", !possible)
	}
	history := &p.tab.Draft.History
	return kit.Div("undo",
		button("Undo", "Take back the last change to the settings (Ctrl+Z)", steps.Undo, history.CanUndo()),
		button("Redo", "Make that change again (Ctrl+Shift+Z)", steps.Redo, history.CanRedo()))
}

func (p *page) followUndoKeys() {
	browser.Listen("keydown", p.undoKeys)
	browser.Listen("focusout", func(app.Event) { p.tab.Draft.History.EndStep() })
}

// undoKeys leaves long texts, and fields that are not settings, to the browser's own undo.
func (p *page) undoKeys(event app.Event) {
	commanded := event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()
	if !commanded || event.Get("altKey").Truthy() || p.kit.ShownDialog() != nil || p.undoer() == nil {
		return
	}
	if browser.IsTyping(event) && !event.Get("target").Call("matches", "."+inputs.SettingClass).Bool() {
		return
	}
	key := strings.ToLower(event.Get("key").String())
	switch {
	case key == "y" || key == "z" && event.Get("shiftKey").Bool():
		p.undoer().Redo()
	case key == "z":
		p.undoer().Undo()
	default:
		return
	}
	event.PreventDefault()
	p.redraw()
}
