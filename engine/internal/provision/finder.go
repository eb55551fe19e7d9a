package provision

import (
	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// finder is a router with an assignment rule. It finds the legs of one path.
type finder struct {
	setup   routing.Setup
	router  routing.Router
	formats [][]paths.Format // per rate
	rule    assign.Assigner
	route   routing.Route
	labels  *int
	layout  *layout // nil where nothing is judged
	// ownBlock is set for a router that chooses one block for a whole path.
	ownBlock bool
	// fallback, if any, looks for what such a router cannot find.
	fallback *finder
}

func sfps() routers.Method {
	method, _ := routers.Find("sfps")
	return method
}

func (p *Provisioner) newFinder(method routers.Method, setup routing.Setup, rule assign.Assigner) *finder {
	f := &finder{formats: p.converting, rule: rule, labels: &p.labels, ownBlock: method.ChoosesBlock()}
	if p.net.Judged() {
		f.layout = newLayout(p.net, setup.State, rule)
	}
	switch {
	case f.ownBlock:
		f.formats = p.unconverted
		if method.Complete() && (p.net.Options.Convert || p.net.JudgesBlocks()) {
			f.fallback = p.newFinder(sfps(), setup, rule)
		}
		if p.net.JudgesBlocks() {
			setup.Admits = newLayout(p.net, setup.State, firstFit{}).admits
		}
	case f.layout != nil:
		setup.Judge = f.layout
	}
	f.setup = setup
	f.router = method.New(setup)
	return f
}

// find overwrites legs if it returns Found.
func (f *finder) find(r *traffic.Request, legs *[]lightpath.Leg) (paths.Outcome, error) {
	route := &f.route
	route.Labels = 0
	route.Request = r.Number
	formats := f.formats[r.Rate][r.Format:]
	var outcome paths.Outcome
	switch {
	case f.layout == nil:
		outcome = f.findOneLeg(r, formats, legs)
	case f.ownBlock:
		outcome = f.findOwnBlock(r, formats)
	default:
		outcome = f.findJudged(r, formats)
	}
	*f.labels += route.Labels
	switch {
	case outcome == paths.Failed:
		return outcome, route.Err
	case f.layout == nil:
	case f.layout.err != nil:
		return paths.Failed, f.layout.err
	case outcome == paths.Found:
		*legs = lightpath.Copy(*legs, f.layout.legs)
	case outcome == paths.NotFound && f.fallback != nil:
		return f.fallback.find(r, legs)
	}
	return outcome, nil
}

func (f *finder) findOneLeg(r *traffic.Request, formats []paths.Format, legs *[]lightpath.Leg) paths.Outcome {
	route := &f.route
	outcome := f.router.Route(r.From, r.To, formats, route)
	if outcome != paths.Found {
		return outcome
	}
	start, err := f.rule.Choose(&route.Offer)
	if err != nil {
		route.Err = err
		return paths.Failed
	}
	leg := lightpath.Leg{Fibres: route.Fibres, Format: route.Format, From: r.From, Start: int32(start)}
	*legs = lightpath.Append((*legs)[:0], &leg)
	return outcome
}

func (f *finder) findJudged(r *traffic.Request, formats []paths.Format) paths.Outcome {
	route := &f.route
	f.layout.begin(r.Number)
	outcome := f.router.Route(r.From, r.To, formats, route)
	if outcome != paths.Found || f.layout.holds(route.Fibres, route.Format) {
		return outcome
	}
	// The router did not ask the judge about this path last.
	if !f.layout.acceptsAmong(r.From, route.Fibres, route.Format, nil) {
		return paths.NotFound
	}
	return outcome
}

// findOwnBlock takes the router's block if it will do. For a router with a fallback, it then tries the lowest on its
// path that will, and failing that, asks again without that format and the narrower ones.
func (f *finder) findOwnBlock(r *traffic.Request, formats []paths.Format) paths.Outcome {
	route := &f.route
	f.layout.begin(r.Number)
	for len(formats) > 0 {
		outcome := f.router.Route(r.From, r.To, formats, route)
		switch {
		case outcome != paths.Found:
			return outcome
		case f.layout.acceptsAmong(r.From, route.Fibres, route.Format, route.Starts):
			return paths.Found
		case f.fallback == nil:
			return paths.NotFound
		case f.layout.acceptsAmong(r.From, route.Fibres, route.Format, nil):
			return paths.Found
		}
		for len(formats) > 0 && formats[0].Width <= route.Width {
			formats = formats[1:]
		}
	}
	return paths.NotFound
}
