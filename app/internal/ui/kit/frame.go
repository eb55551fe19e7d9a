package kit

import (
	"math"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/browser"
)

// frame is what one drawing of the page leaves behind.
type frame struct {
	handlers []func(app.Event)
	after    []func()
}

// BeginFrame must be called first in each drawing of the page.
func (k *Kit) BeginFrame() {
	k.frame.handlers = nil
	if app.IsServer {
		return
	}
	// go-app matches elements by position, so the focused one may become another field when a row appears above it.
	if focused := app.Window().Get("document").Get("activeElement"); focused.Truthy() && focused.Get("id").Truthy() {
		id := focused.Get("id").String()
		k.firstAfterDraw(func() { browser.Focus(id) })
	}
	app.Window().Call("queueMicrotask", k.settled)
}

func (k *Kit) settle() {
	after := k.frame.after
	k.frame.after = nil
	for _, do := range after {
		k.Attempt(do)
	}
}

// Attempt makes a feature that the browser lacks cost one action, and not the page. Handlers are in it already.
func (k *Kit) Attempt(do func()) {
	const topic = "browser"
	err := browser.Try(do)
	if err == nil {
		return
	}
	app.Log(err)
	// Notifying draws the page again, which may fail in the same way.
	if !slices.ContainsFunc(k.Notices.List(), func(n *notice.Notice) bool { return n.Topic == topic }) {
		k.Notices.Notify(notice.Notice{
			Topic: topic, Tone: notice.Bad, Passing: true,
			Text: "This browser lacks or has turned off a feature that this needs. The rest of the page still works.",
		})
	}
}

// AfterDraw runs do once the document shows the drawing in progress (or, from a handler, the next), before it is
// painted.
func (k *Kit) AfterDraw(do func()) { k.frame.after = append(k.frame.after, do) }

// firstAfterDraw is AfterDraw, ahead of all that has been asked for so far.
func (k *Kit) firstAfterDraw(do func()) { k.frame.after = slices.Insert(k.frame.after, 0, do) }

// On makes a handler and its scope, to be passed together: app.Div().OnClick(p.on(…)). go-app would keep the first
// closure that an element was given, with its stale values; this always calls the latest.
func (k *Kit) On(handle func(app.Event)) (app.EventHandler, int) {
	index := len(k.frame.handlers)
	k.frame.handlers = append(k.frame.handlers, handle)
	return func(_ app.Context, event app.Event) {
		if index < len(k.frame.handlers) {
			k.Attempt(func() { k.frame.handlers[index](event) })
		}
	}, index
}

// Hold keeps a property of an element equal to value. go-app's own attributes trim spaces, even under the caret,
// and do not notice what the user has changed.
func Hold[T string | bool](k *Kit, id, property string, value T) {
	k.AfterDraw(func() {
		element := app.Window().GetElementByID(id)
		if element.Truthy() && !element.Get(property).Equal(app.ValueOf(value)) {
			element.Set(property, value)
		}
	})
}

// WidthOf is an element's width in pixels, so that a figure can be drawn at its true size. When that changes, the
// page is drawn again.
func (k *Kit) WidthOf(id string) float64 { return max(k.Measured(id, "clientWidth"), 280) }

// HeightOf is widthOf for the height of a map's box.
func (k *Kit) HeightOf(id string) float64 { return max(k.Measured(id, "clientHeight"), 160) }

// Measured is a size of an element as of the last drawing, or 0 at first.
func (k *Kit) Measured(id, property string) float64 {
	key := id + " " + property
	k.AfterDraw(func() {
		if element := app.Window().GetElementByID(id); element.Truthy() {
			if size := element.Get(property).Float(); math.Abs(size-k.sizes[key]) > 1 {
				k.sizes[key] = size
				k.Redraw()
			}
		}
	})
	return k.sizes[key]
}
