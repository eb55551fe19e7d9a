// Package ui draws the page. State and logic live in package tab and those that it wires.
//
// The page is one go-app component, drawn afresh from the tab's state whenever that changes. Views and their parts
// are plain functions of it, one part per file.
package ui

import (
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/pool"
	"eonlab/app/internal/route"
	"eonlab/app/internal/tab"
	"eonlab/engine/network"
)

// Run shows the page in the browser, and never returns. The page supplies the platform's Clock and Changed.
func Run(platform tab.Platform) {
	app.RouteWithRegexpFunc(".*", func() app.Composer { return newPage(platform) })
	app.RunWhenOnBrowser()
}

type page struct {
	app.Compo
	tab   *tab.Tab
	spawn pool.Spawn

	current    *view
	screens    map[string]screen // by route; a view keeps its state while another is shown
	dialog     *dialog
	lastDialog *dialog // the one in the last drawing
	importing  importing
	folds      map[string]bool   // only those that the user has opened or closed
	formulas   map[string]string // by field: the one that a named rule replaced, in case the user goes back
	pieces     memo[*network.Network, int]
	sizes      map[string]float64
	frame      frame
	ratePage   int
	settled    app.Func
}

func newPage(platform tab.Platform) *page {
	p := &page{spawn: platform.Spawn, screens: map[string]screen{}, folds: map[string]bool{}, formulas: map[string]string{}, sizes: map[string]float64{}}
	platform.Clock, platform.Changed = browserClock{}, p.redraw
	p.tab = tab.New(platform)
	p.settled = callback(p.settle)
	return p
}

// redraw asks for the page to be drawn at the next frame. Event handlers need not call it.
func (p *page) redraw() {
	if p.Mounted() {
		p.Update()
	}
}

func (p *page) OnMount(app.Context) {
	// Every route is a fragment, which the browser follows better than go-app does.
	window := app.Window()
	window.Set("onclick", nil)
	window.Set("onpopstate", nil)
	window.Call("addEventListener", "hashchange", callback(p.followAddress))
	window.Call("addEventListener", "pagehide", callback(p.tab.SaveDraft))
	window.Get("document").Call("addEventListener", "visibilitychange", callback(p.tab.SaveDraft))
	p.acceptFiles()
	p.tab.Resume()
	p.followAddress()
}

func (p *page) OnResize(app.Context) { p.redraw() }

func (p *page) Render() app.UI {
	p.beginFrame()
	content := nothing()
	if p.current != nil {
		content = p.screen().render()
	}
	return app.Div().Class("shell").Body(p.topBar(), p.notices(), app.Main().Class("view").Body(content), p.dialogBox(), p.dropVeil())
}

func (p *page) screen() screen {
	if p.screens[p.current.route] == nil {
		p.screens[p.current.route] = p.current.create(p)
	}
	return p.screens[p.current.route]
}

// followAddress shows the view that the address names, and opens its scenario if it has one.
func (p *page) followAddress() {
	address := route.Parse(app.Window().Get("location").Get("hash").String())
	if address.Link != "" {
		p.closeDialogs() // they are about the scenario that is being replaced
		p.tab.Uploads.OpenLink(address.Link)
		// Left in the address, the link would be opened again over the user's edits at each reload.
		address.Link = ""
		replaceAddress(address)
	}
	next := &views[max(0, slices.IndexFunc(views, func(v view) bool { return v.route == address.View }))]
	if p.current != nil && p.current != next {
		if leaving, ok := p.screen().(leaver); ok {
			leaving.leave()
		}
		p.closeDialogs()
	}
	p.current = next
	app.Window().Get("document").Set("title", next.title+" · EON Lab")
	if entering, ok := p.screen().(enterer); ok {
		entering.enter(address.Args)
	}
	p.redraw()
}

// replaceAddress changes the address without adding to the history or entering a view.
func replaceAddress(address route.Route) {
	app.Window().Get("history").Call("replaceState", nil, "", address.Fragment())
}

type browserClock struct{}

func (browserClock) Now() time.Time { return time.Now() }

func (browserClock) After(delay time.Duration, do func()) (cancel func()) {
	var fire app.Func
	fire = callback(func() {
		fire.Release()
		do()
	})
	timer := app.Window().Call("setTimeout", fire, delay.Milliseconds())
	return func() {
		app.Window().Call("clearTimeout", timer)
		fire.Release()
	}
}
