// Package routing has the paper's searches for a feasible path, and the link costs that they use.
package routing

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Route is a router's answer. Its slices are valid until the router is next called.
type Route struct {
	spectrum.Offer
	Format *paths.Format
	Metres int64
	// Lowest is the lowest start, from a router that was told LowestOnly and left Starts nil.
	Lowest int
	// Labels counts the partial paths expanded. The caller clears it for each request.
	Labels int
	Err    error // why the outcome was Failed
}

// Router finds a feasible path. Unless it is Remembering, it keeps no memory of earlier requests that could change its
// answer.
type Router interface {
	// Route tries the formats, which are sorted narrowest first, and fills route if it returns Found.
	Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome
}

// Setup is what a router is made from.
type Setup struct {
	Tables *paths.Tables
	State  *spectrum.State
	Costs  *paths.Costs
	K      int
	PathChoice
	Traffic Traffic
	Context
	// LowestOnly says that the assignment is first fit, so that a router need not find the other starts.
	LowestOnly bool
	// Judge, if set, must accept a path before it is the answer, whose Starts are then not set.
	Judge Judge
	// Admits is set for a router that chooses its own block, where a free one within reach may still be refused.
	// It reports whether a block would be accepted.
	Admits func(from int32, fibres []int32, format *paths.Format, start int) bool
	// Allowed, if set, stands in for the state's starts in the searches that it spares work without changing their
	// answers.
	Allowed paths.AllowedStarts
	// LabelsAfterRefusal, if above DefaultLabelsAfterRefusal, replaces it.
	LabelsAfterRefusal int
}

// formatByFormat is a router that searches with each format in turn until one finds a path.
type formatByFormat struct {
	costs  *paths.Costs
	search func(from, to int32, format *paths.Format, route *Route) paths.Outcome
}

func (r *formatByFormat) Route(from, to int32, formats []paths.Format, route *Route) paths.Outcome {
	if !r.costs.Refresh() {
		route.Err = r.costs.Err
		return paths.Failed
	}
	for i := range formats {
		if outcome := r.search(from, to, &formats[i], route); outcome != paths.NotFound {
			route.Use(&formats[i])
			return outcome
		}
	}
	return paths.NotFound
}

// Use gives the route its format.
func (r *Route) Use(format *paths.Format) {
	r.Format = format
	r.Width = format.Width
	r.Class = format.Class
}
