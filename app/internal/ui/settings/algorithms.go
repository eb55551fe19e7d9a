package settings

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/app/internal/report"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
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
	add := f.Button("+ Add an algorithm", func() {
		path := field.Row("algorithms", len(s.Algorithms))
		d.Edit(func(s *scenario.Scenario) {
			s.Algorithms = append(s.Algorithms, scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"})
		})
		f.SetFold(path, true)
		f.AfterDraw(func() { browser.Focus(path + ".routing") })
	})
	return append(parts, f.ListProblem("algorithms"), kit.Div("row", add.Class("quiet").Disabled(len(s.Algorithms) >= scenario.MaxAlgorithms)))
}

// catalogue spells out each option, and returns the description of the chosen one.
func catalogue(entries []scenario.Option, chosen string) (options []kit.Option, about string) {
	for _, entry := range entries {
		options = append(options, kit.Option{Value: entry.Key, Text: entry.Short + ": " + entry.Name})
		if entry.Key == chosen {
			about = wording.Sentence(entry.About)
		}
	}
	return options, about
}

func (f *Form) algorithmFields(i int, label string) []app.UI {
	d := f.Draft
	s, path := d.Scenario, field.Row("algorithms", i)
	a := &s.Algorithms[i]
	usesCost, usesAssignment, usesK := a.Uses()

	routings, about := catalogue(scenario.Routings(), a.Routing)
	routing := f.DropDown(path+".routing", a.Routing, routings, func(key string) {
		d.EditAlgorithm(i, func(a *scenario.Algorithm) { a.Routing = key })
	})
	cost := rule{
		label: "Link cost", path: path + ".cost", value: func(a *scenario.Algorithm) *string { return &a.Cost },
		named: scenario.Costs(), variables: scenario.CostVariables(), examples: scenario.CostExamples(),
		meaning: "The path with the lowest sum over its fibres wins.",
	}
	if a.Routing == "ksp" {
		cost.examples = nil
		cost.named = slices.DeleteFunc(cost.named, func(o scenario.Option) bool { return o.Key != "km" && o.Key != "mhr" })
	}
	assignment := rule{
		label: "Spectrum assignment", path: path + ".assignment", value: func(a *scenario.Algorithm) *string { return &a.Assignment },
		named: scenario.Assignments(), variables: scenario.BlockVariables(), examples: scenario.BlockExamples(),
		meaning: "The free block with the lowest value wins.",
	}
	segments := field.List(path+".segmentsGHz", &a.SegmentsGHz)
	remove := f.Button("Remove", func() {
		draft.RemoveRow(d, "algorithms", &s.Algorithms, i)
		f.SetFold(path, false)
		f.AfterDraw(func() { browser.Focus("fold-algorithms") })
	})
	unnamed := *a
	unnamed.Name = ""
	name := field.Text(path+".name", &a.Name)
	return []app.UI{
		kit.Labelled(path+".routing", "Routing", routing, kit.Hint(about)),
		kit.When(usesCost, f.ruleField(i, cost)),
		kit.When(usesK || len(d.Problems(path+".k")) > 0,
			f.NumberField("Paths per pair (k)", field.Optional(path+".k", &a.K), fmt.Sprint(scenario.DefaultK))),
		kit.When(a.Routing == "ksp", f.Flag("Order the paths by the spectrum that they use", path+".bySpectrum", &a.BySpectrum)),
		kit.When(a.Routing == "ksp", f.Flag("Take the path with the lowest free block", path+".lowestSlot", &a.LowestSlot)),
		kit.When(usesAssignment, f.ruleField(i, assignment)),
		kit.When(a.Assignment == "fs" || len(d.Problems(segments.Path)) > 0,
			f.Field("Segments (GHz)", segments, kit.Hint("One for each width, narrowest first. Left empty, they are in proportion to the widths."))),
		kit.Labelled(name.Path, "Name", f.Input(name).Placeholder(unnamed.Label()), f.Problem(name.Path, "")),
		kit.Div("row", remove.Aria("label", "Remove "+label).Disabled(len(s.Algorithms) == 1)),
	}
}
