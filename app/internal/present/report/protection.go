package report

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

func bridgeNames(net *network.Network, bridges []int) string {
	var names []string
	for _, bridge := range bridges {
		link := net.Links[bridge]
		names = append(names, fmt.Sprintf("%.30s – %.30s", net.Nodes[link.From].Label(), net.Nodes[link.To].Label()))
	}
	return wording.ShortList(names, 3)
}

// HatchedBridges explains a map's bridges, if it has any.
func HatchedBridges(net *network.Network, bridges []int) string {
	switch len(bridges) {
	case 0:
		return ""
	case 1:
		return "No backup can avoid the hatched link, " + bridgeNames(net, bridges) +
			". A request that must cross it, and needs a backup, is blocked."
	}
	return "No backup can avoid the hatched links, " + bridgeNames(net, bridges) +
		". A request that must cross one, and needs a backup, is blocked."
}

// ExpectedCuts says how many cuts a replication meets at the heaviest load, which has the fewest. It is empty without
// failures.
func ExpectedCuts(s *scenario.Scenario, net *network.Network) string {
	if s.Failures == nil || s.Sweep != nil || len(s.Traffic.Loads) == 0 {
		return ""
	}
	km, load := 0.0, slices.Max(s.Traffic.Loads)
	for _, link := range net.Links {
		km += link.Km()
	}
	years := float64(s.Run.Requests) / load * s.Failures.HoldingDays / 365
	cuts := years * s.Failures.CutsPer1000KmYear * km / 1000
	if !(cuts > 0 && years > 0 && load > 0) {
		return ""
	}
	return fmt.Sprintf("At %s Erlang, a replication covers %s years and about %s cuts.",
		wording.Exact(load), wording.Number(years, 2), wording.Number(cuts, 2))
}

func (r Results) hasBackups() bool {
	return slices.ContainsFunc(r.Scenario.Algorithms, scenario.Algorithm.HasBackup)
}

func (r Results) restores() bool {
	return slices.ContainsFunc(r.Scenario.Algorithms, func(a scenario.Algorithm) bool {
		return a.Protection == scenario.Restoration
	})
}

func (r Results) bridgeFloor(measure experiment.Measure) Caution {
	if !measure.IsBlocking() || !r.hasBackups() {
		return Caution{}
	}
	net := r.Scenario.Topology()
	bridges := net.Bridges()
	if len(bridges) == 0 {
		return Caution{}
	}
	lead := "A floor: no backup can avoid " + bridgeNames(net, bridges)
	return Caution{
		Lead: lead + ".",
		Text: lead + ", so an algorithm with backups blocks the requests that must cross there, at any load.",
	}
}

// backupFloor tells, by the lightest load, of backups that are out of reach. Only in a nearly empty network is that
// sure.
func (r Results) backupFloor(measure experiment.Measure) Caution {
	if !measure.IsBlocking() || !r.hasBackups() || !reachIsLimited(r.Scenario) {
		return Caution{}
	}
	var names []string
	sure := true
	for i, algorithm := range r.Scenario.Algorithms {
		curve := answer.Curve(r.Points, i)
		if !algorithm.HasBackup() || len(curve) == 0 {
			continue
		}
		blocked := curve[0].Estimate(experiment.BlockingByCause(sim.NoBackup))
		if blocked.N == 0 {
			blocked.Mean = r.blockedWithinReach(curve[0])
		}
		if blocked.Mean >= noticeableBlocking {
			hasRoom := curve[0].Estimate(measureOf("utilisation")).Mean < 0.1 &&
				blocked.Mean > 0.95*r.blockedWithinReach(curve[0])
			names = append(names, curve[0].Name)
			sure = sure && blocked.N > 0 && (hasRoom || isNearlyEmpty(curve[0]))
		}
	}
	const why = "A backup is usually longer than its working path, and must be within reach too."
	who := wording.Joined(names[:min(len(names), 3)], " and ", func(name string) string { return "“" + name + "”" })
	switch {
	case len(names) == 0:
		return Caution{}
	case sure:
		return Caution{
			Lead: "A floor: some requests find no backup even in a nearly empty network.",
			Text: "A floor: under " + who + ", some requests find no backup even in a nearly empty network. " +
				why + " Longer reaches or more regenerators lower it.",
		}
	}
	return Caution{
		Lead: "Backups must be within reach too, so some of this blocking may be a floor.",
		Text: why + " So some of the blocking of " + who + " may be a floor, which no lighter load removes. " +
			"A run at a very light load shows how much.",
	}
}

// unusedProtection is for a chart that shows none of what protection is for.
func (r Results) unusedProtection(measure experiment.Measure) Caution {
	mixed := r.hasBackups() &&
		slices.ContainsFunc(r.Scenario.Algorithms, func(a scenario.Algorithm) bool { return !a.HasBackup() })
	failures := r.Scenario.Failures != nil
	switch {
	case !failures && r.restores():
		return Caution{
			Grave: true,
			Lead:  "No link is ever cut here, so restoration is the same as no protection.",
			Text: "No link is ever cut here, so restoration is the same as no protection. Turn failures on to tell " +
				"them apart.",
		}
	case !mixed || !measure.IsBlocking():
		return Caution{}
	case failures:
		return Caution{Text: "Blocking shows only what backups cost. Availability and downtime show what they gain."}
	}
	return Caution{Text: "Blocking shows only what backups cost. Turn failures on to measure what they gain."}
}
