package sim

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// ForPlanner is for package plan. Other programs have no use for it.
func (m *Model) ForPlanner() placing.Engine {
	return placing.Engine{Tables: m.tables, Rates: m.mix.Rates, Start: func(algorithm int) (placing.Placer, error) {
		s, err := m.startTrace(algorithm, &Trace{model: m}, nil)
		return &placer{simulation: s}, err
	}}
}

// placer replays requests that all arrive at time 0 and stay.
type placer struct {
	*simulation
	request [1]traffic.Request
	served  int64
}

func (p *placer) Place(asked placing.Request) (cause string, err error) {
	p.served++
	r := &p.request[0]
	// Each has a departure of its own, so that they do not all wait in the bucket that every arrival sweeps.
	*r = traffic.Request{From: asked.From, To: asked.To, Rate: asked.Rate, Departure: forever + float64(p.served)}
	r.Format = p.mix.Rates[r.Rate].FirstFormat(r.From, r.To)
	if err := p.serve(p.request[:], p.served); err != nil {
		return "", err
	}
	if !p.pending {
		return p.cause(r, &p.witness).String(), nil
	}
	p.commit()
	return "", nil
}

func (p *placer) Clear() {
	for number := range p.served {
		p.events.add(event{time: 0, kind: release, subject: number + 1})
	}
	_ = p.handleEvents(0) // a release cannot fail
	p.served = 0
}

func (p *placer) Legs() [][]connection.Leg {
	return p.paths(func(c *connection.Connection) []connection.Leg { return c.Working })
}

func (p *placer) Backups() [][]connection.Leg {
	return p.paths(func(c *connection.Connection) []connection.Leg { return c.Backup })
}

func (p *placer) paths(of func(*connection.Connection) []connection.Leg) [][]connection.Leg {
	legs := make([][]connection.Leg, p.served)
	for c := range p.live.All {
		legs[c.Number-1] = connection.Copy(nil, of(c))
	}
	return legs
}

func (p *placer) HoldsSlots() bool { return p.rule.Tracking != spectrum.Pooled }
