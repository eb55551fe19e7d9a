package provision

import (
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// harmlessWays is how many formats' starts are kept for a fibre. More formats share them.
const harmlessWays = 8

// harmlessStarts keeps, for a fibre and a format, the free starts at which a signal would harm none on that fibre alone.
type harmlessStarts struct {
	*ledger
	starts rows
	tags   []harmlessTag
}

type harmlessTag struct {
	neighbours     *noise.Neighbours
	signal         *noise.Signal
	version, stamp int64
}

func newHarmlessStarts(l *ledger) *harmlessStarts {
	ways := l.spectrum.Fibres * harmlessWays
	return &harmlessStarts{l, rows{l.spectrum.Words, make([]uint64, ways*l.spectrum.Words)}, make([]harmlessTag, ways)}
}

func (h *harmlessStarts) of(fibre int32, format *paths.Format) spectrum.Set {
	way := fibre*harmlessWays + int32(format.Signal.Name%harmlessWays)
	starts := h.starts.at(way)
	if tag := (harmlessTag{h.neighbours, format.Signal, h.neighbours.Version, h.spectrum.Stamp(int(fibre))}); h.tags[way] != tag {
		if h.tags[way] = tag; starts.StartsOf(h.spectrum.Row(int(fibre)), format.Width) {
			h.neighbours.DropDisturbingOn(starts, fibre, format.Signal)
		}
	}
	return starts
}
