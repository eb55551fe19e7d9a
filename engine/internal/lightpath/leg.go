package lightpath

import (
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Leg is one block of slots along some fibres.
type Leg struct {
	Fibres      []int32
	Format      *paths.Format
	From, Start int32
}

// Set copies another leg into l's own buffer.
func (l *Leg) Set(other *Leg) {
	fibres := l.Fibres[:0]
	//nolint:staticcheck // paths are short, and under WebAssembly a loop beats the call that append makes
	for _, fibre := range other.Fibres {
		fibres = append(fibres, fibre)
	}
	l.Fibres = fibres
	l.Format = other.Format
	l.From = other.From
	l.Start = other.Start
}

// Append adds a copy of a leg to a list, and reuses the buffers that the list once had.
func Append(legs []Leg, leg *Leg) []Leg {
	legs = slices.Grow(legs, 1)[:len(legs)+1]
	legs[len(legs)-1].Set(leg)
	return legs
}

// Copy makes into a copy of some legs, likewise.
func Copy(into, legs []Leg) []Leg {
	into = into[:0]
	for i := range legs {
		into = Append(into, &legs[i])
	}
	return into
}

// Path makes into the fibres of some legs, one after another.
func Path(into []int32, legs []Leg) []int32 {
	into = into[:0]
	for i := range legs {
		into = append(into, legs[i].Fibres...)
	}
	return into
}

// Hops counts the links of some legs.
func Hops(legs []Leg) int {
	hops := 0
	for i := range legs {
		hops += len(legs[i].Fibres)
	}
	return hops
}

// ChangeSlots takes the blocks of some legs for sign 1, and gives them back for -1.
func ChangeSlots(state *spectrum.State, legs []Leg, sign int) {
	for i := range legs {
		leg := &legs[i]
		state.Change(leg.Fibres, int(leg.Start), leg.Format.Width, leg.Format.Class, sign)
	}
}

// Route is a working path, and perhaps a backup. Each leg after a path's first begins at a regeneration.
type Route struct {
	Working, Backup []Leg
}

// Set copies another route into r's own buffers.
func (r *Route) Set(other *Route) {
	r.Working = Copy(r.Working, other.Working)
	r.Backup = Copy(r.Backup, other.Backup)
}

// Equal reports whether two routes hold the same blocks on the same fibres.
func (r *Route) Equal(other *Route) bool {
	same := func(a, b Leg) bool {
		return a.Start == b.Start && a.Format.Width == b.Format.Width && slices.Equal(a.Fibres, b.Fibres)
	}
	return slices.EqualFunc(r.Working, other.Working, same) && slices.EqualFunc(r.Backup, other.Backup, same)
}

// Legs yields those of the working path, and then those of the backup.
func (r *Route) Legs(yield func(*Leg) bool) {
	for _, path := range [...][]Leg{r.Working, r.Backup} {
		for i := range path {
			if !yield(&path[i]) {
				return
			}
		}
	}
}
