// Package ui draws the page. State and logic live in package tab and those that it wires.
//
// The page is one go-app component, drawn afresh from the tab's state whenever that changes. This package is
// its shell and routing. Each view is a package below it, and views.go hands it what it draws.
package ui

import (
	"encoding/json"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/course"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/tab"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/help"
	"eonlab/app/internal/ui/importer"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/worker/pool"
)

// Run shows the page in the browser, and never returns. The page supplies the platform's Clock and Changed.
func Run(platform tab.Platform) {
	app.RouteWithRegexpFunc(".*", func() app.Composer { return newPage(platform) })
	app.RunWhenOnBrowser()
}

// page is the shell: the top bar, the notices, and the view that the address names.
type page struct {
	app.Compo
	kit      *kit.Kit
	tab      *tab.Tab
	spawn    pool.Spawn
	notes    store.Notes
	importer *importer.Importer
	corner   *help.Corner

	course course.Contents

	current    *view
	screens    map[string]screen // by route; a view keeps its state while another is shown
	dragDepth  int               // how many nested elements a dragged file has entered
	linkOpened bool              // the address had a scenario, which is now the draft
}

func newPage(platform tab.Platform) *page {
	p := &page{spawn: platform.Spawn, screens: map[string]screen{}}
	_ = json.Unmarshal([]byte(app.Window().Get("eonlab").Get("course").String()), &p.course) // the build wrote it from this type
	platform.Clock, platform.Changed = browser.Clock{}, p.redraw
	p.notes = platform.Notes
	p.corner = help.NewCorner(p.notes, p.redraw)
	p.tab = tab.New(platform)
	p.kit = kit.New(p.tab.Notices, p.redraw, p.tab.Uploads.RefuseFile)
	p.importer = importer.New(p.inputs(), p.tab.Uploads)
	p.kit.Overlying = p.importer.Preview
	p.kit.OpenExport = p.openExport
	p.kit.AddToReport = p.reportsEnv().Add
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
	window.Call("addEventListener", "hashchange", browser.Callback(p.followAddress))
	window.Call("addEventListener", "pagehide", browser.Callback(p.tab.SaveDraft))
	window.Get("document").Call("addEventListener", "visibilitychange", browser.Callback(p.tab.SaveDraft))
	p.followOtherTabs()
	p.acceptFiles()
	p.followUndoKeys()
	p.tab.Resume()
	p.followAddress()
}

// followOtherTabs shows what is written in another tab's report, as it is written.
func (p *page) followOtherTabs() {
	app.Window().Call("addEventListener", "storage", app.FuncOf(func(_ app.Value, args []app.Value) any {
		key := "" // if all were cleared
		if args[0].Get("key").Truthy() {
			key = store.NoteOf(args[0].Get("key").String())
		}
		p.tab.Reports.Follow(key)
		return nil
	}))
	// A page that the browser had put to sleep was told nothing.
	browser.Listen("visibilitychange", func(app.Event) { p.tab.Reports.Refresh() })
}

func (p *page) OnResize(app.Context) { p.redraw() }

func (p *page) Render() app.UI {
	p.kit.BeginFrame()
	task, content := kit.Nothing(), kit.Nothing()
	if p.current != nil {
		content = p.screen().Render()
		if !p.current.withoutTask {
			task = p.reportsEnv().Task()
		}
	}
	return app.Div().Class("shell").Body(
		p.topBar(), p.notices(), task, app.Main().Class("view").Body(content), p.kit.DialogBox(), p.dropVeil())
}

func (p *page) screen() screen {
	if p.screens[p.current.route] == nil {
		p.screens[p.current.route] = p.current.create(p)
	}
	return p.screens[p.current.route]
}

// followAddress shows the view that the address names, and opens its scenario if it has one.
func (p *page) followAddress() {
	address := route.Parse(browser.Fragment())
	p.linkOpened = false
	if address.Link != "" {
		p.kit.CloseDialogs() // they are about the scenario that is being replaced
		p.linkOpened = p.tab.Uploads.OpenLink(address.Link)
		// Left in the address, the link would be opened again over the user's edits at each reload.
		address.Link = ""
		browser.ReplaceAddress(address)
	}
	next := &views[max(0, slices.IndexFunc(views, func(v view) bool { return v.route == address.View }))]
	if p.current != nil && p.current != next {
		if leaving, ok := p.screen().(leaver); ok {
			leaving.Leave()
		}
		p.kit.CloseDialogs()
	}
	p.current = next
	app.Window().Get("document").Set("title", next.title+" · EON Lab")
	if entering, ok := p.screen().(enterer); ok {
		entering.Enter(address.Args)
	}
	p.redraw()
}
