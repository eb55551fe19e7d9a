package settings

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

func (f *Form) algorithmSettings() []app.UI {
	d := f.Draft
	s := d.Scenario
	var parts []app.UI
	styles := report.Styles(s)
	for i, label := range s.Labels() {
		path := field.Row("algorithms", i)
		fold := kit.Fold{ID: path, Title: label, Icon: styles[i].Swatch(), Minor: true, Faulty: len(d.Problems(path)) > 0}
		parts = append(parts, f.Fold(fold, func() []app.UI { return f.algorithmFields(i, label) }).Class("algorithm"))
	}
	add := f.Button("+ Add an algorithm", func() { f.addAlgorithm(scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"}) })
	return append(parts, f.ListProblem("algorithms"), kit.Div("row", add.Class("quiet").Disabled(len(s.Algorithms) >= scenario.MaxAlgorithms)))
}

func (f *Form) addAlgorithm(a scenario.Algorithm) {
	path := field.Row("algorithms", len(f.Draft.Scenario.Algorithms))
	f.Draft.AddAlgorithm(a)
	f.SetFold(path, true)
	f.AfterDraw(func() { browser.Focus(path + ".routing") })
}

func (f *Form) algorithmFields(i int, label string) (fields []app.UI) {
	d := f.Draft
	s, path := d.Scenario, field.Row("algorithms", i)
	a := s.Algorithms[i]
	for _, value := range d.Values(path) {
		switch value.Path {
		case "algorithms[].name":
		case "algorithms[].cost":
			cost := rule{Value: value, variables: scenario.CostVariables()}
			named, formula := a.Costs()
			if cost.named = named; formula {
				cost.examples = scenario.CostExamples()
			}
			fields = append(fields, f.ruleField(cost))
		case "algorithms[].assignment":
			fields = append(fields, f.ruleField(rule{value, value.Choices(), scenario.BlockVariables(), scenario.BlockExamples()}), f.tuneControl(i))
		case "algorithms[].protection":
			fields = append(fields, f.protectionField(value))
		default:
			fields = append(fields, f.Setting(value.Field))
		}
	}
	duplicate := f.Button("Duplicate", func() {
		f.SetFold(path, false)
		f.addAlgorithm(a)
	})
	remove := f.Button("Remove", func() {
		d.RemoveRow("algorithms", i)
		f.SetFold(path, false)
		f.AfterDraw(func() { browser.Focus("fold-algorithms") })
	})
	unnamed := a
	unnamed.Name = ""
	name := d.Field(path + ".name")
	return append(fields,
		kit.Labelled(name.Path, "Name", f.Input(name).Placeholder(unnamed.Label()), f.Problem(name.Path, "")),
		f.unshownProblem(path),
		kit.Div("row", duplicate.Aria("label", "Duplicate "+label).Disabled(len(s.Algorithms) >= scenario.MaxAlgorithms),
			remove.Aria("label", "Remove "+label).Disabled(len(s.Algorithms) == 1)))
}

// unshownProblem explains a problem within a group that lies in no field on show.
func (f *Form) unshownProblem(group string) app.UI {
	for _, problem := range f.Draft.Problems(group) {
		if !slices.ContainsFunc(f.Draft.Values(group), func(v scenario.Value) bool { return field.Within(problem.Field, v.Field) }) {
			return f.ListProblem(problem.Field)
		}
	}
	return kit.Nothing()
}
