package draft

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Choose gives a setting a value that was picked from a list or ticked, as Scenario.Set takes it. The values that this
// puts out of use, such as KSP's k under another router, are shelved until a choice has a use for them again.
func (d *Draft) Choose(path, text string) {
	if path == incrementalPath {
		d.chooseIncremental(text == "true")
		return
	}
	if d.Scenario.Set(path, text) != nil {
		return
	}
	d.forget(path)
	group := path[:max(0, strings.LastIndex(path, "."))]
	for _, before := range d.overtaken(path) {
		_, shelved := d.shelved[before.Field]
		if !shelved && before.Field != headroomPath && group != "" && field.Within(before.Field, group) {
			d.shelved[before.Field] = before.Text
		}
	}
	d.unshelve(group)
	d.settleHeadroom()
	d.forgetOvertaken(path)
	d.changed("")
}

// unshelve puts back each shelved value of a group that is in use again, unless the other settings refuse it. One value
// may bring another into use, as a rule does its segments.
func (d *Draft) unshelve(group string) {
	inUse := textsOf(d.Scenario)
	for _, path := range slices.Sorted(maps.Keys(d.shelved)) {
		if _, used := inUse[path]; !used || path == headroomPath || !field.Within(path, group) {
			continue
		}
		trial := copyOf(d.Scenario)
		if trial.Set(path, d.shelved[path]) != nil || faulty(trial, path) {
			continue
		}
		_ = d.Scenario.Set(path, d.shelved[path]) // as in the trial
		delete(d.shelved, path)
		d.unshelve(group)
		return
	}
}

func faulty(s *scenario.Scenario, path string) bool {
	return slices.ContainsFunc(s.Check(), func(p *scenario.Problem) bool { return field.Within(p.Field, path) })
}

const headroomPath = "signal.headroomDb"

// settleHeadroom gives new lightpaths some headroom when the change in progress brings in actual neighbours, and
// shelves it when they go. A scenario that is opened keeps what it has.
func (d *Draft) settleHeadroom() {
	signal := d.Scenario.Signal
	if signal == nil || len(d.Values("signal")) == 0 {
		return
	}
	wasInUse := len(d.Values(headroomPath)) > 0
	text, inUse := textsOf(d.Scenario)[headroomPath]
	switch {
	case inUse && !wasInUse && text == "0":
		_ = d.Scenario.Set(headroomPath, cmp.Or(d.shelved[headroomPath], wording.Plain(ready.HeadroomDb))) // a number
		delete(d.shelved, headroomPath)
	case wasInUse && !inUse:
		d.forget(headroomPath)
		d.shelved[headroomPath] = wording.Plain(signal.HeadroomDb)
		signal.HeadroomDb = 0
	}
}
