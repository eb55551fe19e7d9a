package settings

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

func (f *Form) algorithmsPart() app.UI {
	s := f.Draft.Scenario
	var buttons []app.UI
	for i, label := range s.Labels() {
		buttons = append(buttons, f.algorithmButton(i, label))
	}
	add := f.Button("+ Add your own", func() {
		f.addAlgorithm(scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"})
	}).Class("quiet").Title("Add an algorithm").Disabled(len(s.Algorithms) >= scenario.MaxAlgorithms)
	heading := f.opener(place.Algorithms, "place", app.Span().Class("place-title").Text("Algorithms"), app.Text(" "),
		app.Span().Class("place-summary").Text("choose one to edit it"))
	return part(app.H2().Body(heading), kit.Div("algorithms", append(buttons, add)...), f.ListProblem("algorithms"))
}

// algorithmButton opens an algorithm in the editor.
func (f *Form) algorithmButton(i int, label string) app.UI {
	button := app.Button().Type("button").Class("button", "algorithm").
		Aria("current", f.opened == place.Algorithms && f.algorithm == i).
		Body(app.Raw(report.Styles(f.Draft.Scenario)[i].Swatch()), app.Span().Text(label)).
		OnClick(f.On(func(app.Event) {
			f.algorithm = i
			f.open(place.Algorithms)
		}))
	if len(f.Draft.Problems(field.Row(place.Algorithms, i))) > 0 {
		button.Class("faulty").Title("It needs mending")
	}
	return button
}

func (f *Form) addAlgorithm(a scenario.Algorithm) {
	f.algorithm = len(f.Draft.Scenario.Algorithms)
	f.Draft.AddAlgorithm(a)
	f.opened = place.Algorithms
	f.AfterDraw(func() { browser.Focus(field.Row(place.Algorithms, f.algorithm) + ".routing") })
}

// wideField draws a setting of the algorithm at position i that needs the editor's wide column, such as code.
// It returns nil for any other.
func (f *Form) wideField(i int, value scenario.Value) []app.UI {
	switch value.Path {
	case "algorithms[].cost":
		cost := rule{Value: value, variables: scenario.CostVariables()}
		named, formula := f.Draft.Scenario.Algorithms[i].Costs()
		cost.named = named
		if formula {
			cost.examples = scenario.CostExamples()
		}
		return []app.UI{f.ruleField(cost)}
	case "algorithms[].assignment":
		assignment := rule{
			Value: value, named: value.Choices(), variables: scenario.BlockVariables(), examples: scenario.BlockExamples(),
		}
		return []app.UI{f.ruleField(assignment)}
	case "algorithms[].choice":
		return []app.UI{f.choiceField(value)}
	}
	return nil
}

// isExtra reports whether a setting of an algorithm is about another subject, or is one that few need.
func (f *Form) isExtra(value scenario.Value) bool {
	key := place.AlgorithmKey(value.Field)
	return key == "defragment" || key == "repack" || place.Of(f.places, value.Field).ID != place.Algorithms
}

func (f *Form) algorithmEditor() []app.UI {
	d := f.Draft
	f.algorithm = max(0, min(f.algorithm, len(d.Scenario.Algorithms)-1))
	i := f.algorithm
	path := field.Row(place.Algorithms, i)
	var narrow, wide, extras []app.UI
	hasScript := false
	fold := kit.Fold{ID: "algorithm-extras", Title: "Protection, grooming and moves", Minor: true}
	for _, value := range d.Values(path) {
		own := f.wideField(i, value)
		switch {
		case value.Path == "algorithms[].script":
			hasScript = true
		case value.Path == "algorithms[].name" || !f.uses(value.Field):
		case own != nil:
			wide = append(wide, own...)
		case f.isExtra(value):
			extras = append(extras, f.Setting(value.Field))
			fold.Faulty = fold.Faulty || len(d.Problems(value.Field)) > 0
		default:
			narrow = append(narrow, f.Setting(value.Field))
		}
	}
	unnamed := d.Scenario.Algorithms[i]
	unnamed.Name = ""
	name := d.Field(path + ".name")
	narrow = append(narrow,
		kit.Labelled(name.Path, "Name", f.Input(name).Placeholder(unnamed.Label()), f.Problem(name.Path, "")),
		f.algorithmActions(i), f.tuneControl(i))
	more := section(f.Fold(fold, func() []app.UI { return []app.UI{fields(extras...), f.failuresOffer()} }))
	if hasScript {
		return append(f.scriptEditor(i, narrow), more)
	}
	narrow = append(narrow, f.scriptOffer(i))
	columns := kit.Div("algorithm-editor", kit.Div("stack", narrow...), kit.Div("stack", wide...))
	return []app.UI{section(columns, f.unshownProblem(path)), more}
}

func (f *Form) algorithmActions(i int) app.UI {
	d := f.Draft
	count := len(d.Scenario.Algorithms)
	label := d.Scenario.Labels()[i]
	duplicate := f.Button("Duplicate", func() { f.addAlgorithm(d.Scenario.Algorithms[i]) })
	remove := f.Button("Remove", func() {
		d.RemoveRow(place.Algorithms, i)
		f.done()
	})
	return kit.Div("row",
		duplicate.Aria("label", "Duplicate "+label).Disabled(count >= scenario.MaxAlgorithms),
		remove.Aria("label", "Remove "+label).Disabled(count == 1))
}

// failuresOffer offers the failures, without which protection shows only its cost.
func (f *Form) failuresOffer() app.UI {
	s := f.Draft.Scenario
	protects := slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.Protection != "" })
	if !protects || s.Failures != nil || !f.uses("failures") {
		return kit.Nothing()
	}
	note := "No link is cut, so restoration is the same as no protection."
	if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		note = "No link is cut, so the run shows only what the backups cost."
	}
	return kit.Notice("", note, f.Button("Turn failures on", func() {
		f.Draft.Switch("failures", true)
		f.opened = "failures"
		f.AfterDraw(func() { browser.Focus("switch-failures") })
	}))
}
