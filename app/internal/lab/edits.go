package lab

import (
	"maps"
	"reflect"
	"slices"

	"eonlab/engine/scenario"
)

// AddRate adds a rate above all the others.
func AddRate(s *scenario.Scenario) {
	rate := scenario.Rate{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 50}}}
	for _, other := range s.Rates {
		if 2*other.Gbps > rate.Gbps {
			rate = scenario.Rate{Gbps: 2 * other.Gbps, Formats: slices.Clone(other.Formats)}
		}
	}
	s.Rates = append(s.Rates, rate)
}

// RateTableOf names and describes the ready table that the scenario's rates equal, if there is one.
func RateTableOf(s *scenario.Scenario) (key, about string) {
	for _, table := range scenario.RateTables() {
		if reflect.DeepEqual(table.Rates, s.Rates) && reflect.DeepEqual(table.Elastic, s.Elastic) {
			return table.Key, table.About
		}
	}
	return "", ""
}

// UseRateTable replaces the line rates. Rates of the user's own are set aside, with the rest of the draft.
func (d *Draft) UseRateTable(table scenario.RateTable) {
	use := func(s *scenario.Scenario) {
		s.Rates, s.Elastic, s.Spectrum.GuardSlots = table.Rates, table.Elastic, table.GuardSlots
	}
	paths := []string{"rates", "elastic", "spectrum.guardSlots"}
	if key, _ := RateTableOf(d.Scenario); key != "" {
		d.Edit(use, paths...)
		return
	}
	next, s := d.stored(), d.Scenario.Clone()
	use(s)
	for _, texts := range []map[string]string{next.Typed, next.Faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return within(path, paths...) })
	}
	next.Settings, next.Edited, d.edited = encode(s), true, true
	history := d.History
	d.lab.replace(next, "Replaced the line rates.")
	d.History = history
}

// SetElastic switches to the first ready table of the wanted form.
func (d *Draft) SetElastic(elastic bool) {
	tables := scenario.RateTables()
	d.UseRateTable(tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return (t.Elastic != nil) == elastic })])
}

// EditAlgorithm changes an algorithm, and then brings the fields that depend on the change into line.
func (d *Draft) EditAlgorithm(index int, change func(*scenario.Algorithm)) {
	if index >= len(d.Scenario.Algorithms) {
		return
	}
	a := d.Scenario.Algorithms[index]
	before := a
	change(&a)
	switch usesCost, _, _ := a.Uses(); {
	case !usesCost:
		a.Cost, a.Assignment = "", ""
	case a.Routing == "ksp" && a.Cost != "mhr":
		a.Cost = "km"
	case a.Routing != before.Routing && a.Cost == "":
		a.Cost = "lbr"
	}
	_, usesAssignment, usesK := a.Uses()
	if usesAssignment && a.Routing != before.Routing && a.Assignment == "" {
		a.Assignment = "ff"
	}
	var reset []string
	for field, outdated := range map[string]bool{
		".cost": a.Cost != before.Cost, ".assignment": a.Assignment != before.Assignment, ".k": !usesK, ".segmentsGHz": a.Assignment != "fs",
	} {
		if outdated {
			reset = append(reset, Row("algorithms", index)+field)
		}
	}
	if !usesK {
		a.K = 0
	}
	if a.Assignment != "fs" {
		a.SegmentsGHz = nil
	}
	d.Edit(func(s *scenario.Scenario) { s.Algorithms[index] = a }, reset...)
}

// Typed reports whether the user has typed in the field at path since it was last set another way.
func (d *Draft) Typed(path string) bool {
	_, typed := d.typed[path]
	return typed
}
