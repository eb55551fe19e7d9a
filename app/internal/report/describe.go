package report

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
	"eonlab/topologies"
)

// Setting is one line of a scenario in words.
type Setting struct{ Name, Value string }

// NetworkName is what a scenario's network is called.
func NetworkName(s *scenario.Scenario) string {
	for _, builtin := range topologies.Builtins() {
		if s.Network.Custom == nil && builtin.Name == s.Network.Builtin {
			return builtin.Title
		}
	}
	if net := s.Topology(); net != nil && net.Name != "" {
		return net.Name
	}
	return "Unnamed network"
}

// LoadRange words the loads briefly.
func LoadRange(loads []float64) string {
	switch len(loads) {
	case 0:
		return "no loads"
	case 1:
		return wording.Exact(loads[0]) + " Erlang"
	}
	return wording.Exact(slices.Min(loads)) + " to " + wording.Exact(slices.Max(loads)) + " Erlang"
}

// checksum tells apart two parts of a scenario that are too long to write out.
func checksum(part scenario.Scenario) string {
	encoded, _ := part.MarshalBinary() // plain values always encode
	return fmt.Sprintf("checksum %08x", crc32.ChecksumIEEE(encoded))
}

// Describe words every setting that can change a figure. All scenarios give the same names in the same order.
func Describe(s *scenario.Scenario) []Setting {
	net := s.Topology()
	topology := NetworkName(s) + ": " + NetworkSize(net)
	if s.Network.Custom != nil {
		topology += " (" + checksum(scenario.Scenario{Network: s.Network}) + ")"
	} else if s.Network.Builtin == "mesh15" {
		topology += ". Made up, in place of the paper’s TOPO-15"
	}
	pairs := "All equally likely"
	if matrix := s.Traffic.Matrix; len(matrix) > 0 {
		pairs = fmt.Sprintf("By a matrix of %s (%s)", wording.Count(len(matrix), "pair"), checksum(scenario.Scenario{Traffic: scenario.Traffic{Matrix: matrix}}))
	}
	holding := "Exponential"
	if s.Traffic.TruncateHolding {
		holding = "Exponential, truncated at twice the mean, so 69% of each load is offered"
	}
	fibres := map[string]string{scenario.SharedFibres: "One per link, shared by both directions", scenario.PerDirectionFibres: "One for each direction"}
	unreachable := map[string]string{scenario.Redraw: "Rate and pair drawn again", scenario.RedrawPair: "Pair drawn again", scenario.Block: "Counted as blocked"}
	return []Setting{
		{"Network", topology},
		{"Regenerators", cmp.Or(wording.Joined(s.RegeneratorNodes(net), ", ", func(node int) string { return describeNode(net.Nodes[node]) }), "None")},
		{"Fibres", fibres[s.Fibres]},
		{"Spectrum", fmt.Sprintf("%s of %s GHz, %s", wording.Count(s.Spectrum.Slots, "slot"), wording.Exact(s.Spectrum.SlotGHz), wording.Count(s.Spectrum.GuardSlots, "guard slot"))},
		{"Line rates", describeRates(s)},
		{"Loads", wording.Joined(s.Traffic.Loads, ", ", wording.Plain) + " Erlang"},
		{"Node pairs", pairs},
		{"Holding times", holding},
		{"Requests out of reach", unreachable[s.Traffic.Unreachable]},
		{"Algorithms", wording.Joined(s.Algorithms, "; ", describeAlgorithm)},
		{"Length", wording.Count(s.Run.Replications, "replication") + " of " + wording.Count(s.Run.Requests, "request")},
		{"Seed", fmt.Sprint(s.Run.Seed)},
	}
}

// Differences words the settings of s that the other scenario does not share. A long value is only named.
func Differences(s, other *scenario.Scenario) string {
	const longestValue = 40
	var parts []string
	theirs := Describe(other)
	for i, setting := range Describe(s) {
		switch {
		case setting == theirs[i]:
		case len(setting.Value) > longestValue || strings.Contains(setting.Value, "\n"):
			parts = append(parts, "Other "+strings.ToLower(setting.Name))
		default:
			parts = append(parts, setting.Name+": "+setting.Value)
		}
	}
	return strings.Join(parts, " · ")
}

// describeNode gives the ID as well as the name, since names may repeat.
func describeNode(node network.Node) string {
	if node.Label() == node.ID {
		return node.ID
	}
	return node.Name + " (" + node.ID + ")"
}

func describeRates(s *scenario.Scenario) string {
	format := func(name, size string, reachKm float64) string {
		if reachKm > 0 {
			size += " to " + wording.Exact(reachKm) + " km"
		}
		return strings.TrimSpace(name + " " + size)
	}
	if e := s.Elastic; e != nil {
		return fmt.Sprintf("%d to %d Gb/s: %s", e.MinGbps, e.MaxGbps, wording.Joined(e.Modulations, ", ", func(m scenario.Modulation) string {
			return format(m.Name, wording.Exact(m.BitsPerHz)+" b/s/Hz", m.ReachKm)
		}))
	}
	return wording.Joined(s.Rates, "\n", func(rate scenario.Rate) string {
		text := wording.Exact(rate.Gbps) + " Gb/s"
		if rate.Weight != nil && *rate.Weight != 1 {
			text += " (weight " + wording.Exact(*rate.Weight) + ")"
		}
		return text + ": " + wording.Joined(rate.Formats, " or ", func(f scenario.Format) string { return format(f.Name, wording.Exact(f.WidthGHz)+" GHz", f.ReachKm) })
	})
}

func describeAlgorithm(algorithm scenario.Algorithm) string {
	name := algorithm.Name
	algorithm.Name = ""
	text := algorithm.Label()
	if len(algorithm.SegmentsGHz) > 0 {
		text += " with segments of " + wording.Joined(algorithm.SegmentsGHz, ", ", wording.Plain) + " GHz"
	}
	if name != "" && name != text {
		return name + " = " + text
	}
	return text
}

// NetworkSize counts a network's nodes and links.
func NetworkSize(net *network.Network) string {
	return wording.Count(len(net.Nodes), "node") + ", " + wording.Count(len(net.Links), "link")
}
