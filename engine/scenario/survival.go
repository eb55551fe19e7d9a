package scenario

import (
	"reflect"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// Values of Algorithm.Protection.
const (
	NoProtection        = "none"
	Restoration         = "restore"
	DedicatedProtection = "dedicated"
	SharedProtection    = "shared"
)

// Values of Algorithm.Disjoint.
const (
	DisjointLinks = "links"
	DisjointNodes = "nodes"
)

// Failures cuts links at random, and repairs them. Start from DefaultFailures.
type Failures struct {
	CutsPer1000KmYear float64 `json:"cutsPer1000KmYear" msgpack:"c"`
	RepairHours       float64 `json:"repairHours"       msgpack:"r"` // the mean
	HoldingDays       float64 `json:"holdingDays"       msgpack:"h"` // how long a connection lasts, on average
}

// DefaultFailures returns the rates of a long-haul network, with connections that last long enough to meet some cuts.
func DefaultFailures() *Failures {
	return &Failures{CutsPer1000KmYear: 2, RepairHours: 12, HoldingDays: 30}
}

// HasBackup reports whether the algorithm sets up a backup path with each connection.
func (a Algorithm) HasBackup() bool {
	return a.Protection == DedicatedProtection || a.Protection == SharedProtection
}

func protections() []Option {
	return []Option{
		{NoProtection, "", "None", "A connection that is cut is down until the repair."},
		{
			Restoration,
			"Restoration",
			"Restoration",
			"Nothing is reserved. After a cut, each connection that was hit looks for a new path.",
		},
		{
			DedicatedProtection,
			"Dedicated",
			"Dedicated (1+1)",
			"Each connection has a backup of its own, which shares no link with its working path.",
		},
		{SharedProtection, "Shared", "Shared backup", "Backups may share slots if their working paths share no link."},
	}
}

func protectionRow() Setting {
	return defaultedChoice(Setting{
		Path:    "algorithms[].protection",
		Name:    "Protection",
		Empty:   "None",
		choices: protections,
		check:   checkProtection,
	})
}

// AvoidsNodes reports whether the algorithm has backups that avoid their working paths' nodes too.
func (a Algorithm) AvoidsNodes() bool { return a.HasBackup() && a.Disjoint == DisjointNodes }

func disjointRow() Setting {
	row := defaultedChoice(Setting{
		Path: "algorithms[].disjoint", Name: "A backup avoids", Empty: "The working path's links",
		choices: named(
			Option{Key: DisjointLinks, Short: "links", Name: "The working path's links"},
			Option{
				Key: DisjointNodes, Short: "links and nodes", Name: "Its links and its nodes",
				About: "Backups then share slots only if their working paths share no link and no inner node.",
			},
		),
	})
	row.applies = func(s *Scenario, at place) bool { return s.Algorithms[at.position].HasBackup() }
	return row
}

func (a Algorithm) pooled() bool {
	rule, _ := assign.Find(a.Assignment)
	return a.usesCost() && rule.Tracking == spectrum.Pooled
}

func checkProtection(c *checker, at place) {
	switch a := c.Algorithms[at.position]; {
	case a.Protection != SharedProtection:
	case a.pooled():
		c.add(
			at.path,
			`backups cannot share particular slots under "pool", which holds none; choose another assignment`,
		)
	case c.ActualCrosstalk():
		c.add(
			at.path,
			`a shared backup is dark until a cut, so its crosstalk is not known; set cores.neighbours to "full"`,
		)
	case c.actualNeighbours():
		c.add(
			at.path,
			`a shared backup is dark until a cut, so its actual neighbours are not known; set signal.neighbours to `+
				`"full"`,
		)
	}
}

func checkDefragment(c *checker, at place) {
	if a := c.Algorithms[at.position]; a.Defragment && a.pooled() {
		c.add(at.path, `"pool" holds no particular slots, so there is nothing to defragment; choose another assignment`)
	}
}

func failureRows() []Setting {
	return []Setting{
		{
			Path: "failures", Name: "Cut links at random, and repair them", Kind: kindGroup, check: checkFailures,
			About:    "The run then measures availability.",
			defaults: func(group reflect.Value) { group.Set(reflect.ValueOf(DefaultFailures())) },
		},
		{
			Path:   "failures.cutsPer1000KmYear",
			Name:   "Cuts per 1,000 km a year",
			Kind:   KindNumber,
			limits: between(0, 1e6),
			About:  "A link is cut at random, in proportion to its length.",
		},
		{
			Path:   "failures.repairHours",
			Name:   "Time to repair",
			Unit:   "hours",
			Kind:   KindNumber,
			limits: between(0.001, 1e6),
			About:  "The mean. Several links may be down at once.",
		},
		{
			Path:   "failures.holdingDays",
			Name:   "Time that a connection lasts",
			Unit:   "days",
			Kind:   KindNumber,
			limits: between(0.001, 1e6),
			About:  "The mean. Longer connections mean that a run covers more years, and so more cuts.",
		},
	}
}

// maxCutsPerRequest keeps a run from spending all its time on cuts.
const maxCutsPerRequest = 100

func checkFailures(c *checker, _ place) {
	if len(c.problems) > 0 {
		return
	}
	km := 0.0
	for _, link := range c.Topology().Links {
		km += link.Km()
	}
	for _, load := range c.Traffic.Loads {
		if cuts := c.Failures.CutsPer1000KmYear * km / 1000 * c.Failures.HoldingDays / 365 / load; cuts > maxCutsPerRequest {
			c.add(
				"failures.holdingDays",
				"at %g Erlang there would be %s cuts between two requests, and the limit is %d; shorten it, or have "+
					"fewer cuts",
				load,
				wording.Number(cuts, 2),
				maxCutsPerRequest,
			)
			return
		}
	}
}
