package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/archive"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/protocol"
	"eonlab/app/internal/route"
	"eonlab/app/internal/upload"
	"eonlab/internal/wording"
)

// importing is the state of bringing in a network or a matrix. Text stays when its dialog closes.
type importing struct {
	dragDepth int // how many nested elements a dragged file has entered
	network   upload.Entry
	traffic   trafficEntry
	preview   memo[*upload.Preview, *dialog]
}

// listen handles an event wherever in the document it happens, for the life of the page.
func listen(event string, handle func(app.Event)) {
	app.Window().Get("document").Call("addEventListener", event, app.FuncOf(func(_ app.Value, args []app.Value) any {
		handle(app.Event{Value: args[0]})
		return nil
	}))
}

// isTyping reports whether an event is meant for a field of text.
func isTyping(event app.Event) bool {
	target := event.Get("target")
	return target.Get("matches").Truthy() && target.Call("matches", "textarea, input[type=text]").Bool()
}

// acceptFiles takes what is dropped or pasted anywhere, unless a view has handled it.
func (p *page) acceptFiles() {
	onFiles := func(name string, handle func(app.Event)) {
		listen(name, func(event app.Event) {
			if transfer := event.Get("dataTransfer"); transfer.Truthy() && transfer.Get("types").Call("includes", "Files").Bool() {
				handle(event)
			}
		})
	}
	setDepth := func(depth int) {
		p.importing.dragDepth = max(depth, 0)
		p.redraw()
	}
	onFiles("dragenter", func(app.Event) { setDepth(p.importing.dragDepth + 1) })
	onFiles("dragleave", func(app.Event) { setDepth(p.importing.dragDepth - 1) })
	onFiles("dragover", app.Event.PreventDefault)
	onFiles("drop", func(event app.Event) {
		if setDepth(0); !event.Get("defaultPrevented").Bool() {
			event.PreventDefault()
			p.takeFiles(event.Get("dataTransfer").Get("files"))
		}
	})
	// The browser sends no dragleave for an element that a drawing has replaced, and no pointer events during a drag.
	listen("pointerover", func(app.Event) {
		if p.importing.dragDepth > 0 {
			setDepth(0)
		}
	})
	listen("paste", p.pasted)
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
	case isTyping(event) || strings.TrimSpace(text) == "" || p.followLink(text):
	default:
		p.take(upload.Pasted, []byte(text))
	}
}

func (p *page) takeFiles(files app.Value) {
	if files.Length() == 0 {
		return
	}
	p.readFile(files.Index(0), p.take)
	if files.Length() > 1 {
		p.tab.Notices.Notify(notice.Notice{Topic: "files", Tone: notice.Warn, Brief: true, Text: "Only the first of the files is opened."})
	}
}

// taker is a view with a kind of file of its own. It reports whether what was dropped or pasted is one.
type taker interface {
	takes(name string, content []byte) bool
}

// takes knows a trace by its header. As a network, it would pass for a table of links without lengths.
func (v *watchView) takes(name string, content []byte) bool {
	head := strings.ToLower(strings.ReplaceAll(string(content[:min(len(content), 1000)]), "\x00", "")) // the zeros of UTF-16
	isTrace := strings.Contains(head, "arrival") && strings.Contains(head, "holding")
	if isTrace {
		v.uploadTrace(name, content)
	}
	return isTrace
}

// take gives content to the dialog or the view that is asking for it, or else opens it as exported runs, a
// network or a scenario.
func (p *page) take(name string, content []byte) {
	defer p.redraw()
	if p.dialog != nil && p.dialog.take != nil {
		p.dialog.take(name, content)
		return
	}
	p.closeDialogs() // they would hide the notices
	if archive.Is(content) {
		p.tab.Library.Import(name, content)
		visit(resultsRoute())
	} else if view, ok := p.screen().(taker); !ok || !view.takes(name, content) {
		p.tab.Uploads.ReadFile(name, content, func(file protocol.File) {
			if p.tab.Uploads.Offer(name, file); file.Scenario != nil && !p.current.showsDraft {
				visit(route.Route{View: "experiment"})
			}
		})
	}
}

// followLink opens the text here, if it is a link to a scenario on any copy of this site.
func (p *page) followLink(text string) bool {
	fragment, found := route.LinkIn(text)
	if found {
		p.closeDialogs()
		app.Window().Get("location").Set("hash", fragment)
	}
	return found
}

func (p *page) importButtons() []app.UI {
	return []app.UI{p.uploadButton("Upload", p.tab.Uploads.Upload), p.button("Paste", p.openPaste).Title("Paste a network, a scenario or a link")}
}

func (p *page) openPaste() {
	entry := &p.importing.network
	read := func() {
		if p.followLink(entry.Text) {
			return
		}
		p.tab.Uploads.ReadEntry(entry, func(file protocol.File) {
			if p.tab.Uploads.Offer(upload.Pasted, file); p.tab.Uploads.Preview == nil {
				p.closeDialogs()
			}
		})
	}
	p.showEntryDialog(entry, &dialog{title: "Paste a network", content: func() []app.UI {
		return []app.UI{
			hint("A table of links, as from a spreadsheet, with lengths in km. Or a distance matrix, GML, GraphML, DOT, node-link JSON, " +
				"SNDlib, GNPy or Net2Plan text. A scenario or a link to one opens too. Files can be dropped anywhere on the page."),
			p.entryField(entry, "Text to read", "from,to,km\nOslo,Bergen,463\nBergen,Trondheim,700", func() {}),
			div("row import-actions", p.button("Cancel", p.closeDialog), p.readButton(entry, read).Class("primary")),
		}
	}})
}

const entryID = "import-text"

// showEntryDialog opens a dialog that has an entryField.
func (p *page) showEntryDialog(entry *upload.Entry, d *dialog) {
	d.closed = entry.Stop
	d.opened = func() {
		// Not with hold, which would copy megabytes at each drawing.
		app.Window().GetElementByID(entryID).Set("value", entry.Text)
		focus(entryID)
	}
	p.dialog = d
}

func (p *page) entryField(entry *upload.Entry, label, example string, edited func()) app.UI {
	area := app.Textarea().ID(entryID).Class("code").Rows(8).Spellcheck(false).Attr("wrap", "off").Placeholder(example).
		OnInput(p.on(func(event app.Event) {
			entry.Stop()
			entry.Text = event.Get("target").Get("value").String()
			edited()
		}))
	return labelled(entryID, label, flagged(area, entryID, entry.Failure), failure(entryID, "", entry.Failure))
}

func (p *page) readButton(entry *upload.Entry, read func()) app.HTMLButton {
	if entry.Reading {
		return p.button("Stop reading", entry.Stop)
	}
	return p.button("Read", read).Disabled(strings.TrimSpace(entry.Text) == "")
}

// flagged ties a control to the failure with its id, if there is one.
func flagged[Control interface{ Aria(string, any) Control }](control Control, id string, err error) Control {
	if err != nil {
		control.Aria("invalid", true).Aria("describedby", id+"-problem")
	}
	return control
}

// failure explains what is wrong with the control with this id. Subject, if any, starts the sentence.
func failure(id, subject string, err error) app.UI {
	if err == nil {
		return nothing()
	}
	return app.P().ID(id + "-problem").Class("problem").Role("alert").Text(wording.Sentence(subject + err.Error()))
}

func (p *page) dropVeil() app.UI {
	return when(p.importing.dragDepth > 0 && p.dialog == nil, div("import-veil", app.P().Text("Drop a network or a scenario to open it")))
}
