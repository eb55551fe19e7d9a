// Package studyrun finds and starts the runs of a study, and judges its claims on them.
package studyrun

import (
	"slices"
	"strings"

	"eonlab/app/internal/content/study"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/runs"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const (
	studyOrigin    = "study/"
	baselineSuffix = "/baseline"
)

// Latest is a study as set up, with its latest run. Its fields are for reading.
type Latest struct {
	study.Setup
	// BaselinePlan is nil unless some claims need a second run to compare with.
	Plan, BaselinePlan *scenario.Scenario
	// Run is nil until the study has been run. Baseline is nil too if the study needs none.
	Run, Baseline *runs.Run
	// Searching is set until storage has been looked through for an earlier run.
	Searching bool

	runs *runs.Manager
}

func originOf(setup study.Setup) string {
	return studyOrigin + setup.Key + "/" + setup.Network + "/" + setup.Reading
}

// Route is the address of a study as set up.
func Route(setup study.Setup) route.Route {
	return route.Route{View: "studies", Args: []string{setup.Key, setup.Network, setup.Reading}}
}

// SetupAt reads the arguments of a Route, of which the last ones may be missing. Where they name no study, it
// returns fallback.
func SetupAt(args []string, fallback study.Setup) study.Setup {
	var given [3]string
	copy(given[:], args)
	if study.Find(given[0]) == nil {
		return fallback
	}
	return study.Find(given[0]).On(given[1], given[2])
}

// FromStudy reports whether a study started the run.
func FromStudy(header store.Header) bool { return strings.HasPrefix(header.Origin, studyOrigin) }

// Finder keeps a tab's one Latest of each setup.
type Finder struct {
	runs    *runs.Manager
	library *runs.Library
	changed func()
	found   map[string]*Latest
}

// NewFinder returns a finder that looks in the library, and calls changed when it has done so.
func NewFinder(manager *runs.Manager, library *runs.Library, changed func()) *Finder {
	return &Finder{manager, library, changed, map[string]*Latest{}}
}

// Find returns the Latest of a setup, and looks in storage for its latest run.
func (f *Finder) Find(setup study.Setup) *Latest {
	origin := originOf(setup)
	l := f.found[origin]
	if l == nil {
		l = &Latest{Setup: setup, Plan: setup.Scenario(), BaselinePlan: setup.Baseline(), Searching: true, runs: f.runs}
		f.found[origin] = l
	}
	before := l.Run
	f.library.RefreshThen(func() {
		f.open(origin, l.Plan, func(run *runs.Run) {
			f.open(origin+baselineSuffix, l.BaselinePlan, func(baseline *runs.Run) {
				l.Searching = false
				if l.Run == before {
					l.take(run, baseline)
				}
				f.changed()
			})
		})
	})
	return l
}

// open passes over runs with other settings: an earlier release's study, or an imported run that only claims to be one.
func (f *Finder) open(origin string, plan *scenario.Scenario, done func(*runs.Run)) {
	entries := f.library.Entries
	at := slices.IndexFunc(entries, func(e runs.Listed) bool {
		return plan != nil && e.Origin == origin && e.Scenario != nil && runs.SameButForLength(e.Scenario, plan)
	})
	if at < 0 {
		done(nil)
		return
	}
	f.runs.Open(entries[at].ID, func(run *runs.Run, _ error) { done(run) })
}

func (l *Latest) take(run, baseline *runs.Run) {
	l.Run, l.Baseline = run, baseline
	if run != nil {
		run.SetBaseline(baseline)
	}
}

// Start runs the study afresh.
func (l *Latest) Start() {
	l.take(l.runs.Start(l.Plan, originOf(l.Setup)), nil)
	l.Complete()
}

// Incomplete reports whether the study's run is done, but the baseline that some claims need is not.
func (l *Latest) Incomplete() bool {
	return l.Run != nil && l.Run.State == store.Done && l.BaselinePlan != nil &&
		(l.Baseline == nil || !l.Baseline.Running() && l.Baseline.State != store.Done)
}

// Complete starts or continues the baseline, if the study has one.
func (l *Latest) Complete() {
	if l.Baseline != nil {
		l.Baseline.Continue()
	} else if l.BaselinePlan != nil {
		plan := *l.BaselinePlan
		plan.Run.Replications = l.Run.Scenario.Run.Replications
		l.take(l.Run, l.runs.Start(&plan, originOf(l.Setup)+baselineSuffix))
	}
}

// Working is the run that this tab is at, the study's own before its baseline, or nil.
func (l *Latest) Working() *runs.Run {
	for _, run := range []*runs.Run{l.Run, l.Baseline} {
		if run != nil && run.Running() && !run.Elsewhere {
			return run
		}
	}
	return nil
}

// Final reports whether the verdicts rest on finished runs.
func (l *Latest) Final() bool {
	return l.Run != nil && l.Run.State == store.Done &&
		(l.BaselinePlan == nil || l.Baseline != nil && l.Baseline.State == store.Done)
}

// Verdicts judges the claims on the results so far.
func (l *Latest) Verdicts() []study.Verdict {
	evidence := study.Evidence{Main: study.Results{Scenario: l.Plan}}
	if l.Run != nil {
		evidence.Main = study.Results{Scenario: l.Run.Scenario, Points: l.Run.Points()}
	}
	if l.Baseline != nil {
		evidence.Baseline = study.Results{Scenario: l.Baseline.Scenario, Points: l.Baseline.Points()}
	}
	return l.Judge(evidence)
}

// AddPublished adds the study's published points to a chart of request blocking.
func (l *Latest) AddPublished(chart *figure.Chart, measure experiment.Measure) {
	for i, point := range l.Published() {
		if measure.Key == "blocking" {
			text := wording.Fixed(100*point.Blocking, 2) + "%"
			if point.Margin > 0 {
				text += " ± " + wording.Fixed(100*point.Margin, 2)
			}
			chart.Series = append(chart.Series, figure.Series{
				Name: point.Name, Style: figure.Style(5 + 2*i), Unjoined: true,
				Samples: []figure.Sample{{X: point.LoadErlang, Y: point.Blocking, HalfWidth: point.Margin, Text: text}},
			})
		}
	}
}
