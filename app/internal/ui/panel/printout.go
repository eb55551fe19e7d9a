package panel

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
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

func (p *Panel) reportOf(run *runs.Run) printout {
	return p.report.Get(reportKey{run.Scenario, run.Title}, func() printout {
		made := printout{settings: report.Describe(run.Scenario)}
		if link, err := run.Titled().Link(); err == nil {
			made.link = browser.SiteAddress() + link
		}
		return made
	})
}

// SettingsList lists names with their values.
func SettingsList(settings []report.Setting) app.UI {
	var items []app.UI
	for _, setting := range settings {
		items = append(items, app.Dt().Text(setting.Name), app.Dd().Text(setting.Value))
	}
	return app.Dl().Class("run-settings").Body(items...)
}

// printedSettings is seen only on paper. Where the map on the screen is of later settings, it has the run's own.
func (p *Panel) printedSettings(shown Shown) app.UI {
	run := shown.Run
	if run == nil {
		return kit.Nothing()
	}
	ownMap := kit.Nothing()
	if shown.Stale && p.drawingOf(run, 0).Ready {
		ownMap = app.Raw(p.printedMapSVG.Get(run, func() string {
			m := p.drawingOf(run, 0).Map()
			m.Width, m.Height = 400, 280
			return m.SVG()
		}))
	}
	return kit.Div("print-only report-head",
		app.P().Class("report-title").Text(run.Name()),
		kit.Hint("EON Lab · run on "+browser.DateOf(run.CreatedUnixMs)),
		SettingsList(p.reportOf(run).settings), ownMap)
}

// settingsCard is for the views that have no form of settings.
func (p *Panel) settingsCard(shown Shown) app.UI {
	if shown.Draft != nil {
		return kit.Nothing()
	}
	settings := kit.Div(
		"card screen-only",
		kit.Div("row", app.H2().Text("Settings")),
		SettingsList(p.reportOf(shown.Run).settings),
	)
	if shown.Aside == nil {
		return settings
	}
	return kit.Div("figures", p.mapCard(shown), settings)
}

func (p *Panel) reportLink(run *runs.Run) app.UI {
	link := p.reportOf(run).link
	if link == "" {
		return kit.Div(
			"print-only",
			kit.Hint("These settings are too large for a link. Export, in Results, saves them with the figures."),
		)
	}
	return PrintedLink("This link opens the same settings, which give the same figures:", link)
}

// PrintedLink ends a report on paper.
func PrintedLink(sentence, link string) app.UI {
	return kit.Div("print-only report-link", kit.Hint(sentence), app.A().Href(link).Text(link))
}

// PrintButton waits for the event to end, since the browser's dialog would hold the page still within it.
func PrintButton(k *kit.Kit) app.UI {
	return k.Button("Print", func() {
		browser.Clock{}.After(0, func() { k.Attempt(func() { app.Window().Call("print") }) })
	}).Title("Print a report, or save it as PDF")
}
