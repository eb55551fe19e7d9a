package planreport

import (
	"slices"
	"strings"

	"eonlab/engine/scenario"
)

// Rules are the protection and the grooming of a plan. Only plans with the same ones can be compared.
type Rules struct {
	// Backup is scenario.DedicatedProtection, scenario.SharedProtection or empty.
	Backup      string
	AvoidsNodes bool
	// Grooming is scenario.DirectGrooming, scenario.MultiHopGrooming or empty.
	Grooming string
}

// RulesOf gives those of the plans that one of a scenario's algorithms makes.
func RulesOf(s *scenario.Scenario, algorithm int) (rules Rules) {
	a := s.Algorithms[algorithm]
	if a.HasBackup() {
		rules.Backup, rules.AvoidsNodes = a.Protection, a.AvoidsNodes()
	}
	if a.Grooms() {
		rules.Grooming = a.Grooming
	}
	return rules
}

// AllRules lists those that a scenario's algorithms have, in their order.
func AllRules(s *scenario.Scenario) (all []Rules) {
	for algorithm := range s.Algorithms {
		own := RulesOf(s, algorithm)
		if !slices.Contains(all, own) {
			all = append(all, own)
		}
	}
	return all
}

// FirstAlgorithm is the position of the first that has these rules, as one must.
func (r Rules) FirstAlgorithm(s *scenario.Scenario) (algorithm int) {
	for RulesOf(s, algorithm) != r {
		algorithm++
	}
	return algorithm
}

// Protection words that, as in "shared protection".
func (r Rules) Protection() string {
	switch {
	case r.Backup == "":
		return "no protection"
	case r.AvoidsNodes:
		return r.Backup + " node-disjoint protection"
	}
	return r.Backup + " protection"
}

// NameIn words the protection if a scenario has any, and likewise the grooming. It may be empty.
func (r Rules) NameIn(s *scenario.Scenario) string {
	var parts []string
	if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		parts = append(parts, r.Protection())
	}
	if r.Grooming != "" {
		parts = append(parts, r.Grooming+" grooming")
	} else if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.Grooms) {
		parts = append(parts, "no grooming")
	}
	return strings.Join(parts, " and ")
}

// About says what a connection holds besides its working path, and who may ride it, unless both are the usual.
func (r Rules) About() string {
	var sentences []string
	risk := "link"
	if r.AvoidsNodes {
		risk = "link or inner node"
	}
	switch r.Backup {
	case scenario.DedicatedProtection:
		sentences = append(sentences, "Each connection has a backup of its own, with its own transponders, "+
			"which shares no "+risk+" with its working path.")
	case scenario.SharedProtection:
		sentences = append(sentences, "Each connection has a backup, which uses its transponders after a cut. "+
			"Backups share slots if their working paths share no "+risk+".")
	}
	switch r.Grooming {
	case scenario.DirectGrooming:
		sentences = append(sentences, "The demands of a pair share its lightpaths.")
	case scenario.MultiHopGrooming:
		sentences = append(sentences, "A demand may ride a chain of up to three lightpaths. Switching between them is free.")
	}
	return strings.Join(sentences, " ")
}

// Rules are the plan's.
func (r *Report) Rules() Rules { return RulesOf(r.Scenario, r.Algorithm) }

func (r *Report) sharesBackups() bool { return r.Rules().Backup == scenario.SharedProtection }

func (r *Report) groomed() bool { return len(r.Rides) > 0 }
