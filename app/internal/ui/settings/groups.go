package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/present/place"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// These parts follow from the table of settings alone.

// fields sets fields side by side, in as many columns as fit.
func fields(parts ...app.UI) app.UI { return kit.When(len(parts) > 0, kit.Div("fields", parts...)) }

// section is a part of an editor, under a rule.
func section(parts ...app.UI) app.UI { return app.Section().Class("stack").Body(parts...) }

// others draws the settings in use within a group, but for those with these keys and those of the groups within it.
// The group "" has those that are in none.
func (f *Form) others(group string, drawn ...string) (parts []app.UI) {
	for _, value := range f.Draft.Values() {
		key, within := strings.CutPrefix(value.Field, group+".")
		if group == "" {
			key, within = value.Field, true
		}
		if within && !strings.Contains(key, ".") && !slices.Contains(drawn, key) && f.uses(value.Field) {
			parts = append(parts, f.Setting(value.Field))
		}
	}
	return parts
}

// subjectSwitch turns a subject on and off.
func (f *Form) subjectSwitch(subject, label, about string) app.UI {
	d := f.Draft
	box := f.CheckBox(
		"switch-"+subject,
		label,
		draft.IsOn(d.Scenario, subject),
		func(on bool) { d.Switch(subject, on) },
	)
	return kit.Div("field switch", box, f.Hint(about, subject))
}

// group draws a group with its switch, if it is optional. While it is on, the notes follow its settings.
func (f *Form) group(path string, notes ...app.UI) app.UI {
	i := slices.IndexFunc(f.groups, func(g scenario.Group) bool { return g.Path == path })
	if i < 0 || !f.uses(path) {
		return kit.Nothing()
	}
	g := f.groups[i]
	parts := []app.UI{kit.When(g.Optional, f.subjectSwitch(path, g.Name, g.About))}
	switch {
	case f.Draft.Scenario.Entries(path) == 0:
		return section(parts...)
	case g.Entry != "":
		parts = append(parts, f.list(g))
	default:
		parts = append(parts, fields(f.others(path)...), f.unshownProblem(path))
	}
	return section(append(parts, notes...)...)
}

// list is a table with a row for each entry.
func (f *Form) list(g scenario.Group) app.UI {
	d := f.Draft
	count := d.Scenario.Entries(g.Path)
	t := table{form: f, label: g.Name, columns: f.columnsOf(field.Row(g.Path, 0), nil)}
	for i := range count {
		name := fmt.Sprintf("%s %d", g.Entry, i+1)
		remove := f.IconButton("×", "Remove "+name, func() { d.RemoveRow(g.Path, i) }).Disabled(count == 1)
		t.addEntry(field.Row(g.Path, i), name, remove)
	}
	add := f.Button("+ Add a "+g.Entry, func() { d.Edit(func(s *scenario.Scenario) { s.AddEntry(g.Path) }) })
	var hints []app.UI
	for _, value := range d.Values(field.Row(g.Path, 0)) {
		hints = append(hints, kit.When(value.About != "", kit.Hint(value.Name+": "+value.About)))
	}
	return kit.Div("stack", t.render(), f.ListProblem(g.Path),
		kit.Div("row", add.Class("quiet").Disabled(count >= g.MostEntries)), app.Div().Body(hints...))
}

// algorithmKeys lists those of a place's that the view has a use for.
func (f *Form) algorithmKeys(p place.Place) []string {
	return slices.DeleteFunc(
		slices.Clone(p.AlgorithmKeys),
		func(key string) bool { return !f.uses("algorithms[]." + key) },
	)
}

// algorithmTable has the subject's settings for each algorithm, so that they can be compared in one run.
func (f *Form) algorithmTable(p place.Place) app.UI {
	d := f.Draft
	values := slices.DeleteFunc(d.Values(place.Algorithms), func(v scenario.Value) bool {
		return !slices.Contains(p.AlgorithmKeys, place.AlgorithmKey(v.Field)) || !f.uses(v.Field)
	})
	if len(values) == 0 {
		return kit.Nothing()
	}
	headings := []app.UI{app.Th().Scope("col").Text("Algorithm")}
	var keys []string
	for _, key := range p.AlgorithmKeys {
		i := slices.IndexFunc(values, func(v scenario.Value) bool { return place.AlgorithmKey(v.Field) == key })
		if i >= 0 {
			keys = append(keys, key)
			headings = append(headings, app.Th().Scope("col").Text(values[i].Name))
		}
	}
	var rows, hints []app.UI
	var hinted []string
	for i, label := range d.Scenario.Labels() {
		cells := []app.UI{app.Th().Scope("row").Body(f.algorithmButton(i, label))}
		for _, key := range keys {
			cell := app.Td()
			for _, value := range d.Values(field.Row(place.Algorithms, i) + "." + key) {
				cell.DataSet("heading", value.Name).Body(f.Named(value.Name+" of "+label, value.Field))
				if about := chosenAbout(
					value,
				); about != "" && !f.Swept(value.Field) &&
					!slices.Contains(hinted, about) {
					hinted = append(hinted, about)
					hints = append(hints, f.Hint(about, value.Field))
				}
			}
			cells = append(cells, cell)
		}
		duplicate := f.Button("Duplicate", func() { d.AddAlgorithm(d.Scenario.Algorithms[i]) }).Class("quiet").
			Aria("label", "Duplicate "+label).Disabled(len(d.Scenario.Algorithms) >= scenario.MaxAlgorithms)
		rows = append(rows, app.Tr().Body(append(cells, app.Td().Body(duplicate))...))
	}
	grid := app.Table().Class("algorithm-table").Body(
		app.THead().Body(app.Tr().Body(append(headings, app.Td())...)), app.TBody().Body(rows...))
	return section(kit.Div("scroll", grid), app.Div().Body(hints...))
}

// chosenAbout explains the option that is chosen, or else the setting once it has a value.
func chosenAbout(value scenario.Value) string {
	for _, choice := range value.Choices() {
		if choice.Key == value.Text && choice.About != "" {
			return choice.Name + ". " + choice.About
		}
	}
	if value.Text == "" || value.About == "" {
		return ""
	}
	return value.Name + ". " + value.About
}

// unshownProblem explains a problem within a group that lies in no field on show.
func (f *Form) unshownProblem(group string) app.UI {
	values := f.Draft.Values(group)
	for _, problem := range f.Draft.Problems(group) {
		if !slices.ContainsFunc(values, func(v scenario.Value) bool { return field.Within(problem.Field, v.Field) }) {
			return f.ListProblem(problem.Field)
		}
	}
	return kit.Nothing()
}
