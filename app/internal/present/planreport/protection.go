package planreport

import (
	"slices"

	"eonlab/engine/scenario"
)

// Protection is what a plan reserves against a failure. Only plans with the same one can be compared.
type Protection struct {
	// Backup is scenario.DedicatedProtection, scenario.SharedProtection or empty.
	Backup string
}

// ProtectionOf is the protection of the plans that one of a scenario's algorithms makes.
func ProtectionOf(s *scenario.Scenario, algorithm int) Protection {
	a := s.Algorithms[algorithm]
	if !a.HasBackup() {
		return Protection{}
	}
	return Protection{Backup: a.Protection}
}

// Protections lists those that a scenario's algorithms have, in their order.
func Protections(s *scenario.Scenario) (all []Protection) {
	for algorithm := range s.Algorithms {
		if own := ProtectionOf(s, algorithm); !slices.Contains(all, own) {
			all = append(all, own)
		}
	}
	return all
}

// Name words it, as in "shared protection".
func (p Protection) Name() string {
	if p.Backup == "" {
		return "no protection"
	}
	return p.Backup + " protection"
}

// NameIn is Name, or empty in a scenario where nothing is protected.
func (p Protection) NameIn(s *scenario.Scenario) string {
	if !slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		return ""
	}
	return p.Name()
}

// About says what a connection holds besides its working path, if anything.
func (p Protection) About() string {
	switch p.Backup {
	case scenario.DedicatedProtection:
		return "Each connection has a backup of its own, with its own transponders, which shares no link with its working path."
	case scenario.SharedProtection:
		return "Each connection has a backup, which uses its transponders after a cut. " +
			"Backups share slots if their working paths share no link."
	}
	return ""
}

// Protection is the plan's.
func (r *Report) Protection() Protection { return ProtectionOf(r.Scenario, r.Algorithm) }

func (r *Report) sharesBackups() bool { return r.Protection().Backup == scenario.SharedProtection }
