package provision

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// probeLabels is ten times a router's, so that a probe finds most of what routers miss.
const probeLabels = 10 * routing.DefaultLabelsAfterRefusal

// probes ask what was possible for a request that is blocked. They are made when first needed.
type probes struct {
	feasible   *finder
	legs       []lightpath.Leg
	labels     int
	empty      *spectrum.State
	emptyProbe *routing.Probe
}

type firstFit struct{}

func (firstFit) Choose(offer *spectrum.Offer) (int, error) { return offer.Starts.First(), nil }

// Feasible looks for a working path by km, under every constraint, in the spectrum as it is shown.
// The legs are valid until the next call.
func (p *Provisioner) Feasible(r *traffic.Request) ([]lightpath.Leg, paths.Outcome) {
	probes := &p.probes
	if probes.feasible == nil {
		setup := p.algorithm.Setup
		setup.Costs = p.net.Tables.Lengths()
		setup.LabelsAfterRefusal = max(setup.LabelsAfterRefusal, probeLabels)
		probes.feasible = p.newFinder(sfps(), setup, firstFit{})
		probes.feasible.labels = &probes.labels
	}
	outcome, _ := probes.feasible.find(r, &probes.legs) // neither km nor first fit can fail
	return probes.legs, outcome
}

// Formats lists those of a request's formats that can reach in the empty network, as SFPS would be given them.
func (p *Provisioner) Formats(r *traffic.Request) []paths.Format {
	return p.converting[r.Rate][r.Format:]
}

// AtOpenSites lists them for a search that takes no notice of neighbours, in its own core or in others.
func (p *Provisioner) AtOpenSites(r *traffic.Request) []paths.Format {
	return p.openSites[r.Rate][p.firstWithoutCrosstalk(r):]
}

// AtAllSites lists them for one that takes no notice of units either. It is empty if the request is out of reach.
func (p *Provisioner) AtAllSites(r *traffic.Request) []paths.Format {
	return p.allSites[r.Rate][p.firstWithoutCrosstalk(r):]
}

func (p *Provisioner) firstWithoutCrosstalk(r *traffic.Request) int32 {
	uncoupled := p.net.Rates[r.Rate].Uncoupled
	if uncoupled == nil {
		return r.Format
	}
	return uncoupled.FirstFormat(r.From, r.To)
}

// WithinReach looks for the shortest path that would do in an empty network, and avoids the fibres that are hidden.
func (p *Provisioner) WithinReach(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	probes := &p.probes
	if probes.empty == nil {
		probes.empty = spectrum.NewState(p.net.State.Layout, spectrum.FreeOnly)
		probes.emptyProbe = routing.NewProbe(p.net.Tables, probes.empty)
	}
	for fibre := range p.net.State.HiddenFibres {
		probes.empty.Hide(fibre)
	}
	defer probes.empty.Show(0)
	return probes.emptyProbe.EnoughSlots(from, to, formats, route)
}

// FirstBlocks lays a lightpath along a path as if it had no neighbours, in the lowest blocks; or returns nil.
func (p *Provisioner) FirstBlocks(from int32, fibres []int32, format *paths.Format) []lightpath.Leg {
	l := newLayout(p.net, p.net.State, firstFit{})
	l.judge = nil
	if !l.acceptsAmong(from, fibres, format, nil) {
		return nil
	}
	return l.legs
}
