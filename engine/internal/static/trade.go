package static

import "eonlab/engine/internal/portable"

const (
	phaseSteps = 20_000
	// fullValue is the weight of the most valuable connection while the search trades.
	fullValue = 1 << 14
	// rentPercent is how much of its value a connection of average size loses to the slots that it takes.
	rentPercent = 15
	// slackPercent is how much more than its own weight a connection may evict, at most.
	slackPercent = 15
)

// trading is the search's other way, for when not all fit: a connection weighs what it is worth, less a rent for its
// slots, and may evict only about its own weight.
type trading struct{ mostValue, meanPrice int64 }

// choosePhase trades for good if the bound says that not all can fit, and else takes turns with forcing connections in.
func (s *Search) choosePhase() {
	s.load(s.Best)
	s.trading = nil
	if s.bound.GuideSlots <= s.SlotsBelow(s.Slots) && s.Steps/phaseSteps%2 == 0 {
		return
	}
	r := &trading{mostValue: 1, meanPrice: 1}
	for _, c := range s.connections {
		r.mostValue = max(r.mostValue, c.Value)
		if len(s.candidates[c.Group]) > 0 {
			r.meanPrice += s.price(c.Group, s.candidates[c.Group][0].route) / int64(len(s.connections))
		}
	}
	s.trading = r
	for owner, held := range s.held {
		if held.candidate != nil {
			s.weight[owner] = s.worth(int32(owner), held.candidate)
		}
	}
}

func (s *Search) worth(owner int32, c *candidate) int32 {
	r, connection := s.trading, s.connections[owner]
	value := int64(float64(connection.Value) / float64(r.mostValue) * fullValue)
	return int32(max(1, value*100*r.meanPrice/(100*r.meanPrice+rentPercent*s.price(connection.Group, c.route))))
}

// tradeIn is a step that places a connection if it is worth about as much as those that it evicts.
func (s *Search) tradeIn() {
	lot := s.random.Next()
	at := portable.Below(uint32(lot), len(s.waiting))
	owner := s.waiting[at]
	candidates := s.candidates[s.connections[owner].Group]
	if len(candidates) == 0 {
		return
	}
	s.weight[owner] = s.worth(owner, &candidates[0])
	weight := int64(s.weight[owner])
	c := s.choose(owner, 1+weight+weight*slackPercent*int64(lot>>54)/(100<<10))
	if c == nil && lot>>32&3 == 0 {
		c = s.freeCandidate(candidates)
	}
	if c != nil {
		s.admit(at, c)
		s.weight[owner] = s.worth(owner, c)
	}
}

// freeCandidate returns a route that evicts nobody, however dear it is; or nil.
func (s *Search) freeCandidate(candidates []candidate) *candidate {
	for i := range candidates {
		if s.evictions(&candidates[i], 1) == 0 {
			return &candidates[i]
		}
	}
	return nil
}
