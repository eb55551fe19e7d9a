package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// SFPSSearch finds the first feasible path in the order of paths. The search itself, the paper's Algorithm 1, is
// walkSearch.firstWalk.
type SFPSSearch struct {
	Setup
	walks  *paths.WalkSearch
	fibres []int32
	starts spectrum.Set
	Query  paths.Query // the last
}

// NewSFPS returns the paper's sorted feasible paths searching.
func NewSFPS(setup Setup) Router {
	s := NewSFPSSearch(setup)
	if setup.Judge == nil {
		return &formatByFormat{setup.Costs, s.Search}
	}
	others := newInTurn(setup)
	return &formatByFormat{setup.Costs, func(from, to int32, format *paths.Format, route *Route) paths.Outcome {
		q := s.Aim(from, to, format)
		if s.descend(route) && !s.Refuses(from, route.Fibres, format) {
			route.Labels += len(route.Fibres)
			return paths.Found
		}
		last, outcome := s.walks.Find(q, &route.Labels)
		if outcome != paths.Found {
			return outcome
		}
		route.Fibres = s.walks.Path(last)
		route.Metres = s.walks.Labels[last].Metres
		if s.Refuses(from, route.Fibres, format) {
			return others.search(q, format, route)
		}
		return paths.Found
	}}
}

// NewSFPSSearch returns the search for one format at a time. It does not ask the judge.
func NewSFPSSearch(setup Setup) *SFPSSearch {
	return &SFPSSearch{
		Setup: setup, walks: paths.NewWalkSearch(setup.Tables.Graph), starts: spectrum.NewSet(setup.State.Slots),
		Query: paths.Query{Costs: setup.Costs, State: setup.State, Blocks: true, Allowed: setup.Allowed},
	}
}

// Aim prepares the query for a search.
func (s *SFPSSearch) Aim(from, to int32, format *paths.Format) *paths.Query {
	q := &s.Query
	q.From = from
	q.To = to
	q.Reach = format.Reach
	q.Format = format
	return q.Aim()
}

// Search looks for a path in one format. The costs must be fresh.
func (s *SFPSSearch) Search(from, to int32, format *paths.Format, route *Route) paths.Outcome {
	q := s.Aim(from, to, format)
	route.Starts = s.starts
	if s.descend(route) && format.Fit(s.State, s.starts, route.Fibres) {
		route.Labels += len(route.Fibres)
		return paths.Found
	}
	last, outcome := s.walks.Find(q, &route.Labels)
	if outcome == paths.Found {
		route.Fibres = s.walks.Path(last)
		route.Metres = s.walks.Labels[last].Metres
		// The label's own starts lack those that pruning gave to other labels.
		format.Fit(s.State, s.starts, route.Fibres)
	}
	return outcome
}

// descend follows the bounds to the destination, and reports whether that gave one cheapest path, within reach.
// If a block fits on it, the search would expand just its labels; this gets there with no queue, for most requests.
func (s *SFPSSearch) descend(route *Route) bool {
	q := &s.Query
	cost := s.Costs.Of
	fibres := s.fibres[:0]
	var metres, stretch int64
	for node := q.From; node != q.To; {
		arcs := s.Tables.Arcs(node)
		here := q.Rest[node]
		choices := 0
		last := 0
		for i := range arcs {
			if cost[arcs[i].Fibre]+q.Rest[arcs[i].To] == here && q.Has(node, arcs[i].To, arcs[i].Impairment) {
				choices, last = choices+1, i
			}
		}
		if choices != 1 {
			return false
		}
		arc := &arcs[last]
		// A formula may make a link free, and then the bounds can lead round in a circle.
		stretch += arc.Impairment
		if stretch > q.Slack[arc.To] || cost[arc.Fibre] == 0 {
			return false
		}
		node = arc.To
		metres += arc.Metres
		stretch &= q.Reach.KeepsStretch[arc.To]
		fibres = append(fibres, arc.Fibre)
		s.fibres = fibres
	}
	route.Fibres, route.Metres = fibres, metres
	return true
}
