package ui

import (
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// frame is what one drawing of the page leaves behind.
type frame struct {
	handlers []func(app.Event)
	after    []func()
}

func (p *page) beginFrame() {
	p.frame.handlers = nil
	if app.IsServer {
		return
	}
	// go-app matches elements by position, so the focused one may become another field when a row appears above it.
	if focused := app.Window().Get("document").Get("activeElement"); focused.Truthy() && focused.Get("id").Truthy() {
		id := focused.Get("id").String()
		p.frame.after = append([]func(){func() { focus(id) }}, p.frame.after...)
	}
	app.Window().Call("queueMicrotask", p.settled)
}

func (p *page) settle() {
	after := p.frame.after
	p.frame.after = nil
	for _, do := range after {
		do()
	}
}

// afterDraw runs do once the document shows the drawing in progress (or, from a handler, the next), before it is painted.
func (p *page) afterDraw(do func()) { p.frame.after = append(p.frame.after, do) }

// on makes a handler and its scope, to be passed together: app.Div().OnClick(p.on(…)). go-app would keep the first
// closure that an element was given, with its stale values; this always calls the latest.
func (p *page) on(handle func(app.Event)) (app.EventHandler, int) {
	index := len(p.frame.handlers)
	p.frame.handlers = append(p.frame.handlers, handle)
	return func(_ app.Context, event app.Event) {
		if index < len(p.frame.handlers) {
			p.frame.handlers[index](event)
		}
	}, index
}

// hold keeps a property of an element equal to value. go-app's own attributes trim spaces, even under the caret,
// and do not notice what the user has changed.
func hold[T string | bool](p *page, id, property string, value T) {
	p.afterDraw(func() {
		if element := app.Window().GetElementByID(id); element.Truthy() && !element.Get(property).Equal(app.ValueOf(value)) {
			element.Set(property, value)
		}
	})
}

// widthOf is an element's width in pixels, so that a figure can be drawn at its true size. When that changes, the
// page is drawn again.
func (p *page) widthOf(id string) float64 { return max(p.measured(id, "clientWidth"), 280) }

// heightOf is widthOf for the height of a map's box.
func (p *page) heightOf(id string) float64 { return max(p.measured(id, "clientHeight"), 160) }

// measured is a size of an element as of the last drawing, or 0 at first.
func (p *page) measured(id, property string) float64 {
	key := id + " " + property
	p.afterDraw(func() {
		if element := app.Window().GetElementByID(id); element.Truthy() {
			if size := element.Get(property).Float(); math.Abs(size-p.sizes[key]) > 1 {
				p.sizes[key] = size
				p.redraw()
			}
		}
	})
	return p.sizes[key]
}

// memo keeps a value that is costly to make, such as a figure, until its key changes.
type memo[K comparable, V any] struct {
	key   K
	value V
	made  bool
}

func (m *memo[K, V]) get(key K, build func() V) V {
	if !m.made || m.key != key {
		m.key, m.value, m.made = key, build(), true
	}
	return m.value
}
