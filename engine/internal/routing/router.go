// Package routing has the paper's searches for a feasible path, and the link costs that they use.
package routing

import (
	"slices"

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
	for len(formats) > 0 {
		count := paths.OfOneWidth(formats)
		format := &formats[0]
		var outcome paths.Outcome
		if count == 1 {
			outcome = r.search(from, to, format, route)
		} else {
			format, outcome = r.searchEach(from, to, formats[:count], route)
		}
		if outcome != paths.NotFound {
			route.Use(format)
			return outcome
		}
		formats = formats[count:]
	}
	return paths.NotFound
}

// searchEach takes the first path in the order of paths that any of some formats of one width finds. They differ in
// their reach, and in the cores and bands that they may use.
func (r *formatByFormat) searchEach(
	from, to int32,
	formats []paths.Format,
	route *Route,
) (*paths.Format, paths.Outcome) {
	last := &formats[len(formats)-1]
	if last.OnStretches != nil {
		return last, r.search(from, to, last, route) // its stretches may have any of the others
	}
	// The search that comes last leaves its answer in route, and the first format, with most ranges, mostly wins.
	var best *paths.Format
	var bestRank [3]int64
	for i := len(formats) - 1; i >= 0; i-- {
		outcome := r.search(from, to, &formats[i], route)
		if outcome == paths.NotFound {
			continue
		}
		if outcome != paths.Found {
			return &formats[i], outcome
		}
		rank := [3]int64{0, route.Metres, int64(len(route.Fibres))}
		for _, fibre := range route.Fibres {
			rank[0] += r.costs.Of[fibre]
		}
		if best == nil || slices.Compare(rank[:], bestRank[:]) <= 0 {
			best = &formats[i]
			bestRank = rank
		}
	}
	switch best {
	case nil:
		return last, paths.NotFound
	case &formats[0]:
		return best, paths.Found
	}
	return best, r.search(from, to, best, route)
}

// Use gives the route its format.
func (r *Route) Use(format *paths.Format) {
	r.Format = format
	r.Width = format.Width
	r.Class = format.Class
}
