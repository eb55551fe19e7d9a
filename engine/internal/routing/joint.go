package routing

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/spectrum"
)

const (
	maxJointLabels = 80
	// leastSurcharge is what the search takes gaps and neighbours to add at least. It is no true bound,
	// but it halves the time, and hardly changes the blocking.
	leastSurcharge = 400
)

// joint chooses format, path and block together, for the lowest score: the block's width times its bid.
type joint struct {
	scorer
	search *pathSearch
	// weighed, if set, hears of each complete path that is scored.
	weighed func(fibres []int32, format *Format)

	bestStart  int
	bestFormat *Format
	bestPath   []int32
}

func newJoint(setup Setup) Router { return newJointSearch(setup) }

func newJointSearch(setup Setup) *joint {
	j := &joint{scorer: newScorer(setup)}
	j.search = newPathSearch(setup, maxJointLabels, leastSurcharge, j.highAt, j.weigh)
	return j
}

func (j *joint) Route(from, to int32, formats []Format, route *Route) Outcome {
	j.bestFormat = nil
	outcome := j.search.run(from, to, formats, route)
	if outcome == Found {
		j.search.answer(route, j.bestPath, j.bestFormat, j.bestStart)
	}
	return outcome
}

func (j *joint) weigh(fibres []int32, cost int64, starts spectrum.Set) {
	format := j.search.format
	if format == j.bestFormat && slices.Equal(fibres, j.bestPath) {
		return
	}
	if j.weighed != nil {
		j.weighed(fibres, format)
	}
	if b, better := j.best(j.search.first.query.from, fibres, cost, format, starts, j.search.ceiling); better {
		j.search.lower(b.perSlot() * int64(format.Width))
		j.bestStart, j.bestFormat, j.bestPath = b.start, format, append(j.bestPath[:0], fibres...)
	}
}

// printJoint shows each complete path that was scored. A blocked request gets the search that found none.
func printJoint(p *printer, formats []Format) {
	j := newJointSearch(p.Setup)
	var paths []Partial
	var winner Partial
	lowest, scorer := int64(noScore), newScorer(p.Setup)
	j.weighed = func(fibres []int32, format *Format) {
		path, starts := p.whole(fibres, []Format{*format}), spectrum.NewSet(p.State.Slots)
		p.State.Fit(starts, fibres, format.Width)
		b, _ := scorer.best(int32(p.from), fibres, path.Cost, format, starts, noScore)
		path.Fate, path.Note = Costlier, b.describe(format.Width)
		if score := b.perSlot() * int64(format.Width); score < lowest {
			lowest, winner = score, path
			path.Fate, path.Note = Best, "The best so far. "+path.Note
		}
		paths = append(paths, path)
	}
	if j.Route(int32(p.from), int32(p.to), formats, &Route{}) != Found {
		eachFormat(printSFPS)(p, formats)
		return
	}
	p.printScored(paths, winner)
}

// printScored takes paths that already have their fates in turn, and then the winner.
func (p *printer) printScored(paths []Partial, winner Partial) {
	for step := p.take(&paths); step != nil; step = p.take(&paths) {
		step.Taken.Fate = step.Queue[0].Fate
	}
	winner.Fate, winner.Note = Arrived, "Of all the paths and blocks tried, this scores lowest. "+winner.Note
	if p.Answer = &winner; !p.Capped {
		p.Steps = append(p.Steps, Step{Taken: winner})
	}
}

func (b *bid) describe(width int) string {
	percent := func(part int64) float64 { return 100 * float64(part) / float64(b.price) }
	return fmt.Sprintf("Its best block starts at slot %d and scores %.1f: a width of %d times the path's price of %.2f, plus %.0f%% for lying high in the spectrum, "+
		"%.0f%% for the gaps that it leaves and %.0f%% for slots that adjoining fibres could have used.",
		b.start, float64(b.perSlot()*int64(width))/(whole*whole), width, float64(b.price)/(whole*whole), percent(b.high), percent(b.gaps), percent(b.neighbour))
}
