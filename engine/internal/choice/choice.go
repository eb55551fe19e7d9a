// Package choice is the router that scores every block on a pair's k paths by a user's formula.
package choice

import (
	"fmt"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
	"eonlab/engine/internal/view"
)

// Router takes the block with the lowest score; of equals, the earlier path, and then the lower start. Each path counts
// as one label.
type Router struct {
	// Weighed, if set, hears of each path in turn.
	Weighed func(Weighed)

	view   *view.View
	table  *paths.PathTable
	scorer *variables.Scorer
	ranked []variables.Path
	starts spectrum.Set
}

// Weighed is a path with its best block.
type Weighed struct {
	Fibres []int32
	Format *paths.Format // nil if no block fits
	Start  int
	// Score says what the formula gave, and from which values.
	Score string
	// Leads says that no path before it scored as low.
	Leads bool
}

// New takes a formula from variables.Parse. The setup's costs order the paths, and must be fixed.
func New(setup routing.Setup, parsed *formula.Formula) *Router {
	seen := view.New(setup)
	return &Router{
		view: seen, table: setup.Tables.Paths(setup.Costs, setup.K), scorer: variables.NewScorer(seen.Scene, parsed),
		ranked: make([]variables.Path, setup.K), starts: spectrum.NewSet(setup.State.Slots),
	}
}

// Route is routing.Router's.
func (r *Router) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	if len(formats) == 0 {
		return paths.NotFound
	}
	r.view.Begin(from, to, formats)
	var best Weighed
	var lowest float64
	candidates := r.table.Avoiding(r.view.Setup.State, from, to)
	for rank := range candidates {
		route.Labels++
		path := &r.ranked[rank]
		path.Fibres, path.Rank = candidates[rank].Fibres, rank
		if !r.view.Judged() {
			path.Offered = r.starts // the same as the spectrum would say, and quicker
		}
		weighed := Weighed{Fibres: path.Fibres, Format: r.view.Blocks(r.starts, path.Fibres)}
		if weighed.Format != nil {
			start, score, err := r.scorer.Lowest(path, weighed.Format.Width, r.starts)
			if err != nil {
				route.Err = fmt.Errorf("the choice formula %w", err)
				return paths.Failed
			}
			weighed.Start = start
			weighed.Leads = best.Format == nil || score < lowest
			if weighed.Leads {
				best, lowest = weighed, score
			}
		}
		if r.Weighed != nil {
			r.tell(weighed, path)
		}
	}
	if best.Format == nil {
		return paths.NotFound
	}
	return r.view.Answer(route, best.Fibres, best.Format, best.Start)
}

func (r *Router) tell(weighed Weighed, path *variables.Path) {
	if weighed.Format != nil {
		weighed.Score = r.scorer.Describe(
			variables.Block{Path: path, Start: weighed.Start, Width: weighed.Format.Width},
		)
	}
	r.Weighed(weighed)
}
