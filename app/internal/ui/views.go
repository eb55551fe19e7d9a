package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/experiment"
	"eonlab/app/internal/ui/help"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/network"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/plan"
	"eonlab/app/internal/ui/reports"
	"eonlab/app/internal/ui/results"
	"eonlab/app/internal/ui/settings"
	"eonlab/app/internal/ui/studies"
	"eonlab/app/internal/ui/watch"
)

// views drives the navigation and the routes. The first is shown when the address names none.
var views = []view{
	{route: "experiment", title: "Experiment", showsDraft: true, editsDraft: true, create: func(p *page) screen {
		current := experiment.Current{Run: p.tab.OnShow, Stale: p.showsStaleRun, Start: p.tab.RunDraft}
		outcome := panel.New(p.panelEnv(), "experiment")
		p.tab.NewTask = func() { outcome.Reset("") }
		return experiment.New(p.inputs(), current, settings.New(p.inputs(), p.importer), outcome)
	}},
	{route: "network", title: "Network", unlisted: true, showsDraft: true, editsDraft: true, create: func(p *page) screen {
		return network.New(p.inputs(), p.importer)
	}},
	{route: "watch", title: "Watch", showsDraft: true, create: func(p *page) screen {
		return watch.New(p.kit, watch.Env{
			Draft: p.tab.Draft, Drawings: p.tab.Drawings, Spawn: p.spawn, Notes: p.notes, ReadTrace: p.tab.Uploads.UploadTrace,
			LinkOpened: func() bool { return p.linkOpened },
		})
	}},
	{route: "plan", title: "Plan", showsDraft: true, editsDraft: true, create: func(p *page) screen {
		return plan.New(plan.Env{
			Inputs: p.inputs(), Settings: settings.New(p.inputs(), p.importer), Plans: p.tab.Plans, Drawings: p.tab.Drawings,
			Upload: p.tab.Uploads.UploadForPlan, LinkOpened: func() bool { return p.linkOpened },
		})
	}},
	{route: "studies", title: "Studies", create: func(p *page) screen { return studies.New(p.panelEnv(), p.tab.Studies, p.tab.Board) }},
	{route: "results", title: "Results", create: func(p *page) screen { return results.New(p.panelEnv(), p.tab.Runs, p.tab.Library) }},
	{route: "report", title: "Report", withoutTask: true, create: func(p *page) screen { return reports.New(p.reportsEnv()) }},
	{route: "help", title: "Help", withoutTask: true, create: func(p *page) screen { return help.New(p.kit, p.course, p.openAndRun) }},
}

func (p *page) inputs() inputs.Inputs {
	return inputs.Inputs{
		Kit: p.kit, Draft: p.tab.Draft, Work: p.tab.Work, Tuner: p.tab.Tuner, Trier: p.tab.Trier, Course: &p.course,
	}
}

func (p *page) showsStaleRun() bool { return p.tab.OnShow() != nil && p.tab.Stale() }

func (p *page) reportsEnv() reports.Env {
	return reports.Env{Kit: p.kit, Book: p.tab.Reports, Draft: p.tab.Draft}
}

func (p *page) panelEnv() panel.Env {
	return panel.Env{Inputs: p.inputs(), Drawings: p.tab.Drawings, OpenInExperiment: func(run *runs.Run) {
		p.tab.OpenInExperiment(run)
		browser.Visit(route.Route{View: "experiment"})
	}, Watch: func(run *runs.Run, place report.Place) {
		p.visitWith(run, watch.Route(run.Scenario, place))
	}, Visit: p.visitWith, Rerun: func(run *runs.Run, setting, value string) {
		p.tab.Rerun(run, setting, value)
		browser.Visit(route.Route{View: "experiment"})
	}}
}

// visitWith goes to an address with a run's settings for the draft.
func (p *page) visitWith(run *runs.Run, address route.Route) {
	if !p.tab.Draft.Matches(run.Fingerprint()) {
		p.tab.OpenInExperiment(run)
	}
	browser.Visit(address)
}

// openAndRun opens a link's scenario in the Experiment view, and runs it.
func (p *page) openAndRun(link string) {
	p.tab.Uploads.OpenLink(link)
	if len(p.tab.Draft.Problems()) == 0 {
		p.tab.RunDraft()
	}
	browser.Visit(route.Route{View: "experiment"})
}

type view struct {
	route       string // what follows the # in the address
	title       string
	unlisted    bool // reached from another view, not from the top bar
	showsDraft  bool // so a scenario that is opened shows in it
	editsDraft  bool // so Undo and Redo are the draft's
	withoutTask bool // the draft's task does not stand above it
	create      func(*page) screen
}

// screen is a view's state. It may also be an enterer, a leaver, a sharer, a selfSharer, a taker or an undoer.
type screen interface{ Render() app.UI }

// enterer is told the route's arguments each time that the address comes to name its view.
type enterer interface{ Enter(args []string) }

// leaver is told when another view takes its place.
type leaver interface{ Leave() }

// sharer makes Share link to its view, with these arguments.
type sharer interface{ ShareArgs() []string }

// selfSharer may answer Share itself, when what it shows is not the draft's. It reports whether it did.
type selfSharer interface{ ShareItself() bool }
