package draft

import (
	"reflect"
	"slices"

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
	s.Rates = own.Rates
	s.Elastic = own.Elastic
	s.Spectrum.GuardSlots = table.GuardSlots
	s.UseSignal(s.Signal != nil)
	d.forget("rates", "elastic", "spectrum.guardSlots")
	d.findLoads = true
	forgetOwnLoads(s)
	d.endUnusedSweep()
}

// switchRates chooses between rates that share a table of modulations, and rates with formats of their own. Earlier is
// the scenario when it last had the wanted form, or nil.
func switchRates(s *scenario.Scenario, shared bool, earlier *scenario.Scenario) {
	if earlier == nil {
		tables := scenario.RateTables()
		table := tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return (t.Elastic != nil) == shared })]
		earlier = &scenario.Scenario{Rates: table.Rates, Elastic: table.Elastic}
	}
	s.Rates = earlier.Rates
	s.Elastic = earlier.Elastic
	s.UseSignal(s.Signal != nil)
}

// need is how far a format or a modulation gets, with what tells it from the others.
type need struct {
	gbps, width    float64
	name           string
	reachKm, snrDb *float64
}

func needsOf(s *scenario.Scenario) (needs []need) {
	for _, rate := range s.Rates {
		for i := range rate.Formats {
			f := &rate.Formats[i]
			needs = append(needs, need{gbps: rate.Gbps, width: f.WidthGHz, name: f.Name, reachKm: &f.ReachKm, snrDb: &f.SnrDb})
		}
	}
	for i := 0; s.Elastic != nil && i < len(s.Elastic.Modulations); i++ {
		m := &s.Elastic.Modulations[i]
		needs = append(needs, need{width: m.BitsPerHz, name: m.Name, reachKm: &m.ReachKm, snrDb: &m.SnrDb})
	}
	return needs
}

// restoreNeeds gives each format the reach or the SNR that it had in an earlier scenario, which may be nil. A format is
// still the same one if only one of its rate, name and width has been edited since.
func restoreNeeds(s, earlier *scenario.Scenario) {
	if earlier == nil || (earlier.Elastic == nil) != (s.Elastic == nil) {
		return
	}
	waiting := needsOf(s)
	kept := needsOf(earlier)
	for _, same := range []func(a, b need) bool{
		func(a, b need) bool { return a.gbps == b.gbps && a.name == b.name && a.width == b.width },
		func(a, b need) bool { return a.gbps == b.gbps && a.name == b.name },
		func(a, b need) bool { return a.width == b.width && (a.gbps == b.gbps || a.name == b.name) },
	} {
		waiting = slices.DeleteFunc(waiting, func(now need) bool {
			i := slices.IndexFunc(kept, func(before need) bool { return same(before, now) })
			if i < 0 {
				return false
			}
			*now.reachKm = *kept[i].reachKm
			*now.snrDb = *kept[i].snrDb
			kept = slices.Delete(kept, i, i+1)
			return true
		})
	}
}
