package paths

import (
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/spectrum"
)

// Format is one way to carry a line rate.
type Format struct {
	Name         string
	Width, Class int // in slots, and as a position among the scenario's widths
	Reach        *Reach
	Signal       *noise.Signal // nil without a noise model
	// OnStretches, where a connection may convert, lists the formats that its stretches may have: this one and the
	// narrower.
	OnStretches []Format
	Transponder Transponder
	// Within is the slots of the cores and bands in which it has this Reach, or nil for all of them. Where ranges
	// differ, a line rate lists a format once for each reach, and a wider one may reach less far.
	Within spectrum.Set
	// BearsExposure is its limit on crosstalk: the metres that it may run beside a lit core, or Unlimited.
	BearsExposure int64
}

// Fit makes starts the slots at which it fits on all the fibres, and reports whether there is one.
func (f *Format) Fit(state *spectrum.State, starts spectrum.Set, fibres []int32) bool {
	return state.Fit(starts, fibres, f.Width) && (f.Within == nil || starts.Meet(starts, f.Within))
}

// FreeOn counts the free slots of a fibre that it may use.
func (f *Format) FreeOn(state *spectrum.State, fibre int32) int {
	if f.Within == nil {
		return int(state.FreeCount[fibre])
	}
	return state.Row(int(fibre)).CountShared(f.Within)
}

// FirstFitting returns the first format that reaches a stretch of that length and fits on the fibres, or nil.
// It leaves that format's starts in starts.
func FirstFitting(formats []Format, stretch int64, state *spectrum.State, starts spectrum.Set, fibres []int32) *Format {
	for i := range formats {
		format := &formats[i]
		switch {
		case format.Reach.Limit < stretch:
		case format.Fit(state, starts, fibres):
			return format
		case format.Within == nil:
			return nil // a wider one would not fit either
		}
	}
	return nil
}

// Transponder is what the equipment of one lightpath carries and costs. Cost and Watts are in millionths.
type Transponder struct{ Kbps, Cost, Watts int64 }

// NarrowestReaching returns the first format that reaches a stretch of that length, or nil.
func NarrowestReaching(formats []Format, stretch int64) *Format {
	for i := range formats {
		if formats[i].Reach.Limit >= stretch {
			return &formats[i]
		}
	}
	return nil
}

// OfOneWidth counts the formats at the front of a list, which must have one, that are as wide as the first.
func OfOneWidth(formats []Format) int {
	count := 1
	for count < len(formats) && formats[count].Width == formats[0].Width {
		count++
	}
	return count
}

// AllowedStarts gives where a format may start on a fibre. It leaves out only starts that the judge would refuse on any
// path.
type AllowedStarts func(fibre int32, format *Format) spectrum.Set

// of falls back on the free slots.
func (s AllowedStarts) of(state *spectrum.State, fibre int32, format *Format) spectrum.Set {
	if s == nil {
		return state.Starts(int(fibre), format.Class)
	}
	return s(fibre, format)
}
