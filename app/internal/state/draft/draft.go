// Package draft holds the scenario that is being edited: its typed text, problems, undo history and earlier drafts.
package draft

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/engine/scenario"
)

// Draft is the scenario that the user is editing. It need not be valid. Change it only through its methods, and give
// it a new custom network rather than changing the one that it has.
type Draft struct {
	Scenario *scenario.Scenario
	Drawing  *drawing.Drawing
	Reach    Reach
	History  editor.History // of the network, its regenerators and its matrix
	// Suggesting is the search for loads that is under way, or nil.
	Suggesting *Suggesting
	// SaveFailure is why the draft would not survive a reload, or nil.
	SaveFailure error

	env         Env
	earlier     []store.Draft     // latest first
	typed       map[string]string // by path: text stays as it was typed, even while it means nothing
	faults      map[string]string // by path: why that text could not be read
	edited      bool
	id          string // see store.Draft
	findLoads   bool   // likewise
	blank       bool   // likewise
	sweeping    store.Sweeping
	loadsFor    string  // the settings for which the sweep's own loads were found
	bandGHz     float64 // as it was before the slot began to be typed
	values      []scenario.Value
	problems    []*scenario.Problem
	fingerprint string

	reachKey    string
	reachTimer  clock.Timer
	cancelReach func()
	reachable   *Reachable
	estimate    estimate
}

// Env is what a draft needs of its tab.
type Env struct {
	Clock          clock.Clock
	Notices        *notice.Board
	Quick, Files   *pool.Pool // workers for short simulations, and for files
	Cores          int        // that a run would have
	Drawings       drawing.Maker
	Save, SaveSoon func() // the draft has to be stored
	// Changed has the page drawn again. ChangedSoon is for what happens many times a second.
	Changed, ChangedSoon func()
}

// New returns the draft that was stored, or that of a first visit, with those that were set aside.
func New(env Env, stored store.Draft, earlier []store.Draft) *Draft {
	d := &Draft{env: env, earlier: earlier, cancelReach: func() {}}
	d.restore(stored)
	return d
}

// Field is that of the setting at a path.
func (d *Draft) Field(path string) field.Field {
	switch path {
	case slotPath:
		return d.slotField()
	case "sweep.values":
		return field.SweepValues(d.Scenario)
	}
	return field.At(d.Scenario, path)
}

// Values lists the settings that make a difference, at or below the given paths or else all.
func (d *Draft) Values(paths ...string) []scenario.Value {
	return slices.DeleteFunc(slices.Clone(d.values), func(v scenario.Value) bool { return len(paths) > 0 && !field.Within(v.Field, paths...) })
}

// Text is what the field shows.
func (d *Draft) Text(f field.Field) string {
	if text, typed := d.typed[f.Path]; typed {
		return text
	}
	return f.Text
}

// Type puts text in a field. Text that cannot be read is kept, as a problem, and the scenario keeps its last value.
func (d *Draft) Type(f field.Field, text string) {
	d.typed[f.Path] = text
	delete(d.faults, f.Path)
	if err := f.Set(text); err != nil {
		d.faults[f.Path] = err.Error()
	}
	d.forgetOvertaken(f.Path)
	d.changed()
}

// Choose gives a setting a value that was picked from a list or ticked, as Scenario.Set takes it.
func (d *Draft) Choose(path, text string) {
	if d.Scenario.Set(path, text) == nil {
		d.forgetOvertaken("")
		d.Edit(func(*scenario.Scenario) {}, path)
	}
}

// forgetOvertaken drops the text of fields whose values a change elsewhere has altered or put out of use.
func (d *Draft) forgetOvertaken(changedPath string) {
	now := map[string]string{}
	for _, value := range d.Scenario.Values() {
		now[value.Field] = value.Text
	}
	for _, before := range d.values {
		if text, applies := now[before.Field]; before.Field != changedPath && (!applies || text != before.Text) {
			delete(d.typed, before.Field)
			delete(d.faults, before.Field)
		}
	}
}

// Edit changes the scenario. Text typed at or below the given paths is forgotten, so that they show the new values.
func (d *Draft) Edit(change func(*scenario.Scenario), paths ...string) {
	change(d.Scenario)
	d.forget(paths...)
	d.changed()
}

// RemoveRow removes an entry from the list at path. Text typed in later rows moves up with them, and so does a sweep.
func RemoveRow[T any](d *Draft, path string, list *[]T, index int) {
	if index >= len(*list) {
		return
	}
	*list = slices.Delete(*list, index, index+1)
	renumber := func(texts map[string]string) map[string]string {
		moved := map[string]string{}
		for key, text := range texts {
			rest, inList := strings.CutPrefix(key, path+"[")
			digits, rest, _ := strings.Cut(rest, "]")
			switch row, _ := strconv.Atoi(digits); {
			case !inList || row < index:
				moved[key] = text
			case row > index:
				moved[field.Row(path, row-1)+rest] = text
			}
		}
		return moved
	}
	d.typed, d.faults = renumber(d.typed), renumber(d.faults)
	if sweep := d.Scenario.Sweep; sweep != nil && !strings.Contains(sweep.Setting, "*") {
		moved := slices.Collect(maps.Keys(renumber(map[string]string{sweep.Setting: ""})))
		if len(moved) == 0 {
			d.EndSweep()
			return
		}
		sweep.Setting = moved[0]
	}
	d.changed()
}

// Problems lists what keeps the draft from being run: all of it, or what lies at or below the given paths.
func (d *Draft) Problems(paths ...string) []*scenario.Problem {
	if len(paths) == 0 {
		return d.problems
	}
	return slices.DeleteFunc(slices.Clone(d.problems), func(p *scenario.Problem) bool { return !field.Within(p.Field, paths...) })
}

func (d *Draft) changed() {
	d.edited = true
	d.derive()
	d.env.SaveSoon()
}

func (d *Draft) derive() {
	d.dropOutdatedLoads()
	d.problems = nil
	for _, path := range slices.Sorted(maps.Keys(d.faults)) {
		d.problems = append(d.problems, &scenario.Problem{Field: path, Cause: d.faults[path]})
	}
	d.problems = append(d.problems, d.Scenario.Check()...)
	d.values = d.Scenario.Values()
	d.fingerprint = store.Fingerprint(d.Scenario)
	d.Drawing = d.env.Drawings.Draw(d.Scenario, d.Drawing)
	d.updateReach()
	d.updateEstimate()
	d.env.Changed()
}

// Matches reports whether the draft is the scenario with this store.Fingerprint, with no unreadable text in any field.
func (d *Draft) Matches(fingerprint string) bool {
	return d.fingerprint == fingerprint && len(d.faults) == 0
}

// Stored is the draft in the form in which it is stored.
func (d *Draft) Stored() store.Draft {
	return store.Draft{
		Settings: store.Encode(d.Scenario), Typed: maps.Clone(d.typed), Faults: maps.Clone(d.faults), Edited: d.edited, ID: d.id,
		FindLoads: d.findLoads, Blank: d.blank, Sweep: d.sweeping,
	}
}

// Typed reports whether the user has typed in the field at path since it was last set another way.
func (d *Draft) Typed(path string) bool {
	_, typed := d.typed[path]
	return typed
}
