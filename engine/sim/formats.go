package sim

import (
	"math"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// formatOf is a format of a line rate, with the limit of its reach in place of the tables.
func (m *Model) formatOf(line scenario.LineRate, format scenario.LineFormat) (own paths.Format, limit int64) {
	own = paths.Format{
		Name:          format.Name,
		Width:         format.WidthSlots,
		BearsExposure: m.bearsExposure(format),
		Transponder: paths.Transponder{
			Kbps:  traffic.Kbps(line.Gbps),
			Cost:  int64(math.Round(format.Cost * 1e6)),
			Watts: int64(math.Round(format.Watts * 1e6)),
		},
	}
	own.Class, _ = slices.BinarySearch(m.layout.Widths, format.WidthSlots)
	if m.signal == nil {
		return own, format.ReachMetres
	}
	own.Signal, limit = m.signal.signal(format, m.scenario.Spectrum.GuardSlots)
	return own, limit
}

// rateOf is a line rate with the formats that routers try.
func (m *Model) rateOf(line scenario.LineRate) traffic.Rate {
	rate := traffic.Rate{Gbps: line.Gbps, Weight: line.Weight}
	switch {
	case m.coupling == nil && len(m.scenario.Bands) == 0:
		rate.Formats = m.formatsOf(line)
	case m.coupling == nil || m.coupling.Actual:
		rate.Formats = m.formatsInRanges(line, false)
	default:
		rate.Formats = m.formatsInRanges(line, true)
		rate.Uncoupled = &traffic.Rate{Gbps: line.Gbps, Formats: m.formatsInRanges(line, false)}
	}
	return rate
}

// formatsOf lists them for a fibre whose slots are all alike.
func (m *Model) formatsOf(line scenario.LineRate) (formats []paths.Format) {
	longest := int64(0)
	for _, format := range line.Formats {
		own, limit := m.formatOf(line, format)
		// Routers take a wider format to reach at least as far. With actual neighbours a limit is only a bound, and
		// may be raised.
		longest = max(longest, limit)
		own.Reach = m.tables.Reach(longest)
		formats = append(formats, own)
	}
	return formats
}

// pricedRates has every format of each line rate, those that are only cheaper too, once for each reach that it
// has in some range.
func (m *Model) pricedRates() (rates []traffic.Rate) {
	for _, line := range m.scenario.LineRates() {
		rate := traffic.Rate{Gbps: line.Gbps, Weight: line.Weight}
		for _, format := range line.Formats {
			own, limit := m.formatOf(line, format)
			rate.Formats = append(rate.Formats, m.byReach(own, limit, m.coupling != nil && !m.coupling.Actual)...)
		}
		rates = append(rates, rate)
	}
	return rates
}
