package draft

import (
	"maps"
	"reflect"
	"slices"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// AddRate adds a rate above all the others.
func AddRate(s *scenario.Scenario) {
	rate := scenario.Rate{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 50, SnrDb: newSnrDb(s)}}}
	for _, other := range s.Rates {
		if 2*other.Gbps > rate.Gbps {
			rate = scenario.Rate{Gbps: 2 * other.Gbps, Formats: slices.Clone(other.Formats)}
		}
	}
	s.Rates = append(s.Rates, rate)
}

// AddModulation adds one to elastic rates.
func AddModulation(s *scenario.Scenario) {
	s.Elastic.Modulations = append(s.Elastic.Modulations, scenario.Modulation{BitsPerHz: 1, SnrDb: newSnrDb(s)})
}

// newSnrDb is that of a format that has just been added.
func newSnrDb(s *scenario.Scenario) float64 {
	if s.Signal == nil {
		return 0
	}
	return scenario.UsualModulations()[0].SnrDb
}

// RateTables lists the ready tables. With a signal, each has SNRs in place of its reaches, and the one made for that is first.
func RateTables(s *scenario.Scenario) []scenario.RateTable {
	tables := scenario.RateTables()
	if s.Signal == nil {
		usual := scenario.SignalRateTable()
		usual.Name += ", with noise"
		return append(tables, usual)
	}
	for i, table := range tables {
		(&scenario.Scenario{Spectrum: s.Spectrum, Signal: s.Signal, Rates: table.Rates, Elastic: table.Elastic}).UseSignal(true)
		tables[i].About += " Each format has an SNR in place of the table’s reach."
	}
	return slices.Insert(tables, 0, scenario.SignalRateTable())
}

// RateTableOf names and describes the ready table that the scenario's rates equal, if there is one.
func RateTableOf(s *scenario.Scenario) (key, about string) {
	for _, table := range RateTables(s) {
		if reflect.DeepEqual(table.Rates, s.Rates) && reflect.DeepEqual(table.Elastic, s.Elastic) {
			return table.Key, table.About
		}
	}
	return "", ""
}

// UseRateTable replaces the line rates, and turns the signal on if they need it. Rates of the user's own are set aside, with the rest of the draft.
func (d *Draft) UseRateTable(table scenario.RateTable) {
	use := func(s *scenario.Scenario) {
		s.Rates, s.Elastic, s.Spectrum.GuardSlots = table.Rates, table.Elastic, table.GuardSlots
		forgetOwnLoads(s)
	}
	paths := []string{"rates", "elastic", "spectrum.guardSlots"}
	if table.Key == scenario.SignalRateTable().Key && d.Scenario.Signal == nil {
		d.changeSignal(true, "Replaced the line rates. Their reaches now follow from a fibre with amplifiers.", use, paths...)
		return
	}
	d.findLoads = true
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
	tables := RateTables(d.Scenario)
	d.UseRateTable(tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return (t.Elastic != nil) == elastic })])
}
