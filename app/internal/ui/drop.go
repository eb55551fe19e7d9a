package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/results"
)

// acceptFiles takes what is dropped or pasted anywhere, unless a view has handled it.
func (p *page) acceptFiles() {
	onFiles := func(name string, handle func(app.Event)) {
		browser.Listen(name, func(event app.Event) {
			if transfer := event.Get("dataTransfer"); transfer.Truthy() && transfer.Get("types").Call("includes", "Files").Bool() {
				handle(event)
			}
		})
	}
	var dragEnded app.Func
	setDepth := func(depth int) {
		// The browser sends no dragleave for an element that a drawing has replaced, and no pointer events during a
		// drag. Listening outside a drag would lose taps: see browser.Listen.
		change := "removeEventListener"
		p.dragDepth = max(depth, 0)
		if p.dragDepth > 0 {
			change = "addEventListener"
		}
		app.Window().Get("document").Call(change, "pointerover", dragEnded)
		p.redraw()
	}
	dragEnded = browser.Callback(func() { setDepth(0) })
	onFiles("dragenter", func(app.Event) { setDepth(p.dragDepth + 1) })
	onFiles("dragleave", func(app.Event) { setDepth(p.dragDepth - 1) })
	onFiles("dragover", app.Event.PreventDefault)
	onFiles("drop", func(event app.Event) {
		setDepth(0)
		if !event.Get("defaultPrevented").Bool() {
			event.PreventDefault()
			p.takeFiles(event.Get("dataTransfer").Get("files"))
		}
	})
	browser.Listen("paste", p.pasted)
}

func (p *page) pasted(event app.Event) {
	clipboard := event.Get("clipboardData")
	if !clipboard.Truthy() || event.Get("defaultPrevented").Bool() {
		return
	}
	text, files := clipboard.Call("getData", "text/plain").String(), clipboard.Get("files")
	// A spreadsheet copies its cells as text and as a picture. A file manager copies a file, and its name as text.
	isFile := files.Length() > 0 && (text == "" || !strings.HasPrefix(files.Index(0).Get("type").String(), "image/"))
	switch {
	case isFile:
		event.PreventDefault()
		p.takeFiles(files)
	case browser.IsTyping(event) || strings.TrimSpace(text) == "" || p.importer.FollowLink(text):
	default:
		p.take(upload.Pasted, []byte(text))
	}
}

func (p *page) takeFiles(files app.Value) {
	if files.Length() == 0 {
		return
	}
	p.kit.ReadFile(files.Index(0), p.take)
	if files.Length() > 1 {
		p.tab.Notices.Notify(notice.Notice{Topic: "files", Tone: notice.Warn, Brief: true, Text: "Only the first of the files is opened."})
	}
}

// taker is a view with a kind of file of its own. It reports whether what was dropped or pasted is one.
type taker interface {
	Takes(name string, content []byte) bool
}

// take gives content to the dialog or the view that is asking for it, or else opens it as exported runs, a
// network or a scenario.
func (p *page) take(name string, content []byte) {
	defer p.redraw()
	if p.kit.Dialog != nil && p.kit.Dialog.Take != nil {
		p.kit.Dialog.Take(name, content)
		return
	}
	p.kit.CloseDialogs() // they would hide the notices
	if p.openExport(name, content) {
		return
	}
	if view, ok := p.screen().(taker); !ok || !view.Takes(name, content) {
		p.tab.Uploads.UploadThen(name, content, func() {
			if !p.current.showsDraft {
				browser.Visit(route.Route{View: "experiment"})
			}
		})
	}
}

// openExport imports content that is an export file, and shows what it brought.
func (p *page) openExport(name string, content []byte) bool {
	if !archive.Is(content) {
		return false
	}
	p.kit.CloseDialogs()
	p.tab.Library.Import(name, content)
	browser.Visit(results.Route())
	return true
}

func (p *page) dropVeil() app.UI {
	text := "Drop a network or a scenario to open it"
	if p.current != nil && p.current.route == "plan" {
		text = "Drop demands or a scenario to open them"
	}
	return kit.When(p.dragDepth > 0 && p.kit.Dialog == nil, kit.Div("import-veil", app.P().Text(text)))
}
