package routing

import "eonlab/engine/internal/spectrum"

// Probe asks what was possible for a request, whatever its router did.
type Probe struct {
	tables *Tables
	state  *spectrum.State
	search *walkSearch
}

// NewProbe returns a probe of a state.
func NewProbe(t *Tables, state *spectrum.State) *Probe {
	return &Probe{t, state, newWalkSearch(t.Graph)}
}

// Feasible looks for a feasible path, as SFPS by km would. It leaves route's starts unset.
func (p *Probe) Feasible(from, to int32, formats []Format, route *Route) Outcome {
	return p.find(query{from: from, to: to, state: p.state, blocks: true}, formats, route)
}

// EnoughSlots looks for a path within reach whose fibres each have enough free slots, anywhere.
func (p *Probe) EnoughSlots(from, to int32, formats []Format, route *Route) Outcome {
	return p.find(query{from: from, to: to, state: p.state}, formats, route)
}

// WithinReach looks for the shortest path within reach, as if the network were empty.
func (p *Probe) WithinReach(from, to int32, formats []Format, route *Route) Outcome {
	return p.find(query{from: from, to: to}, formats, route)
}

func (p *Probe) find(q query, formats []Format, route *Route) Outcome {
	search := p.search
	q.costs = p.tables.metres
	for i := range formats {
		q.reach, q.format = formats[i].Reach, &formats[i]
		last, outcome := search.find(q.aim(), &route.Labels)
		if outcome == Found {
			route.Fibres, route.Metres = search.path(last), search.labels[last].metres
			route.Use(&formats[i])
		}
		if outcome != NotFound {
			return outcome
		}
	}
	return NotFound
}
