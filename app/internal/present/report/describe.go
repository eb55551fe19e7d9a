package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/field"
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
	net := s.Topology()
	if net != nil && net.Name != "" {
		return net.Name
	}
	return "Unnamed network"
}

// Band is the width of a fibre's spectrum.
func Band(s *scenario.Scenario) string { return wording.Number(bandGHz(s)/1000, 5) + " THz" }

// bandGHz is that of one core.
func bandGHz(s *scenario.Scenario) float64 {
	slots := 0
	for _, r := range s.Ranges() {
		if r.Core == 0 {
			slots += r.Slots
		}
	}
	return float64(slots) * s.Spectrum.SlotGHz
}

// summary words several settings in one line, more briefly than their rows in the table of settings would.
type summary struct {
	name  string
	paths []string
	words func(*scenario.Scenario) string
}

var summaries = []summary{
	{"Network", []string{"network"}, describeNetwork},
	{"Regenerators",
		[]string{
			"regenerators.share", "regenerators.count", "regenerators.nodes", "regenerators.placement",
			"regenerators.convert", "regenerators.units",
		},
		describeRegenerators},
	{"Spectrum", []string{
		"spectrum.slots", "spectrum.slotGHz", "spectrum.guardSlots", "bands[].slots", "bands[].reachFactor",
	}, describeSpectrum},
	{"Cores", []string{"cores.count", "cores.layout", "cores.crosstalkDbPerKm", "cores.neighbours"}, describeCores},
	{"Line rates", []string{
		"rates[].gbps", "rates[].weight", "rates[].formats[].widthGHz", "rates[].formats[].reachKm",
		"rates[].formats[].snrDb",
		"elastic.gbps", "elastic.minGbps", "elastic.maxGbps", "elastic.modulations[].bitsPerHz", "elastic.modulations[].reachKm",
		"elastic.modulations[].snrDb",
		"rates[].formats[].cost", "rates[].formats[].watts",
		"elastic.modulations[].cost", "elastic.modulations[].watts",
		"rates[].formats[].crosstalkDb", "elastic.modulations[].crosstalkDb",
	}, describeRates},
	{"Sizes of requests", []string{"traffic.sizes[].gbps", "traffic.sizes[].weight"}, describeSizes},
	{"Fibre and amplifiers", []string{
		"signal.spanKm", "signal.lossDbPerKm", "signal.dispersionPsPerNmKm", "signal.gammaPerWKm",
		"signal.noiseFigureDb", "signal.launchDbm",
		"signal.marginDb", "signal.neighbours",
	}, describeSignal},
	{
		"Failures", []string{"failures.cutsPer1000KmYear", "failures.repairHours", "failures.holdingDays"},
		describeFailures,
	},
	{"Algorithms", []string{
		"algorithms[].routing", "algorithms[].cost", "algorithms[].assignment", "algorithms[].k",
		"algorithms[].segmentsGHz", "algorithms[].choice", "algorithms[].script", "algorithms[].departures",
		"algorithms[].bySpectrum", "algorithms[].lowestSlot", "algorithms[].protection", "algorithms[].defragment",
		"algorithms[].repack", "algorithms[].disjoint", "algorithms[].grooming",
		"algorithms[].split", "algorithms[].lineRate",
	}, func(s *scenario.Scenario) string { return wording.Joined(s.Algorithms, "; ", DescribeAlgorithm) }},
	{"Sweep", []string{"sweep.setting", "sweep.values"}, func(s *scenario.Scenario) string {
		if s.Sweep == nil {
			return "None"
		}
		return Swept(s).Label() + ": " + strings.Join(ValueWords(s), "; ")
	}},
	{"Length", []string{"run.requests", "run.replications"}, func(s *scenario.Scenario) string {
		return wording.Count(s.Run.Replications, "replication") + " of " + RequestsWords(s)
	}},
}

// decisive lists the settings that can change a figure.
func decisive(s *scenario.Scenario) []scenario.Value {
	return slices.DeleteFunc(s.Values(), func(v scenario.Value) bool {
		return v.Cosmetic || v.Path == "traffic.loads" && s.Sweep != nil && len(s.Sweep.Loads) > 0
	})
}

// Describe words every setting that can change a figure, in the order of the table of settings.
func Describe(s *scenario.Scenario) []Setting { return DescribeWithout(s) }

// DescribeWithout leaves out the settings at or below some paths.
func DescribeWithout(s *scenario.Scenario, unused ...string) (lines []Setting) {
	summed := map[int]bool{}
	for _, value := range slices.DeleteFunc(decisive(s), func(v scenario.Value) bool {
		return field.Within(v.Field, unused...)
	}) {
		i := slices.IndexFunc(summaries, func(sum summary) bool { return slices.Contains(sum.paths, value.Path) })
		switch {
		case i < 0:
			lines = append(lines, Setting{value.Label(), wording.Capital(value.Words(value.Text))})
		case !summed[i]:
			lines = append(lines, Setting{summaries[i].name, summaries[i].words(s)})
			summed[i] = true
		}
	}
	return lines
}

func describeNetwork(s *scenario.Scenario) string {
	if s.Network.Custom != nil {
		value, _ := s.Get("network")
		return value.Text
	}
	words := NetworkName(s) + ": " + NetworkSize(s.Topology())
	if s.Network.Builtin == "mesh15" {
		words += ". Made up, in place of the paper’s TOPO-15"
	}
	return words
}

func describeRegenerators(s *scenario.Scenario) string {
	net, r := s.Topology(), s.Regenerators
	sites := nodeNames(net, s.RegeneratorNodes(net))
	if sites == "" {
		return "None"
	} else if r.Placement == scenario.ByReach && len(r.Nodes) == 0 {
		sites += ", placed by reach"
	}
	return sites + RegeneratorKind(r)
}

// RegeneratorKind words what the regenerators can do, to follow the words for where they are. It is empty for the
// paper's.
func RegeneratorKind(r scenario.Regenerators) (words string) {
	if r.Convert {
		words += ", converting"
	}
	if r.Units > 0 {
		words += ", " + wording.Count(r.Units, "unit") + " each"
	}
	return words
}

func describeSignal(s *scenario.Scenario) string {
	signal := s.Signal
	if signal == nil {
		return unused
	}
	launch := "the best launch power"
	neighbours := "the whole band lit"
	if s.Sweep != nil && s.Sweep.Setting == "signal.launchDbm" {
		launch = "launch power swept"
	} else if signal.LaunchDbm != nil {
		launch = "launch power " + wording.Exact(*signal.LaunchDbm) + " dBm"
	} else if best, exists := s.SignalAfter(1, nil); exists {
		launch += " (" + wording.Fixed(best.LaunchDbm, 1) + " dBm)"
	}
	if signal.Neighbours == scenario.ActualNeighbours {
		neighbours = "actual neighbours"
	}
	return fmt.Sprintf("Spans of %s km, %s dB/km, %s ps/nm/km, γ %s /W/km, noise figure %s dB, %s, margin %s dB, %s",
		wording.Exact(signal.SpanKm), wording.Exact(signal.LossDbPerKm), wording.Exact(signal.DispersionPsPerNmKm),
		wording.Exact(signal.GammaPerWKm),
		wording.Exact(signal.NoiseFigureDb), launch, wording.Exact(signal.MarginDb), neighbours)
}

func describeFailures(s *scenario.Scenario) string {
	f := s.Failures
	if f == nil {
		return unused
	}
	return fmt.Sprintf("%s cuts per 1,000 km a year, %s hours to repair, connections of %s days",
		wording.Exact(f.CutsPer1000KmYear), wording.Exact(f.RepairHours), wording.Exact(f.HoldingDays))
}

func describeRates(s *scenario.Scenario) string {
	format := func(name, size string, reachKm, snrDb float64) string {
		if reachKm > 0 {
			size += " to " + wording.Exact(reachKm) + " km"
		} else if snrDb > 0 {
			size += " at " + wording.Exact(snrDb) + " dB"
		}
		return strings.TrimSpace(name + " " + size)
	}
	e := s.Elastic
	if e != nil {
		rates := cmp.Or(wording.Joined(e.Gbps, ", ", wording.Exact), fmt.Sprintf("%d to %d", e.MinGbps, e.MaxGbps))
		return fmt.Sprintf("%s Gb/s: %s",
			rates, wording.Joined(e.Modulations, ", ", func(m scenario.Modulation) string {
				return format(m.Name, wording.Exact(m.BitsPerHz)+" b/s/Hz", m.ReachKm, m.SnrDb) +
					formatExtras(s, m.Cost, m.Watts, m.CrosstalkDb)
			}))
	}
	return wording.Joined(s.Rates, "\n", func(rate scenario.Rate) string {
		text := wording.Exact(rate.Gbps) + " Gb/s"
		if rate.Weight != nil && *rate.Weight != 1 && len(s.Traffic.Sizes) == 0 {
			text += " (weight " + wording.Exact(*rate.Weight) + ")"
		}
		return text + ": " + wording.Joined(rate.Formats, " or ", func(f scenario.Format) string {
			return format(f.Name, wording.Exact(f.WidthGHz)+" GHz", f.ReachKm, f.SnrDb) +
				formatExtras(s, f.Cost, f.Watts, f.CrosstalkDb)
		})
	})
}

// DescribeAlgorithm gives its name, and what it does.
func DescribeAlgorithm(algorithm scenario.Algorithm) string {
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
