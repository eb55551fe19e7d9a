package scoring

import (
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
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
	weighed func(fibres []int32, cost int64, format *paths.Format)

	bestStart  int
	bestFormat *paths.Format
	bestPath   []int32
}

// NewJoint returns the Joint router. Its costs must be JointCost's.
func NewJoint(setup routing.Setup) routing.Router { return newJointSearch(setup) }

func newJointSearch(setup routing.Setup) *joint {
	j := &joint{scorer: newScorer(setup)}
	j.search = newPathSearch(setup, maxJointLabels, leastSurcharge, j.highAt, j.weigh)
	return j
}

func (j *joint) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	j.bestFormat = nil
	outcome := j.search.run(from, to, formats, route)
	if outcome == paths.Found {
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
		j.weighed(fibres, cost, format)
	}
	b, better := j.best(j.search.first.Query.From, fibres, cost, format, starts, j.search.ceiling)
	if better {
		j.search.lower(b.perSlot() * int64(format.Width))
		j.bestStart = b.start
		j.bestFormat = format
		j.bestPath = append(j.bestPath[:0], fibres...)
	}
}

// WeighedPath is a complete path that Joint scored, with its best block.
type WeighedPath struct {
	Fibres []int32
	Format *paths.Format
	Start  int
	// Score is the block's width times Price with its surcharges, which are in percent.
	Score, Price                            float64
	HighPercent, GapsPercent, AdjoinPercent float64
	// Leads says that no path before it scored as low.
	Leads bool
}

// JointPaths lists the paths that Joint scores for a request, in order. It is nil if the request is blocked.
func JointPaths(setup routing.Setup, from, to int32, formats []paths.Format) []WeighedPath {
	var weighed []WeighedPath
	j := newJointSearch(setup)
	scorer := newScorer(setup)
	lowest := int64(noScore)
	j.weighed = func(fibres []int32, cost int64, format *paths.Format) {
		starts := spectrum.NewSet(setup.State.Slots)
		format.Fit(setup.State, starts, fibres)
		b, _ := scorer.best(from, fibres, cost, format, starts, noScore)
		score := b.perSlot() * int64(format.Width)
		percent := func(part int64) float64 { return 100 * float64(part) / float64(b.price) }
		weighed = append(weighed, WeighedPath{
			Fibres: slices.Clone(fibres), Format: format, Start: b.start,
			Score: float64(score) / (whole * whole), Price: float64(b.price) / (whole * whole),
			HighPercent: percent(b.high), GapsPercent: percent(b.gaps), AdjoinPercent: percent(b.neighbour),
			Leads: score < lowest,
		})
		lowest = min(lowest, score)
	}
	if j.Route(from, to, formats, &routing.Route{}) != paths.Found {
		return nil
	}
	return weighed
}
