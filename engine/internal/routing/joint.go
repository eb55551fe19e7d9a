package routing

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/internal/spectrum"
)

const (
	maxJointLabels = 80
	// leastSurcharge is what the search takes gaps and neighbours to add at least. It is no true bound,
	// but it halves the time, and hardly changes the blocking.
	leastSurcharge = 400

	noScore = math.MaxInt64
)

// joint chooses format, path and block together, for the lowest score: the block's width times its bid.
//
// SFPS supplies the first path, so joint blocks only when no feasible path exists. A depth-first
// search then tries the other paths that look able to score lower, for at most maxJointLabels labels.
type joint struct {
	scorer
	first *sfps
	store startStore
	on    []bool // per node, whether the path in hand has it
	offer spectrum.Set
	// weighed, if set, hears of each complete path that is scored.
	weighed func(fibres []int32, format *Format)

	format     *Format
	path       []int32
	labelsLeft int
	ceiling    int64 // what a bid in this format has to be below

	score      int64
	bestStart  int
	bestFormat *Format
	bestPath   []int32
}

func newJoint(setup Setup) Router { return newJointSearch(setup) }

func newJointSearch(setup Setup) *joint {
	return &joint{
		scorer: newScorer(setup), first: newSFPSSearch(setup), store: startStore{state: setup.State},
		on: make([]bool, setup.Tables.Nodes), offer: spectrum.NewSet(setup.State.Slots),
	}
}

func (j *joint) Route(from, to int32, formats []Format, route *Route) Outcome {
	j.Costs.Refresh()
	j.score, j.labelsLeft = noScore, maxJointLabels
	for i := range formats {
		j.format = &formats[i]
		if j.score != noScore {
			j.ceiling = (j.score-1)/int64(j.format.Width) + 1
			j.first.aim(from, to, j.format)
		} else {
			switch outcome := j.first.search(from, to, j.format, route); outcome {
			case NotFound:
				continue
			case GivenUp, Failed:
				return outcome
			case Found:
			}
			var cost int64
			for _, fibre := range route.Fibres {
				cost += j.Costs.Of[fibre]
			}
			j.ceiling = noScore
			j.weigh(route.Fibres, cost, route.Starts)
		}
		j.store.begin()
		j.path = j.path[:0]
		j.explore(from, 0, 0, 0)
	}
	if j.score == noScore {
		return NotFound
	}
	route.Labels += maxJointLabels - j.labelsLeft
	route.Fibres, route.Metres, route.Starts = j.bestPath, 0, j.offer
	for _, fibre := range j.bestPath {
		route.Metres += j.Tables.FibreMetres[fibre]
	}
	clear(j.offer)
	j.offer.Flip(j.bestStart, 1)
	route.Use(j.bestFormat)
	return Found
}

// explore extends the path in hand, which ends at node, by each link in turn.
func (j *joint) explore(node int32, cost, stretch int64, starts int32) {
	if j.labelsLeft == 0 {
		return
	}
	j.labelsLeft--
	j.on[node] = true
	q, hops, arcs := &j.first.query, len(j.path), j.Tables.Arcs(node)
	for i := range arcs {
		arc := &arcs[i]
		if j.on[arc.To] || stretch+arc.Impairment > q.slack[arc.To] {
			continue
		}
		through := cost + j.Costs.Of[arc.Fibre]
		least := through + q.rest[arc.To]
		if least*(whole+leastSurcharge) >= j.ceiling {
			continue
		}
		next := j.store.extend(starts, arc.Fibre, j.format.Class)
		if next == none || least*(whole+leastSurcharge+j.highAt[j.store.at(next).First()]) >= j.ceiling {
			continue
		}
		if j.path = append(j.path[:hops], arc.Fibre); arc.To != q.to {
			j.explore(arc.To, through, (stretch+arc.Impairment)&q.reach.keepsStretch[arc.To], next)
		} else if j.format != j.bestFormat || !slices.Equal(j.path, j.bestPath) {
			j.weigh(j.path, through, j.store.at(next))
		}
	}
	j.on[node] = false
}

func (j *joint) weigh(fibres []int32, cost int64, starts spectrum.Set) {
	if j.weighed != nil {
		j.weighed(fibres, j.format)
	}
	if b, better := j.best(j.first.query.from, fibres, cost, j.format, starts, j.ceiling); better {
		j.ceiling, j.score = b.perSlot(), b.perSlot()*int64(j.format.Width)
		j.bestStart, j.bestFormat, j.bestPath = b.start, j.format, append(j.bestPath[:0], fibres...)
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
