package plan

import (
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/static"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// This file holds all that the planner asks of the simulator.

// engine is a scenario made ready.
type engine struct {
	placing.Engine
	priced []traffic.Rate
}

// request is a connection that never leaves. Its fields are positions.
type request struct {
	from, to int32
	rate     int
}

func newEngine(s *scenario.Scenario) (engine, error) {
	model, err := sim.Prepare(s)
	if err != nil {
		return engine{}, err
	}
	lent := model.ForPlanner()
	return engine{Engine: lent, priced: lent.PricedRates()}, nil
}

func (e engine) graph() *paths.Graph { return e.Tables.Graph }

// formats lists all of a rate's, narrowest first, once for each reach that they have in some core or band.
func (e engine) formats(rate int) []paths.Format { return e.priced[rate].Formats }

// leastWidth is that of the narrowest format that can join two nodes, as one must.
func (e engine) leastWidth(r request) int {
	rate := &e.Rates[r.rate]
	return rate.Formats[rate.FirstFormat(r.from, r.to)].Width
}

// placer serves requests one by one, with one of the scenario's algorithms.
type placer struct {
	placing.Placer
	problem *static.Problem
	rates   []int // of each request since clear
}

func (e engine) start(algorithm int, problem *static.Problem) (*placer, error) {
	started, err := e.Start(algorithm)
	return &placer{Placer: started, problem: problem}, err
}

// place returns the cause if the request is blocked.
func (p *placer) place(r request) (cause sim.Cause, err error) {
	p.rates = append(p.rates, r.rate)
	_, found, err := p.Serve(placing.Request{From: r.from, To: r.to, Rate: int32(r.rate)})
	return sim.Cause(found), err
}

func (p *placer) clear() {
	p.Clear()
	p.rates = p.rates[:0]
}

// placements takes over the legs of each request since clear.
func (p *placer) placements() []static.Placement {
	working, backups := p.Legs(), p.Backups()
	placements := make([]static.Placement, len(p.rates))
	for i, rate := range p.rates {
		p.addPath(&placements[i], rate, working[i], false)
		p.addPath(&placements[i], rate, backups[i], true)
	}
	return placements
}

func (p *placer) addPath(placed *static.Placement, rate int, legs []lightpath.Leg, backup bool) {
	for i, leg := range legs {
		// Without conversion a path's stretches share one block, which the search must move as one.
		if i > 0 && !p.problem.Convert {
			last := &placed.Route[len(placed.Route)-1]
			last.Fibres = slices.Concat(last.Fibres, leg.Fibres)
			last.Sites = append(last.Sites, leg.From)
			continue
		}
		width := int32(leg.Format.Width)
		format := slices.IndexFunc(p.problem.Rates[rate], func(f static.Format) bool {
			return f.Width == width && f.Limit == leg.Format.Reach.Limit && f.Allows(leg.Start)
		})
		placed.Route = append(placed.Route,
			static.Leg{Fibres: leg.Fibres, From: leg.From, Format: int32(format), Width: width, Backup: backup})
		placed.Starts = append(placed.Starts, leg.Start)
	}
}
