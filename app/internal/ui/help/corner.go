package help

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/welcome"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
)

const tutorialAddress = "manual/tutorial.html"

// The states of offline use, as web/loader.js names them.
const (
	offlineStored      = "stored" // during this visit
	offlineReady       = "ready"
	offlineUnsupported = "unsupported"
	offlineFailed      = "failed"
)

func offlineState() string { return app.Window().Get("eonlab").Get("offline").String() }

// Corner is the quiet part of the top bar: the first visit's invitation, and the word that the page has been stored.
// They are no notices, because those move the view under the pointer.
type Corner struct{ inviting bool }

// NewCorner must come before the tab stores anything.
func NewCorner(notes store.Notes, redraw func()) *Corner {
	browser.Listen("eonlab-offline", func(app.Event) { redraw() })
	return &Corner{inviting: welcome.FirstVisit(notes)}
}

// Render draws the corner.
func (c *Corner) Render(k *kit.Kit) app.UI {
	dismiss := func() { c.inviting = false }
	link := kit.ManualLink(tutorialAddress, "New here? Tutorial").OnClick(k.On(func(app.Event) { dismiss() }))
	invitation := kit.Div("invitation", link, k.IconButton("×", "No tutorial, thanks", dismiss))
	stored := ""
	if offlineState() == offlineStored {
		stored = "Ready to work offline"
	}
	return kit.Div("corner", app.Span().Class("hint").Role("status").Text(stored), kit.When(c.inviting, invitation))
}

func offlineSentence() string {
	switch offlineState() {
	case offlineStored, offlineReady:
		return "Ready to work offline: this browser has stored the page and the manual."
	case offlineUnsupported:
		return "The page will not work offline here. That needs an https address, and a browser that lets it store " +
			"itself."
	case offlineFailed:
		return "The page could not be stored for offline use. It tries again at your next visit."
	}
	return "Not ready to work offline yet. The page stores itself within the first minute or so."
}
