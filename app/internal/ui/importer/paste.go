package importer

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
)

// FollowLink opens the text here, if it is a link to a scenario on any copy of this site.
func (im *Importer) FollowLink(text string) bool {
	fragment, found := route.LinkIn(text)
	if found {
		im.CloseDialogs()
		app.Window().Get("location").Set("hash", fragment)
	}
	return found
}

// Buttons are Upload and Paste.
func (im *Importer) Buttons() []app.UI {
	return []app.UI{im.UploadButton("Upload", im.uploads.Upload),
		im.Button("Paste", im.openPaste).Title("Paste a network, a scenario or a link")}
}

func (im *Importer) openPaste() {
	entry := &im.pasted
	read := func() {
		if im.FollowLink(entry.Text) || im.OpenExport(upload.Pasted, []byte(entry.Text)) {
			return
		}
		im.uploads.ReadEntry(entry, im.CloseDialogs)
	}
	im.showEntryDialog(entry, &kit.Dialog{Title: "Paste a network", Content: func() []app.UI {
		return []app.UI{
			kit.Hint("A table of links, as from a spreadsheet, with lengths in km. Or a distance matrix, GML, " +
				"GraphML, DOT, JSON, " +
				"XML, Pajek, MATLAB, SNDlib, GNPy or Net2Plan text. A scenario or a link to one opens too. Files can " +
				"be dropped anywhere on the page."),
			im.entryField(entry, "Text to read", "from,to,km\nOslo,Bergen,463\nBergen,Trondheim,700"),
			kit.Div("row import-actions", kit.When(entry.Point != nil, im.Button(upload.PointAction, entry.Point)),
				im.Button("Cancel", im.CloseDialog), im.readButton(entry, read).Class("primary")),
		}
	}})
}

const entryID = "import-text"

// showEntryDialog opens a dialog that has an entryField.
func (im *Importer) showEntryDialog(entry *upload.Entry, d *kit.Dialog) {
	d.Closed = entry.Stop
	d.Opened = func() {
		// Not with hold, which would copy megabytes at each drawing.
		app.Window().GetElementByID(entryID).Set("value", entry.Text)
		browser.Focus(entryID)
	}
	im.Dialog = d
}

func (im *Importer) entryField(entry *upload.Entry, label, example string) app.UI {
	area := app.Textarea().ID(entryID).Class("code").Rows(8).Spellcheck(false).Attr("wrap", "off").Placeholder(example).
		OnInput(im.On(func(event app.Event) {
			entry.Stop()
			entry.Text = event.Get("target").Get("value").String()
		}))
	return kit.Labelled(entryID, label, kit.Flagged(area, entryID, entry.Failure),
		kit.Failure(entryID, "", entry.Failure))
}

func (im *Importer) readButton(entry *upload.Entry, read func()) app.HTMLButton {
	if entry.Reading {
		return im.Button("Stop reading", entry.Stop)
	}
	return im.Button("Read", read).Disabled(strings.TrimSpace(entry.Text) == "")
}
