package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/app/internal/report"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func (p *page) algorithmSettings() []app.UI {
	d := p.tab.Draft
	s := d.Scenario
	var parts []app.UI
	styles := report.Styles(s)
	for i, label := range s.Labels() {
		path := field.Row("algorithms", i)
		f := fold{id: path, title: label, icon: styles[i].Swatch(), minor: true, faulty: len(d.Problems(path)) > 0}
		parts = append(parts, p.fold(f, func() []app.UI { return p.algorithmFields(i, label) }).Class("algorithm"))
	}
	add := p.button("+ Add an algorithm", func() {
		path := field.Row("algorithms", len(s.Algorithms))
		d.Edit(func(s *scenario.Scenario) {
			s.Algorithms = append(s.Algorithms, scenario.Algorithm{Routing: "sfps", Cost: "lbr", Assignment: "ff"})
		})
		p.folds[path] = true
		p.afterDraw(func() { focus(path + ".routing") })
	})
	return append(parts, p.listProblem("algorithms"), div("row", add.Class("quiet").Disabled(len(s.Algorithms) >= scenario.MaxAlgorithms)))
}

// catalogue spells out each option, and returns the description of the chosen one.
func catalogue(entries []scenario.Option, chosen string) (options []option, about string) {
	for _, entry := range entries {
		options = append(options, option{entry.Key, entry.Short + ": " + entry.Name})
		if entry.Key == chosen {
			about = wording.Sentence(entry.About)
		}
	}
	return options, about
}

func (p *page) algorithmFields(i int, label string) []app.UI {
	d := p.tab.Draft
	s, path := d.Scenario, field.Row("algorithms", i)
	a := &s.Algorithms[i]
	usesCost, usesAssignment, usesK := a.Uses()

	routings, about := catalogue(scenario.Routings(), a.Routing)
	routing := p.dropDown(path+".routing", a.Routing, routings, func(key string) {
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
	remove := p.button("Remove", func() {
		draft.RemoveRow(d, "algorithms", &s.Algorithms, i)
		p.folds[path] = false
		p.afterDraw(func() { focus("fold-algorithms") })
	})
	unnamed := *a
	unnamed.Name = ""
	name := field.Text(path+".name", &a.Name)
	return []app.UI{
		labelled(path+".routing", "Routing", routing, hint(about)),
		when(usesCost, p.ruleField(i, cost)),
		when(usesK || len(d.Problems(path+".k")) > 0,
			p.numberField("Paths per pair (k)", field.Optional(path+".k", &a.K), fmt.Sprint(scenario.DefaultK))),
		when(usesAssignment, p.ruleField(i, assignment)),
		when(a.Assignment == "fs" || len(d.Problems(segments.Path)) > 0,
			p.field("Segments (GHz)", segments, hint("One for each width, narrowest first. Left empty, they are in proportion to the widths."))),
		labelled(name.Path, "Name", p.input(name).Placeholder(unnamed.Label()), p.problem(name.Path, "")),
		div("row", remove.Aria("label", "Remove "+label).Disabled(len(s.Algorithms) == 1)),
	}
}

// rule is a part of an algorithm that is either chosen by name or written as a formula.
type rule struct {
	label, path, meaning       string
	value                      func(*scenario.Algorithm) *string
	named, variables, examples []scenario.Option // with no examples, no formula is offered
}

func (p *page) ruleField(i int, r rule) app.UI {
	const ownFormula = "formula"
	d := p.tab.Draft
	value := r.value(&d.Scenario.Algorithms[i])
	set := func(text string) { d.EditAlgorithm(i, func(a *scenario.Algorithm) { *r.value(a) = text }) }
	options, about := catalogue(r.named, *value)
	// A formula that begins "km" must not turn into the named rule while it is being typed.
	chosen, isFormula := *value, len(r.examples) > 0 && (about == "" || d.Typed(r.path))
	if len(r.examples) > 0 {
		options = append(options, option{ownFormula, "Your own formula…"})
	}
	detail := hint(about)
	if isFormula {
		chosen, detail = ownFormula, p.formulaField(r, field.Text(r.path, value), set)
	}
	list := p.dropDown(r.path+"-choice", chosen, options, func(key string) {
		if isFormula {
			p.formulas[r.path] = *value
		}
		if key == ownFormula {
			key = cmp.Or(p.formulas[r.path], r.examples[0].Key)
		}
		d.Edit(func(*scenario.Scenario) {}, r.path)
		set(key)
	})
	return labelled(r.path+"-choice", r.label, list, detail)
}

func (p *page) formulaField(r rule, f field.Field, set func(string)) app.UI {
	var variables, examples []app.UI
	for _, variable := range r.variables {
		variables = append(variables, app.Dt().Class("code").Text(variable.Key), app.Dd().Text(variable.About))
	}
	for _, example := range r.examples {
		examples = append(examples, app.Div().Body(
			p.button(example.Key, func() { set(example.Key) }).Class("quiet", "code"), app.Span().Class("hint").Text(example.About)))
	}
	return div("field",
		p.input(f).Class("code").Aria("label", "Formula for the "+r.label),
		p.formulaPlace(f), p.problem(f.Path, ""), hint(r.meaning),
		p.fold(fold{id: r.path + "-help", title: "Variables and examples", minor: true, open: true}, func() []app.UI {
			return []app.UI{app.Dl().Class("variables", "hint").Body(variables...), app.Div().Body(examples...)}
		}))
}

// formulaPlace repeats a faulty formula with the place of the fault marked.
func (p *page) formulaPlace(f field.Field) app.UI {
	problems := p.tab.Draft.Problems(f.Path)
	if len(problems) == 0 || problems[0].Column == 0 {
		return nothing()
	}
	letters := []rune(strings.TrimSpace(p.tab.Draft.Text(f)) + " ")
	at := min(problems[0].Column, len(letters)) - 1
	return app.P().Class("problem", "code").Aria("hidden", true).Body(
		app.Text(string(letters[:at])), app.Mark().Body(app.Text(string(letters[at]))), app.Text(string(letters[at+1:])))
}
