package routing

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// startStore holds the start sets of a search's labels, one after another.
type startStore struct {
	state    *spectrum.State
	harmless Starts
	format   *Format
	size     int // of a label's starts, in words
	words    []uint64
}

// begin empties the store and gives the source's label, at 0, every start.
func (s *startStore) begin(format *Format) {
	s.format, s.size, s.words = format, s.state.Words*setsOf(format), s.words[:0]
	for range s.size {
		s.words = append(s.words, ^uint64(0))
	}
}

func (s *startStore) at(offset int32) spectrum.Set { return s.words[offset : int(offset)+s.size] }

// keep forgets all but the starts of the first labels.
func (s *startStore) keep(labels int) { s.words = s.words[:labels*s.size] }

// step stores the starts of parent that a fibre has too, and returns where; or none if there are no such starts.
// The fibre leads to node, and stretch includes it.
func (s *startStore) step(parent, fibre, node int32, stretch int64) int32 {
	offset := len(s.words)
	s.words = slices.Grow(s.words, s.size)
	if starts := spectrum.Set(s.words[offset : offset+s.size]); s.format.OnStretches != nil || s.harmless != nil {
		if !(generalStep{s.state, s.harmless, s.format, true}).take(starts, s.at(parent), fibre, node, stretch) {
			return none
		}
	} else if !starts.Meet(s.at(parent), s.state.Starts(int(fibre), s.format.Class)) {
		return none
	}
	s.words = s.words[:offset+s.size]
	return int32(offset)
}
