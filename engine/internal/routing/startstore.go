package routing

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// startStore holds the start sets of a search's labels, one after another.
type startStore struct {
	state *spectrum.State
	words []uint64
}

// begin empties the store and gives the source's label, at 0, every start.
func (s *startStore) begin() {
	s.words = s.words[:0]
	for range s.state.Words {
		s.words = append(s.words, ^uint64(0))
	}
}

func (s *startStore) at(offset int32) spectrum.Set {
	return s.words[offset : int(offset)+s.state.Words]
}

// extend stores the starts of parent that a fibre has too, and returns where; or none if there are no such starts.
func (s *startStore) extend(parent, fibre int32, class int) int32 {
	offset, count := len(s.words), s.state.Words
	s.words = slices.Grow(s.words, count)
	if !spectrum.Set(s.words[offset:offset+count]).Meet(s.at(parent), s.state.Starts(int(fibre), class)) {
		return none
	}
	s.words = s.words[:offset+count]
	return int32(offset)
}
