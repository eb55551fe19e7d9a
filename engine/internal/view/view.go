// Package view is what a user's own router sees of a request and the network, and the check of its answer. A choice
// formula, a script and a Go allocator share it.
package view

import (
	"math"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
)

// View reads the simulation. Call Begin first, each time that the router is asked.
type View struct {
	Setup routing.Setup
	Scene *variables.Scene

	From, To int32
	Formats  []paths.Format // narrowest first

	now      float64 // the latest arrival; a request that is being moved came before it
	answer   spectrum.Set
	cheapest *cheapest // nil until it is first used
}

// New returns a view of the setup's state.
func New(setup routing.Setup) *View {
	return &View{Setup: setup, Scene: NewScene(setup), now: math.Inf(-1), answer: spectrum.NewSet(setup.State.Slots)}
}

// Begin turns to a request.
func (v *View) Begin(from, to int32, formats []paths.Format) {
	v.From, v.To, v.Formats = from, to, formats
	v.now = max(v.now, v.Setup.Request().Arrival)
	v.Scene.Changed()
}

// Shortest lists KSP's paths for the request. Only read them.
func (v *View) Shortest(k int, byHops bool) []paths.Path {
	tables := v.Setup.Tables
	costs := tables.Lengths()
	if byHops {
		costs = tables.Hops()
	}
	return tables.Paths(costs, k).Avoiding(v.Setup.State, v.From, v.To)
}

// Narrowest is the position of the first format that reaches along a path, or -1.
func (v *View) Narrowest(from int32, fibres []int32) int {
	stretch := v.Formats[0].Reach.LongestStretch(from, fibres)
	for i := range v.Formats {
		if v.Formats[i].Reach.Limit >= stretch {
			return i
		}
	}
	return -1
}

// Position is a format's place in Formats, or -1.
func (v *View) Position(format *paths.Format) int {
	for i := range v.Formats {
		if &v.Formats[i] == format {
			return i
		}
	}
	return -1
}

// Blocks makes starts the first slots of the blocks that fit on a path of the request, and returns their format, or nil
// if there are none. It is KSP's: the narrowest that reaches, unless its cores, bands or neighbours leave it no block.
func (v *View) Blocks(starts spectrum.Set, fibres []int32) *paths.Format {
	if !v.Judged() {
		stretch := v.Formats[0].Reach.LongestStretch(v.From, fibres)
		return paths.FirstFitting(v.Formats, stretch, v.Setup.State, starts, fibres)
	}
	for i := range v.Formats {
		if v.BlocksIn(starts, fibres, &v.Formats[i]) {
			return &v.Formats[i]
		}
	}
	return nil
}

// BlocksIn is Blocks for one format. It reports whether there are any.
func (v *View) BlocksIn(starts spectrum.Set, fibres []int32, format *paths.Format) bool {
	if format.Reach.LongestStretch(v.From, fibres) > format.Reach.Limit || !format.Fit(v.Setup.State, starts, fibres) {
		return false
	}
	return !v.Judged() || v.keepAdmitted(starts, fibres, format)
}

// Arc returns the arc between two nodes, or nil if either is no node or no link joins them.
func (v *View) Arc(from, to int) *paths.Arc {
	tables := v.Setup.Tables
	if uint(from) >= uint(tables.Nodes) || uint(to) >= uint(tables.Nodes) {
		return nil
	}
	return tables.ArcBetween(int32(from), int32(to))
}

// Trace appends a path's fibres. broken is the position of the first node with no link to the next, or -1.
func (v *View) Trace(fibres []int32, nodes []int) (all []int32, broken int) {
	if len(nodes) < 2 {
		return fibres, 0
	}
	for i, node := range nodes[1:] {
		arc := v.Arc(nodes[i], node)
		if arc == nil {
			return fibres, i
		}
		fibres = append(fibres, arc.Fibre)
	}
	return fibres, -1
}

// Answer fills in the route with one block.
func (v *View) Answer(route *routing.Route, fibres []int32, format *paths.Format, start int) paths.Outcome {
	clear(v.answer)
	v.answer.Flip(start, 1)
	route.Fibres = fibres
	route.Metres = v.Setup.Tables.Metres(fibres)
	route.Starts = v.answer
	route.Use(format)
	return paths.Found
}
