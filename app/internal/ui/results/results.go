// Package results is the Results view.
package results

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/state/studyrun"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/share"
	"eonlab/internal/wording"
)

const runsPerPage = 50

// View is the list of runs at #results, one run at #results/ID, and an overlay at #results/ID/ID/….
type View struct {
	*kit.Kit
	runs             *runs.Manager
	library          *runs.Library
	openInExperiment func(*runs.Run)

	ticked   []string
	listed   int  // how many of the runs are drawn
	allPlans bool // or only the latest

	opened  *openedRuns // nil for the list
	results *panel.Panel
	overlay overlayPanel
}

// New returns the view.
func New(env panel.Env, manager *runs.Manager, library *runs.Library) *View {
	return &View{
		Kit:              env.Inputs.Kit,
		runs:             manager,
		library:          library,
		openInExperiment: env.OpenInExperiment,
		listed:           runsPerPage,
		results:          panel.New(env, "stored"),
		overlay:          overlayPanel{ChartChoice: panel.NewChartChoice(env.Inputs.Kit)},
	}
}

func (v *View) Enter(ids []string) {
	v.library.Follow()
	v.CloseDialog()
	v.opened = v.openRuns(ids)
}

func (v *View) Leave() {
	v.library.Unfollow()
	v.ticked = nil
}

// ShareItself links to an open run's settings, since its own address means nothing in another browser.
func (v *View) ShareItself() bool {
	if v.opened == nil || len(v.opened.runs) == 0 {
		return false
	}
	shown := v.opened.runs
	if len(shown) == 1 {
		share.Scenario(v.Kit, route.Route{}, shown[0].Titled())
		return true
	}
	v.OpenDialog("Share these runs", func() []app.UI {
		rows := []app.UI{
			app.P().
				Text("A link holds the settings of one run. Send one for each: whoever runs them all can overlay " +
					"them, and gets these figures."),
		}
		for i, run := range shown {
			name := report.Letter(i) + ": " + run.Name()
			link := v.Button("Copy link", func() {
				v.CloseDialog()
				share.Scenario(v.Kit, route.Route{}, run.Titled())
			})
			rows = append(
				rows,
				kit.Div("row", app.P().Class("grow").Text(name), link.Aria("label", "Copy link to "+name)),
			)
		}
		return rows
	})
	return true
}

// Route is the address of the list, of one run, or of an overlay of several.
func Route(ids ...string) route.Route { return route.Route{View: "results", Args: ids} }

func (v *View) Render() app.UI {
	if v.opened != nil {
		return kit.Div("sheet stack stored", v.openedParts()...)
	}
	library := v.library
	v.ticked = slices.DeleteFunc(v.ticked, func(id string) bool {
		return !slices.ContainsFunc(library.Entries, func(e runs.Listed) bool { return e.ID == id })
	})
	export := v.Button("Export all", v.export).
		Title("Save every run, plan, report and draft in one file, which Import opens on any computer")
	return kit.Div("sheet stack stored",
		kit.Div(
			"row spread",
			app.H1().ID("stored-title").TabIndex(-1).Text("Results"),
			kit.Div(
				"row",
				app.P().Class("hint").Role("status").Text(library.Busy),
				export,
				v.UploadButton("Import", library.Import),
			),
		),
		v.libraryNotices(), v.planList(), v.list())
}

func (v *View) export() {
	v.library.Export(func(files [][]byte) {
		for i, file := range files {
			name := "eonlab runs " + time.Now().Format(time.DateOnly)
			if len(files) > 1 {
				name += fmt.Sprintf(" part %d", i+1)
			}
			browser.Download(browser.FileName(name, "jsonl"), "application/jsonl", file)
		}
	})
}

func (v *View) libraryNotices() app.UI {
	library, failure := v.library, kit.Nothing()
	if library.Failure != nil {
		failure = kit.Notice(
			notice.Warn,
			fmt.Sprintf(
				"Runs are not being kept: %v. Any that are listed last only as long as this tab, so export them "+
					"before you leave.",
				library.Failure,
			),
		)
	}
	unreadable := kit.Notice(
		notice.Warn,
		wording.Count(library.Unreadable, "stored run")+
			" cannot be shown: damaged, or from a newer EON Lab. The others are not affected.",
		v.Button("Remove…", v.askRemoveUnreadable),
	)
	evictable := kit.Notice(
		"",
		"This browser has not agreed to keep these runs. It may delete them when the disk is nearly full, "+
			"and Safari does after seven days without a visit.",
		v.Button("Export a copy", v.export),
	)
	return kit.Div(
		"stack run-notices",
		failure,
		kit.When(library.Evictable && library.Failure == nil && len(library.Entries)+len(library.Plans) > 0, evictable),
		kit.When(library.Unreadable > 0, unreadable),
	)
}

func (v *View) askRemoveUnreadable() {
	v.OpenDialog("Remove the runs that cannot be shown", func() []app.UI {
		return []app.UI{
			app.P().
				Text("This cannot be undone. If a newer EON Lab has been open in this browser, reload the page " +
					"first: it may be able to show them."),
			kit.Div("row", v.Button("Remove for good", func() {
				v.library.RemoveUnreadable()
				v.CloseDialog()
			}), v.Button("Cancel", v.CloseDialog)),
		}
	})
}

func (v *View) list() app.UI {
	entries := v.library.Entries
	if !v.library.Loaded {
		return kit.Hint("Reading the stored runs…")
	} else if len(entries) == 0 {
		return kit.Div(
			"card stack stored-empty",
			app.H2().Text("No runs yet"),
			app.P().
				Text("Every run is kept here, in this browser, from its first result. Start one, or import the runs "+
					"of another computer."),
			kit.Div(
				"row",
				app.A().Class("button", "primary").Href("#experiment").Text("Go to Experiment"),
				app.A().Class("button").Href("#studies").Text("Go to Studies"),
			),
		)
	}
	guide := "Tick two or more runs to draw them on one chart."
	if len(v.ticked) > report.MaxOverlaid {
		guide = fmt.Sprintf("%d are ticked, and one chart holds %d.", len(v.ticked), report.MaxOverlaid)
	} else if len(v.ticked) > 1 {
		guide = wording.Count(len(v.ticked), "run") + " ticked."
	}
	overlay := v.Button("Overlay", func() { browser.Visit(Route(v.ticked...)) }).
		Disabled(len(v.ticked) < 2 || len(v.ticked) > report.MaxOverlaid)
	rows := []app.UI{kit.Div("row stored-bar", overlay, kit.Hint(guide))}
	for _, entry := range entries[:min(len(entries), v.listed)] {
		rows = append(rows, v.row(entry))
	}
	older := len(entries) - v.listed
	if older > 0 {
		rows = append(
			rows,
			kit.Div(
				"row stored-bar",
				v.Button("Show older runs", func() { v.listed += runsPerPage }),
				kit.Hint(wording.Count(older, "more run")),
			),
		)
	}
	return kit.Div("stack", kit.Div("card", rows...),
		kit.Hint("Runs are kept in this browser only, and clearing its site data removes them. Export keeps a copy."))
}

func (v *View) row(entry runs.Listed) app.UI {
	name, tick := entry.Name, kit.Nothing()
	var title app.UI = app.B().Text(name)
	var details string
	s := entry.Scenario
	if s == nil {
		details = "Its settings cannot be read: " + entry.Failure.Error()
	} else {
		title = app.A().Href(Route(entry.ID).Fragment()).Text(name)
		details = strings.Join([]string{
			report.NetworkName(s),
			strings.Join(s.Labels(), ", "),
			report.LoadRange(s),
			fmt.Sprintf("%d × %s", s.Run.Replications, report.RequestsWords(s)),
		}, " · ")
		if s.Sweep != nil {
			details += " · " + report.SweepWords(s)
		}
		tick = v.CheckBox("tick-"+entry.ID, "Overlay "+name, slices.Contains(v.ticked, entry.ID), func(ticked bool) {
			v.ticked = slices.DeleteFunc(v.ticked, func(id string) bool { return id == entry.ID })
			if ticked {
				v.ticked = append(v.ticked, entry.ID)
			}
		})
	}
	return kit.Div("stored-run", kit.Div("stored-tick", tick),
		kit.Div("stored-name", kit.Div("row", title, v.badges(entry)), kit.Hint(details), kit.Hint(entry.Changes)),
		app.P().Class("hint").Text(browser.DateOf(entry.CreatedUnixMs)),
		v.rowButtons(name, func() { v.askName(entry.Header) }, func() { v.library.Delete(entry.ID) }))
}

func (v *View) rowButtons(name string, rename, remove func()) app.UI {
	return kit.Div("row",
		v.Button("Rename", rename).Class("quiet").Aria("label", "Rename "+name),
		v.Button("Delete", nil).OnClick(v.On(func(event app.Event) {
			if event.Get("detail").Int() < 2 { // a double click must not take the next row too
				remove()
				focusTitle()
			}
		})).Class("quiet").Aria("label", "Delete "+name))
}

// focusTitle moves the focus to the top, next to Undo, since the button that had it will belong to another row.
func focusTitle() {
	title := app.Window().GetElementByID("stored-title")
	if title.Truthy() {
		title.Call("focus", map[string]any{"preventScroll": true})
	}
}

func (v *View) badges(entry runs.Listed) app.UI {
	badge := func(shown bool, class, text string) app.UI {
		return kit.When(shown, app.Span().Class("badge", class).Text(text))
	}
	state := string(entry.State)
	run := v.runs.Opened(entry.ID)
	if run != nil {
		state = string(run.State)
		if run.Running() {
			state += fmt.Sprintf(", %.0f%%", 100*run.Progress())
		}
	}
	return app.Span().Class("row").Body(
		badge(
			studyrun.FromStudy(entry.Header),
			"",
			"study",
		), badge(state != string(store.Done), "warn", state), badge(entry.Unsaved, "warn", "not kept"))
}
