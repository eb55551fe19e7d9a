package draft

import (
	"math"
	"slices"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

// format is a format or a modulation: what tells it from the others, and the fields that subjects switch.
type format struct {
	gbps, width           float64
	name                  string
	reachKm, snrDb, watts *float64
	cost, crosstalkDb     **float64
}

func formatsOf(s *scenario.Scenario) (formats []format) {
	for _, rate := range s.Rates {
		for i := range rate.Formats {
			f := &rate.Formats[i]
			formats = append(formats, format{
				gbps: rate.Gbps, width: f.WidthGHz, name: f.Name,
				reachKm: &f.ReachKm, snrDb: &f.SnrDb, watts: &f.Watts, cost: &f.Cost, crosstalkDb: &f.CrosstalkDb,
			})
		}
	}
	for i := 0; s.Elastic != nil && i < len(s.Elastic.Modulations); i++ {
		m := &s.Elastic.Modulations[i]
		formats = append(formats, format{
			width: m.BitsPerHz, name: m.Name, reachKm: &m.ReachKm, snrDb: &m.SnrDb, watts: &m.Watts, cost: &m.Cost,
			crosstalkDb: &m.CrosstalkDb,
		})
	}
	return formats
}

// matchFormats calls matched for each format that was in an earlier scenario too, which may be nil. A format is still
// the same one if only one of its rate, name and width has been edited since.
func matchFormats(s, earlier *scenario.Scenario, matched func(now, before format)) {
	if earlier == nil || (earlier.Elastic == nil) != (s.Elastic == nil) {
		return
	}
	waiting := formatsOf(s)
	kept := formatsOf(earlier)
	for _, same := range []func(a, b format) bool{
		func(a, b format) bool { return a.gbps == b.gbps && a.name == b.name && a.width == b.width },
		func(a, b format) bool { return a.gbps == b.gbps && a.name == b.name },
		func(a, b format) bool { return a.width == b.width && (a.gbps == b.gbps || a.name == b.name) },
	} {
		waiting = slices.DeleteFunc(waiting, func(now format) bool {
			i := slices.IndexFunc(kept, func(before format) bool { return same(before, now) })
			if i < 0 {
				return false
			}
			matched(now, kept[i])
			kept = slices.Delete(kept, i, i+1)
			return true
		})
	}
}

// switchCosts gives each format the cost and power that it had in an earlier scenario, or else a cost of 1.
// Switched off, they have none.
func switchCosts(s *scenario.Scenario, on bool, earlier *scenario.Scenario) {
	for _, f := range formatsOf(s) {
		*f.cost = nil
		*f.watts = 0
	}
	if !on {
		return
	}
	matchFormats(s, earlier, func(now, before format) {
		*now.cost = *before.cost
		*now.watts = *before.watts
	})
	if !s.HasCosts() {
		for _, f := range formatsOf(s) {
			*f.cost = new(1.0)
		}
	}
}

// switchCrosstalkLimits gives each format the limit that it had in an earlier scenario. Others have none without cores.
func switchCrosstalkLimits(s *scenario.Scenario, on bool, earlier *scenario.Scenario) {
	if !on {
		for _, f := range formatsOf(s) {
			*f.crosstalkDb = nil
		}
	}
	matchFormats(s, earlier, func(now, before format) { *now.crosstalkDb = *before.crosstalkDb })
}

// switchRates chooses between rates that share a table of modulations, and rates with formats of their own. Earlier is
// the scenario when it last had the wanted form. Without one, the rates stay those that they are, if they are a list.
func switchRates(s *scenario.Scenario, shared bool, earlier *scenario.Scenario) {
	switch {
	case earlier != nil:
		s.Rates = earlier.Rates
		s.Elastic = earlier.Elastic
		s.UseSignal(s.Signal != nil)
	case shared:
		replaceRates(s, &scenario.Scenario{Elastic: sharedFrom(s)})
	default:
		replaceRates(s, &scenario.Scenario{Rates: writtenOut(s.Elastic)})
	}
}

// replaceRates takes over the rates of another scenario, with what noise and crosstalk need of their formats. Without
// limits, crosstalk would cease to count while the cores stayed as they were.
func replaceRates(s, from *scenario.Scenario) {
	limited := slices.ContainsFunc(formatsOf(s), func(f format) bool { return *f.crosstalkDb != nil })
	s.Rates = from.Rates
	s.Elastic = from.Elastic
	s.UseSignal(s.Signal != nil)
	if limited {
		ready.GiveCrosstalkLimits(s)
	}
}

// sharedFrom lists a scenario's rates, with a ready table of modulations.
func sharedFrom(s *scenario.Scenario) *scenario.Elastic {
	elastic := &scenario.Elastic{Modulations: scenario.UsualModulations()}
	if s.Signal == nil {
		tables := scenario.RateTables()
		table := tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return t.Elastic != nil })]
		elastic.Modulations = table.Elastic.Modulations
	}
	for _, rate := range s.Rates {
		elastic.Gbps = append(elastic.Gbps, rate.Gbps)
	}
	return elastic
}

// writtenOut gives each listed rate its own copy of the modulations. A range is too long for that, and becomes the
// paper's rates.
func writtenOut(elastic *scenario.Elastic) (rates []scenario.Rate) {
	if len(elastic.Gbps) == 0 {
		return scenario.Default().Rates
	}
	for _, gbps := range elastic.Gbps {
		rate := scenario.Rate{Gbps: gbps}
		for _, m := range elastic.Modulations {
			// Rounded down, so that it takes the same slots.
			widthGHz := math.Floor(1000*gbps/max(m.BitsPerHz, 0.001)) / 1000
			rate.Formats = append(rate.Formats, scenario.Format{
				Name: m.Name, WidthGHz: widthGHz, ReachKm: m.ReachKm, SnrDb: m.SnrDb, Cost: m.Cost, Watts: m.Watts,
				CrosstalkDb: m.CrosstalkDb,
			})
		}
		rates = append(rates, rate)
	}
	return (&scenario.Scenario{Rates: rates}).Clone().Rates
}
