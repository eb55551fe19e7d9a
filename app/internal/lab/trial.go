package lab

import (
	"slices"
	"strings"

	"eonlab/app/internal/figure"
	"eonlab/app/internal/store"
	"eonlab/app/internal/study"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
)

const (
	studyOrigin    = "study/"
	baselineSuffix = "/baseline"
)

// Trial is a study as set up, with its latest run. Its fields are for reading.
type Trial struct {
	study.Setup
	Plan *scenario.Scenario
	// Run is nil until the study has been run. Baseline is nil too if the study needs none.
	Run, Baseline *Run
	// Searching is set until storage has been looked through for an earlier run.
	Searching bool

	lab          *Lab
	baselinePlan *scenario.Scenario
}

func originOf(setup study.Setup) string {
	return studyOrigin + setup.Key + "/" + setup.Network + "/" + setup.Reading
}

// StudyRoute is the address of a study as set up.
func StudyRoute(setup study.Setup) Route {
	return Route{View: "studies", Args: []string{setup.Key, setup.Network, setup.Reading}}
}

// SetupAt reads the arguments of a StudyRoute, of which the last ones may be missing. Where they name no study, it
// returns fallback.
func SetupAt(args []string, fallback study.Setup) study.Setup {
	var given [3]string
	if copy(given[:], args); study.Find(given[0]) == nil {
		return fallback
	}
	return study.Find(given[0]).On(given[1], given[2])
}

// FromStudy reports whether a study started the run.
func FromStudy(header store.Header) bool { return strings.HasPrefix(header.Origin, studyOrigin) }

// Trial returns the tab's one Trial of a setup, and looks in storage for its latest run.
func (l *Lab) Trial(setup study.Setup) *Trial {
	origin := originOf(setup)
	t := l.trials[origin]
	if t == nil {
		t = &Trial{Setup: setup, Plan: setup.Scenario(), baselinePlan: setup.Baseline(), Searching: true, lab: l}
		l.trials[origin] = t
	}
	before := t.Run
	l.Library.refresh(func() {
		t.find(origin, t.Plan, func(run *Run) {
			t.find(origin+baselineSuffix, t.baselinePlan, func(baseline *Run) {
				if t.Searching = false; t.Run == before {
					t.take(run, baseline)
				}
				l.Changed()
			})
		})
	})
	return t
}

// find passes over runs with other settings: an earlier release's study, or an imported run that only claims to be one.
func (t *Trial) find(origin string, plan *scenario.Scenario, done func(*Run)) {
	entries := t.lab.Library.Entries
	at := slices.IndexFunc(entries, func(e Listed) bool {
		return plan != nil && e.Origin == origin && e.Scenario != nil && sameButForLength(e.Scenario, plan)
	})
	if at < 0 {
		done(nil)
		return
	}
	t.lab.OpenRun(entries[at].ID, func(run *Run, _ error) { done(run) })
}

func (t *Trial) take(run, baseline *Run) {
	if t.Run, t.Baseline = run, baseline; run != nil {
		run.companion = baseline
	}
}

// Start runs the study afresh.
func (t *Trial) Start() {
	t.take(t.lab.Start(t.Plan, originOf(t.Setup)), nil)
	t.Complete()
}

// Incomplete reports whether the study's run is done, but the baseline that some claims need is not.
func (t *Trial) Incomplete() bool {
	return t.Run != nil && t.Run.State == store.Done && t.baselinePlan != nil && (t.Baseline == nil || !t.Baseline.Running() && t.Baseline.State != store.Done)
}

// Complete starts or continues the baseline, if the study has one.
func (t *Trial) Complete() {
	if t.Baseline != nil {
		t.Baseline.Continue()
	} else if t.baselinePlan != nil {
		plan := *t.baselinePlan
		plan.Run.Replications = t.Run.Scenario.Run.Replications
		t.take(t.Run, t.lab.Start(&plan, originOf(t.Setup)+baselineSuffix))
	}
}

// Working is the run that this tab is at, the study's own before its baseline, or nil.
func (t *Trial) Working() *Run {
	for _, run := range []*Run{t.Run, t.Baseline} {
		if run != nil && run.Running() && !run.Elsewhere {
			return run
		}
	}
	return nil
}

// Final reports whether the verdicts rest on finished runs.
func (t *Trial) Final() bool {
	return t.Run != nil && t.Run.State == store.Done && (t.baselinePlan == nil || t.Baseline != nil && t.Baseline.State == store.Done)
}

// Verdicts judges the claims on the results so far.
func (t *Trial) Verdicts() []study.Verdict {
	evidence := study.Evidence{Main: study.Results{Scenario: t.Plan}}
	if t.Run != nil {
		evidence.Main = study.Results{Scenario: t.Run.Scenario, Points: t.Run.Points()}
	}
	if t.Baseline != nil {
		evidence.Baseline = study.Results{Scenario: t.Baseline.Scenario, Points: t.Baseline.Points()}
	}
	return t.Judge(evidence)
}

// Adorn adds the study's published points to a chart of request blocking.
func (t *Trial) Adorn(chart *figure.Chart, measure experiment.Measure) {
	for i, point := range t.Published() {
		if measure.Key == "blocking" {
			text := figure.Fixed(100*point.Blocking, 2) + "%"
			if point.Margin > 0 {
				text += " ± " + figure.Fixed(100*point.Margin, 2)
			}
			chart.Series = append(chart.Series, figure.Series{
				Name: point.Name, Style: figure.Style(5 + 2*i), Unjoined: true,
				Samples: []figure.Sample{{X: point.LoadErlang, Y: point.Blocking, HalfWidth: point.Margin, Text: text}},
			})
		}
	}
}
