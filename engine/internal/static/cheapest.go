package static

import (
	"math"
	"slices"

	"eonlab/engine/internal/paths"
)

const (
	none      = -1
	unreached = math.MaxInt64
)

// routeFinder finds the cheapest way to serve a group under some weights of the fibres.
//
// It searches walks, which may visit a node twice on the way to a regenerator, and takes no notice of units. So no
// real route is cheaper than its answer.
type routeFinder struct {
	*Problem
	weights []int64
	// costWeight, unless 0, is what a unit of Format.Cost weighs. Each stretch then pays for its format.
	costWeight int64
	closed     []bool // per risk. A closed node is only not passed through.
	// work counts the arcs looked at. It stands for time, which differs from one machine to another.
	work int64

	totalImpairment int64
	source          int32
	target          int32 // where a tree may end, or none
	trees           map[treeKey]*tree
	spare           []*tree
	queue           paths.Queue
	leastImpairment []int64
	suurballe       *paths.Suurballe
}

// treeKey is a limit, or under conversion or a costWeight a rate, whose formats are then searched together.
type treeKey struct {
	limit int64
	rate  int
}

// tree holds the cheapest walks from one node.
type tree struct {
	labels []label
	best   []int32 // per node, a label or none
}

type label struct {
	cost, impairment            int64
	node, format, fibre, parent int32
}

func newRouteFinder(p *Problem) *routeFinder {
	o := &routeFinder{Problem: p, closed: make([]bool, p.riskCount()), target: none, trees: map[treeKey]*tree{}}
	o.suurballe = paths.NewSuurballe(p.Graph, p.NodeDisjoint)
	for _, impairment := range p.FibreImpairment {
		o.totalImpairment += impairment
	}
	return o
}

func (o *routeFinder) setWeights(weights []int64) {
	o.weights = weights
	o.forget()
}

func (o *routeFinder) setClosed(risks []int32, closed bool) {
	for _, risk := range risks {
		o.closed[risk] = closed
	}
	o.forget()
}

func (o *routeFinder) forget() {
	for _, t := range o.trees {
		o.spare = append(o.spare, t)
	}
	clear(o.trees)
	o.suurballe.SetWeights(o.weights)
}

// disjointPair returns the two paths that share no risk and together weigh least, whatever their reach; or nil.
func (o *routeFinder) disjointPair(from, to int32) [2][]int32 {
	o.suurballe.Work = 0
	pair := o.suurballe.Pair(from, to)
	o.work += o.suurballe.Work
	return pair
}

// cheapest returns a group's cheapest walk with its cost, or nil.
func (o *routeFinder) cheapest(g Group) (Route, int64) {
	if g.From != o.source {
		o.source = g.From
		o.forget()
	}
	if o.costWeight > 0 {
		return o.cheapestPriced(g)
	}
	formats := o.Rates[g.Rate]
	if o.Convert {
		t := o.tree(treeKey{rate: g.Rate}, formats)
		if t.best[g.To] == none {
			return nil, unreached
		}
		return t.route(g.To, formats), t.labels[t.best[g.To]].cost
	}
	chosen, least := none, int64(unreached)
	for i, format := range formats {
		cost := o.costIn(format, g.To)
		if cost < least {
			chosen, least = i, cost
		}
	}
	if chosen == none {
		return nil, unreached
	}
	return o.routeIn(formats, chosen, g.To), least
}

// treeIn holds the walks within a format's reach, at a width of 1, so that formats of one reach share it.
func (o *routeFinder) treeIn(format Format) *tree {
	limit := min(format.Limit, o.totalImpairment)
	return o.tree(treeKey{limit: limit}, []Format{{Width: 1, Limit: limit}})
}

// costIn is that of the cheapest walk to a node in one format, or unreached.
func (o *routeFinder) costIn(format Format, to int32) int64 {
	t := o.treeIn(format)
	if t.best[to] == none {
		return unreached
	}
	return t.labels[t.best[to]].cost * int64(format.Width)
}

// routeIn is that walk, which must exist.
func (o *routeFinder) routeIn(formats []Format, chosen int, to int32) Route {
	route := o.treeIn(formats[chosen]).route(to, formats)
	route[0].Format, route[0].Width = int32(chosen), formats[chosen].Width
	return route
}

// tree takes labels cheapest first, and keeps one only if it is less impaired since its last regenerator than all
// before it.
func (o *routeFinder) tree(key treeKey, formats []Format) *tree {
	t := o.trees[key]
	if t != nil {
		return t
	}
	t = o.newTree(key, len(formats))
	for len(o.queue) > 0 {
		at := o.queue.Pop().Item
		here := t.labels[at]
		if t.best[here.node] == none {
			t.best[here.node] = at
		}
		if here.node == o.target {
			o.queue.Clear()
			break
		}
		if at != 0 && here.fibre != none && o.closed[o.nodeRisk(here.node)] {
			continue
		}
		if o.costWeight > 0 {
			o.extendPriced(t, at, here, formats)
			continue
		}
		first, last := here.format, here.format
		if at == 0 || o.Regenerator[here.node] {
			first, last = 0, int32(len(formats)-1)
			here.impairment = 0
		}
		for here.format = first; here.format <= last; here.format++ {
			o.extend(t, at, here, formats)
		}
	}
	return t
}

// newTree keeps a tree that has only the source's label, which it queues.
func (o *routeFinder) newTree(key treeKey, formats int) *tree {
	t := &tree{}
	if len(o.spare) > 0 {
		t = o.spare[len(o.spare)-1]
		o.spare = o.spare[:len(o.spare)-1]
	}
	o.trees[key] = t
	t.labels = append(t.labels[:0], label{node: o.source, parent: none})
	t.best = filled(t.best, o.Nodes, none)
	o.leastImpairment = filled(o.leastImpairment, o.Nodes*formats, unreached)
	o.queue.Push(0, 0)
	return t
}

func (o *routeFinder) extend(t *tree, at int32, here label, formats []Format) {
	format, leastImpairment := formats[here.format], o.leastImpairment[int(here.format)*o.Nodes:]
	if here.impairment >= leastImpairment[here.node] {
		return
	}
	leastImpairment[here.node] = here.impairment
	arcs := o.Arcs(here.node)
	o.work += int64(len(arcs))
	for _, arc := range arcs {
		impairment := here.impairment + o.FibreImpairment[arc.Fibre]
		if format.Limit >= o.totalImpairment {
			impairment = 0
		}
		if impairment <= format.Limit && impairment < leastImpairment[arc.To] && !o.closed[o.Link(int(arc.Fibre))] {
			cost := here.cost + int64(format.Width)*o.weights[arc.Fibre]
			o.queue.Push(cost, int32(len(t.labels)))
			t.labels = append(t.labels, label{
				cost: cost, impairment: impairment, node: arc.To, format: here.format, fibre: arc.Fibre, parent: at,
			})
		}
	}
}

// route reads off the walk to a node, with a leg for each change of format.
func (t *tree) route(to int32, formats []Format) (route Route) {
	for here := t.labels[t.best[to]]; here.parent != none; here = t.labels[here.parent] {
		if len(route) == 0 || route[len(route)-1].Format != here.format {
			route = append(route, Leg{Format: here.format, Width: formats[here.format].Width})
		}
		leg := &route[len(route)-1]
		leg.Fibres = append(leg.Fibres, here.fibre)
		leg.From = t.labels[here.parent].node
	}
	slices.Reverse(route)
	for _, leg := range route {
		slices.Reverse(leg.Fibres)
	}
	return route
}

func filled[T any](buffer []T, length int, value T) []T {
	buffer = slices.Grow(buffer[:0], length)[:length]
	for i := range buffer {
		buffer[i] = value
	}
	return buffer
}
