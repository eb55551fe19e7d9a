package routing

// spv finds the same path as SFPS by breadth-first search of the feasible paths. It drops
// only a partial path that already costs more than a complete one, so its work grows
// exponentially with the network, and it gives up on requests that SFPS decides.
type spv struct {
	Setup
	frontier
	store  startStore
	onPath marks
}

func newSPV(setup Setup) Router {
	s := &spv{Setup: setup, store: startStore{state: setup.State, harmless: setup.Harmless}, onPath: newMarks(setup.Tables.Nodes)}
	return &formatByFormat{setup.Costs, s.search}
}

func (s *spv) search(from, to int32, format *Format, route *Route) Outcome {
	s.begin(from)
	s.store.begin(format)
	best, bestCost := int32(none), int64(unreached)
	for taken := int32(0); int(taken) < len(s.labels); taken++ {
		path := s.labels[taken]
		if path.node == to || path.cost > bestCost {
			continue
		}
		// The second test bounds the memory of the paths that still wait.
		if route.Labels++; route.Labels >= MaxLabels || len(s.store.words) > maxStoredBytes/8 {
			return GivenUp
		}
		s.mark(&s.onPath, taken)
		arcs := s.Tables.Arcs(path.node)
		for i := range arcs {
			arc := &arcs[i]
			stretch, cost := path.stretch+arc.Impairment, s.Costs.Of[arc.Fibre]
			if s.onPath.has(arc.To) || stretch > format.Reach.Limit || path.cost+cost > bestCost {
				continue
			}
			starts := s.store.step(path.starts, arc.Fibre, arc.To, stretch)
			if starts == none {
				continue
			}
			next := s.extend(taken, arc, cost, stretch&format.Reach.keepsStretch[arc.To])
			s.labels[next].starts = starts
			if arc.To == to && (path.cost+cost < bestCost || s.breaksTie(next, best)) && (s.Judge == nil || !s.refuses(from, s.path(next), format)) {
				best, bestCost = next, path.cost+cost
			}
		}
	}
	if best == none {
		return NotFound
	}
	route.Fibres, route.Metres, route.Starts = s.path(best), s.labels[best].metres, s.store.at(s.labels[best].starts)
	return Found
}
