// Package inputs draws the inputs that edit the draft, with what is wrong in them.
package inputs

import (
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/course"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/draftwork"
	"eonlab/app/internal/state/trial"
	"eonlab/app/internal/state/tuning"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/share"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Inputs draws a draft's fields. Each has its path for an element id, so a problem can lead to its field.
type Inputs struct {
	*kit.Kit
	Draft  *draft.Draft
	Work   *draftwork.Work
	Tuner  *tuning.Tuner
	Trier  *trial.Trier
	Course *course.Contents
	// Linked is a section of the manual that is linked to already, so that hints need not.
	Linked string
	// IgnoresSweep is set in a view that takes each setting as it is, swept or not.
	IgnoresSweep bool
}

// SettingClass marks an input that edits the draft. In one, the keys for Undo and Redo are the draft's.
const SettingClass = "setting"

// Twin is a bare input with an id of its own, for a field that may be on the page twice.
func (in Inputs) Twin(id string, f field.Field) app.HTMLInput {
	d := in.Draft
	return in.TextInput(id, d.Text(f), func(text string) { d.Type(f, text) }).Class(SettingClass)
}

// DownloadScenario saves the draft as a file, with the loads that Run would use.
func (in Inputs) DownloadScenario() {
	in.Work.Loads.BeforePassing(func() { share.DownloadScenario(in.Draft.Scenario) })
}

// Swept reports whether the sweep overrides the setting at a path in this view.
func (in Inputs) Swept(path string) bool { return !in.IgnoresSweep && in.Draft.Swept(path) }

// Input is a bare input, without its label or problem.
func (in Inputs) Input(f field.Field) app.HTMLInput {
	d := in.Draft
	if in.Swept(f.Path) && len(d.Problems(f.Path)) == 0 {
		return in.TextInput(f.Path, "swept", func(string) {}).Disabled(true).Title("Its values are under Sweep")
	}
	input := in.Twin(f.Path, f)
	if len(d.Problems(f.Path)) > 0 {
		input.Aria("invalid", true).Aria("describedby", f.Path+"-problem")
	}
	return input
}

// NumberInput is an Input that asks for a numeric keyboard, except for decibels: a phone's has no minus sign.
func (in Inputs) NumberInput(f field.Field) app.HTMLInput {
	if setting, _ := scenario.FindSetting(f.Path); strings.HasPrefix(setting.Unit, "dB") {
		return in.Input(f).Attr("inputmode", "text")
	}
	return in.Input(f).Attr("inputmode", "decimal")
}

// Field is a labelled input with its problem, if it has one, and then its notes.
func (in Inputs) Field(label string, f field.Field, notes ...app.UI) app.UI {
	return kit.Labelled(f.Path, label, in.Input(f), append([]app.UI{in.Problem(f.Path, "")}, notes...)...)
}

// Setting draws the setting at a path as its row in the table of settings describes it, with its hint.
func (in Inputs) Setting(path string) app.UI {
	value, _ := in.Draft.Scenario.Get(path)
	return in.Named(value.Name, path, in.Hint(aboutOf(value), path))
}

// aboutOf is the hint for the option that is chosen, or else for the setting.
func aboutOf(value scenario.Value) string {
	for _, choice := range value.Choices() {
		if choice.Key == value.Text && choice.About != "" {
			return wording.Sentence(choice.About)
		}
	}
	return value.About
}

// Named is Setting with another name, and these notes in place of its hint.
func (in Inputs) Named(name, path string, notes ...app.UI) app.UI {
	d := in.Draft
	value, _ := d.Scenario.Get(path)
	label := field.Label(name, value.Setting)
	notes = append([]app.UI{in.Problem(path, "")}, notes...)
	if in.Swept(path) {
		value.Kind = scenario.KindText
	}
	switch value.Kind {
	case scenario.KindFlag:
		box := in.CheckBox(
			path,
			label,
			value.Text == "true",
			func(checked bool) { d.Choose(path, strconv.FormatBool(checked)) },
		)
		return kit.Div("field", append([]app.UI{box}, notes...)...)
	case scenario.KindChoice:
		return kit.Labelled(
			path,
			label,
			in.DropDown(path, value.Text, Options(value.Choices()), func(key string) { d.Choose(path, key) }),
			notes...)
	case scenario.KindWhole, scenario.KindNumber:
		return kit.Labelled(path, label, in.NumberInput(d.Field(path)).Placeholder(value.Empty), notes...)
	case scenario.KindTable:
		return kit.Hint(label + ": " + value.Words(value.Text))
	default:
		return kit.Labelled(path, label, in.Input(d.Field(path)).Placeholder(value.Empty), notes...)
	}
}

// Options spells out a setting's choices.
func Options(choices []scenario.Option) (options []kit.Option) {
	for _, choice := range choices {
		text := choice.Name
		if !strings.HasPrefix(text, choice.Short) && !standsAlone(choice) {
			text = choice.Short + ": " + text
		}
		options = append(options, kit.Option{Value: choice.Key, Text: text})
	}
	return options
}

// standsAlone reports whether an option's name is a phrase that says it all, and its short form no abbreviation.
func standsAlone(choice scenario.Option) bool {
	return choice.Short == strings.ToLower(choice.Short) && choice.Name == wording.Capital(choice.Name)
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
			return app.P().ID(
				path,
			).TabIndex(
				-1,
			).Class(
				"problem",
				"whole",
			).Role(
				"alert",
			).Text(
				wording.Sentence(problem.Cause),
			)
		}
	}
	return kit.Nothing()
}
