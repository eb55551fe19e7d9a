package sim

import (
	"cmp"
	"math"
	"slices"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/scenario"
)

// layoutOf lays a scenario's cores and bands out in one row.
func layoutOf(s *scenario.Scenario, fibres int, widths []int) spectrum.Layout {
	layout := spectrum.Layout{Fibres: fibres, Widths: widths}
	ranges := s.Ranges()
	for _, r := range ranges {
		layout.Slots = r.First + r.Slots
		if len(ranges) > 1 {
			layout.Ranges = append(layout.Ranges, spectrum.Range(r))
		}
	}
	return layout
}

// layoutFor is the model's layout, but one range for the pool yardstick, which only counts slots.
func (m *Model) layoutFor(tracking spectrum.Tracking) spectrum.Layout {
	layout := m.layout
	if tracking == spectrum.Pooled {
		layout.Slots = layout.Usable()
		layout.Ranges = nil
	}
	return layout
}

// couplingOf is nil unless the scenario has adjacent cores.
func couplingOf(s *scenario.Scenario, layout *spectrum.Layout) *resource.Coupling {
	if !s.Cores.Coupled() {
		return nil
	}
	return &resource.Coupling{
		Adjacent:   s.Cores.Adjacent(),
		Stride:     resource.StrideOf(layout, s.Cores.Count),
		PerMetre:   noise.FromDb(s.Cores.CrosstalkDbPerKm) / 1000,
		Actual:     s.ActualCrosstalk(),
		GuardSlots: s.Spectrum.GuardSlots,
	}
}

// bearsExposure is a format's limit on crosstalk, as the metres that it may run beside a lit core.
func (m *Model) bearsExposure(format scenario.LineFormat) int64 {
	if m.coupling == nil || format.CrosstalkDb == scenario.AnyCrosstalk {
		return paths.Unlimited
	}
	// The nudge lets −30 dB at −60 dB/km be exactly 1,000 km.
	return int64(min(noise.FromDb(format.CrosstalkDb)/m.coupling.PerMetre*(1+1e-12), paths.Unlimited))
}

// limitIn is how far a format gets in one range, if it gets as far as limit in a plain fibre.
// With crosstalk, that is with every adjacent core lit.
func (m *Model) limitIn(r spectrum.Range, format *paths.Format, limit int64, crosstalk bool) int64 {
	if len(m.scenario.Bands) > 0 && limit != paths.Unlimited {
		limit = min(decimal.Floor(cmp.Or(m.scenario.Bands[r.Band].ReachFactor, 1), float64(limit), 0), paths.Unlimited)
	}
	if !crosstalk {
		return limit
	}
	adjacent := len(m.coupling.Adjacent[r.Core])
	if format.Signal == nil && format.BearsExposure == paths.Unlimited {
		return limit
	}
	if format.Signal == nil {
		return min(limit, format.BearsExposure/int64(adjacent))
	}
	// Crosstalk is not the same share of every link's noise, so this is a bound. The judge has the last word.
	share := 0.0
	for fibre, own := range m.tables.FibreImpairment {
		added := float64(adjacent) * float64(m.tables.FibreMetres[fibre]) * m.coupling.PerMetre / noise.Unit
		share = max(share, float64(own)/(float64(own)+added))
	}
	return min(limit, int64(math.Ceil(float64(limit)*share))+1)
}

// byReach gives a format once for each reach that it has in some range, shortest first. Each may use all the ranges in
// which it gets at least that far. So the first that reaches along a path has just the ranges that will do.
func (m *Model) byReach(format paths.Format, limit int64, crosstalk bool) (variants []paths.Format) {
	ranges := m.layout.AllRanges()
	limits := make([]int64, len(ranges))
	for i, r := range ranges {
		limits[i] = m.limitIn(r, &format, limit, crosstalk)
	}
	for i, own := range slices.Compact(slices.Sorted(slices.Values(limits))) {
		format.Reach = m.tables.Reach(own)
		if i > 0 {
			format.Within = spectrum.NewSet(m.layout.Slots)
			for at, r := range ranges {
				if limits[at] >= own {
					format.Within.Flip(r.First, r.Slots)
				}
			}
		}
		variants = append(variants, format)
	}
	return variants
}

// formatsInRanges is formatsOf for a fibre with cores or bands. With crosstalk, every adjacent core counts as lit.
func (m *Model) formatsInRanges(line scenario.LineRate, crosstalk bool) (formats []paths.Format) {
	for _, format := range line.Formats {
		own, limit := m.formatOf(line, format)
		for _, variant := range m.byReach(own, limit, crosstalk) {
			if !slices.ContainsFunc(formats, func(earlier paths.Format) bool { return m.outdoes(&earlier, &variant) }) {
				formats = append(formats, variant)
			}
		}
	}
	return formats
}

// outdoes reports whether a format that is tried earlier succeeds wherever a later one would.
func (m *Model) outdoes(earlier, later *paths.Format) bool {
	if earlier.Reach.Limit < later.Reach.Limit || m.judgesCrosstalk() {
		return false
	}
	return earlier.Within == nil || later.Within != nil && !slices.Clone(later.Within).Subtract(earlier.Within)
}

// judgesCrosstalk reports whether reach alone does not settle what crosstalk allows.
func (m *Model) judgesCrosstalk() bool {
	return m.coupling != nil && (m.coupling.Actual || m.signal != nil)
}
