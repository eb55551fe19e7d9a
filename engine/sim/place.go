package sim

import (
	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// ForPlanner is for package plan. Other programs have no use for it.
func (m *Model) ForPlanner() placing.Engine {
	return placing.Engine{Tables: m.tables, Rates: m.mix.Rates, PricedRates: m.pricedRates, Start: m.startPlacer}
}

func (m *Model) startPlacer(algorithm int) (placing.Placer, error) {
	// A plan packs its demands itself, and asks for one lightpath at a time.
	own := *m
	own.scenario = m.scenario.Clone()
	for i := range own.scenario.Algorithms {
		settings := &own.scenario.Algorithms[i]
		settings.Grooming, settings.LineRate, settings.Split = "", "", 0
	}
	s, err := own.startTrace(algorithm, &Trace{model: &own}, nil)
	return &placer{simulation: s}, err
}

// placer serves requests that all arrive at time 0 and stay.
type placer struct {
	simulation *simulation
	request    [1]traffic.Request
	served     int64
}

func (p *placer) Serve(asked placing.Request) (served bool, cause diagnosis.Cause, err error) {
	s := p.simulation
	rate := &s.net.Rates[asked.Rate]
	p.served++
	p.request[0] = traffic.Request{
		// Each has a departure of its own, so that they do not all wait in the bucket that every arrival sweeps.
		Departure: traffic.Forever + float64(p.served),
		Holding:   traffic.Forever,
		Gbps:      rate.Gbps,
		Number:    p.served,
		From:      asked.From,
		To:        asked.To,
		Rate:      asked.Rate,
		Format:    rate.FirstFormat(asked.From, asked.To),
	}
	if err := s.serve(p.request[:]); err != nil {
		return false, 0, err
	}
	if !s.pending {
		return false, s.diagnoser.Cause(&s.decision), nil
	}
	s.commit()
	return true, 0, nil
}

func (p *placer) Clear() {
	for number := range p.served {
		p.simulation.net.Live.Remove(number+1, 0)
	}
	p.served = 0
}

func (p *placer) Legs() [][]lightpath.Leg {
	return p.paths(func(l *lightpath.Lightpath) []lightpath.Leg { return l.Working })
}

func (p *placer) Backups() [][]lightpath.Leg {
	return p.paths(func(l *lightpath.Lightpath) []lightpath.Leg { return l.Backup })
}

func (p *placer) paths(of func(*lightpath.Lightpath) []lightpath.Leg) [][]lightpath.Leg {
	legs := make([][]lightpath.Leg, p.served)
	for l := range p.simulation.net.Live.All {
		legs[l.Request.Number-1] = lightpath.Copy(nil, of(l))
	}
	return legs
}

func (p *placer) HoldsSlots() bool { return p.simulation.explaining.Rule.Tracking != spectrum.Pooled }
