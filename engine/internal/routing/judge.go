package routing

import "eonlab/engine/internal/paths"

// Judge has the last word on complete paths, where reach and free slots do not settle whether one will do.
type Judge interface {
	// Accepts reports whether a connection in this format can be laid along a path, and if so, its first slot.
	Accepts(from int32, fibres []int32, format *paths.Format) (start int, accepted bool)
}

// Refuses is false where there is no judge.
func (s *Setup) Refuses(from int32, fibres []int32, format *paths.Format) bool {
	if s.Judge == nil {
		return false
	}
	_, accepted := s.Judge.Accepts(from, fibres, format)
	return !accepted
}
