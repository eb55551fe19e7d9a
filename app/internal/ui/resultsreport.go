package ui

import (
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/report"
	"eonlab/app/internal/runs"
	"eonlab/engine/scenario"
)

type reportKey struct {
	scenario *scenario.Scenario
	title    string
}

// printout is what a printed run needs besides its figures.
type printout struct {
	settings []report.Setting
	link     string // empty if the scenario is too large for one
}

func (r *resultsPanel) reportOf(run *runs.Run) printout {
	return r.report.get(reportKey{run.Scenario, run.Title}, func() printout {
		made := printout{settings: report.Describe(run.Scenario)}
		if link, err := run.Titled().Link(); err == nil {
			here, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
			made.link = here + link
		}
		return made
	})
}

// dateOf is in the reader's time zone, which Go in a browser knows only as it is today.
func dateOf(unixMs int64) string {
	offsetMinutes := app.Window().Get("Date").New(float64(unixMs)).Call("getTimezoneOffset").Float()
	return time.UnixMilli(unixMs).UTC().Add(-time.Duration(offsetMinutes) * time.Minute).Format("2 Jan 2006, 15:04")
}

func settingsList(settings []report.Setting) app.UI {
	var items []app.UI
	for _, setting := range settings {
		items = append(items, app.Dt().Text(setting.Name), app.Dd().Text(setting.Value))
	}
	return app.Dl().Class("run-settings").Body(items...)
}

// reportHead is seen only on paper. Where the map on the screen is of later settings, it has the run's own.
func (r *resultsPanel) reportHead(shown shownResults) app.UI {
	run := shown.run
	if run == nil {
		return nothing()
	}
	ownMap := nothing()
	if shown.stale && r.drawingOf(run).Ready {
		ownMap = app.Raw(r.printedMapSVG.get(run, func() string {
			m := r.drawingOf(run).Map()
			m.Width, m.Height = 400, 280
			return m.SVG()
		}))
	}
	return div("print-only report-head",
		app.P().Class("report-title").Text(runs.Name(run.Header)),
		hint("EON Lab · run on "+dateOf(run.CreatedUnixMs)),
		settingsList(r.reportOf(run).settings), ownMap)
}

// settingsCard is for the views that have no form of settings.
func (r *resultsPanel) settingsCard(shown shownResults) app.UI {
	if shown.draft != nil {
		return nothing()
	}
	settings := div("card screen-only", div("row", app.H2().Text("Settings")), settingsList(r.reportOf(shown.run).settings))
	if shown.aside == nil {
		return settings
	}
	return div("figures", r.mapCard(shown), settings)
}

func (r *resultsPanel) reportLink(run *runs.Run) app.UI {
	link := r.reportOf(run).link
	if link == "" {
		return div("print-only", hint("These settings are too large for a link. Export, in Results, saves them with the figures."))
	}
	return div("print-only report-link", hint("This link opens the same settings, which give the same figures:"), app.A().Href(link).Text(link))
}

// printButton waits for the event to end, since the browser's dialog would hold the page still within it.
func (p *page) printButton() app.UI {
	return p.button("Print", func() {
		browserClock{}.After(0, func() { app.Window().Call("print") })
	}).Title("Print a report, or save it as PDF")
}
