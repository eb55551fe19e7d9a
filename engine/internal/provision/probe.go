package provision

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// probePatience is ten times a router's, so that it finds most of what they miss.
const probePatience = 10 * routing.DefaultLabelsAfterRefusal

// prober asks what was possible for a request that is blocked. Its parts are made when first needed.
type prober struct {
	feasible   *finder
	empty      *spectrum.State
	emptyProbe *routing.Probe
}

type lowest struct{}

func (lowest) Choose(offer *spectrum.Offer) (int, error) { return offer.Starts.First(), nil }

// Feasible looks for a working path by km, under every constraint, in the spectrum as it is shown. The legs are valid until the next call.
func (p *Provisioner) Feasible(r *traffic.Request) (legs []connection.Leg, outcome paths.Outcome) {
	if p.feasible == nil {
		setup := p.Setup.Setup
		setup.Costs, setup.LabelsAfterRefusal = p.Tables.Lengths(), probePatience
		p.feasible = p.newFinder(sfps(), setup, lowest{})
		p.feasible.labels = new(int)
	}
	outcome, _ = p.feasible.find(r, 0, &legs) // neither km nor first fit can fail
	return legs, outcome
}

// AtOpenSites is Formats for a search that takes no notice of neighbours, and AtAllSites for one that takes none of units either.
func (p *Provisioner) AtOpenSites(r *traffic.Request) []paths.Format {
	return p.converting[r.Rate][r.Format:]
}

// AtAllSites is described with AtOpenSites.
func (p *Provisioner) AtAllSites(r *traffic.Request) []paths.Format {
	return p.allSites[r.Rate][r.Format:]
}

// ReachesRound reports whether, in an empty network, a path within reach would avoid the fibres that are hidden.
func (p *Provisioner) ReachesRound(r *traffic.Request) bool {
	if p.empty == nil {
		p.empty = spectrum.NewState(p.State.Layout, spectrum.Pooled)
		p.emptyProbe = routing.NewProbe(p.Tables, p.empty)
	}
	for fibre := range p.State.HiddenFibres {
		p.empty.Hide(fibre)
	}
	defer p.empty.Show(0)
	return p.emptyProbe.EnoughSlots(r.From, r.To, p.AtAllSites(r), &routing.Route{}) != paths.NotFound
}

// FirstBlocks lays a connection along a path as if it had no neighbours, in the lowest blocks. It is nil if there are none.
func (p *Provisioner) FirstBlocks(from int32, fibres []int32, format *paths.Format) []connection.Leg {
	quiet := p.ledger
	quiet.neighbours = nil
	l := layout{ledger: &quiet, state: p.State, assign: lowest{}, starts: spectrum.NewSet(p.State.Slots)}
	if !l.acceptsAmong(from, fibres, format, nil) {
		return nil
	}
	return l.legs
}
