package paths

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// StartStore holds the start sets of a search's labels, one after another.
type StartStore struct {
	state   *spectrum.State
	Allowed AllowedStarts
	format  *Format
	size    int // of a label's starts, in words
	words   []uint64
}

// NewStartStore returns an empty store. allowed may be nil.
func NewStartStore(state *spectrum.State, allowed AllowedStarts) StartStore {
	return StartStore{state: state, Allowed: allowed}
}

// Of is the offset of the starts that were stored after so many others.
func (s *StartStore) Of(label int) int32 { return int32(label * s.size) }

// Begin empties the store and gives the source's label, at 0, every start that the format may have.
func (s *StartStore) Begin(format *Format) {
	s.format, s.size, s.words = format, s.state.Words*setsOf(format), s.words[:0]
	for range s.size {
		s.words = append(s.words, ^uint64(0))
	}
	copy(s.words, format.Within)
}

// At returns the starts at an offset.
func (s *StartStore) At(offset int32) spectrum.Set { return s.words[offset : int(offset)+s.size] }

// Keep forgets all but the starts of the first labels.
func (s *StartStore) Keep(labels int) { s.words = s.words[:labels*s.size] }

// Step stores the starts of parent that a fibre has too, and returns where; or none if there are no such starts.
// The fibre leads to node, and stretch includes it.
func (s *StartStore) Step(parent, fibre, node int32, stretch int64) int32 {
	offset := len(s.words)
	s.words = slices.Grow(s.words, s.size)
	starts := spectrum.Set(s.words[offset : offset+s.size])
	if s.format.OnStretches != nil || s.Allowed != nil {
		if !(generalStep{s.state, s.Allowed, s.format, true}).take(starts, s.At(parent), fibre, node, stretch) {
			return None
		}
	} else if !starts.Meet(s.At(parent), s.state.Starts(int(fibre), s.format.Class)) {
		return None
	}
	s.words = s.words[:offset+s.size]
	return int32(offset)
}
