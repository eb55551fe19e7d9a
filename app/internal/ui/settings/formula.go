package settings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// rule is a part of an algorithm that is either chosen by name or written as a formula.
type rule struct {
	scenario.Value
	named, variables, examples []scenario.Option // with no examples, no formula is offered
	section                    string            // of the manual, unless that on formulas will do
}

func (f *Form) ruleField(r rule) app.UI {
	const ownFormula = "formula"
	d, options := f.Draft, inputs.Options(r.named)
	set := func(text string) { d.Choose(r.Field, text) }
	named := slices.IndexFunc(r.named, func(o scenario.Option) bool { return o.Key == r.Text })
	// A formula that begins "km" must not turn into the named rule while it is being typed.
	chosen, isFormula := r.Text, len(r.examples) > 0 && (named < 0 || d.Typed(r.Field))
	if len(r.examples) > 0 {
		options = append(options, kit.Option{Value: ownFormula, Text: "Your own formula…"})
	}
	detail := f.Problem(r.Field, "")
	if isFormula {
		chosen, detail = ownFormula, f.formulaField(r, d.Field(r.Field), set)
	} else if named >= 0 {
		detail = kit.Div("field", detail, f.Hint(wording.Sentence(r.named[named].About), r.Field))
	}
	list := f.DropDown(r.Field+"-choice", chosen, options, func(key string) {
		if isFormula {
			f.formulas[r.Field] = r.Text
		}
		if key == ownFormula {
			key = cmp.Or(f.formulas[r.Field], r.examples[0].Key)
		}
		set(key)
	})
	return kit.Labelled(r.Field+"-choice", r.Name, list, detail)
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
		f.Input(formula).Class("code").Aria("label", "Formula for the "+r.Name),
		f.formulaPlace(formula), f.Problem(formula.Path, ""), f.Hint(r.About, cmp.Or(r.section, "algorithms.formula")),
		f.Fold(kit.Fold{ID: r.Field + "-help", Title: "Variables and examples", Minor: true, Open: true}, func() []app.UI {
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
