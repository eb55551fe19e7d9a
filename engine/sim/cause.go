package sim

import (
	"slices"
	"time"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// Cause is why a request was blocked.
type Cause uint8

// The causes, which are judged over all loop-free paths and all of a request's formats.
const (
	OutOfReach    Cause = iota // no path is within reach
	Missed                     // a feasible path existed, which the router did not find
	Capacity                   // every path within reach has a fibre with too few free slots
	Fragmentation              // some path has enough free slots, but not the same adjacent ones
	Undecided                  // its searches were given up after a million labels
	Noise                      // some path has a block, but with its actual neighbours none that was tried would do
	NoRegenerator              // some path would do, but a site that it needs has no unit free
	NoBackup                   // a working path was found, but no backup
	Bridge                     // it needs a backup, and one link separates its ends
	Cut                        // links that are down stand in its way
)

var causeNames = [...]string{"reach", "missed", "capacity", "fragmentation", "undecided", "noise", "no_regenerator", "no_backup", "bridge", "cut"}

// Causes lists, in order, the causes that any scenario can have.
func Causes() []Cause { return []Cause{OutOfReach, Missed, Capacity, Fragmentation, Undecided} }

// CausesOf is Causes, and then those that need a setting which this scenario, or a value of its sweep, has.
func CausesOf(s *scenario.Scenario) []Cause {
	causes := Causes()
	for position := range s.Variants() {
		variant := s
		if s.Sweep != nil {
			if variant, _ = s.Variant(position); variant == nil {
				continue
			}
		}
		backups := slices.ContainsFunc(variant.Algorithms, scenario.Algorithm.HasBackup)
		for cause, possible := range map[Cause]bool{
			Noise: variant.Signal != nil && variant.Signal.Neighbours == scenario.ActualNeighbours, NoRegenerator: variant.Regenerators.Units > 0,
			NoBackup: backups, Bridge: backups, Cut: variant.Failures != nil,
		} {
			if possible {
				causes = append(causes, cause)
			}
		}
	}
	slices.Sort(causes)
	return slices.Compact(causes)
}

// causeCount is the length of Result.BlockedByCause: that of Causes, unless a later one has been counted.
func (s *simulation) causeCount() int {
	count := len(s.tally.byCause)
	for count > int(Undecided)+1 && s.tally.byCause[count-1] == 0 {
		count--
	}
	return count
}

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
	case s.outcome == paths.GivenUp:
		s.tally.byCause[Undecided]++
	}
}

// cause says why the request that decide just blocked was blocked. For NoRegenerator and
// Fragmentation, witness gets the path that shows it.
func (s *simulation) cause(r *traffic.Request, witness *routing.Route) Cause {
	formats, p := s.formats(r), s.provision
	witness.Labels = s.route.Labels
	switch {
	case len(formats) == 0:
		return OutOfReach
	case s.outcome == paths.GivenUp:
		return Undecided
	case p != nil && p.Separated(r):
		return Bridge
	case p != nil && p.Answer.Refused > 0:
		return NoBackup
	case p != nil:
		formats = p.AtAllSites(r)
	}
	// Each question drops a constraint. The first that has a path for an answer names the cause.
	for _, cause := range [...]Cause{Missed, Cut, Noise, NoRegenerator, Fragmentation} {
		var found paths.Outcome
		switch {
		case cause == Missed && s.misses != "":
			found = s.feasible(r, witness)
		case cause == Cut && p != nil && len(p.Down) > 0:
			found = s.feasibleIfRepaired(r)
		case cause == Noise && p != nil && p.Bands != nil:
			found = s.probe.Feasible(r.From, r.To, p.AtOpenSites(r), witness)
		case cause == NoRegenerator && p != nil && p.Units > 0:
			found = s.probe.Feasible(r.From, r.To, formats, witness)
		case cause == Fragmentation:
			found = s.probe.EnoughSlots(r.From, r.To, formats, witness)
		}
		if found == paths.Found {
			return cause
		}
		if found == paths.GivenUp {
			return Undecided
		}
	}
	return Capacity
}

func (s *simulation) feasible(r *traffic.Request, witness *routing.Route) paths.Outcome {
	p := s.provision
	if p == nil {
		return s.probe.Feasible(r.From, r.To, s.formats(r), witness)
	}
	p.HideDown()
	defer s.state.Show(0)
	if !p.Judged() {
		return s.probe.Feasible(r.From, r.To, s.formats(r), witness)
	}
	_, outcome := p.Feasible(r)
	return outcome
}

// feasibleIfRepaired also gives Found if the cuts leave no path within reach, whatever the spectrum.
func (s *simulation) feasibleIfRepaired(r *traffic.Request) paths.Outcome {
	s.provision.HideDown()
	reaches := s.provision.ReachesRound(r)
	if s.state.Show(0); !reaches {
		return paths.Found
	}
	_, outcome := s.provision.Feasible(r)
	return outcome
}
