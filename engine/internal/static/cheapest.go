package static

import (
	"math"
	"slices"
)

const (
	none      = -1
	unreached = math.MaxInt64
)

// oracle finds the cheapest way to serve a group under some weights of the fibres.
//
// It searches walks, which may visit a node twice on the way to a regenerator, and takes no notice of units. So no
// real route is cheaper than its answer.
type oracle struct {
	*Problem
	weights []int64
	closed  []bool // per risk. A closed node is only not passed through.
	// work counts the arcs looked at. It stands for time, which differs from one machine to another.
	work int64

	totalImpairment int64
	source          int32
	target          int32 // where a tree may end, or none
	trees           map[treeKey]*tree
	spare           []*tree
	queue           queue
	leastImpairment []int64
	pair            pairSearch
}

// treeKey is a limit, or under conversion a rate, whose formats are then searched together.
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

func newOracle(p *Problem) *oracle {
	o := &oracle{Problem: p, closed: make([]bool, p.riskCount()), target: none, trees: map[treeKey]*tree{}}
	for _, impairment := range p.FibreImpairment {
		o.totalImpairment += impairment
	}
	return o
}

func (o *oracle) setWeights(weights []int64) {
	o.weights = weights
	o.forget()
}

func (o *oracle) setClosed(risks []int32, closed bool) {
	for _, risk := range risks {
		o.closed[risk] = closed
	}
	o.forget()
}

func (o *oracle) forget() {
	for _, t := range o.trees {
		o.spare = append(o.spare, t)
	}
	clear(o.trees)
	o.pair.source = none
}

// cheapest returns a group's cheapest walk with its cost, or nil.
func (o *oracle) cheapest(g Group) (Route, int64) {
	if g.From != o.source {
		o.source = g.From
		o.forget()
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
		if cost := o.costIn(format, g.To); cost < least {
			chosen, least = i, cost
		}
	}
	if chosen == none {
		return nil, unreached
	}
	return o.routeIn(formats, chosen, g.To), least
}

// treeIn holds the walks within a format's reach, at a width of 1, so that formats of one reach share it.
func (o *oracle) treeIn(format Format) *tree {
	limit := min(format.Limit, o.totalImpairment)
	return o.tree(treeKey{limit: limit}, []Format{{1, limit}})
}

// costIn is that of the cheapest walk to a node in one format, or unreached.
func (o *oracle) costIn(format Format, to int32) int64 {
	t := o.treeIn(format)
	if t.best[to] == none {
		return unreached
	}
	return t.labels[t.best[to]].cost * int64(format.Width)
}

// routeIn is that walk, which must exist.
func (o *oracle) routeIn(formats []Format, chosen int, to int32) Route {
	route := o.treeIn(formats[chosen]).route(to, formats)
	route[0].Format, route[0].Width = int32(chosen), formats[chosen].Width
	return route
}

// tree takes labels cheapest first, and keeps one only if it is less impaired since its last regenerator than all before it.
func (o *oracle) tree(key treeKey, formats []Format) *tree {
	if t := o.trees[key]; t != nil {
		return t
	}
	t := &tree{}
	if last := len(o.spare) - 1; last >= 0 {
		t, o.spare = o.spare[last], o.spare[:last]
	}
	o.trees[key] = t
	t.labels, t.best = append(t.labels[:0], label{node: o.source, parent: none}), filled(t.best, o.Nodes, none)
	o.leastImpairment = filled(o.leastImpairment, o.Nodes*len(formats), unreached)
	o.queue.push(0, 0)
	for len(o.queue) > 0 {
		at := o.queue.pop().item
		here := t.labels[at]
		if t.best[here.node] == none {
			t.best[here.node] = at
		}
		if here.node == o.target {
			o.queue = o.queue[:0]
			break
		}
		if at != 0 && o.closed[o.nodeRisk(here.node)] {
			continue
		}
		first, last := here.format, here.format
		if at == 0 || o.Regenerator[here.node] {
			first, last, here.impairment = 0, int32(len(formats)-1), 0
		}
		for here.format = first; here.format <= last; here.format++ {
			o.extend(t, at, here, formats)
		}
	}
	return t
}

func (o *oracle) extend(t *tree, at int32, here label, formats []Format) {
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
			o.queue.push(cost, int32(len(t.labels)))
			t.labels = append(t.labels, label{cost, impairment, arc.To, here.format, arc.Fibre, at})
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
		leg.Fibres, leg.From = append(leg.Fibres, here.fibre), t.labels[here.parent].node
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

// queue is a binary heap, which container/heap would make twice as slow.
type queue []entry

type entry struct {
	cost int64
	item int32
}

func (q *queue) push(cost int64, item int32) {
	heap := append(*q, entry{})
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2].cost > cost; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at], *q = entry{cost, item}, heap
}

func (q *queue) pop() entry {
	heap := *q
	top, last, size := heap[0], heap[len(heap)-1], len(heap)-1
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[child].cost >= last.cost {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at], *q = last, heap[:size]
	return top
}
