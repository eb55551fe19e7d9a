package routing

import "eonlab/engine/internal/spectrum"

// sfps finds the first feasible path in the order of paths. The search itself, the paper's Algorithm 1, is walkSearch.firstWalk.
type sfps struct {
	Setup
	walks  *walkSearch
	fibres []int32
	starts spectrum.Set
	query  query // the last
}

func newSFPS(setup Setup) Router {
	s := newSFPSSearch(setup)
	if setup.Judge == nil {
		return &formatByFormat{setup.Costs, s.search}
	}
	others := newInTurn(setup)
	return &formatByFormat{setup.Costs, func(from, to int32, format *Format, route *Route) Outcome {
		q := s.aim(from, to, format)
		if s.descend(route) && !s.refuses(from, route.Fibres, format) {
			route.Labels += len(route.Fibres)
			return Found
		}
		last, outcome := s.walks.find(q, &route.Labels)
		if outcome != Found {
			return outcome
		}
		if route.Fibres, route.Metres = s.walks.path(last), s.walks.labels[last].metres; s.refuses(from, route.Fibres, format) {
			return others.search(q, format, route)
		}
		return Found
	}}
}

func newSFPSSearch(setup Setup) *sfps {
	return &sfps{
		Setup: setup, walks: newWalkSearch(setup.Tables.Graph), starts: spectrum.NewSet(setup.State.Slots),
		query: query{costs: setup.Costs, state: setup.State, blocks: true, harmless: setup.Harmless},
	}
}

func (s *sfps) aim(from, to int32, format *Format) *query {
	q := &s.query
	q.from, q.to, q.reach, q.format = from, to, format.Reach, format
	return q.aim()
}

func (s *sfps) search(from, to int32, format *Format, route *Route) Outcome {
	q := s.aim(from, to, format)
	route.Starts = s.starts
	if s.descend(route) && s.State.Fit(s.starts, route.Fibres, format.Width) {
		route.Labels += len(route.Fibres)
		return Found
	}
	last, outcome := s.walks.find(q, &route.Labels)
	if outcome == Found {
		route.Fibres, route.Metres = s.walks.path(last), s.walks.labels[last].metres
		// The label's own starts lack those that pruning gave to other labels.
		s.State.Fit(s.starts, route.Fibres, format.Width)
	}
	return outcome
}

// descend follows the bounds to the destination, and reports whether that gave one cheapest path, within reach.
// If a block fits on it, the search would expand just its labels; this gets there with no queue, for most requests.
func (s *sfps) descend(route *Route) bool {
	q, cost, fibres := &s.query, s.Costs.Of, s.fibres[:0]
	var metres, stretch int64
	for node := q.from; node != q.to; {
		arcs, here, choices, last := s.Tables.Arcs(node), q.rest[node], 0, 0
		for i := range arcs {
			if cost[arcs[i].Fibre]+q.rest[arcs[i].To] == here && q.has(node, arcs[i].To, arcs[i].Impairment) {
				choices, last = choices+1, i
			}
		}
		if choices != 1 {
			return false
		}
		arc := &arcs[last]
		// A formula may make a link free, and then the bounds can lead round in a circle.
		if stretch += arc.Impairment; stretch > q.slack[arc.To] || cost[arc.Fibre] == 0 {
			return false
		}
		node, metres, stretch = arc.To, metres+arc.Metres, stretch&q.reach.keepsStretch[arc.To]
		fibres = append(fibres, arc.Fibre)
		s.fibres = fibres
	}
	route.Fibres, route.Metres = fibres, metres
	return true
}
