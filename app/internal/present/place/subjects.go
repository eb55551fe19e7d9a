package place

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/report"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func subjects() []Place {
	return []Place{
		{Title: "Network", Paths: []string{Network}},
		{
			Title: "Line rates", Paths: []string{Rates, "elastic"},
			About: "A request asks for a line rate, and takes the narrowest of its formats that reaches.",
		},
		{
			Title: "Algorithms", Paths: []string{Algorithms},
			About: "It chooses a path for each request, and a block of slots on that path.",
		},
		{
			Title: "Traffic", Paths: []string{"traffic"}, summary: trafficSummary,
			About: "How many requests arrive, and between which nodes.",
		},
		{
			Title: "Sweep", Paths: []string{"sweep"}, summary: sweepSummary,
			About: "What if? A sweep repeats the run for several values of one setting, and puts them on the x axis.",
		},
		{
			Title: "Regenerators", Paths: []string{"regenerators"}, summary: regeneratorSummary,
			About: "A regenerator restores the signal, so its reach starts afresh.",
		},
		{
			Title: "Spectrum", Paths: []string{"spectrum", "fibres"}, summary: spectrumSummary,
			About: "A lightpath takes one block of adjacent slots, the same on each fibre of its path.",
		},
		{
			Title:   "Noise",
			Paths:   []string{"signal"},
			summary: noiseSummary,
			About: "Amplifiers add noise, and signals interfere with each other. " +
				"Together they decide how far a format gets.",
		},
		{
			Title: "Protection and failures", Paths: []string{"failures"}, summary: protectionSummary,
			AlgorithmKeys: []string{"protection", "disjoint"},
			About:         "Backups cost spectrum. What they gain shows when links are cut.",
		},
		{
			Title:         "Transponders and grooming",
			Paths:         []string{"transponders", "traffic.sizes"},
			summary:       equipmentSummary,
			AlgorithmKeys: []string{"grooming", "lineRate", "split"},
			About: "Each lightpath needs a transponder at both ends. Grooming lets small requests share one " +
				"lightpath, and so saves them.",
		},
		{
			Title: "Cores and bands", Paths: []string{"cores", "bands"}, summary: coresSummary,
			About: "Two ways to get more from a link than one C band.",
		},
	}
}

func housekeeping() []Place {
	return []Place{
		{Title: "Length and seed", Paths: []string{"run"}, summary: func(s *scenario.Scenario) string {
			if s.Traffic.Incremental {
				return wording.Count(s.Run.Replications, "replication")
			}
			return fmt.Sprintf("%d × %s", s.Run.Replications, wording.Count(s.Run.Requests, "request"))
		}},
		{Title: "Title and file", Paths: []string{"title", "notes"}, summary: func(s *scenario.Scenario) string {
			return cmp.Or(s.Title, "no title")
		}},
	}
}

// joined lists the parts of a summary that are on.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// brief is the one part that is on, or "on" if there are more, for a subject whose title leaves little room.
func brief(parts ...string) string {
	words := joined(parts...)
	if strings.Contains(words, ", ") {
		return "on"
	}
	return words
}

func when(on bool, words string) string {
	if on {
		return words
	}
	return ""
}

func trafficSummary(s *scenario.Scenario) string {
	if len(s.Traffic.Loads) == 0 {
		return "no loads"
	}
	return joined(report.LoadRange(s), when(len(s.Traffic.Matrix) > 0, "a matrix"))
}

func sweepSummary(s *scenario.Scenario) string {
	if s.Sweep == nil {
		return ""
	}
	return cmp.Or(report.Swept(s).Label(), "on")
}

func regeneratorSummary(s *scenario.Scenario) string {
	count, _ := s.Get("regenerators.count")
	switch count.Text {
	case "0":
		return "none"
	case "1":
		return "on 1 node" + report.RegeneratorKind(s.Regenerators)
	}
	return "on " + count.Text + " nodes" + report.RegeneratorKind(s.Regenerators)
}

func coresSummary(s *scenario.Scenario) string {
	cores := ""
	if s.Cores != nil {
		cores = wording.Count(s.Cores.Count, "core")
	}
	return joined(cores, when(len(s.Bands) > 0, wording.Count(len(s.Bands), "band")))
}

func spectrumSummary(s *scenario.Scenario) string {
	if len(s.Bands) > 0 {
		return fmt.Sprintf("slots of %g GHz", s.Spectrum.SlotGHz)
	}
	return fmt.Sprintf("%s of %g GHz", wording.Count(s.Spectrum.Slots, "slot"), s.Spectrum.SlotGHz)
}

func noiseSummary(s *scenario.Scenario) string {
	switch {
	case s.Signal == nil:
		return ""
	case s.Signal.Neighbours == scenario.ActualNeighbours:
		return "on, actual neighbours"
	}
	return "on, spans of " + wording.Km(s.Signal.SpanKm)
}

func protectionSummary(s *scenario.Scenario) string {
	restores := func(a scenario.Algorithm) bool { return a.Protection == scenario.Restoration }
	protection := when(slices.ContainsFunc(s.Algorithms, restores), "restoration")
	if slices.ContainsFunc(s.Algorithms, scenario.Algorithm.HasBackup) {
		protection = "backups"
	}
	return joined(protection, when(s.Failures != nil, "cuts"))
}

func equipmentSummary(s *scenario.Scenario) string {
	limit := ""
	if s.Transponders != nil {
		limit = wording.Whole(s.Transponders.PerNode) + " a node"
	}
	grooms := slices.ContainsFunc(s.Algorithms, scenario.Algorithm.Grooms)
	words := brief(
		limit,
		when(grooms, "grooming"),
		when(s.HasCosts(), "costs"),
		when(len(s.Traffic.Sizes) > 0, "sizes"),
	)
	return cmp.Or(words, when(s.CountsEquipment(), "on"))
}
