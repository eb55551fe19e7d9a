// Package draft holds the scenario that is being edited: its typed text, problems, undo history and earlier drafts.
// What workers find out about it is in package draftwork.
package draft

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// Draft is the scenario that the user is editing. It need not be valid. Change it only through its methods, and give
// it a new custom network or matrix rather than changing the one that it has.
type Draft struct {
	Scenario *scenario.Scenario
	Drawing  *drawing.Drawing
	History  History
	// SaveFailure is why the draft would not survive a reload, or nil.
	SaveFailure error

	state
	env     Env
	earlier []store.Draft // latest first
	edited  bool          // see store.Draft
	id      string        // likewise

	// These follow from the rest.
	values      []scenario.Value
	problems    []*scenario.Problem
	fingerprint string
}

// Env is what a draft needs of its tab.
type Env struct {
	Clock          clock.Clock
	Notices        *notice.Board
	Drawings       drawing.Maker
	Save, SaveSoon func() // the draft has to be stored
	Changed        func() // it is called after each change, and not by New
	Replaced       func() // another draft has taken its place
}

// New returns the draft that was stored, or that of a first visit, with those that were set aside.
func New(env Env, stored store.Draft, earlier []store.Draft) *Draft {
	d := &Draft{env: env, earlier: earlier}
	d.env.Changed = func() {}
	d.restore(stored)
	d.derive()
	d.History.present = d.moment()
	d.env = env
	return d
}

// Field is that of the setting at a path.
func (d *Draft) Field(path string) field.Field {
	switch {
	case path == slotPath && len(d.Scenario.Bands) == 0:
		return d.slotField()
	case path == "sweep.values":
		return field.SweepValues(d.Scenario)
	}
	return field.At(d.Scenario, path)
}

// Values lists the settings that make a difference, at or below the given paths or else all.
func (d *Draft) Values(paths ...string) []scenario.Value {
	return slices.DeleteFunc(slices.Clone(d.values), func(v scenario.Value) bool {
		return len(paths) > 0 && !field.Within(v.Field, paths...)
	})
}

// Text is what the field shows.
func (d *Draft) Text(f field.Field) string {
	if text, typed := d.typed[f.Path]; typed {
		return text
	}
	return f.Text
}

// Typed reports whether the user has typed in the field at path since it was last set another way.
func (d *Draft) Typed(path string) bool {
	_, typed := d.typed[path]
	return typed
}

// Type puts text in a field. Text that cannot be read is kept, as a problem. The scenario is then as it was before the
// typing began, since the keystrokes on the way, such as the "12" of "12OO", were never meant as values.
func (d *Draft) Type(f field.Field, text string) {
	err := f.Set(text)
	if err == nil {
		d.forgetOvertaken(f.Path)
		delete(d.faults, f.Path)
		delete(d.shelved, f.Path)
		if slices.Contains(regeneratorWays, f.Path) {
			d.forget(regeneratorWays...)
		}
	} else {
		d.returnTo(d.History.startOf(f.Path))
		d.faults[f.Path] = err.Error()
	}
	d.typed[f.Path] = text
	d.changed(f.Path)
}

// regeneratorWays exclude each other, so a value for one does away with the text of the others.
var regeneratorWays = []string{"regenerators.share", "regenerators.count", "regenerators.nodes"}

// forgetOvertaken drops the text of fields whose values a change elsewhere has altered or put out of use.
func (d *Draft) forgetOvertaken(changedPath string) {
	for _, before := range d.overtaken(changedPath) {
		delete(d.typed, before.Field)
		delete(d.faults, before.Field)
	}
}

// overtaken lists the values, as they were, that the change in progress has altered or put out of use.
func (d *Draft) overtaken(changedPath string) []scenario.Value {
	now := textsOf(d.Scenario)
	return slices.DeleteFunc(slices.Clone(d.values), func(before scenario.Value) bool {
		text, applies := now[before.Field]
		return before.Field == changedPath || applies && text == before.Text
	})
}

// textsOf has the text of each setting that is in use, by its field.
func textsOf(s *scenario.Scenario) map[string]string {
	texts := map[string]string{}
	for _, value := range s.Values() {
		texts[value.Field] = value.Text
	}
	return texts
}

// Edit changes the scenario. Text typed at or below the given paths is forgotten, so that they show the new values.
func (d *Draft) Edit(change func(*scenario.Scenario), paths ...string) {
	change(d.Scenario)
	d.forget(paths...)
	d.changed("")
}

func (s *state) forget(paths ...string) {
	for _, texts := range []map[string]string{s.typed, s.faults, s.shelved} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return field.Within(path, paths...) })
	}
}

// RemoveRow removes an entry from the list at path. Text typed in later rows moves up with them, and so does a sweep.
func (d *Draft) RemoveRow(path string, index int) {
	if !d.Scenario.RemoveEntry(path, index) {
		return
	}
	d.typed = renumbered(d.typed, path, index)
	d.faults = renumbered(d.faults, path, index)
	d.shelved = renumbered(d.shelved, path, index)
	if sweep := d.Scenario.Sweep; sweep != nil {
		setting, remains := afterRemoval(sweep.Setting, path, index)
		if remains {
			sweep.Setting = setting
		} else {
			d.endSweep()
		}
	}
	d.changed("")
}

func renumbered(texts map[string]string, list string, removed int) map[string]string {
	moved := map[string]string{}
	for path, text := range texts {
		if path, remains := afterRemoval(path, list, removed); remains {
			moved[path] = text
		}
	}
	return moved
}

// afterRemoval is what a path becomes when an entry leaves a list.
func afterRemoval(path, list string, removed int) (moved string, remains bool) {
	rest, inList := strings.CutPrefix(path, list+"[")
	digits, rest, _ := strings.Cut(rest, "]")
	row, err := strconv.Atoi(digits)
	if !inList || err != nil || row < removed {
		return path, true
	}
	return field.Row(list, row-1) + rest, row > removed
}

// Problems lists what keeps the draft from being run: all of it, or what lies at or below the given paths.
func (d *Draft) Problems(paths ...string) []*scenario.Problem {
	if len(paths) == 0 {
		return d.problems
	}
	return slices.DeleteFunc(slices.Clone(d.problems), func(p *scenario.Problem) bool {
		return !field.Within(p.Field, paths...)
	})
}

// changed ends each of the user's changes, and makes it a step for Undo. Group is as in History.record.
func (d *Draft) changed(group string) {
	d.edited = true
	d.derive()
	d.History.record(d.moment(), group)
	d.env.SaveSoon()
}

func (d *Draft) derive() {
	d.dropOutdatedLoads()
	d.problems = nil
	for _, path := range slices.Sorted(maps.Keys(d.faults)) {
		d.problems = append(d.problems, &scenario.Problem{Field: path, Cause: d.faults[path]})
	}
	for _, problem := range d.Scenario.Check() {
		problem.Cause = field.InFormWords(d.Scenario, problem.Cause)
		d.problems = append(d.problems, problem)
	}
	d.values = d.Scenario.Values()
	d.fingerprint = store.Fingerprint(d.Scenario)
	d.Drawing = d.env.Drawings.Draw(d.Scenario, d.Drawing)
	d.env.Changed()
}

// Fingerprint is the store.Fingerprint of the scenario.
func (d *Draft) Fingerprint() string { return d.fingerprint }

// Matches reports whether the draft is the scenario with this store.Fingerprint, with no unreadable text in any field.
func (d *Draft) Matches(fingerprint string) bool {
	return d.fingerprint == fingerprint && len(d.faults) == 0
}

// Stored is the draft in the form in which it is stored.
func (d *Draft) Stored() store.Draft {
	own := d.clone()
	return store.Draft{
		Settings: store.Encode(d.Scenario), Typed: own.typed, Faults: own.faults, Edited: d.edited, ID: d.id,
		FindLoads: d.findLoads, Blank: d.blank, Sweep: d.sweeping, Shelved: own.shelved, Sides: own.sides,
	}
}
