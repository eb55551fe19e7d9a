package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/field"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// A field of the draft has its path for an element id, so a problem can lead to its field.

func (p *page) input(f field.Field) app.HTMLInput {
	d := p.tab.Draft
	input := p.textInput(f.Path, d.Text(f), func(text string) { d.Type(f, text) })
	if len(d.Problems(f.Path)) > 0 {
		input.Aria("invalid", true).Aria("describedby", f.Path+"-problem")
	}
	return input
}

func (p *page) numberInput(f field.Field) app.HTMLInput {
	return p.input(f).Attr("inputmode", "decimal")
}

// field is a labelled input with its problem, if it has one, and then its notes.
func (p *page) field(label string, f field.Field, notes ...app.UI) app.UI {
	return labelled(f.Path, label, p.input(f), append([]app.UI{p.problem(f.Path, "")}, notes...)...)
}

// numberField is a field for a number. Placeholder says what leaving it empty means.
func (p *page) numberField(label string, f field.Field, placeholder string) app.UI {
	return labelled(f.Path, label, p.numberInput(f).Placeholder(placeholder), p.problem(f.Path, ""))
}

// choice is a labelled drop-down list that sets a value of the draft.
func (p *page) choice(label, path string, value *string, options []option, notes ...app.UI) app.UI {
	list := p.dropDown(path, *value, options, func(chosen string) {
		p.tab.Draft.Edit(func(*scenario.Scenario) { *value = chosen })
	})
	return labelled(path, label, list, notes...)
}

func (p *page) flag(label, path string, value *bool) app.UI {
	return p.checkBox(path, label, *value, func(checked bool) {
		p.tab.Draft.Edit(func(*scenario.Scenario) { *value = checked })
	})
}

// problem explains the first thing wrong at or below path. Subject names the field where no label does.
func (p *page) problem(path, subject string) app.UI {
	problems := p.tab.Draft.Problems(path)
	if len(problems) == 0 {
		return nothing()
	}
	text := wording.Sentence(problems[0].Cause)
	if subject != "" {
		text = wording.Sentence(subject + ": " + problems[0].Cause)
	}
	return app.P().ID(path+"-problem").Class("problem", "whole").Role("alert").Text(text)
}

// listProblem explains what is wrong with a list as a whole, as opposed to one of its entries.
func (p *page) listProblem(path string) app.UI {
	for _, problem := range p.tab.Draft.Problems(path) {
		if problem.Field == path {
			return app.P().ID(path).TabIndex(-1).Class("problem", "whole").Role("alert").Text(wording.Sentence(problem.Cause))
		}
	}
	return nothing()
}
