package resource

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
)

// Transponders counts the equipment of the live lightpaths, and how many of them end at each node.
//
// A dedicated backup has transponders of its own at both ends, and a shared one borrows the working path's. Each
// regeneration costs as much as one more lightpath, but uses a regenerator and so none of a node's transponders.
type Transponders struct {
	Bill
	// Used is, per node, the lightpaths that end there. Only read it.
	Used []int32

	TransponderRules
	graph *paths.Graph
}

// Bill sums up some lightpaths. Cost and Watts are in millionths.
type Bill struct {
	Lightpaths, Cost, Watts int64
	// CapacityKbps is the line rates of the working paths.
	CapacityKbps int64
}

// TransponderRules is what Transponders needs to know of a scenario.
type TransponderRules struct {
	PerNode       int // 0 for any number
	SharedBackups bool
	// ByStretch says that each regeneration begins a leg. Otherwise a leg is regenerated where its reach needs it,
	// or with AtEverySite, at each site on its way.
	ByStretch, AtEverySite bool
}

// NewTransponders returns those of an empty network.
func NewTransponders(g *paths.Graph, rules TransponderRules) *Transponders {
	return &Transponders{Used: make([]int32, g.Nodes), TransponderRules: rules, graph: g}
}

// Has reports whether a node has so many transponders free.
func (t *Transponders) Has(node int32, count int) bool {
	return t.PerNode == 0 || int(t.Used[node])+count <= t.PerNode
}

func (t *Transponders) Hold(use Use)    { t.change(use, 1) }
func (t *Transponders) Release(use Use) { t.change(use, -1) }

func (t *Transponders) change(use Use, sign int64) {
	borrows := t.SharedBackups && use.Protects != nil
	for i := range use.Legs {
		leg := &use.Legs[i]
		count := int64(1 + t.regenerationsWithin(leg))
		if borrows && i == 0 {
			count--
		}
		t.Lightpaths += sign * count
		t.Cost += sign * count * leg.Format.Transponder.Cost
		t.Watts += sign * count * leg.Format.Transponder.Watts
	}
	if use.Protects == nil {
		t.CapacityKbps += sign * use.Legs[0].Format.Transponder.Kbps
	}
	if borrows {
		return
	}
	last := &use.Legs[len(use.Legs)-1]
	end := t.graph.End(last.From, last.Fibres)
	t.Used[use.Legs[0].From] += int32(sign)
	t.Used[end] += int32(sign)
}

func (t *Transponders) regenerationsWithin(leg *lightpath.Leg) int {
	if t.ByStretch {
		return 0
	}
	if t.AtEverySite {
		count := 0
		node := leg.From
		for _, fibre := range leg.Fibres[:len(leg.Fibres)-1] {
			node = t.graph.Across(node, fibre)
			if t.graph.Regenerator[node] {
				count++
			}
		}
		return count
	}
	count := 0
	node, rest := leg.From, leg.Fibres
	for {
		crossed := t.graph.FirstStretch(node, rest, leg.Format.Reach.Limit)
		if crossed == 0 || crossed == len(rest) {
			return count
		}
		count++
		node = t.graph.End(node, rest[:crossed])
		rest = rest[crossed:]
	}
}
