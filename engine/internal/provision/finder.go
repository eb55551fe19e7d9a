package provision

import (
	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// finder is a router with an assignment rule. It finds the legs of one path.
type finder struct {
	setup   routing.Setup
	router  routing.Router
	formats [][]paths.Format // per rate
	assign  assign.Assigner
	route   routing.Route
	labels  *int
	layout  *layout // nil where nothing is judged
	// ownBlock is set for a router that chooses one block for a whole path. The fallback, if any, looks for what it cannot find.
	ownBlock bool
	fallback *finder
}

func sfps() routers.Method {
	method, _ := routers.Find("sfps")
	return method
}

func (p *Provisioner) newFinder(method routers.Method, setup routing.Setup, rule assign.Assigner) *finder {
	f := &finder{formats: p.converting, assign: rule, labels: &p.Labels, ownBlock: method.ChoosesBlock()}
	if p.Judged() {
		f.layout = &layout{ledger: &p.ledger, state: setup.State, assign: rule, starts: spectrum.NewSet(setup.State.Slots)}
	}
	switch {
	case f.ownBlock:
		if f.formats = p.plain; method.Complete() && (p.Convert || p.Bands != nil) {
			f.fallback = p.newFinder(sfps(), setup, rule)
		}
	case f.layout != nil:
		setup.Judge = f.layout
	}
	f.setup, f.router = setup, method.New(setup)
	return f
}

// find fills legs if it returns Found.
func (f *finder) find(r *traffic.Request, number int64, legs *[]connection.Leg) (outcome paths.Outcome, err error) {
	route, formats := &f.route, f.formats[r.Rate][r.Format:]
	route.Labels, route.Request = 0, number
	switch {
	case f.layout == nil:
		outcome, err = f.findOneLeg(r, formats, legs)
	case f.ownBlock:
		outcome = f.findOwnBlock(r, formats)
	default:
		f.layout.begin(number)
		if outcome = f.router.Route(r.From, r.To, formats, route); outcome == paths.Found && !f.layout.holds(route.Fibres, route.Format) &&
			!f.layout.acceptsAmong(r.From, route.Fibres, route.Format, nil) {
			outcome = paths.NotFound // from a router that did not ask the judge
		}
	}
	*f.labels += route.Labels
	switch {
	case outcome == paths.Failed:
		return outcome, route.Err
	case f.layout == nil:
	case f.layout.err != nil:
		return paths.Failed, f.layout.err
	case outcome == paths.Found:
		*legs = connection.Copy(*legs, f.layout.legs)
	case outcome == paths.NotFound && f.fallback != nil:
		return f.fallback.find(r, number, legs)
	}
	return outcome, err
}

func (f *finder) findOneLeg(r *traffic.Request, formats []paths.Format, legs *[]connection.Leg) (paths.Outcome, error) {
	outcome := f.router.Route(r.From, r.To, formats, &f.route)
	if outcome != paths.Found {
		return outcome, nil
	}
	start, err := f.assign.Choose(&f.route.Offer)
	if err != nil {
		f.route.Err = err
		return paths.Failed, err
	}
	*legs = connection.Append((*legs)[:0], &connection.Leg{Fibres: f.route.Fibres, Format: f.route.Format, From: r.From, Start: int32(start)})
	return outcome, nil
}

// findOwnBlock takes the router's block if it will do. For a router with a fallback, it then tries the lowest on its path
// that will, and failing that, asks again without that format and the narrower ones.
func (f *finder) findOwnBlock(r *traffic.Request, formats []paths.Format) paths.Outcome {
	route := &f.route
	for f.layout.begin(route.Request); len(formats) > 0; {
		if outcome := f.router.Route(r.From, r.To, formats, route); outcome != paths.Found {
			return outcome
		}
		switch {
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
