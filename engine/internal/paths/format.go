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
