package routing

import (
	"slices"

	"eonlab/engine/internal/spectrum"
)

// query asks for the first loop-free path within reach.
type query struct {
	from, to int32
	reach    *Reach
	costs    *Costs
	state    *spectrum.State // if set, each fibre needs as many free slots as the format is wide
	format   *Format
	blocks   bool // and they must be the same adjacent slots on all of them

	harmless Starts

	corridor
	rest []int64 // the bounds
}

// aim fills in what is known of the way to the destination.
func (q *query) aim() *query {
	q.lead, q.slack = q.reach.lead(q.from), q.reach.goal(q.to).slack
	q.rest = q.costs.bounds.towards(q.to, q.corridor)
	return q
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
	graph    *Graph
	words    int // of a label's start slots
	converts bool
	// Each expanded label has a record here: its start slots, then the no-repeat nodes that it has visited.
	records []uint64
	// The last label expanded at each node that reached has.
	lastAt  []int32
	reached marks
	// The no-repeat nodes, and each one's bit in a record, or none.
	noRepeat []int32
	bitOf    []int32
	// A search that runs long starts again with these.
	sharp     reachBounds
	sharpened bool
}

func newWalkSearch(g *Graph) *walkSearch {
	return &walkSearch{
		graph: g, lastAt: make([]int32, g.Nodes),
		reached: newMarks(g.Nodes), bitOf: slices.Repeat([]int32{none}, g.Nodes),
	}
}

// find returns the label of the path for a query that has been aimed, and adds the labels that it expands to *labels.
func (s *walkSearch) find(q *query, labels *int) (last int32, outcome Outcome) {
	if s.words, s.converts = 1, q.state != nil && q.format.OnStretches != nil; q.blocks {
		s.words = q.state.Words
	}
	if s.converts {
		s.words *= setsOf(q.format)
	}
	limit := MaxLabels
	if s.sharpened = false; q.reach.binds {
		limit = min(limit, *labels+s.graph.plainLabels)
	}
	for {
		last, outcome = s.firstWalk(q, labels, limit)
		if outcome == GivenUp && limit < MaxLabels {
			s.sharp.fill(s.graph, q)
			s.sharpened, limit = true, MaxLabels
		} else if outcome != Found || !s.forbidRepeats(last) {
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

func (s *walkSearch) firstWalk(q *query, labels *int, limit int) (int32, Outcome) {
	s.begin(q.from)
	s.reached.clear()
	s.records = s.records[:0]
	slack, rest, costs, keepsStretch := q.slack, q.rest, q.costs.Of, q.reach.keepsStretch
	var free []int32
	var width int32
	if s.converts {
		free, width = q.state.FreeCount, int32(q.format.OnStretches[0].Width)
	} else if q.state != nil {
		free, width = q.state.FreeCount, int32(q.format.Width)
	}
	for len(s.heap) > 0 {
		// Lines 4 to 6: take the path with the smallest estimated cost.
		taken := s.pop()
		if !s.keepsStarts(q, taken) {
			continue
		}
		path := &s.labels[taken]
		if path.node == q.to {
			return taken, Found
		}
		if *labels++; *labels >= limit {
			return none, GivenUp
		}
		previous, previousStretch := int32(none), int64(0)
		if path.parent != none && !s.converts {
			previous, previousStretch = s.labels[path.parent].node, s.labels[path.parent].stretch
		}
		// Lines 8 to 10: extend it by each adjacent link. The spectrum is checked
		// only when the extension is taken from the queue, which most never are.
		arcs := s.graph.Arcs(path.node)
		for i := range arcs {
			arc := &arcs[i]
			stretch := path.stretch + arc.Impairment
			if stretch > slack[arc.To] || free != nil && free[arc.Fibre] < width {
				continue
			}
			if stretch &= keepsStretch[arc.To]; arc.To == previous && previousStretch <= stretch {
				continue // going straight back gains nothing
			}
			cost, bound := costs[arc.Fibre], rest[arc.To]
			if s.sharpened {
				bound = s.sharp.from(arc.To, stretch)
			}
			s.push(s.extend(taken, arc, cost, stretch), path.cost+cost+bound)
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
	switch {
	case path.parent == none:
		clear(record)
		s.startsInto(q, starts)
	case s.converts || q.harmless != nil:
		parent := &s.labels[path.parent]
		before, stretch := s.records[parent.starts:], parent.stretch+s.graph.FibreImpairment[path.fibre]
		if copy(visited, before[s.words:]); !(generalStep{q.state, q.harmless, q.format, q.blocks}).take(starts, before, path.fibre, path.node, stretch) {
			return false
		}
	case !q.blocks:
		copy(record, s.records[s.labels[path.parent].starts:])
	case !starts.Meet(s.records[s.labels[path.parent].starts:], q.state.Starts(int(path.fibre), q.format.Class)):
		return false
	case len(visited) > 0:
		copy(visited, s.records[int(s.labels[path.parent].starts)+s.words:])
	}
	if bit := int(s.bitOf[path.node]); bit != none {
		if visited.Has(bit) {
			return false
		}
		visited.Flip(bit, 1)
	}
	path.sibling, path.folded = none, 0
	for _, word := range starts {
		path.folded |= word
	}
	if s.reached.has(path.node) {
		path.sibling = s.lastAt[path.node]
	}
	for at := path.sibling; at != none; at = s.labels[at].sibling {
		earlier := &s.labels[at]
		// Under plain bounds, a label that was expanded earlier is also first in the order of paths.
		if earlier.stretch > path.stretch || earlier.folded&path.folded == 0 || s.sharpened && (earlier.cost > path.cost || earlier.cost == path.cost && s.breaksTie(taken, at)) {
			continue
		}
		if other := s.records[earlier.starts:]; within(other[s.words:size], visited) && !starts.Subtract(other) {
			return false
		}
	}
	s.records, path.starts = s.records[:offset+size], int32(offset)
	s.lastAt[path.node] = taken
	s.reached.add(path.node)
	return true
}

// startsInto gives the starts that some fibre into the destination has. Beginning with only
// these ends the search for a full destination at once.
func (s *walkSearch) startsInto(q *query, starts spectrum.Set) {
	if !q.blocks || s.converts {
		fill(starts)
		return
	}
	for _, arc := range s.graph.Arcs(q.to) {
		if q.harmless == nil {
			starts.Unite(q.state.Starts(int(arc.Back), q.format.Class))
		} else {
			starts.Unite(q.harmless(arc.Back, q.format))
		}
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
