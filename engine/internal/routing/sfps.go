package routing

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// newSFPS returns the paper's Algorithm 1: the first feasible path in the order of paths.
func newSFPS(setup Setup) Router {
	search := newWalkSearch(setup.Tables.Graph, setup.State.Words)
	starts := spectrum.NewSet(setup.State.Slots)
	return &formatByFormat{setup.Costs, func(from, to int32, format *Format, route *Route) Outcome {
		q := query{from: from, to: to, reach: format.Reach, costs: setup.Costs, state: setup.State, class: format.Class, blocks: true}
		last, outcome := search.find(&q, &route.Labels)
		if outcome == Found {
			route.Fibres, route.Metres, route.Starts = search.path(last), search.labels[last].metres, starts
			// The label's own starts lack those that pruning gave to other labels.
			setup.State.Common(starts, route.Fibres)
			starts.StartsOf(starts, format.Width)
		}
		return outcome
	}}
}

// query asks for the first loop-free path within reach.
type query struct {
	from, to int32
	reach    *Reach
	costs    *Costs
	state    *spectrum.State // if set, each fibre needs as many free slots as the class is wide
	class    int
	blocks   bool // and they must be the same adjacent slots on all of them
}

// walkSearch is Algorithm 1 with pruning that never changes its answer.
//
// As printed, the algorithm tries every loop-free path before it blocks a request. Dropping a
// path because a better one reached the same node would be wrong, since the better one may
// already have used a node that is needed later. So this searches walks, for which dropping
// is sound. If the best walk repeats a node, on a detour to a regenerator, it forbids
// repeating that node and searches again.
type walkSearch struct {
	frontier
	graph *Graph
	words int
	// Each expanded label has a record here: its start slots, then the no-repeat nodes that it has visited.
	records []uint64
	// The last label expanded at each node that reached has.
	lastAt  []int32
	reached marks
	// The no-repeat nodes, and each one's bit in a record, or none.
	noRepeat []int32
	bitOf    []int32
}

func newWalkSearch(g *Graph, words int) *walkSearch {
	return &walkSearch{
		graph: g, words: words, lastAt: make([]int32, g.Nodes),
		reached: newMarks(g.Nodes), bitOf: slices.Repeat([]int32{none}, g.Nodes),
	}
}

// find returns the label of the path, and adds the labels that it expands to *labels.
func (s *walkSearch) find(q *query, labels *int) (last int32, outcome Outcome) {
	slack, rest := q.reach.goal(q.to).slack, q.costs.bounds.towards(q.to)
	for {
		last, outcome = s.firstWalk(q, slack, rest, labels)
		if outcome != Found || !s.forbidRepeats(last) {
			break
		}
	}
	for _, node := range s.noRepeat {
		s.bitOf[node] = none
	}
	s.noRepeat = s.noRepeat[:0]
	return last, outcome
}

// forbidRepeats makes no-repeat nodes of those that a walk visits twice, and reports whether there were any.
func (s *walkSearch) forbidRepeats(last int32) bool {
	before := len(s.noRepeat)
	s.reached.clear()
	for at := last; at != none; at = s.labels[at].parent {
		node := s.labels[at].node
		if s.reached.has(node) && s.bitOf[node] == none {
			s.bitOf[node] = int32(len(s.noRepeat))
			s.noRepeat = append(s.noRepeat, node)
		}
		s.reached.add(node)
	}
	return len(s.noRepeat) > before
}

func (s *walkSearch) firstWalk(q *query, slack, rest []int64, labels *int) (int32, Outcome) {
	s.begin(q.from)
	s.reached.clear()
	s.records = s.records[:0]
	for len(s.heap) > 0 {
		// Lines 4 to 6: take the path with the smallest estimated cost.
		taken := s.pop()
		if !s.keepsStarts(q, taken) {
			continue
		}
		path := s.labels[taken]
		if path.node == q.to {
			return taken, Found
		}
		if *labels++; *labels >= MaxLabels {
			return none, GivenUp
		}
		// Lines 8 to 10: extend it by each adjacent link. The spectrum is checked
		// only when the extension is taken from the queue, which most never are.
		arcs := s.graph.Arcs(path.node)
		for i := range arcs {
			arc := &arcs[i]
			stretch := path.stretch + arc.Metres
			if stretch > slack[arc.To] || q.state != nil && int(q.state.FreeCount[arc.Fibre]) < q.state.Widths[q.class] {
				continue
			}
			stretch &= q.reach.carries[arc.To]
			if path.parent != none && s.labels[path.parent].node == arc.To && s.labels[path.parent].stretch <= stretch {
				continue // going straight back gains nothing
			}
			cost := q.costs.Of[arc.Fibre]
			s.push(s.extend(taken, arc, cost, stretch), path.cost+cost+rest[arc.To])
		}
	}
	return none, NotFound
}

// keepsStarts writes a label's record and reports whether any start is left in it. A start
// goes if the last fibre lacks it, or if a label already expanded at this node offers it
// with a stretch no longer and no more of the no-repeat nodes visited.
func (s *walkSearch) keepsStarts(q *query, taken int32) bool {
	path := &s.labels[taken]
	offset, size := len(s.records), s.words+(len(s.noRepeat)+63)>>6
	s.records = slices.Grow(s.records, size)
	record := s.records[offset : offset+size]
	starts, visited := spectrum.Set(record[:s.words]), spectrum.Set(record[s.words:])
	if path.parent == none {
		clear(record)
		s.startsInto(q, starts)
	} else {
		copy(record, s.records[s.labels[path.parent].starts:])
		if q.blocks {
			starts.Intersect(q.state.Starts(int(path.fibre), q.class))
		}
	}
	if bit := int(s.bitOf[path.node]); bit != none {
		if visited.Has(bit) {
			return false
		}
		visited.Flip(bit, 1)
	}
	path.sibling = none
	if s.reached.has(path.node) {
		path.sibling = s.lastAt[path.node]
	}
	for at := path.sibling; at != none; at = s.labels[at].sibling {
		earlier := &s.labels[at]
		if other := s.records[earlier.starts:]; earlier.stretch <= path.stretch && within(other[s.words:size], visited) {
			starts.Subtract(other)
		}
	}
	if starts.First() < 0 {
		return false
	}
	s.records, path.starts = s.records[:offset+size], int32(offset)
	s.lastAt[path.node] = taken
	s.reached.add(path.node)
	return true
}

// startsInto gives the starts that some fibre into the destination has. Beginning with only
// these ends the search for a full destination at once.
func (s *walkSearch) startsInto(q *query, starts spectrum.Set) {
	if !q.blocks {
		starts[0] = 1
		return
	}
	for _, arc := range s.graph.Arcs(q.to) {
		starts.Unite(q.state.Starts(int(arc.Back), q.class))
	}
}

func within(inner, outer spectrum.Set) bool {
	for i, word := range inner {
		if word&^outer[i] != 0 {
			return false
		}
	}
	return true
}
