// Package panel draws the results of a run, for every view that shows one.
package panel

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/drawing"
	"eonlab/app/internal/figure"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/runs"
	"eonlab/app/internal/store"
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
	// The point whose links, rates and causes are shown. Until the user chooses, the last algorithm at the top load.
	algorithm  int
	loadErlang float64
	goal       store.Goal

	mapSVG   kit.Memo[mapKey, string]
	chartSVG kit.Memo[chartKey, string]
	tables   kit.Memo[tablesKey, tables]
	report   kit.Memo[reportKey, printout]

	drawings      map[*runs.Run]*drawing.Drawing
	printedMapSVG kit.Memo[*runs.Run, string]
}

// Shown is what a panel is to draw. Without a run it needs a draft or a plan, whose empty chart it shows.
type Shown struct {
	Run   *runs.Run
	Draft *draft.Draft // if set, the map is the draft's
	Stale bool         // the run is not of the draft
	Plan  *scenario.Scenario
	Aside app.UI                                  // if set, it stands beside the chart, and the map moves down
	Adorn func(*figure.Chart, experiment.Measure) // may add series, such as published points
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
	// Rerun turns there too, and runs those settings with another value of traffic.unreachable.
	Rerun func(run *runs.Run, unreachable string)
}

// New returns a panel whose elements' ids begin with id.
func New(env Env, id string) *Panel {
	return &Panel{
		ChartChoice: NewChartChoice(env.Inputs.Kit), env: env, id: id, drawings: map[*runs.Run]*drawing.Drawing{},
		algorithm: -1, goal: store.Goal{Precision: 0.1, MaxReplications: 100},
	}
}

func (p *Panel) Render(shown Shown) app.UI {
	run := shown.Run
	aside := shown.Aside
	if aside == nil {
		aside = p.mapCard(shown)
	}
	parts := []app.UI{p.reportHead(shown), p.runNotices(run), kit.Div("figures", aside, p.chartCard(shown))}
	switch {
	case run != nil && len(run.Results) > 0:
		_, load := p.chosenPoint(run)
		t := p.tables.Get(tablesKey{StateOf(run), p.Measure.Key, load}, func() tables {
			return tables{
				finding: run.Report().Finding(), advice: run.Report().Advice(), goal: run.GoalNote(), cautions: run.Report().Cautions(p.Measure),
				byLoad: run.Report().ByLoad(p.Measure), byRate: run.Report().ByRate(load), byCause: run.Report().ByCause(load), carried: run.Report().Carried(p.Measure),
			}
		})
		parts = append(parts, p.tableCard(shown, t), p.carriedCard(run, t.carried), p.breakdownCard(run, t), p.settingsCard(shown), p.reportLink(run))
	case shown.Draft != nil:
		parts = append(parts, glossary.RunPreview(shown.Draft.Scenario))
	case shown.Plan != nil:
		parts = append(parts, kit.Div("card", glossary.Terms(shown.Plan)))
	}
	panel := kit.Div("results stack", parts...)
	if shown.Stale {
		panel.Class("stale")
	}
	return panel
}

// Reset forgets the reader's choices, for a panel that is about to show another run.
func (p *Panel) Reset(measureKey string) {
	p.algorithm, p.loadErlang = -1, 0
	p.ChooseMeasure(measureKey)
}

func (p *Panel) chosenPoint(run *runs.Run) (algorithm int, loadErlang float64) {
	algorithm, loadErlang = p.algorithm, p.loadErlang
	if last := len(run.Scenario.Algorithms) - 1; algorithm < 0 || algorithm > last {
		algorithm = last
	}
	if loads := run.Scenario.Traffic.Loads; !slices.Contains(loads, loadErlang) {
		loadErlang = slices.Max(loads)
	}
	return algorithm, loadErlang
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
		state = kit.Notice(notice.Bad, "The run failed. "+wording.Sentence(run.Failure), p.Button("Try again", run.Continue))
	case run.State == store.Stopped && run.Damaged > 0:
		state = kit.Notice(notice.Warn, wording.Count(run.Damaged, "stored result")+" could not be read. Continue makes up for it.", p.Button("Continue", run.Continue))
	case run.State == store.Stopped:
		state = kit.Notice("", "Stopped after "+progress+".", p.Button("Continue", run.Continue))
	}
	if run.Deleted() && !run.Running() {
		notKept = kit.Notice(notice.Warn, "This run has been deleted, and will be gone when this tab closes.", p.Button("Keep it", run.Continue))
	} else if run.SaveFailure != nil && !run.Deleted() {
		notKept = kit.Notice(notice.Warn, fmt.Sprintf("These results are not being kept: %v. Download them before you leave.", run.SaveFailure),
			p.Button("Download results", func() { downloadCSV(run) }).Disabled(len(run.Results) == 0))
	}
	return kit.Div("stack run-notices", state, notKept).Role("status")
}

func downloadCSV(run *runs.Run) {
	browser.Download(browser.FileName(run.Name(), "csv"), "text/csv", experiment.CSV(run.Scenario, run.Results))
}
