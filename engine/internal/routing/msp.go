package routing

import "eonlab/engine/internal/paths"

// msp is Dijkstra's algorithm over feasible paths. A node keeps only the first feasible path
// to it, so msp misses a path whose beginning is not the first way to some node on it.
type msp struct {
	Setup
	paths.Frontier
	store   paths.StartStore
	settled paths.Marks
}

// NewMSP returns the modified shortest path.
func NewMSP(setup Setup) Router {
	m := &msp{Setup: setup, store: paths.NewStartStore(setup.State, nil), settled: paths.NewMarks(setup.Tables.Nodes)}
	return &formatByFormat{setup.Costs, m.search}
}

func (m *msp) search(from, to int32, format *paths.Format, route *Route) paths.Outcome {
	m.Begin(from)
	m.store.Begin(format)
	m.settled.Clear()
	for m.Waiting() {
		taken := m.Pop()
		path := m.Labels[taken]
		if m.settled.Has(path.Node) {
			continue
		}
		if path.Parent != paths.None {
			before := &m.Labels[path.Parent]
			path.Starts = m.store.Step(before.Starts, path.Fibre, path.Node,
				before.Stretch+m.Tables.FibreImpairment[path.Fibre])
			if path.Starts == paths.None {
				continue
			}
			m.Labels[taken].Starts = path.Starts
		}
		if path.Node == to {
			if m.Judge != nil && m.Refuses(from, m.Path(taken), format) {
				continue
			}
			route.Fibres, route.Metres, route.Starts = m.Path(taken), path.Metres, m.store.At(path.Starts)
			return paths.Found
		}
		m.settled.Add(path.Node)
		route.Labels++
		arcs := m.Tables.Arcs(path.Node)
		for i := range arcs {
			arc := &arcs[i]
			stretch := path.Stretch + arc.Impairment
			cost := m.Costs.Of[arc.Fibre]
			if !m.settled.Has(arc.To) && stretch <= format.Reach.Limit {
				m.Push(m.Extend(taken, arc, cost, stretch&format.Reach.KeepsStretch[arc.To]), path.Cost+cost)
			}
		}
	}
	return paths.NotFound
}
