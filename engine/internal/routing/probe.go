package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Probe asks what was possible for a request, whatever its router did.
type Probe struct {
	tables *paths.Tables
	state  *spectrum.State
	search *paths.WalkSearch
	query  paths.Query // the one in hand, kept here so that none is allocated
}

// NewProbe returns a probe of a state.
func NewProbe(t *paths.Tables, state *spectrum.State) *Probe {
	return &Probe{tables: t, state: state, search: paths.NewWalkSearch(t.Graph)}
}

// Feasible looks for a feasible path, as SFPS by km would. It leaves route's starts unset.
func (p *Probe) Feasible(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	return p.find(paths.Query{From: from, To: to, State: p.state, Blocks: true}, formats, route)
}

// EnoughSlots looks for a path within reach whose fibres each have enough free slots, anywhere.
func (p *Probe) EnoughSlots(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	return p.find(paths.Query{From: from, To: to, State: p.state}, formats, route)
}

// WithinReach looks for the shortest path within reach, as if the network were empty.
func (p *Probe) WithinReach(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	return p.find(paths.Query{From: from, To: to}, formats, route)
}

func (p *Probe) find(query paths.Query, formats []paths.Format, route *Route) paths.Outcome {
	search := p.search
	p.query = query
	q := &p.query
	q.Costs = p.tables.Lengths()
	for i := range formats {
		q.Reach = formats[i].Reach
		q.Format = &formats[i]
		last, outcome := search.Find(q.Aim(), &route.Labels)
		if outcome == paths.Found {
			route.Fibres = search.Path(last)
			route.Metres = search.Labels[last].Metres
			route.Use(&formats[i])
		}
		if outcome != paths.NotFound {
			return outcome
		}
	}
	return paths.NotFound
}
