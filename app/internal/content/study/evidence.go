package study

import (
	"fmt"
	"math"
	"slices"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Evidence is what a study has found so far. Baseline is empty for a study that has none.
type Evidence struct{ Main, Baseline Results }

// Results are the points that a scenario has so far.
type Results struct {
	Scenario *scenario.Scenario
	Points   []experiment.Point
}

func (r Results) curve(label string) []experiment.Point {
	if r.Scenario == nil {
		return nil
	}
	return answer.Curve(r.Points, slices.Index(r.Scenario.Labels(), label))
}

// samples is a measure by replication. One that is missing is NaN.
type samples []float64

// samples finds a load by its position. A study's loads ascend.
func (r Results) samples(label string, position int, measure experiment.Measure) (found samples) {
	for _, point := range r.curve(label) {
		if loads := r.Scenario.Traffic.Loads; position >= len(loads) || point.LoadErlang != loads[position] {
			continue
		}
		for _, result := range point.Results {
			for len(found) < result.Job.Replication {
				found = append(found, math.NaN())
			}
			found = append(found, measure.Of(result))
		}
	}
	return found
}

// less subtracts a multiple of other, over the replications that both have.
func (s samples) less(factor float64, other samples) samples {
	differences := make(samples, min(len(s), len(other)))
	for i := range differences {
		differences[i] = s[i] - float64(factor*other[i])
	}
	return differences
}

func (s samples) estimate() experiment.Estimate { return experiment.EstimateOf(s) }

// A side of a comparison has a figure at each load.
type side struct {
	name string
	read func(e Evidence, position int, measure experiment.Measure) samples
}

func algorithms(list ...scenario.Algorithm) (sides []side) {
	for _, algorithm := range list {
		sides = append(sides, side{algorithm.Label(),
			func(e Evidence, position int, measure experiment.Measure) samples {
				return e.Main.samples(algorithm.Label(), position, measure)
			}})
	}
	return sides
}

// inBaseline is the algorithms as they do in the baseline run, which where describes.
func inBaseline(where string, list ...scenario.Algorithm) (sides []side) {
	for _, algorithm := range list {
		sides = append(sides, side{algorithm.Label() + " " + where,
			func(e Evidence, position int, measure experiment.Measure) samples {
				return e.Baseline.samples(algorithm.Label(), position, measure)
			}})
	}
	return sides
}

// rise is how far an algorithm's figure lies above its own in the baseline.
func rise(algorithm scenario.Algorithm) []side {
	label := algorithm.Label()
	return []side{{"Rise of " + label, func(e Evidence, position int, measure experiment.Measure) samples {
		return e.Main.samples(label, position, measure).less(1, e.Baseline.samples(label, position, measure))
	}}}
}

// atLightestLoad is the algorithms' figures at the first load, whichever load they are set against.
func atLightestLoad(list ...scenario.Algorithm) (sides []side) {
	for _, algorithm := range list {
		sides = append(sides, side{algorithm.Label() + " at the lightest load",
			func(e Evidence, _ int, measure experiment.Measure) samples {
				return e.Main.samples(algorithm.Label(), 0, measure)
			}})
	}
	return sides
}

// span picks some of a study's loads by their position among all n.
type span func(position, n int) bool

func light(position, _ int) bool         { return position < 2 }
func lightOrMedium(position, n int) bool { return position < n-2 }
func heavy(position, n int) bool         { return position >= n-2 }
func heaviest(position, n int) bool      { return position == n-1 }
func middle(position, n int) bool        { return position == n/2 }

// relation is what is claimed of two figures. Note says how its difference is to be read.
type relation struct {
	note   string
	decide func(left, right samples) Outcome
}

func negative(e experiment.Estimate) Outcome {
	if !e.HasInterval() {
		return Missing
	}
	return [...]Outcome{For, Open, Against}[e.Sign()+1]
}

var (
	below = relation{decide: func(left, right samples) Outcome { return negative(left.less(1, right).estimate()) }}
	above = relation{decide: func(left, right samples) Outcome { return below.decide(right, left) }}
	// alike is a test of equivalence: failing to find a difference would not show that there is none.
	alike = relation{"“About the same” means that the first figure is within 10% of the second.",
		func(left, right samples) Outcome {
			return max(underTimes(1.1).decide(left, right), overTimes(0.9).decide(left, right))
		}}
)

func underTimes(factor float64) relation {
	return relation{fmt.Sprintf("The test is on the first figure less %g times the second.", factor),
		func(left, right samples) Outcome {
			return negative(left.less(factor, right).estimate())
		}}
}

func overTimes(factor float64) relation {
	return relation{underTimes(factor).note, func(left, right samples) Outcome {
		e := left.less(factor, right).estimate()
		e.Mean = -e.Mean
		return negative(e)
	}}
}

// ranking claims that each on the left stands in a relation to each on the right.
type ranking struct {
	measure     string
	left        []side
	is          relation
	right       []side
	at          span // nil for every load
	eachWithOwn bool // the two lists pair off in order
}

func (r ranking) compare(e Evidence) (comparisons []Comparison) {
	measure, _ := experiment.FindMeasure(r.measure)
	loads := e.Main.Scenario.Traffic.Loads
	for position, load := range loads {
		if r.at != nil && !r.at(position, len(loads)) {
			continue
		}
		for i, left := range r.left {
			for j, right := range r.right {
				if r.eachWithOwn && i != j {
					continue
				}
				a := left.read(e, position, measure)
				b := right.read(e, position, measure)
				comparisons = append(comparisons, Comparison{
					LoadErlang: load, Left: left.name, Right: right.name, Measure: measure, Note: r.is.note,
					OfLeft: a.estimate(), OfRight: b.estimate(), Difference: a.less(1, b).estimate(),
					Outcome: r.is.decide(a, b),
				})
			}
		}
	}
	return comparisons
}

// carrying claims that one algorithm carries at least a share more load than each other, at a level of BBP.
type carrying struct {
	algorithm   scenario.Algorithm
	others      []scenario.Algorithm
	level, gain float64
}

func (c carrying) compare(e Evidence) (comparisons []Comparison) {
	bbp, _ := experiment.FindMeasure("bbp")
	own := e.Main.curve(c.algorithm.Label())
	for _, other := range c.others {
		rival := e.Main.curve(other.Label())
		comparison := Comparison{
			Left: c.algorithm.Label(), Right: other.Label(), Outcome: Missing, Relative: true,
			Measure: experiment.Measure{
				Key:   "carried",
				Name:  "load carried at " + wording.Percent(c.level, 2) + " BBP",
				Short: "Load",
				Unit:  "Erlang",
			},
			Note: "The difference is a share of the second load. A load is missing where the study’s loads do " +
				"not bracket the level closely enough.",
		}
		loads := len(e.Main.Scenario.Traffic.Loads)
		if len(own) == loads && len(rival) == loads &&
			!slices.ContainsFunc(slices.Concat(own, rival), func(p experiment.Point) bool {
				return len(p.Results) < 2
			}) {
			gain := answer.Gain(own, rival, bbp, c.level)
			comparison.OfLeft, comparison.OfRight = answer.CarriedLoad(own, bbp,
				c.level).Estimate, answer.CarriedLoad(rival, bbp, c.level).Estimate
			comparison.Difference = gain
			gain.Mean = c.gain - gain.Mean
			comparison.Outcome = Open
			if gain.HasInterval() {
				comparison.Outcome = negative(gain)
			}
		}
		comparisons = append(comparisons, comparison)
	}
	return comparisons
}
