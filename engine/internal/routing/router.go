package routing

import (
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/spectrum"
)

// Format is one way to carry a line rate.
type Format struct {
	Name         string
	Width, Class int // in slots, and as a position among the scenario's widths
	Reach        *Reach
	Signal       *noise.Signal // nil without a noise model
	// OnStretches, where a connection may convert, lists the formats that its stretches may have: this one and the narrower.
	OnStretches []Format
}

// Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NotFound Outcome = iota
	Found
	GivenUp // it used up the request's labels
	Failed  // see Route.Err
)

// MaxLabels is the number of labels after which a request is given up.
const MaxLabels = 1_000_000

// Route is a router's answer. Its slices are valid until the router is next called.
type Route struct {
	spectrum.Offer
	Format *Format
	Metres int64
	// Lowest is the lowest start, from a router that was told LowestOnly and left Starts nil.
	Lowest int
	// Labels counts the partial paths expanded. The caller clears it for each request.
	Labels int
	Err    error // why the outcome was Failed
}

// Router finds a feasible path. It keeps no memory of earlier requests that could change its answer.
type Router interface {
	// Route tries the formats, which are sorted narrowest first, and fills route if it returns Found.
	Route(from, to int32, formats []Format, route *Route) Outcome
}

// Setup is what a router is made from.
type Setup struct {
	Tables *Tables
	State  *spectrum.State
	Costs  *Costs
	K      int
	PathChoice
	Traffic Traffic
	// LowestOnly says that the assignment is first fit, so that a router need not find the other starts.
	LowestOnly bool
	// Judge, if set, must accept a path before it is the answer, whose Starts are then not set.
	Judge Judge
	// Harmless, if set, stands in for the state's starts in the searches that it spares work without changing their answers.
	Harmless Starts
	// Patience, if above DefaultPatience, replaces it.
	Patience int
}

// formatByFormat is a router that searches with each format in turn until one finds a path.
type formatByFormat struct {
	costs  *Costs
	search func(from, to int32, format *Format, route *Route) Outcome
}

func (r *formatByFormat) Route(from, to int32, formats []Format, route *Route) Outcome {
	if !r.costs.Refresh() {
		route.Err = r.costs.Err
		return Failed
	}
	for i := range formats {
		if outcome := r.search(from, to, &formats[i], route); outcome != NotFound {
			route.Use(&formats[i])
			return outcome
		}
	}
	return NotFound
}

// Use gives the route its format.
func (r *Route) Use(format *Format) { r.Format, r.Width, r.Class = format, format.Width, format.Class }
