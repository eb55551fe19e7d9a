package sim

import (
	"time"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Cause is why a request was blocked.
type Cause uint8

// The causes. A request has the first that applies, judged over all loop-free paths and all its formats.
const (
	OutOfReach    Cause = iota // no path is within reach
	Missed                     // a feasible path existed, which the router did not find
	Capacity                   // every path within reach has a fibre with too few free slots
	Fragmentation              // some path has enough free slots, but not the same adjacent ones
	Undecided                  // its searches were given up after a million labels
)

var causeNames = [...]string{"reach", "missed", "capacity", "fragmentation", "undecided"}

// Causes lists every cause, in order.
func Causes() []Cause { return []Cause{OutOfReach, Missed, Capacity, Fragmentation, Undecided} }

func (c Cause) String() string {
	if int(c) >= len(causeNames) {
		return "unknown"
	}
	return causeNames[c]
}

// diagnose counts the cause of the request that was just blocked.
func (s *simulation) diagnose(r *traffic.Request) {
	switch {
	case s.diagnosing:
		began, preparedBefore := time.Now(), s.tables.Preparing
		s.tally.byCause[s.cause(r, &s.witness)]++
		s.diagnosisTime += time.Since(began) - (s.tables.Preparing - preparedBefore)
	case s.outcome == routing.GivenUp:
		s.tally.byCause[Undecided]++
	}
}

// cause says why the request that decide just blocked was blocked. For Missed, witness gets
// a feasible path, and for Fragmentation, one that has enough free slots.
func (s *simulation) cause(r *traffic.Request, witness *routing.Route) Cause {
	formats := s.formats(r)
	witness.Labels = s.route.Labels
	found := routing.NotFound
	switch {
	case len(formats) == 0:
		return OutOfReach
	case s.outcome == routing.GivenUp:
		return Undecided
	case !s.method.Complete():
		if found = s.probe.Feasible(r.From, r.To, formats, witness); found == routing.Found {
			return Missed
		}
	}
	if found != routing.GivenUp {
		found = s.probe.EnoughSlots(r.From, r.To, formats, witness)
	}
	if found == routing.GivenUp {
		return Undecided
	}
	if found == routing.Found {
		return Fragmentation
	}
	return Capacity
}
