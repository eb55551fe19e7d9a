// Package panel draws the results of a run, for every view that shows one.
package panel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/breakdown"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/glossary"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Panel draws any run: map, chart, finding, tables and downloads. It holds only the reader's choices.
type Panel struct {
	ChartChoice
	env Env
	id  string // begins the ids of its elements
	// The point whose links, rates and causes are shown. Until the user chooses, the last algorithm and value, at the
	// top load.
	algorithm  int
	loadErlang float64
	variant    int
	goal       store.Goal
	// cut is the reader's choice for a sweep, in place of cutFrom.
	cut, cutFrom report.Cut
	cutChosen    bool

	mapSVG   kit.Memo[mapKey, string]
	chartSVG kit.Memo[chartKey, string]
	figures  kit.Memo[figuresKey, figures]
	measures kit.Memo[*scenario.Scenario, []experiment.Measure]
	values   kit.Memo[RunState, []report.Results]
	tables   kit.Memo[tablesKey, tables]
	report   kit.Memo[reportKey, printout]

	breakdown *breakdown.View
	asked     *inquiries

	drawings      map[drawingKey]*drawing.Drawing
	printedMapSVG kit.Memo[*runs.Run, string]
}

// Shown is what a panel is to draw. Without a run it needs a draft or a plan, whose empty chart it shows.
type Shown struct {
	Run   *runs.Run
	Draft *draft.Draft // if set, the map is the draft's
	Stale bool         // the run is not of the draft
	Plan  *scenario.Scenario
	// Second, if set, is a run to compare with. It is drawn faintly, with SecondWords after its names.
	Second      *runs.Run
	SecondWords string
	Aside       app.UI                                  // if set, it stands beside the chart, and the map moves down
	Adorn       func(*figure.Chart, experiment.Measure) // may add series, such as published points
}

// RunState changes whenever the run's figures do.
type RunState struct {
	run     *runs.Run
	results int
	state   store.State
	goal    *store.Goal
}

// StateOf takes a run or nil.
func StateOf(run *runs.Run) RunState {
	if run == nil {
		return RunState{}
	}
	return RunState{run, len(run.Results), run.State, run.Goal}
}

// Env is what a panel's buttons act on.
type Env struct {
	Inputs   inputs.Inputs
	Drawings drawing.Maker
	// OpenInExperiment turns to the Experiment view, with a run and its settings.
	OpenInExperiment func(*runs.Run)
	// Watch turns to the Watch view, at a point of a run.
	Watch func(*runs.Run, report.Place)
	// Visit goes to an address with a run's settings for the draft.
	Visit func(*runs.Run, route.Route)
	// Rerun turns to the Experiment view, and runs a run's settings with another value of one of them.
	Rerun func(run *runs.Run, setting, value string)
}

// New returns a panel whose elements' ids begin with id.
func New(env Env, id string) *Panel {
	return &Panel{
		ChartChoice: NewChartChoice(env.Inputs.Kit), env: env, id: id, drawings: map[drawingKey]*drawing.Drawing{},
		breakdown: breakdown.New(env.Inputs.Kit, id+"-by"),
		algorithm: -1, variant: -1, goal: store.Goal{Precision: 0.1, MaxReplications: 100},
	}
}

func (p *Panel) Render(shown Shown) app.UI {
	run := shown.Run
	p.inquireInto(run)
	aside := shown.Aside
	if aside == nil {
		aside = p.mapCard(shown)
	}
	chart := p.chartCard(shown) // first, since it settles which measure is on show
	summary := kit.Nothing()
	var rest []app.UI
	switch {
	case run != nil && len(run.Results) > 0:
		t := p.tablesOf(shown)
		summary = p.summaryCard(shown, t)
		rest = []app.UI{p.carriedCard(shown, t.carried), p.blockedCard(shown, t), p.rangesCard(shown, t.byRange)}
		rest = append(rest, p.detailCards(shown)...)
		rest = append(rest, p.settingsCard(shown), p.reportLink(run))
	case shown.Draft != nil:
		rest = []app.UI{glossary.RunPreview(shown.Draft.Scenario)}
	case shown.Plan != nil:
		rest = []app.UI{kit.Div("card", glossary.Terms(shown.Plan))}
	}
	parts := []app.UI{p.printedSettings(shown), p.runNotices(run), kit.Div("figures charted", chart, summary, aside)}
	panel := kit.Div("results stack", append(parts, rest...)...)
	if shown.Stale {
		panel.Class("stale")
	}
	return panel
}

// Reset forgets the reader's choices, and takes a measure as ChooseMeasure does.
func (p *Panel) Reset(measureKey string) {
	p.ForgetPoint()
	p.ChooseMeasure(measureKey)
}

// ForgetPoint is for a panel that is about to show another run.
func (p *Panel) ForgetPoint() {
	p.algorithm, p.variant, p.loadErlang, p.cutChosen = -1, -1, 0, false
}

// chosenPoint also gives the plain results that the point is one of.
func (p *Panel) chosenPoint(shown Shown) (report.Results, report.Place) {
	run, place := shown.Run, report.Place{Variant: p.variant, Algorithm: p.algorithm, LoadErlang: p.loadErlang}
	values := p.values.Get(StateOf(run), run.Report().Values)
	if place.Variant < 0 || place.Variant >= len(values) {
		place.Variant = len(values) - 1
	}
	if place.Algorithm < 0 || place.Algorithm >= len(run.Scenario.Algorithms) {
		place.Algorithm = len(run.Scenario.Algorithms) - 1
	}
	plain := values[place.Variant]
	loads := plain.Scenario.Traffic.Loads
	if !slices.Contains(loads, place.LoadErlang) {
		place.LoadErlang = cmp.Or(p.cutOf(shown).LoadErlang, slices.Max(loads))
	}
	return plain, place
}

func (p *Panel) runNotices(run *runs.Run) app.UI {
	if run == nil {
		return kit.Nothing()
	}
	progress := fmt.Sprintf("%s of %s", wording.Whole(len(run.Results)), wording.Count(run.Jobs(), "simulation"))
	state, notKept := kit.Nothing(), kit.Nothing()
	switch {
	case run.Elsewhere:
		state = kit.Notice("", "This run is going on in another tab: "+progress+" done.")
	case run.State == store.Failed:
		state = p.failure(run)
	case run.State == store.Stopped && run.Damaged > 0:
		state = kit.Notice(notice.Warn,
			wording.Count(run.Damaged, "stored result")+" could not be read. Continue makes up for it.",
			p.Button("Continue", run.Continue))
	case run.State == store.Stopped:
		state = kit.Notice("", "Stopped after "+progress+".", p.Button("Continue", run.Continue))
	}
	if run.Deleted() && !run.Running() {
		notKept = kit.Notice(notice.Warn, "This run has been deleted, and will be gone when this tab closes.",
			p.Button("Keep it", run.Continue))
	} else if run.SaveFailure != nil && !run.Deleted() {
		notKept = kit.Notice(notice.Warn,
			fmt.Sprintf("These results are not being kept: %v. Download them before you leave.", run.SaveFailure),
			p.Button("Download results", func() { downloadCSV(run) }).Disabled(len(run.Results) == 0))
	}
	return kit.Div("stack run-notices", state, notKept).Role("status")
}

func downloadCSV(run *runs.Run) {
	browser.Download(browser.FileName(run.Name(), "csv"), "text/csv", experiment.CSV(run.Scenario, run.Results))
}
