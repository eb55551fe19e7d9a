package view

import (
	"fmt"
	"slices"

	"eonlab/internal/wording"
)

// Namer says how the author of a router knows a node.
type Namer func(node int) string

func (name Namer) path(nodes []int) string { return "[" + wording.Joined(nodes, " ", name) + "]" }

// CheckPath appends the fibres of a path of the request, or says which constraint it breaks.
func (v *View) CheckPath(fibres []int32, nodes []int, name Namer) ([]int32, error) {
	from, to := int(v.From), int(v.To)
	if len(nodes) < 2 || nodes[0] != from || nodes[len(nodes)-1] != to {
		return nil, fmt.Errorf("ends: the path %s does not lead from node %s to node %s",
			name.path(nodes), name(from), name(to))
	}
	fibres, at := v.Trace(fibres, nodes)
	if at >= 0 {
		return nil, fmt.Errorf("links: the path %s goes from node %s to node %s, which no link joins",
			name.path(nodes), name(nodes[at]), name(nodes[at+1]))
	}
	for i, node := range nodes {
		if slices.Contains(nodes[:i], node) {
			return nil, fmt.Errorf("no loops: the path %s comes to node %s twice", name.path(nodes), name(node))
		}
	}
	return fibres, nil
}

// CheckBlock says which constraint a block breaks on a path that CheckPath takes. format is a position in Formats.
func (v *View) CheckBlock(fibres []int32, format, start int, name Namer) error {
	if uint(format) >= uint(len(v.Formats)) {
		return fmt.Errorf("format: there is no format %d; the request has %s",
			format, wording.Count(len(v.Formats), "format"))
	}
	nodes := func() []int { return v.Setup.Tables.PathNodes(v.From, fibres) }
	state, own := v.Setup.State, &v.Formats[format]
	stretch := own.Reach.LongestStretch(v.From, fibres)
	within := state.RangeOf(start)
	switch {
	case stretch > own.Reach.Limit && own.Signal != nil:
		return fmt.Errorf("reach: the path %s has a stretch with no regenerator that is too noisy for format %d",
			name.path(nodes()), format)
	case stretch > own.Reach.Limit:
		return fmt.Errorf("reach: the path %s runs %s with no regenerator, and format %d reaches %s",
			name.path(nodes()), wording.Km(float64(stretch)/1000), format, wording.Km(float64(own.Reach.Limit)/1000))
	case start < 0 || start > within.First+within.Slots-own.Width:
		return fmt.Errorf("band: a block of %s from slot %d does not lie within %s",
			wording.Count(own.Width, "slot"), start, wording.Slots(within.First, within.Slots))
	case own.Within != nil && !own.Within.Has(start):
		return fmt.Errorf("reach: format %d is not for core %d and band %d, where slot %d lies",
			format, within.Core, within.Band, start)
	}
	for i, fibre := range fibres {
		if free := state.Row(int(fibre)).RunFrom(start); free < own.Width {
			return fmt.Errorf("non-overlap: slot %d is in use on the fibre from node %s to node %s",
				start+free, name(nodes()[i]), name(nodes()[i+1]))
		}
	}
	return nil
}
