package sim

import (
	"eonlab/engine/internal/sums"
	"eonlab/engine/internal/traffic"
)

// closerLook has the tallies of a replication that few scenarios ask for. It serves one request at a time and reads
// each decision from outside the event loop, which so pays nothing for them.
type closerLook struct {
	simulation *simulation
	links      *linkUse
	details    *detailsTally // nil without Run.Details
	onset      *onsetTally   // nil unless requests never leave
}

// newCloserLook returns nil if the scenario asks for none.
func newCloserLook(s *simulation, links *linkUse) *closerLook {
	look := &closerLook{simulation: s, links: links}
	if s.model.scenario.Run.Details {
		look.details = newDetailsTally(s)
	}
	if s.model.scenario.Traffic.Incremental {
		look.onset = &onsetTally{noted: sums.ByName{}}
	}
	if look.details == nil && look.onset == nil {
		return nil
	}
	return look
}

// serve stands in for the simulation's own.
func (c *closerLook) serve(requests []traffic.Request) error {
	s := c.simulation
	if !s.counting {
		return s.serve(requests)
	}
	s.tally.stateAtEnd = c.onset != nil
	for i := range requests {
		if err := s.serve(requests[i : i+1]); err != nil {
			return err
		}
		s.links = nil // only the first of a batch samples them
		if c.onset != nil {
			c.onset.count(&s.decision, &s.tally)
		} else {
			c.details.countState(s.net)
		}
	}
	return nil
}

// result stands in for the simulation's own, once the last request is committed. A network that fills has no steady
// state to average, so it is measured as it ends.
func (c *closerLook) result(load float64) Result {
	s := c.simulation
	if c.onset != nil {
		for range c.onset.requests { // by which the tallies will divide
			s.tally.countState(s.net)
		}
		*c.links = *newLinkUse(s.net.Tables.Graph)
		c.links.sample(s.net.State)
		if c.details != nil {
			c.details.countState(s.net)
		}
	}
	result := s.result(load)
	if c.onset != nil {
		c.onset.sum(result.Sums)
	}
	if c.details != nil {
		c.details.sum(result.Sums)
	}
	return result
}
