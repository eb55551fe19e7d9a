package ready

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Sweep is a question that a sweep answers, on any network.
type Sweep struct {
	Question, Setting string
	Values            []string // nil for those that Values gives
	Algorithms        []scenario.Algorithm
	Rates             []scenario.Rate // nil to keep the scenario's
	RatesAbout        string          // words Rates
	Subjects          []string        // the optional groups of settings that it switches on
	Fibre             *Fibre          // nil to keep the scenario's
	// AllLoads keeps the whole list of loads. Carried has loads found for each value.
	AllLoads, Carried bool
}

// Sweeps lists the set-ups that suit a scenario.
func Sweeps(s *scenario.Scenario) []Sweep {
	algorithms := FirstVisit().Algorithms
	ksp, sfps, routers := algorithms[0], algorithms[2], algorithms[:3]
	grids := func(question string, rates []scenario.Rate) Sweep {
		return Sweep{
			Question:   question,
			Setting:    "spectrum.gridGHz",
			Values:     []string{"12.5", "50"},
			Algorithms: []scenario.Algorithm{sfps},
			AllLoads:   true,
			Rates:      rates,
			RatesAbout: wording.Joined(rates, ", ", func(rate scenario.Rate) string {
				return wording.Exact(rate.Gbps) + " Gb/s in " + wording.Exact(rate.Formats[0].WidthGHz) + " GHz"
			}) + ", with no guard",
		}
	}
	var sweeps []Sweep
	if len(s.Rates) > 0 && s.Signal == nil {
		fastest := 0
		for i, rate := range s.Rates {
			if rate.Gbps > s.Rates[fastest].Gbps {
				fastest = i
			}
		}
		if rate := s.Rates[fastest]; len(rate.Formats) == 1 {
			sweeps = append(sweeps, Sweep{
				Question: "Blocking against the reach of " + wording.Exact(
					rate.Gbps,
				) + " Gb/s",
				Setting:    fmt.Sprintf("rates[%d].formats[0].reachKm", fastest),
				Algorithms: routers,
			})
		}
	}
	power := Sweep{
		Question:   "Blocking against launch power",
		Setting:    "signal.launchDbm",
		Algorithms: []scenario.Algorithm{sfps},
	}
	if s.Signal == nil {
		power.Rates = scenario.SignalRateTable().Rates
		power.Subjects = []string{"signal"}
		power.RatesAbout = "100, 200 and 400 Gb/s in the usual modulations, on a fibre with amplifiers"
	}
	sweeps = append(
		sweeps,
		Sweep{
			Question:   "Blocking against the number of regenerators",
			Setting:    "regenerators.count",
			Algorithms: routers,
		},
		Sweep{
			Question:   "Blocking against k, the paths that KSP tries",
			Setting:    "algorithms[*].k",
			Algorithms: []scenario.Algorithm{ksp, sfps},
		},
		grids("Fixed 50 GHz grid against flexible grid", narrowRates()),
		grids("The same two grids, with the present line rates", nil),
		Sweep{
			Question:   "Load carried against the grid’s slot",
			Setting:    "spectrum.gridGHz",
			Algorithms: []scenario.Algorithm{sfps},
			Carried:    true,
		},
		power,
	)
	r := s.Regenerators
	if len(r.Nodes) > 0 || r.Count > 0 || r.Share > 0 {
		sweeps = append(
			sweeps,
			Sweep{
				Question:   "Blocking against the units at a regenerator",
				Setting:    "regenerators.units",
				Algorithms: []scenario.Algorithm{sfps},
			},
		)
	}
	sweeps = append(sweeps,
		Sweep{
			Question: "Load carried against the kind of grooming", Setting: "algorithms[*].grooming",
			Algorithms: []scenario.Algorithm{sfps}, Subjects: []string{"traffic.sizes"}, Carried: true,
		},
		Sweep{
			Question: "Blocking against the transponders at a node", Setting: "transponders.perNode",
			Algorithms: []scenario.Algorithm{sfps}, Subjects: []string{"transponders"},
		},
	)
	// Bands have slots of their own, and are refused together with noise.
	return slices.DeleteFunc(append(sweeps, coreSweeps(s, sfps)...), func(sweep Sweep) bool {
		return len(s.Bands) > 0 && (sweep.Setting == "spectrum.gridGHz" || sweep.Setting == power.Setting)
	})
}

// narrowRates are the paper's rates and reaches, in widths that a 50 GHz grid fits badly: the case for a flexible grid.
// The paper's own widths nearly fill 50 GHz, and with them the fixed grid blocks less. Both are worth seeing.
func narrowRates() []scenario.Rate {
	rates := scenario.Default().Rates
	for i, widthGHz := range []float64{25, 37.5, 75} {
		rates[i].Formats[0].WidthGHz = widthGHz
	}
	return rates
}

// Values suggests what to try for a setting, leaving out whatever the scenario would refuse.
func Values(s *scenario.Scenario, setting scenario.Value) []string {
	trial := *s
	trial.Sweep = nil
	sound := len(trial.Check()) == 0
	return slices.DeleteFunc(candidates(s, setting), func(text string) bool {
		trial.Sweep = &scenario.Sweep{Setting: setting.Field, Values: []string{text}}
		return sound && len(trial.Check()) > 0
	})
}

func candidates(s *scenario.Scenario, setting scenario.Value) (texts []string) {
	const mostChoices = 5
	if setting.Kind == scenario.KindFlag {
		return []string{"false", "true"}
	} else if choices := setting.Choices(); len(choices) > 0 {
		for _, choice := range choices[:min(len(choices), mostChoices)] {
			texts = append(texts, choice.Key)
		}
		if own := s.Network.Custom; setting.Path == "network" && own != nil && !slices.Contains(texts, own.Name) {
			texts = append([]string{own.Name}, texts...)
		}
		return texts
	}
	for _, number := range numbersFor(s, setting) {
		if setting.Kind == scenario.KindWhole {
			number = math.Round(number)
		}
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 9, 64), 64)
		texts = append(texts, wording.Plain(number))
	}
	if setting.Path == "regenerators.units" {
		texts = append(texts, "") // unlimited
	}
	return slices.Compact(texts)
}

// mostUnits is roughly how many lightpaths can pass through the best-connected node. More units than that cannot help.
func mostUnits(s *scenario.Scenario, net *network.Network) float64 {
	widths := scenario.Widths(s.LineRates())
	if len(widths) == 0 || len(net.Nodes) == 0 {
		return 0
	}
	hub, fibres := net.ByDegree()[0], 0
	for _, link := range net.Links {
		if link.From == hub || link.To == hub {
			fibres++
		}
	}
	if s.Fibres == scenario.PerDirectionFibres {
		fibres *= 2
	}
	return float64(fibres*s.SlotsPerFibre()) / 2 / float64(widths[len(widths)/2])
}

func numbersFor(s *scenario.Scenario, setting scenario.Value) []float64 {
	now, err := strconv.ParseFloat(cmp.Or(setting.Text, setting.Empty), 64)
	times := func(unit float64, factors ...float64) []float64 {
		for i := range factors {
			factors[i] *= unit
		}
		return factors
	}
	around := func(middle float64, offsets ...float64) []float64 {
		for i := range offsets {
			offsets[i] += middle
		}
		return offsets
	}
	net := s.Topology()
	switch {
	case setting.Path == "transponders.perNode" && meanEnds(s) > 0:
		return times(max(meanEnds(s), 5), 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2)
	case setting.Path == "cores.count" && s.Cores.Layout == scenario.HexagonalCores:
		return []float64{1, 7, 19}
	case setting.Path == "cores.count":
		return []float64{1, 2, 3, 4}
	case setting.Path == "cores.crosstalkDbPerKm":
		return around(now, -12, -9, -6, -3, 0)
	case setting.Unit == "dB" && setting.Empty != "":
		return around(-25, -6, -3, 0, 3, 6) // a limit on crosstalk, which the format may lack
	case setting.Path == "algorithms[].k":
		return []float64{1, 2, 3, 5, 10, 15, 20}
	case setting.Path == "regenerators.count" && net != nil:
		return times(float64(len(net.Nodes))/6, 0, 0.5, 1, 1.5, 2, 3, 4, 6)
	case setting.Path == "regenerators.units" && net != nil:
		step, _ := strconv.ParseFloat(strconv.FormatFloat(mostUnits(s, net)/8, 'e', 0, 64), 64)
		return times(max(step, 1), 1, 2, 3, 4, 5, 6, 7)
	case setting.Path == "signal.launchDbm":
		best, _ := s.SignalAfter(1, nil)
		return around(math.Round(best.LaunchDbm), -5, -4, -3, -2, -1, 0, 1, 2, 3, 4)
	case setting.Unit == "GHz" && setting.Owner == "":
		return []float64{6.25, 12.5, 25, 50}
	case setting.Share:
		return times(0.2, 0, 1, 2, 3, 4, 5)
	case setting.Unit == "km" && (err != nil || now >= 500 && now <= 3000):
		return times(500, 1, 2, 3, 4, 5, 6)
	case setting.Unit == "dB":
		return around(now, -6, -4, -2, 0, 2, 4, 6)
	case now <= 0 || setting.Kind == scenario.KindWhole && now < 4:
		return []float64{0, 1, 2, 3, 4}
	}
	return times(now, 0.5, 0.75, 1, 1.25, 1.5, 2)
}
