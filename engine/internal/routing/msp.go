package routing

// msp is Dijkstra's algorithm over feasible paths. A node keeps only the first feasible path
// to it, so msp misses a path whose beginning is not the first way to some node on it.
type msp struct {
	Setup
	frontier
	store   startStore
	settled marks
}

func newMSP(setup Setup) Router {
	m := &msp{Setup: setup, store: startStore{state: setup.State}, settled: newMarks(setup.Tables.Nodes)}
	return &formatByFormat{setup.Costs, m.search}
}

func (m *msp) search(from, to int32, format *Format, route *Route) Outcome {
	m.begin(from)
	m.store.begin(format)
	m.settled.clear()
	for len(m.heap) > 0 {
		taken := m.pop()
		path := m.labels[taken]
		if m.settled.has(path.node) {
			continue
		}
		if path.parent != none {
			before := &m.labels[path.parent]
			if path.starts = m.store.step(before.starts, path.fibre, path.node, before.stretch+m.Tables.FibreImpairment[path.fibre]); path.starts == none {
				continue
			}
			m.labels[taken].starts = path.starts
		}
		if path.node == to {
			if m.Judge != nil && m.refuses(from, m.path(taken), format) {
				continue
			}
			route.Fibres, route.Metres, route.Starts = m.path(taken), path.metres, m.store.at(path.starts)
			return Found
		}
		m.settled.add(path.node)
		route.Labels++
		arcs := m.Tables.Arcs(path.node)
		for i := range arcs {
			arc := &arcs[i]
			stretch, cost := path.stretch+arc.Impairment, m.Costs.Of[arc.Fibre]
			if !m.settled.has(arc.To) && stretch <= format.Reach.Limit {
				m.push(m.extend(taken, arc, cost, stretch&format.Reach.keepsStretch[arc.To]), path.cost+cost)
			}
		}
	}
	return NotFound
}
