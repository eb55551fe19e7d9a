package settings

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/tuning"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/engine/tune"
	"eonlab/internal/wording"
)

// efforts are the lengths of search on offer. The first is that of "eonlab tune".
var efforts = []tune.Options{
	{Generations: tune.DefaultGenerations, Requests: tune.DefaultRequests},
	{Generations: 25, Requests: 10_000},
	{Generations: 50, Requests: 40_000},
}

// tuneControl stands under an algorithm that has a formula.
func (f *Form) tuneControl(algorithm int) app.UI {
	a := f.Draft.Scenario.Algorithms[algorithm]
	isFormula := func(text string, named []scenario.Option) bool {
		return text != "" && !slices.ContainsFunc(named, func(o scenario.Option) bool { return o.Key == text })
	}
	if a.Choice == "" && !isFormula(a.Cost, scenario.Costs()) && !isFormula(a.Assignment, scenario.Assignments()) {
		return kit.Nothing()
	}
	free, hint := tune.FreeNumbers(a), "Put ? after each number that may change, as in 20?, and Tune searches for the best values."
	faulty := len(f.Draft.Problems()) > 0
	if faulty {
		hint = "Mend the settings before tuning."
	} else if free > 0 {
		hint = "Tune searches for the best values of " + wording.Count(free, "free number") + "."
	}
	button := f.Button("Tune", func() { f.openTuning(algorithm) }).Disabled(free == 0 || faulty)
	return kit.Div("row", button, kit.Div("grow", f.Hint(hint, "algorithms.tune")))
}

// openTuning shows the search that there is for this algorithm, or else starts one. Closing the dialog stops it.
func (f *Form) openTuning(algorithm int) {
	if !f.Tuner.IsAbout(f.Draft.Scenario, algorithm) {
		f.Tuner.Start(f.Draft.Scenario, tune.Options{
			Algorithm: algorithm, Measure: report.LeadMeasure(f.Draft.Scenario).Key,
		})
	}
	f.Dialog = &kit.Dialog{Title: "Tune the formula", Closed: f.Tuner.Runner.Stop, Content: func() []app.UI { return f.tuning(algorithm) }}
}

func (f *Form) tuning(algorithm int) []app.UI {
	t := f.Tuner
	if !t.IsAbout(f.Draft.Scenario, algorithm) {
		return []app.UI{kit.Notice(notice.Warn, "The settings have changed. Close this, and press Tune again.")}
	}
	failure := kit.Nothing()
	if t.Runner.Failure != nil {
		failure = kit.Notice(notice.Bad, wording.Sentence(t.Runner.Failure.Error()))
	}
	if t.Search == nil {
		return []app.UI{failure}
	}
	chart := tuning.Chart(t.Search)
	chart.Width, chart.Height = f.WidthOf("tune-chart"), 220
	return []app.UI{
		f.tuningOptions(algorithm), failure, kit.Div("chart-frame", app.Raw(chart.SVG())).ID("tune-chart"),
		kit.Hint("Each generation tries ten sets of values on new requests, so both curves jump. The gap between them is what counts."),
		f.tunedFormulas(), f.tuningStatus(), f.tuningButtons(algorithm),
	}
}

// tuningOptions start the search afresh when they are changed.
func (f *Form) tuningOptions(algorithm int) app.UI {
	s, now := f.Draft.Scenario, f.Tuner.Search.Options
	effort := slices.IndexFunc(efforts, func(o tune.Options) bool { return o.Requests == now.Requests })
	restart := func(effort int, loadErlang float64) {
		options := efforts[effort]
		options.Algorithm, options.LoadErlang, options.Measure = algorithm, loadErlang, now.Measure
		f.Tuner.Start(s, options)
	}
	var loads, lengths, measures []kit.Option
	for _, measure := range report.MenuOf(s) {
		if measure.IsBlocking() {
			measures = append(measures, kit.Option{Value: measure.Key, Text: report.MeasureTitle(measure)})
		}
	}
	for _, load := range s.Traffic.Loads {
		loads = append(loads, kit.Option{Value: wording.Plain(load), Text: report.LoadWords(s, load)})
	}
	for i, o := range efforts {
		lengths = append(lengths, kit.Option{Value: strconv.Itoa(i), Text: fmt.Sprintf("%d generations of %s requests", o.Generations, wording.Whole(o.Requests))})
	}
	return kit.Div("row",
		kit.Labelled("tune-load", "Tune at", f.DropDown("tune-load", wording.Plain(now.LoadErlang), loads, func(text string) {
			load, _ := strconv.ParseFloat(text, 64)
			restart(effort, load)
		})),
		kit.Labelled("tune-measure", "To lower", f.DropDown("tune-measure", now.Measure, measures, func(key string) {
			now.Measure = key
			restart(effort, now.LoadErlang)
		})),
		kit.Labelled("tune-effort", "Search for", f.DropDown("tune-effort", strconv.Itoa(effort), lengths, func(text string) {
			chosen, _ := strconv.Atoi(text)
			restart(chosen, now.LoadErlang)
		})))
}

func (f *Form) tunedFormulas() app.UI {
	best, marked := f.Tuner.Search.Best(), f.Tuner.Search.Marked()
	line := func(name, text, before string) app.UI {
		return kit.When(text != before, app.P().Body(app.Span().Class("hint").Text(name+" "), app.Span().Class("code").Text(text)))
	}
	return kit.Div("tuned", line("Link cost", best.Cost, marked.Cost), line("Assignment", best.Assignment, marked.Assignment),
		line("Choice", best.Choice, marked.Choice))
}

func (f *Form) tuningStatus() app.UI {
	search, runner := f.Tuner.Search, &f.Tuner.Runner
	text, share := "Measuring the gain on requests that the search never saw", runner.Share()
	if search.Searching() {
		text = fmt.Sprintf("Generation %d of %d", len(search.Curve)+1, search.Generations)
		share = (float64(len(search.Curve)) + share) / float64(search.Generations)
	}
	switch {
	case search.Outcome != nil:
		return app.P().Class("finding").Role("status").Text(tuning.Finding(search))
	case !runner.Running():
		return app.P().Role("status").Text("Stopped after " + wording.Count(len(search.Curve), "generation") + ". The gain has not been measured.")
	}
	return kit.Div("study-progress", app.Progress().Aria("label", "Progress of the tuning").Value(fmt.Sprintf("%.3f", share)), kit.Hint(text))
}

func (f *Form) tuningButtons(algorithm int) app.UI {
	t := f.Tuner
	switch {
	case t.Runner.Running():
		return kit.Div("row", f.Button("Stop tuning", t.Runner.Stop))
	case t.Runner.Failure != nil:
		return kit.Nothing()
	case t.Search.Outcome == nil:
		return kit.Div("row", f.Button("Continue", t.Continue),
			kit.When(t.Search.Searching() && len(t.Search.Curve) > 0, f.Button("Measure this formula", t.MeasureNow)))
	}
	use := f.Button("Use this formula", func() {
		best, path := t.Search.Best(), field.Row("algorithms", algorithm)
		put := func(a scenario.Algorithm) {
			f.Draft.Edit(func(s *scenario.Scenario) { s.Algorithms[algorithm] = a }, path)
		}
		marked := t.Search.Marked()
		put(best)
		f.CloseDialog()
		tuned := f.Draft.Stored().Settings
		f.Notices.Notify(notice.Notice{Topic: "tune", Text: "The formula now has the tuned values. Press Run to see it at every load.", Action: "Undo", Act: func() {
			if slices.Equal(f.Draft.Stored().Settings, tuned) {
				put(marked)
			} else {
				f.Draft.AddAlgorithm(marked) // its row may be another's by now
			}
		}})
	})
	return kit.Div("row", use.Class("primary"))
}
