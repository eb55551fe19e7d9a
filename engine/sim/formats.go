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
		Name:  format.Name,
		Width: format.WidthSlots,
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

// formatsOf lists the formats that routers try.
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

// narrowestOnly leaves out the formats that a rate has only because they are cheaper. A request takes the narrowest
// that reaches, and so never one of those.
func narrowestOnly(rates []scenario.LineRate) []scenario.LineRate {
	rates = slices.Clone(rates)
	for i, rate := range rates {
		rates[i].Formats = nil
		for j, format := range rate.Formats {
			replaces := func(other scenario.LineFormat) bool { return other.ServesAs(format) }
			before, after := rate.Formats[:j], rate.Formats[j+1:]
			if !slices.ContainsFunc(before, replaces) && !slices.ContainsFunc(after, func(other scenario.LineFormat) bool {
				return replaces(other) && !format.ServesAs(other)
			}) {
				rates[i].Formats = append(rates[i].Formats, format)
			}
		}
	}
	return rates
}

// pricedRates has every format of each line rate, those that are only cheaper too, each with its own reach.
func (m *Model) pricedRates() (rates []traffic.Rate) {
	for _, line := range m.scenario.LineRates() {
		rate := traffic.Rate{Gbps: line.Gbps, Weight: line.Weight}
		for _, format := range line.Formats {
			own, limit := m.formatOf(line, format)
			own.Reach = m.tables.Reach(limit)
			rate.Formats = append(rate.Formats, own)
		}
		rates = append(rates, rate)
	}
	return rates
}
