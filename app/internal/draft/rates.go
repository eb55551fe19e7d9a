package draft

import (
	"maps"
	"reflect"
	"slices"

	"eonlab/app/internal/field"
	"eonlab/app/internal/store"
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
		forgetOwnLoads(s)
	}
	d.findLoads = true
	paths := []string{"rates", "elastic", "spectrum.guardSlots"}
	if key, _ := RateTableOf(d.Scenario); key != "" {
		d.Edit(use, paths...)
		return
	}
	next, s := d.Stored(), d.Scenario.Clone()
	use(s)
	for _, texts := range []map[string]string{next.Typed, next.Faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return field.Within(path, paths...) })
	}
	next.Settings, next.Edited, d.edited = store.Encode(s), true, true
	history := d.History
	d.replace(next, "Replaced the line rates.")
	d.History = history
}

// SetElastic switches to the first ready table of the wanted form.
func (d *Draft) SetElastic(elastic bool) {
	tables := scenario.RateTables()
	d.UseRateTable(tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return (t.Elastic != nil) == elastic })])
}
