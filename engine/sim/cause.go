package sim

import (
	"slices"

	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/scenario"
)

// Cause is why a request was blocked.
type Cause uint8

func (c Cause) String() string { return diagnosis.Cause(c).String() }

// The causes, which are judged over all loop-free paths that are up, and all of a request's formats.
const (
	OutOfReach    = Cause(diagnosis.OutOfReach)    // no path is within reach
	Missed        = Cause(diagnosis.Missed)        // a feasible path existed, which the router did not find
	Capacity      = Cause(diagnosis.Capacity)      // each path within reach has a fibre with too few slots
	Fragmentation = Cause(diagnosis.Fragmentation) // some path has enough free slots, but no block
	Undecided     = Cause(diagnosis.Undecided)     // its searches were given up after a million labels
	Noise         = Cause(diagnosis.Noise)         // actual neighbours rule out each free block tried
	NoRegenerator = Cause(diagnosis.NoRegenerator) // some path would do, but a site has no unit free
	NoBackup      = Cause(diagnosis.NoBackup)      // a working path was found, but no backup
	Bridge        = Cause(diagnosis.Bridge)        // one link or node separates its ends, so it has no backup
	Cut           = Cause(diagnosis.Cut)           // links that are down stand in its way
	NoTransponder = Cause(diagnosis.NoTransponder) // an end has no transponder for a new lightpath
	Crosstalk     = Cause(diagnosis.Crosstalk)     // crosstalk rules out each free block tried
)

// Causes lists, in order, the causes that any scenario can have.
func Causes() []Cause { return []Cause{OutOfReach, Missed, Capacity, Fragmentation, Undecided} }

// CausesOf is Causes, and then those that need a setting which this scenario, or a value of its sweep, has.
func CausesOf(s *scenario.Scenario) []Cause {
	causes := Causes()
	for position := range s.Variants() {
		variant := s
		if s.Sweep != nil {
			variant, _ = s.Variant(position)
		}
		if variant != nil {
			causes = append(causes, furtherCauses(variant)...)
		}
	}
	slices.Sort(causes)
	return slices.Compact(causes)
}

func furtherCauses(s *scenario.Scenario) (causes []Cause) {
	if s.Signal != nil && s.Signal.Neighbours == scenario.ActualNeighbours {
		causes = append(causes, Noise)
	}
	if s.Regenerators.Units > 0 {
		causes = append(causes, NoRegenerator)
	}
	if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		causes = append(causes, NoBackup, Bridge)
	}
	if s.Failures != nil {
		causes = append(causes, Cut)
	}
	if s.Transponders != nil {
		causes = append(causes, NoTransponder)
	}
	if s.Cores.Coupled() {
		causes = append(causes, Crosstalk)
	}
	return causes
}
