package leaderboard

import (
	"cmp"
	"math"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/internal/sorting"
)

// TransformerName is that of the published column that all are set against.
const TransformerName = "Graph transformer (published)"

// readingErlang is how far off a load that was read from the published figure may be.
const readingErlang = 1

// Standing is how one algorithm did over all the settings.
type Standing struct {
	Entrant
	// Place counts from 1. It is 0 for a yardstick, and for an algorithm that has no Gain.
	Place int
	// Gain is the mean, over the settings, of how much more load it carries than the transformer. It is empty unless
	// each has a load.
	Gain experiment.Estimate
	// Ahead and Behind count the settings in which its whole interval lies beyond the transformer's load and the error
	// of reading that.
	Ahead, Behind int
	// CloseTo names those whose Gain does not differ from its own by more than chance allows.
	CloseTo []string
}

// span is the least and the most that a load may be.
func span(c answer.Carried) (low, high float64) {
	switch c.Place {
	case answer.Interpolated:
		return c.Mean - c.HalfWidth, c.Mean + c.HalfWidth
	case answer.Below:
		return 0, c.HighErlang
	case answer.Between: // so few were blocked that the next rung on either side cannot be ruled out
		return 2*c.LowErlang - c.HighErlang, 2*c.HighErlang - c.LowErlang
	case answer.Above, answer.Unknown:
	}
	return c.LowErlang, math.Inf(1)
}

// Filled reports whether every cell has a figure, however rough.
func (t Table) Filled() bool {
	return !slices.ContainsFunc(slices.Concat(t.Loads...), func(c answer.Carried) bool {
		return c.Place == answer.Unknown
	})
}

func (t Table) standingOf(entrant int) Standing {
	s := Standing{Entrant: t.Entrants[entrant]}
	settings := float64(len(t.Settings))
	var gain, halfWidth float64
	replications := math.MaxInt
	for row, setting := range t.Settings {
		carried := t.Loads[row][entrant]
		if low, high := span(carried); low > setting.Transformer+readingErlang {
			s.Ahead++
		} else if high < setting.Transformer-readingErlang {
			s.Behind++
		}
		gain += (carried.Mean/setting.Transformer - 1) / settings
		halfWidth = math.Hypot(halfWidth, carried.HalfWidth/setting.Transformer)
		replications = min(replications, carried.N)
	}
	if replications > 0 {
		s.Gain = experiment.Estimate{Mean: gain, HalfWidth: halfWidth / settings, N: replications}
	}
	return s
}

// Standings ranks the entrants and the transformer by their Gain, the best first. Those without a place come last.
func (t Table) Standings() []Standing {
	transformer := Standing{Entrant: Entrant{Name: TransformerName}, Gain: experiment.Estimate{N: 1}}
	for _, setting := range t.Settings { // its only known error is that of reading, which need not average out
		transformer.Gain.HalfWidth += readingErlang / setting.Transformer / float64(len(t.Settings))
	}
	placed := []Standing{transformer}
	unplaced := []Standing(nil)
	for entrant := range t.Entrants {
		if s := t.standingOf(entrant); s.Yardstick || s.Gain.N == 0 {
			unplaced = append(unplaced, s)
		} else {
			placed = append(placed, s)
		}
	}
	sorting.StablyBy(placed, func(a, b Standing) int { return cmp.Compare(b.Gain.Mean, a.Gain.Mean) })
	for i := range placed {
		s := &placed[i]
		s.Place = 1 + slices.IndexFunc(placed, func(other Standing) bool { return other.Gain.Mean == s.Gain.Mean })
		for j, other := range placed {
			if j != i && math.Abs(s.Gain.Mean-other.Gain.Mean) <= math.Hypot(s.Gain.HalfWidth, other.Gain.HalfWidth) {
				s.CloseTo = append(s.CloseTo, other.Name)
			}
		}
	}
	return append(placed, unplaced...)
}

// Agreement is how an entrant's loads compare with those of its published twin.
type Agreement struct {
	Entrant
	Within int // settings whose whole interval lies within the tolerance
	// Outside has the settings whose whole interval lies beyond it, and Open those that may lie on either side.
	Outside, Open []Deviation
}

// Deviation is our load over the published one, less 1.
type Deviation struct {
	Row int
	experiment.Estimate
}

// Agreements checks each entrant that has a twin, in the settings that have a figure so far.
func (t Table) Agreements() (agreements []Agreement) {
	for i, entrant := range t.Entrants {
		if entrant.Twin == nil {
			continue
		}
		a := Agreement{Entrant: entrant}
		tolerance := entrant.Twin.Tolerance
		for row, setting := range t.Settings {
			carried := t.Loads[row][i]
			published := entrant.Twin.Load(setting)
			deviation := Deviation{
				row, experiment.Estimate{
					Mean: carried.Mean/published - 1, HalfWidth: carried.HalfWidth / published, N: carried.N,
				},
			}
			low, high := span(carried)
			switch {
			case carried.Place == answer.Unknown:
			case low >= published*(1-tolerance) && high <= published*(1+tolerance):
				a.Within++
			case high < published*(1-tolerance) || low > published*(1+tolerance):
				a.Outside = append(a.Outside, deviation)
			default:
				a.Open = append(a.Open, deviation)
			}
		}
		agreements = append(agreements, a)
	}
	return agreements
}
