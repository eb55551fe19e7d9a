package provision

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// NewDecider returns the simplest decider that honours all the network's options.
func (p *Provisioner) NewDecider() Decider {
	options := p.net.Options
	switch {
	case options.Equipment.Counted:
		return newGroomer(p)
	case options == Options{}:
		return newFastDecider(p)
	}
	return &lightpathDecider{provisioner: p}
}

// lightpathDecider gives each request one lightpath of its own.
type lightpathDecider struct {
	provisioner *Provisioner
	search      Search
}

func (l *lightpathDecider) Decide(r *traffic.Request, d *Decision) (err error) {
	p := l.provisioner
	d.begin(r)
	p.labels = 0
	l.search.Request = r
	d.Outcome, err = p.provide(&l.search, true)
	d.Labels = p.labels
	if d.Outcome != paths.Found {
		d.Refusal = &l.search
		return err
	}
	d.Parts = append(d.Parts, Part{New: &l.search})
	d.accept(p.net.Tables.Graph)
	return nil
}

// fastDecider is lightpathDecider for the paper's case, one block on one path. It goes straight to the router.
type fastDecider struct {
	net    *Network
	finder *finder
	router routing.Router
	route  routing.Route
	search Search
	parts  []Part
	// afterCut takes over while a link is down, which in Watch may happen to any run.
	afterCut lightpathDecider
}

func newFastDecider(p *Provisioner) *fastDecider {
	f := &fastDecider{net: p.net, finder: p.working, router: p.working.router}
	f.afterCut.provisioner = p
	f.search.Working = make([]lightpath.Leg, 1)
	f.parts = []Part{{New: &f.search}}
	if p.algorithm.FirstFit && !p.algorithm.Method.ChoosesBlock() {
		setup := p.algorithm.Setup
		setup.LowestOnly = true
		f.router = p.algorithm.Method.New(setup)
	}
	return f
}

func (f *fastDecider) Decide(r *traffic.Request, d *Decision) (err error) {
	net := f.net
	if len(net.Down) > 0 {
		d.Parts = nil // it must not write into f.parts
		return f.afterCut.Decide(r, d)
	}
	route := &f.route
	route.Labels = 0
	route.Request = r.Number
	net.inHand = inHand{request: r}
	f.search.Request = r
	d.Request = r
	d.Outcome = f.router.Route(r.From, r.To, net.Rates[r.Rate].Formats[r.Format:], route)
	d.Labels = route.Labels
	if d.Outcome != paths.Found {
		d.Parts = nil
		d.Refusal = &f.search
		if d.Outcome == paths.Failed {
			return route.Err
		}
		return nil
	}
	start := route.Lowest
	if route.Starts != nil {
		start, err = f.finder.rule.Choose(&route.Offer)
	}
	leg := &f.search.Working[0]
	leg.Fibres = route.Fibres
	leg.Format = route.Format
	leg.From = r.From
	leg.Start = int32(start)
	d.Parts = f.parts
	d.Hops = len(route.Fibres)
	d.Metres = route.Metres
	return err
}
