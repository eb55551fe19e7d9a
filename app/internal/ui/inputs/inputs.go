// Package inputs draws the inputs that edit the draft, with what is wrong in them.
package inputs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/field"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Inputs draws a draft's fields. Each has its path for an element id, so a problem can lead to its field.
type Inputs struct {
	*kit.Kit
	Draft *draft.Draft
}

// Input is a bare input, without its label or problem.
func (in Inputs) Input(f field.Field) app.HTMLInput {
	d := in.Draft
	input := in.TextInput(f.Path, d.Text(f), func(text string) { d.Type(f, text) })
	if len(d.Problems(f.Path)) > 0 {
		input.Aria("invalid", true).Aria("describedby", f.Path+"-problem")
	}
	return input
}

// NumberInput is an Input that asks for a numeric keyboard.
func (in Inputs) NumberInput(f field.Field) app.HTMLInput {
	return in.Input(f).Attr("inputmode", "decimal")
}

// Field is a labelled input with its problem, if it has one, and then its notes.
func (in Inputs) Field(label string, f field.Field, notes ...app.UI) app.UI {
	return kit.Labelled(f.Path, label, in.Input(f), append([]app.UI{in.Problem(f.Path, "")}, notes...)...)
}

// NumberField is a field for a number. Placeholder says what leaving it empty means.
func (in Inputs) NumberField(label string, f field.Field, placeholder string) app.UI {
	return kit.Labelled(f.Path, label, in.NumberInput(f).Placeholder(placeholder), in.Problem(f.Path, ""))
}

// Choice is a labelled drop-down list that sets a value of the draft.
func (in Inputs) Choice(label, path string, value *string, options []kit.Option, notes ...app.UI) app.UI {
	list := in.DropDown(path, *value, options, func(chosen string) {
		in.Draft.Edit(func(*scenario.Scenario) { *value = chosen })
	})
	return kit.Labelled(path, label, list, notes...)
}

// Flag is a check box that sets a value of the draft.
func (in Inputs) Flag(label, path string, value *bool) app.UI {
	return in.CheckBox(path, label, *value, func(checked bool) {
		in.Draft.Edit(func(*scenario.Scenario) { *value = checked })
	})
}

// Problem explains the first thing wrong at or below path. Subject names the field where no label does.
func (in Inputs) Problem(path, subject string) app.UI {
	problems := in.Draft.Problems(path)
	if len(problems) == 0 {
		return kit.Nothing()
	}
	text := wording.Sentence(problems[0].Cause)
	if subject != "" {
		text = wording.Sentence(subject + ": " + problems[0].Cause)
	}
	return app.P().ID(path+"-problem").Class("problem", "whole").Role("alert").Text(text)
}

// ListProblem explains what is wrong with a list as a whole, as opposed to one of its entries.
func (in Inputs) ListProblem(path string) app.UI {
	for _, problem := range in.Draft.Problems(path) {
		if problem.Field == path {
			return app.P().ID(path).TabIndex(-1).Class("problem", "whole").Role("alert").Text(wording.Sentence(problem.Cause))
		}
	}
	return kit.Nothing()
}
