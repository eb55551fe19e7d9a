package spectrum

// hiddenFibre is what Hide took away.
type hiddenFibre struct {
	fibre, free int32
	stamp       int64
}

// hiddenStamp is the stamp of every hidden row. They are all alike, and no other row has it.
const hiddenStamp = -stampStep

// Hide makes a fibre look full, so that every router avoids it. Nothing may change the state until it is shown again.
func (s *State) Hide(fibre int32) {
	row := s.Row(int(fibre))
	s.hidden, s.hiddenRows = append(s.hidden,
		hiddenFibre{fibre, s.FreeCount[fibre], s.stamps[fibre]}), append(s.hiddenRows, row...)
	clear(row)
	s.FreeCount[fibre] = 0
	s.Scarcity[fibre] = Unusable
	s.stamps[fibre] = hiddenStamp
}

// Hidden counts the calls of Hide that are in force.
func (s *State) Hidden() int { return len(s.hidden) }

// IsHidden reports whether a fibre is hidden.
func (s *State) IsHidden(fibre int32) bool { return s.stamps[fibre] == hiddenStamp }

// Show undoes the latest calls of Hide, until only so many are in force.
func (s *State) Show(hidden int) {
	for last := len(s.hidden) - 1; last >= hidden; last-- {
		h := s.hidden[last]
		copy(s.Row(int(h.fibre)), s.hiddenRows[last*s.Words:])
		s.FreeCount[h.fibre] = h.free
		s.Scarcity[h.fibre] = s.scarcityAt[h.free]
		s.stamps[h.fibre] = h.stamp
	}
	s.hidden = s.hidden[:hidden]
	s.hiddenRows = s.hiddenRows[:hidden*s.Words]
}

// Rewritten tells a state that only serves a search that the caller has written a fibre's Row.
func (s *State) Rewritten(fibre int32) {
	s.count(fibre, int(s.FreeCount[fibre])-s.Row(int(fibre)).Count())
}

// HiddenFibres yields the fibre of each call of Hide that is in force.
func (s *State) HiddenFibres(yield func(fibre int32) bool) {
	for _, h := range s.hidden {
		if !yield(h.fibre) {
			return
		}
	}
}
