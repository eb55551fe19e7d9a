// Package scoring has the routers that score path and block together.
package scoring

import (
	"math"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

const noScore = math.MaxInt64

// pathSearch finds the feasible paths that are worth scoring, for a router that chooses path and block together.
// A score is a block's width times the price of its path, with surcharges in thousandths.
//
// SFPS supplies the first path, so such a router blocks only when no feasible path exists. A depth-first
// search then tries the other paths that look able to score below the limit, for at most maxLabels labels.
type pathSearch struct {
	routing.Setup
	maxLabels      int
	leastSurcharge int64   // what the search takes any block to add
	highAt         []int64 // and what a start adds
	// found hears of each complete path, perhaps twice, and must call lower for the first.
	found func(fibres []int32, cost int64, starts spectrum.Set)

	first *routing.SFPSSearch
	store paths.StartStore
	on    []bool // per node, whether the path in hand has it
	offer spectrum.Set

	format     *paths.Format
	path       []int32
	labelsLeft int
	limit      int64
	ceiling    int64 // the limit per slot of this format
}

func newPathSearch(
	setup routing.Setup, maxLabels int, leastSurcharge int64, highAt []int64, found func([]int32, int64, spectrum.Set),
) *pathSearch {
	return &pathSearch{
		Setup: setup, maxLabels: maxLabels, leastSurcharge: leastSurcharge, highAt: highAt, found: found,
		first: routing.NewSFPSSearch(setup), store: paths.NewStartStore(setup.State, setup.Allowed),
		on: make([]bool, setup.Tables.Nodes), offer: spectrum.NewSet(setup.State.Slots),
	}
}

func (s *pathSearch) run(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	s.Costs.Refresh()
	s.limit, s.ceiling, s.labelsLeft = noScore, noScore, s.maxLabels
	for i := range formats {
		s.format = &formats[i]
		if s.limit != noScore {
			s.lower(s.limit)
			s.first.Aim(from, to, s.format)
		} else {
			outcome := s.first.Search(from, to, s.format, route)
			switch outcome {
			case paths.NotFound:
				continue
			case paths.GivenUp, paths.Failed:
				return outcome
			case paths.Found:
			}
			var cost int64
			for _, fibre := range route.Fibres {
				cost += s.Costs.Of[fibre]
			}
			s.found(route.Fibres, cost, route.Starts)
		}
		s.store.Begin(s.format)
		s.path = s.path[:0]
		s.explore(from, 0, 0, 0)
	}
	if s.limit == noScore {
		return paths.NotFound
	}
	route.Labels += s.maxLabels - s.labelsLeft
	return paths.Found
}

// lower makes the search look only for scores below limit.
func (s *pathSearch) lower(limit int64) {
	s.limit = limit
	s.ceiling = (limit-1)/int64(s.format.Width) + 1
}

// explore extends the path in hand, which ends at node, by each link in turn.
func (s *pathSearch) explore(node int32, cost, stretch int64, starts int32) {
	if s.labelsLeft == 0 {
		return
	}
	s.labelsLeft--
	s.on[node] = true
	q := &s.first.Query
	hops := len(s.path)
	arcs := s.Tables.Arcs(node)
	for i := range arcs {
		arc := &arcs[i]
		if s.on[arc.To] || stretch+arc.Impairment > q.Slack[arc.To] {
			continue
		}
		through := cost + s.Costs.Of[arc.Fibre]
		least := through + q.Rest[arc.To]
		if least*(whole+s.leastSurcharge) >= s.ceiling {
			continue
		}
		next := s.store.Step(starts, arc.Fibre, arc.To, stretch+arc.Impairment)
		if next == paths.None || least*(whole+s.leastSurcharge+s.highAt[s.store.At(next).First()]) >= s.ceiling {
			continue
		}
		s.path = append(s.path[:hops], arc.Fibre)
		if arc.To != q.To {
			s.explore(arc.To, through, (stretch+arc.Impairment)&q.Reach.KeepsStretch[arc.To], next)
		} else {
			s.found(s.path, through, s.store.At(next))
		}
	}
	s.on[node] = false
}

// answer makes route offer a single block.
func (s *pathSearch) answer(route *routing.Route, fibres []int32, format *paths.Format, start int) {
	route.Fibres, route.Metres, route.Starts = fibres, s.Tables.Metres(fibres), s.offer
	clear(s.offer)
	s.offer.Flip(start, 1)
	route.Use(format)
}

// runEnds is word i of the starts whose blocks lie at an end of a free run.
func runEnds(starts spectrum.Set, i int) uint64 {
	below, above := starts[i]<<1, starts[i]>>1
	if i > 0 {
		below |= starts[i-1] >> 63
	}
	if i+1 < len(starts) {
		above |= starts[i+1] << 63
	}
	return starts[i] &^ (below & above)
}

// pricedByFreeSlots looks up each fibre's price, in thousandths, by its number of free slots.
func pricedByFreeSlots(t *paths.Tables, state *spectrum.State, priceAt []int64) *paths.Costs {
	prices := make([]int64, t.Fibres)
	return paths.NewMovingCosts(t.Graph, prices, 1.0/whole, func() error {
		for fibre, free := range state.FreeCount {
			prices[fibre] = priceAt[free]
		}
		return nil
	})
}
