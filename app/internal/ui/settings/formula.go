package settings

import (
	"cmp"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/field"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// rule is a part of an algorithm that is either chosen by name or written as a formula.
type rule struct {
	label, path, meaning       string
	value                      func(*scenario.Algorithm) *string
	named, variables, examples []scenario.Option // with no examples, no formula is offered
}

func (f *Form) ruleField(i int, r rule) app.UI {
	const ownFormula = "formula"
	d := f.Draft
	value := r.value(&d.Scenario.Algorithms[i])
	set := func(text string) { d.EditAlgorithm(i, func(a *scenario.Algorithm) { *r.value(a) = text }) }
	options, about := catalogue(r.named, *value)
	// A formula that begins "km" must not turn into the named rule while it is being typed.
	chosen, isFormula := *value, len(r.examples) > 0 && (about == "" || d.Typed(r.path))
	if len(r.examples) > 0 {
		options = append(options, kit.Option{Value: ownFormula, Text: "Your own formula…"})
	}
	detail := kit.Hint(about)
	if isFormula {
		chosen, detail = ownFormula, f.formulaField(r, field.Text(r.path, value), set)
	}
	list := f.DropDown(r.path+"-choice", chosen, options, func(key string) {
		if isFormula {
			f.formulas[r.path] = *value
		}
		if key == ownFormula {
			key = cmp.Or(f.formulas[r.path], r.examples[0].Key)
		}
		d.Edit(func(*scenario.Scenario) {}, r.path)
		set(key)
	})
	return kit.Labelled(r.path+"-choice", r.label, list, detail)
}

func (f *Form) formulaField(r rule, formula field.Field, set func(string)) app.UI {
	var variables, examples []app.UI
	for _, variable := range r.variables {
		variables = append(variables, app.Dt().Class("code").Text(variable.Key), app.Dd().Text(variable.About))
	}
	for _, example := range r.examples {
		examples = append(examples, app.Div().Body(
			f.Button(example.Key, func() { set(example.Key) }).Class("quiet", "code"), app.Span().Class("hint").Text(example.About)))
	}
	return kit.Div("field",
		f.Input(formula).Class("code").Aria("label", "Formula for the "+r.label),
		f.formulaPlace(formula), f.Problem(formula.Path, ""), kit.Hint(r.meaning),
		f.Fold(kit.Fold{ID: r.path + "-help", Title: "Variables and examples", Minor: true, Open: true}, func() []app.UI {
			return []app.UI{app.Dl().Class("variables", "hint").Body(variables...), app.Div().Body(examples...)}
		}))
}

// formulaPlace repeats a faulty formula with the place of the fault marked.
func (f *Form) formulaPlace(formula field.Field) app.UI {
	problems := f.Draft.Problems(formula.Path)
	if len(problems) == 0 || problems[0].Column == 0 {
		return kit.Nothing()
	}
	letters := []rune(strings.TrimSpace(f.Draft.Text(formula)) + " ")
	at := min(problems[0].Column, len(letters)) - 1
	return app.P().Class("problem", "code").Aria("hidden", true).Body(
		app.Text(string(letters[:at])), app.Mark().Body(app.Text(string(letters[at]))), app.Text(string(letters[at+1:])))
}
