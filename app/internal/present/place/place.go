// Package place says where in the form each setting stands, and words whether each subject is on.
package place

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
)

// Place is a subject's part of the form.
type Place struct {
	// ID is the first of Paths.
	ID, Title, About string
	// Paths are those of its settings and groups. A setting belongs to the place with the longest path that leads to
	// it.
	Paths []string
	// AlgorithmKeys are the subject's settings that each algorithm has for itself.
	AlgorithmKeys []string
	// summary words the subject's state, and is "" while it is off. Left nil, it says only that.
	summary func(*scenario.Scenario) string
}

// These are on the first screen, and have no line in the list of subjects.
const (
	Network    = "network"
	Rates      = "rates"
	Algorithms = "algorithms"
)

// Off is the summary of a subject that is not in use.
const Off = "off"

// All lists the places in the form's order. A group of the table of settings that none of ours names gets its own.
func All() []Place { return withGroups(scenario.Groups()) }

func withGroups(groups []scenario.Group) []Place {
	first, last := subjects(), housekeeping()
	named := slices.Concat(first, last)
	for _, group := range groups {
		claimed := slices.ContainsFunc(named, func(p Place) bool { return slices.Contains(p.Paths, group.Path) })
		if !claimed && (group.Optional || !strings.Contains(group.Path, ".")) {
			first = append(first, Place{Title: group.Name, Paths: []string{group.Path}})
		}
	}
	places := slices.Concat(first, last)
	for i := range places {
		places[i].ID = places[i].Paths[0]
	}
	return places
}

// Of is the place that shows the field at a path. That of a setting in no group is the last one.
func Of(places []Place, path string) Place {
	found, longest := places[len(places)-1], 0
	key := AlgorithmKey(path)
	for _, p := range places {
		if slices.Contains(p.AlgorithmKeys, key) {
			return p
		}
		for _, own := range p.Paths {
			if len(own) > longest && field.Within(path, own) {
				found = p
				longest = len(own)
			}
		}
	}
	return found
}

// AlgorithmKey is "k" for "algorithms[2].k", and empty for a path that is not an algorithm's.
func AlgorithmKey(path string) string {
	list, key, _ := strings.Cut(path, "].")
	if !strings.HasPrefix(list, Algorithms+"[") {
		return ""
	}
	return key
}

// Summary says in a few words whether the subject is on, and how.
func (p Place) Summary(s *scenario.Scenario) string {
	if p.summary != nil {
		return cmp.Or(p.summary(s), Off)
	}
	if slices.ContainsFunc(p.Paths, func(path string) bool { return s.Entries(path) > 0 }) {
		return "on"
	}
	return Off
}
