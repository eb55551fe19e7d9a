package ui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/app/internal/report"
	"eonlab/app/internal/route"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/store"
	"eonlab/app/internal/studyrun"
	"eonlab/internal/wording"
)

const runsPerPage = 50

// storedRunsView is the list of runs at #results, one run at #results/ID, and an overlay at #results/ID/ID/….
type storedRunsView struct {
	*page
	ticked []string
	listed int // how many of the runs are drawn

	opened  *openedRuns // nil for the list
	results *resultsPanel
	overlay overlayPanel
}

func newStoredRuns(p *page) screen {
	return &storedRunsView{page: p, listed: runsPerPage, results: newResultsPanel(p, "stored"), overlay: overlayPanel{resultsPanel: newResultsPanel(p, "overlay")}}
}

func (v *storedRunsView) enter(ids []string) {
	v.tab.Library.Follow()
	v.closeDialog()
	v.opened = v.openRuns(ids)
}

func (v *storedRunsView) leave() {
	v.tab.Library.Unfollow()
	v.ticked = nil
}

// shareItself links to an open run's settings, since its own address means nothing in another browser.
func (v *storedRunsView) shareItself() bool {
	if v.opened == nil || len(v.opened.runs) != 1 {
		return false
	}
	v.share(route.Route{}, v.opened.runs[0].Titled())
	return true
}

func resultsRoute(ids ...string) route.Route { return route.Route{View: "results", Args: ids} }

func (v *storedRunsView) render() app.UI {
	if v.opened != nil {
		return div("sheet stack stored", v.openedParts()...)
	}
	library := v.tab.Library
	v.ticked = slices.DeleteFunc(v.ticked, func(id string) bool {
		return !slices.ContainsFunc(library.Entries, func(e runs.Listed) bool { return e.ID == id })
	})
	export := v.button("Export all", v.export).Disabled(len(library.Entries) == 0).Title("Save every run in one file, which Import opens on any computer")
	return div("sheet stack stored",
		div("row spread", app.H1().ID("stored-title").TabIndex(-1).Text("Results"),
			div("row", app.P().Class("hint").Role("status").Text(library.Busy), export, v.uploadButton("Import", library.Import))),
		v.libraryNotices(), v.list())
}

func (v *storedRunsView) export() {
	v.tab.Library.Export(func(files [][]byte) {
		for i, file := range files {
			name := "eonlab runs " + time.Now().Format(time.DateOnly)
			if len(files) > 1 {
				name += fmt.Sprintf(" part %d", i+1)
			}
			download(fileName(name, "jsonl"), "application/jsonl", file)
		}
	})
}

func (v *storedRunsView) libraryNotices() app.UI {
	library, failure := v.tab.Library, nothing()
	if library.Failure != nil {
		failure = noticeBox(notice.Warn, fmt.Sprintf("Runs are not being kept: %v. Any that are listed last only as long as this tab, so export them before you leave.", library.Failure))
	}
	unreadable := noticeBox(notice.Warn, wording.Count(library.Unreadable, "stored run")+" cannot be shown: damaged, or from a newer EON Lab. The others are not affected.",
		v.button("Remove…", v.askRemoveUnreadable))
	return div("stack run-notices", failure, when(library.Unreadable > 0, unreadable))
}

func (v *storedRunsView) askRemoveUnreadable() {
	v.openDialog("Remove the runs that cannot be shown", func() []app.UI {
		return []app.UI{
			app.P().Text("This cannot be undone. If a newer EON Lab has been open in this browser, reload the page first: it may be able to show them."),
			div("row", v.button("Remove for good", func() {
				v.tab.Library.RemoveUnreadable()
				v.closeDialog()
			}), v.button("Cancel", v.closeDialog)),
		}
	})
}

func (v *storedRunsView) list() app.UI {
	entries := v.tab.Library.Entries
	if !v.tab.Library.Loaded {
		return hint("Reading the stored runs…")
	} else if len(entries) == 0 {
		return div("card stack stored-empty", app.H2().Text("No runs yet"),
			app.P().Text("Every run is kept here, in this browser, from its first result. Start one, or import the runs of another computer."),
			div("row", app.A().Class("button", "primary").Href("#experiment").Text("Go to Experiment"), app.A().Class("button").Href("#studies").Text("Go to Studies")))
	}
	guide := "Tick two or more runs to draw them on one chart."
	if len(v.ticked) > report.MaxOverlaid {
		guide = fmt.Sprintf("%d are ticked, and one chart holds %d.", len(v.ticked), report.MaxOverlaid)
	} else if len(v.ticked) > 1 {
		guide = wording.Count(len(v.ticked), "run") + " ticked."
	}
	overlay := v.button("Overlay", func() { visit(resultsRoute(v.ticked...)) }).Disabled(len(v.ticked) < 2 || len(v.ticked) > report.MaxOverlaid)
	rows := []app.UI{div("row stored-bar", overlay, hint(guide))}
	for _, entry := range entries[:min(len(entries), v.listed)] {
		rows = append(rows, v.row(entry))
	}
	if older := len(entries) - v.listed; older > 0 {
		rows = append(rows, div("row stored-bar", v.button("Show older runs", func() { v.listed += runsPerPage }), hint(wording.Count(older, "more run"))))
	}
	return div("stack", div("card", rows...),
		hint("Runs are kept in this browser only, and clearing its site data removes them. Export keeps a copy."))
}

func (v *storedRunsView) row(entry runs.Listed) app.UI {
	name, tick := runs.Name(entry.Header), nothing()
	var title app.UI = app.B().Text(name)
	var details string
	if s := entry.Scenario; s == nil {
		details = "Its settings cannot be read: " + entry.Failure.Error()
	} else {
		title = app.A().Href(resultsRoute(entry.ID).Fragment()).Text(name)
		details = strings.Join([]string{
			report.NetworkName(s), strings.Join(s.Labels(), ", "), report.LoadRange(s.Traffic.Loads), fmt.Sprintf("%d × %s", s.Run.Replications, wording.Count(s.Run.Requests, "request")),
		}, " · ")
		tick = v.checkBox("tick-"+entry.ID, "Overlay "+name, slices.Contains(v.ticked, entry.ID), func(ticked bool) {
			if v.ticked = slices.DeleteFunc(v.ticked, func(id string) bool { return id == entry.ID }); ticked {
				v.ticked = append(v.ticked, entry.ID)
			}
		})
	}
	return div("stored-run", div("stored-tick", tick),
		div("stored-name", div("row", title, v.badges(entry)), hint(details), hint(entry.Changes)),
		app.P().Class("hint").Text(dateOf(entry.CreatedUnixMs)),
		div("row",
			v.button("Rename", func() { v.askName(entry.Header) }).Class("quiet").Aria("label", "Rename "+name),
			v.button("Delete", nil).OnClick(v.on(func(event app.Event) {
				if event.Get("detail").Int() < 2 { // a double click must not take the next row too
					v.remove(entry.ID)
				}
			})).Class("quiet").Aria("label", "Delete "+name)))
}

// remove moves the focus to the top, next to Undo, since the button that had it will belong to another run.
func (v *storedRunsView) remove(id string) {
	v.tab.Library.Delete(id)
	if title := app.Window().GetElementByID("stored-title"); title.Truthy() {
		title.Call("focus", map[string]any{"preventScroll": true})
	}
}

func (v *storedRunsView) badges(entry runs.Listed) app.UI {
	badge := func(shown bool, class, text string) app.UI {
		return when(shown, app.Span().Class("badge", class).Text(text))
	}
	state := string(entry.State)
	if run := v.tab.Runs.Opened(entry.ID); run != nil {
		if state = string(run.State); run.Running() {
			state += fmt.Sprintf(", %.0f%%", 100*run.Progress())
		}
	}
	return app.Span().Class("row").Body(
		badge(studyrun.FromStudy(entry.Header), "", "study"), badge(state != string(store.Done), "warn", state), badge(entry.Unsaved, "warn", "not kept"))
}

func (v *storedRunsView) askName(header store.Header) {
	const id = "run-name"
	name := header.Title
	save := func() {
		if runs.CheckTitle(name) == nil {
			v.tab.Library.Rename(header.ID, name)
			v.closeDialog()
		}
	}
	v.openDialog("Rename run", func() []app.UI {
		input := v.textInput(id, name, func(text string) { name = text }).OnKeyPress(v.on(func(event app.Event) {
			if event.Get("key").String() == "Enter" {
				save()
			}
		}))
		problem := nothing()
		if err := runs.CheckTitle(name); err != nil {
			input.Aria("invalid", true).Aria("describedby", id+"-problem")
			problem = app.P().ID(id + "-problem").Class("problem").Role("alert").Text(wording.Sentence(err.Error()))
		}
		return []app.UI{labelled(id, "Name", input, problem), div("row", v.button("Save", save).Class("primary"), v.button("Cancel", v.closeDialog))}
	})
	v.dialog.opened = func() {
		input := app.Window().GetElementByID(id)
		input.Set("value", name)
		input.Call("focus")
		input.Call("select")
	}
}
