// Package benchmark holds the eleven settings of the field's leaderboard, with the loads published for them.
package benchmark

import (
	"slices"

	"eonlab/engine/scenario"
)

// Level is the request blocking at which loads are compared.
const Level = 0.001

// Setting is one published benchmark.
type Setting struct {
	Key     string // in stored runs and the command's output, so it never changes
	Family  string // the study that first used it
	Network string // a built-in
	Published

	apply func(*scenario.Scenario)
}

// Published is the load in Erlang at which Level of the requests are blocked; 0 where it is off the figure.
//
// The values were read, to about 1 Erlang, off bounds_comparison_new_with_rl.png in the XLRON repository at commit
// 158ef03f, for Doherty, Beghelli and Toni, arXiv:2605.02075.
type Published struct{ Heuristic, Transformer, Defragmentation, CutSet float64 }

const (
	deepRMSA, maskRSA  = "DeepRMSA", "MaskRSA"
	ptrNet40, ptrNet80 = "PtrNet-RSA-40", "PtrNet-RSA-80"
)

var settings = []Setting{
	{"deeprmsa-nsfnet", deepRMSA, "nsfnet", Published{194, 194, 252, 227}, asDeepRMSA},
	{"deeprmsa-cost239", deepRMSA, "cost239", Published{503, 505, 615, 630}, asDeepRMSA},
	{"deeprmsa-usnet", deepRMSA, "usnet-short", Published{388, 403, 474, 497}, asDeepRMSA},
	{"maskrsa-nsfnet", maskRSA, "nsfnet", Published{118, 119, 144, 145}, asMaskRSA},
	{"maskrsa-jpn48", maskRSA, "jpn48", Published{199, 198, 230, 230}, asMaskRSA},
	{"ptrnet40-nsfnet", ptrNet40, "nsfnet", Published{225, 228, 231, 255}, asPtrNet(40, 1)},
	{"ptrnet40-cost239", ptrNet40, "cost239-ptrnet", Published{462, 475, 465, 0}, asPtrNet(40, 1)},
	{"ptrnet40-usnet", ptrNet40, "usnet", Published{250, 260, 265, 280}, asPtrNet(40, 1)},
	{"ptrnet80-nsfnet", ptrNet80, "nsfnet", Published{250, 260, 305, 326}, asPtrNet(80, 14, 3, 2, 1)},
	{"ptrnet80-cost239", ptrNet80, "cost239-ptrnet", Published{510, 543, 620, 0}, asPtrNet(80, 14, 3, 2, 1)},
	{"ptrnet80-usnet", ptrNet80, "usnet", Published{266, 300, 350, 370}, asPtrNet(80, 14, 3, 2, 1)},
}

// Settings lists the eleven.
func Settings() []Setting { return slices.Clone(settings) }

// Scenario is the setting with these algorithms. Its loads and its run are left to the caller.
func (s Setting) Scenario(algorithms ...scenario.Algorithm) *scenario.Scenario {
	built := scenario.Default()
	built.Network.Builtin, built.Regenerators, built.Rates = s.Network, scenario.Regenerators{}, nil
	built.Traffic, built.Algorithms = scenario.Traffic{Unreachable: scenario.Block}, algorithms
	s.apply(built)
	return built
}

// BestHeuristic is the best published heuristic of the setting.
func (s Setting) BestHeuristic() scenario.Algorithm {
	return scenario.Algorithm{Routing: "ksp", Cost: "mhr", Assignment: "ff", K: 50, BySpectrum: true, LowestSlot: s.Network == "jpn48"}
}

func elastic(maxGbps int) *scenario.Elastic {
	return &scenario.Elastic{MinGbps: 25, MaxGbps: maxGbps, Modulations: []scenario.Modulation{
		{Name: "BPSK", BitsPerHz: 1}, {Name: "QPSK", BitsPerHz: 2, ReachKm: 2500},
		{Name: "8-QAM", BitsPerHz: 3, ReachKm: 1250}, {Name: "16-QAM", BitsPerHz: 4, ReachKm: 625},
	}}
}

func asDeepRMSA(s *scenario.Scenario) {
	s.Fibres, s.Spectrum.Slots, s.Spectrum.GuardSlots = scenario.PerDirectionFibres, 100, 1
	s.Elastic, s.Traffic.TruncateHolding = elastic(100), true
}

func asMaskRSA(s *scenario.Scenario) { s.Spectrum.Slots, s.Elastic = 80, elastic(50) }

// asPtrNet takes the weights of requests for one slot, two slots and so on.
func asPtrNet(slots int, weights ...float64) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		s.Spectrum.Slots = slots
		for i, weight := range weights {
			width := float64(i + 1)
			s.Rates = append(s.Rates, scenario.Rate{Gbps: 10 * width, Weight: &weight, Formats: []scenario.Format{{WidthGHz: 12.5 * width}}})
		}
	}
}
