package draft

import (
	"cmp"
	"reflect"
	"slices"

	"eonlab/engine/scenario"
)

// AddRate adds a rate above all the others.
func AddRate(s *scenario.Scenario) {
	rate := scenario.Rate{Gbps: 100, Formats: []scenario.Format{{WidthGHz: 50, SnrDb: newSnrDb(s)}}}
	for _, other := range s.Rates {
		if 2*other.Gbps > rate.Gbps {
			rate = scenario.Rate{Gbps: 2 * other.Gbps, Formats: other.Formats}
		}
	}
	s.Rates = append(s.Rates, (&scenario.Scenario{Rates: []scenario.Rate{rate}}).Clone().Rates...)
}

// AddFormat gives a rate a copy of its last format.
func AddFormat(s *scenario.Scenario, rate int) {
	formats := copyOf(s).Rates[rate].Formats
	s.Rates[rate].Formats = append(s.Rates[rate].Formats, formats[len(formats)-1])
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

// RateTables lists the ready tables. With a signal, each has SNRs in place of its reaches, and the one made for that is
// first.
func RateTables(s *scenario.Scenario) []scenario.RateTable {
	tables := scenario.RateTables()
	if s.Signal == nil {
		usual := scenario.SignalRateTable()
		usual.Name += ", with noise"
		return append(tables, usual)
	}
	for i, table := range tables {
		noisy := scenario.Scenario{Spectrum: s.Spectrum, Signal: s.Signal, Rates: table.Rates, Elastic: table.Elastic}
		noisy.UseSignal(true)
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

// UseRateTable replaces the line rates, and turns the signal on if they need it. Rates of the user's own are set aside,
// with the rest of the draft.
func (d *Draft) UseRateTable(table scenario.RateTable) {
	if table.Key == scenario.SignalRateTable().Key && d.Scenario.Signal == nil {
		d.edited = true
		d.replaceBy("Replaced the line rates. Their reaches now follow from a fibre with amplifiers.", func() {
			d.switchTo("signal", true)
			d.setRates(table)
		})
		return
	}
	if key, _ := RateTableOf(d.Scenario); key != "" {
		d.setRates(table)
		d.changed("")
		return
	}
	d.edited = true
	d.replaceBy("Replaced the line rates.", func() { d.setRates(table) })
}

func (d *Draft) setRates(table scenario.RateTable) {
	s := d.Scenario
	own := (&scenario.Scenario{Rates: table.Rates, Elastic: table.Elastic}).Clone()
	replaceRates(s, own)
	s.Spectrum.GuardSlots = table.GuardSlots
	d.forget("rates", "elastic", "spectrum.guardSlots")
	d.findLoads = true
	forgetOwnLoads(s)
	d.endUnusedSweep()
}

// ListRates chooses between a list and a range, for rates that share their modulations. The other is shelved.
func (d *Draft) ListRates(listed bool) {
	const list, least, most = "elastic.gbps", "elastic.minGbps", "elastic.maxGbps"
	s := d.Scenario
	if s.Elastic == nil || (len(s.Elastic.Gbps) > 0) == listed {
		return
	}
	next := map[string]string{list: cmp.Or(d.shelved[list], "100 200 400")}
	if !listed {
		next = map[string]string{least: cmp.Or(d.shelved[least], "25"), most: cmp.Or(d.shelved[most], "100")}
	}
	d.forget(list, least, most)
	for _, before := range d.Values(list, least, most) {
		d.shelved[before.Field] = before.Text
	}
	s.Elastic.Gbps = nil
	for path, text := range next {
		_ = s.Set(path, text) // they are numbers
	}
	d.endUnusedSweep()
	d.findLoads = true
	d.changed("")
}
