package leaderboard

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/scenario"
	"eonlab/internal/benchmark"
	"eonlab/internal/scripting"
)

// MaxEntries is how many algorithms of their own a user may enter.
const MaxEntries = 5

// Entrant is a column of the board.
type Entrant struct {
	Name string
	// Own is set for a user's algorithm.
	Own bool
	// Definition is a user's algorithm in full, whatever its name: its label, and then any script.
	Definition string
	// Yardstick is set for one that may do what the others may not, and so has no place.
	Yardstick bool
	// KnowsDepartures is set for one that is told each request's holding time.
	KnowsDepartures bool
	// Twin is set for our version of a published column.
	Twin *Twin

	algorithmIn func(benchmark.Setting) scenario.Algorithm
}

// PublishedColumn is one of the figure's. A load of 0 is off the figure.
type PublishedColumn struct {
	Name string
	Load func(benchmark.Setting) float64
}

// PublishedColumns lists the two algorithms, and then the two estimates of capacity.
var PublishedColumns = []PublishedColumn{
	{"Best heuristic", func(s benchmark.Setting) float64 { return s.Heuristic }},
	{"Graph transformer", func(s benchmark.Setting) float64 { return s.Transformer }},
	{"Defragmentation estimate", func(s benchmark.Setting) float64 { return s.Defragmentation }},
	{"Cut-set estimate", func(s benchmark.Setting) float64 { return s.CutSet }},
}

// Twin is a published column that an entrant should agree with.
type Twin struct {
	PublishedColumn
	Tolerance float64
}

func always(a scenario.Algorithm) func(benchmark.Setting) scenario.Algorithm {
	return func(benchmark.Setting) scenario.Algorithm { return a }
}

// heuristicThatMoves is the best heuristic with one of the two ways to move live lightpaths.
func heuristicThatMoves(afresh bool) func(benchmark.Setting) scenario.Algorithm {
	return func(s benchmark.Setting) scenario.Algorithm {
		a := s.BestHeuristic()
		a.Defragment, a.Repack = !afresh, afresh
		return a
	}
}

func definition(a scenario.Algorithm) string {
	a.Name = ""
	return strings.TrimSpace(a.Label() + "\n\n" + a.Script)
}

// nameAmong tells two versions that were given one name apart, by a mark that stays as others come and go.
func nameAmong(a scenario.Algorithm, own []scenario.Algorithm) string {
	isOtherVersion := func(other scenario.Algorithm) bool {
		return other.Name == a.Name && definition(other) != definition(a)
	}
	switch {
	case a.Name != "" && a.Script != "":
		return a.Name + " #" + scripting.Version(a.Script)
	case a.Name != "" && slices.ContainsFunc(own, isOtherVersion):
		return a.Name + " #" + scripting.Version(definition(a))
	}
	return a.Label()
}

// Entrants lists ours, the slower yardsticks if they are asked for, and then the user's own. Its error says why one of
// those cannot take part.
func Entrants(yardsticks bool, own []scenario.Algorithm) ([]Entrant, error) {
	entrants := []Entrant{
		{Name: "Best heuristic", algorithmIn: benchmark.Setting.BestHeuristic, Twin: &Twin{PublishedColumns[0], 0.03}},
		{Name: "Joint", algorithmIn: always(scenario.Algorithm{Routing: "joint"})},
		{Name: "Foresight", algorithmIn: always(scenario.Algorithm{Routing: "foresight"})},
		{
			Name:            "Foresight with departures",
			algorithmIn:     always(scenario.Algorithm{Routing: "foresight", Departures: true}),
			KnowsDepartures: true,
		},
	}
	if yardsticks {
		entrants = append(entrants,
			Entrant{Name: "Heuristic with moves", Yardstick: true, algorithmIn: heuristicThatMoves(false)},
			Entrant{
				Name:        "Heuristic, repacked",
				Yardstick:   true,
				algorithmIn: heuristicThatMoves(true),
				Twin:        &Twin{PublishedColumns[2], 0.05},
			})
	}
	if len(own) > MaxEntries {
		return nil, fmt.Errorf("at most %d algorithms can be entered, not %d", MaxEntries, len(own))
	}
	for _, a := range own {
		name := nameAmong(a, own)
		for name == TransformerName || slices.ContainsFunc(entrants, func(e Entrant) bool { return e.Name == name }) {
			name += " (yours)"
		}
		a.Name = ""
		entrant := Entrant{
			Name:            name,
			Own:             true,
			Definition:      definition(a),
			Yardstick:       a.Assignment == "pool" || a.Defragment || a.Repack,
			algorithmIn:     always(a),
			KnowsDepartures: a.Departures,
		}
		for _, setting := range benchmark.Settings() {
			if problems := scenarioOf(setting, entrant).Check(); len(problems) > 0 {
				return nil, fmt.Errorf("%s cannot run in %s: %s", name, SettingName(setting), problems[0].Cause)
			}
		}
		entrants = append(entrants, entrant)
	}
	return entrants, nil
}
