package paths

import (
	"math"
	"slices"

	"eonlab/engine/internal/spectrum"
)

// Query asks for the first loop-free path within reach.
type Query struct {
	From, To int32
	Reach    *Reach
	Costs    *Costs
	State    *spectrum.State // if set, each fibre needs as many free slots as the format is wide
	Format   *Format
	Blocks   bool // and they must be the same adjacent slots on all of them

	Allowed AllowedStarts

	corridor
	Rest []int64 // the bounds
}

// Aim fills in what is known of the way to the destination.
func (q *Query) Aim() *Query {
	q.lead = q.Reach.lead(q.From)
	q.Slack = q.Reach.goal(q.To).slack
	q.reach = q.Reach.whole.position
	q.Rest = q.Costs.bounds.towards(q.To, &q.corridor)
	return q
}

// WalkSearch is Algorithm 1 with pruning that never changes its answer.
//
// As printed, the algorithm tries every loop-free path before it blocks a request. Dropping a
// path because a better one reached the same node would be wrong, since the better one may
// already have used a node that is needed later. So this searches walks, for which dropping
// is sound. If the best walk repeats a node, on a detour to a regenerator, it forbids
// repeating that node and searches again.
type WalkSearch struct {
	Frontier
	graph    *Graph
	words    int // of a label's start slots
	converts bool
	// Each expanded label has a record here: its start slots, then the no-repeat nodes that it has visited.
	records []uint64
	// The last label expanded at each node that reached has.
	lastAt  []int32
	reached Marks
	// The no-repeat nodes, and each one's bit in a record, or none.
	noRepeat []int32
	bitOf    []int32
	// A search that runs long starts again with these.
	sharp     reachBounds
	sharpened bool
}

// NewWalkSearch returns a search for a graph.
func NewWalkSearch(g *Graph) *WalkSearch {
	return &WalkSearch{
		graph: g, lastAt: make([]int32, g.Nodes),
		reached: NewMarks(g.Nodes), bitOf: slices.Repeat([]int32{None}, g.Nodes),
	}
}

// Find returns the label of the path for a query that has been aimed, and adds the labels that it expands to *labels.
func (s *WalkSearch) Find(q *Query, labels *int) (last int32, outcome Outcome) {
	s.words = 1
	s.converts = q.State != nil && q.Format.OnStretches != nil
	if q.Blocks {
		s.words = q.State.Words
	}
	if s.converts {
		s.words *= setsOf(q.Format)
	}
	limit := MaxLabels
	s.sharpened = false
	if q.Reach.binds {
		limit = min(limit, *labels+s.graph.PlainLabels)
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
		s.bitOf[node] = None
	}
	s.noRepeat = s.noRepeat[:0]
	return last, outcome
}

// forbidRepeats makes no-repeat nodes of those that a walk visits twice, and reports whether there were any.
func (s *WalkSearch) forbidRepeats(last int32) bool {
	before := len(s.noRepeat)
	s.reached.Clear()
	for at := last; at != None; at = s.Labels[at].Parent {
		node := s.Labels[at].Node
		if s.reached.Has(node) && s.bitOf[node] == None {
			s.bitOf[node] = int32(len(s.noRepeat))
			s.noRepeat = append(s.noRepeat, node)
		}
		s.reached.Add(node)
	}
	return len(s.noRepeat) > before
}

func (s *WalkSearch) firstWalk(q *Query, labels *int, limit int) (int32, Outcome) {
	s.Begin(q.From)
	s.reached.Clear()
	s.records = s.records[:0]
	slack := q.Slack
	rest := q.Rest
	costs := q.Costs.Of
	keepsStretch := q.Reach.KeepsStretch
	var free []int32
	var width int32
	if s.converts {
		free = q.State.FreeCount
		width = int32(q.Format.OnStretches[0].Width)
	} else if q.State != nil {
		free = q.State.FreeCount
		width = int32(q.Format.Width)
	}
	// An extension whose estimate is below all others would be the next out of the queue, so it never enters.
	next := queued{label: None}
	for next.label != None || len(s.heap) > 0 {
		// Lines 4 to 6: take the path with the smallest estimated cost.
		taken := next.label
		if taken == None {
			taken = s.Pop()
		}
		next.label = None
		if !s.keepsStarts(q, taken) {
			continue
		}
		path := &s.Labels[taken]
		if path.Node == q.To {
			return taken, Found
		}
		*labels++
		if *labels >= limit {
			return None, GivenUp
		}
		previous := int32(None)
		previousStretch := int64(0)
		if path.Parent != None && !s.converts {
			previous = s.Labels[path.Parent].Node
			previousStretch = s.Labels[path.Parent].Stretch
		}
		// Lines 8 to 10: extend it by each adjacent link. The spectrum is checked
		// only when the extension is taken from the queue, which most never are.
		arcs := s.graph.Arcs(path.Node)
		next.estimate = math.MaxInt64
		if len(s.heap) > 0 {
			next.estimate = s.heap[0].estimate
		}
		for i := range arcs {
			arc := &arcs[i]
			stretch := path.Stretch + arc.Impairment
			if stretch > slack[arc.To] || free != nil && free[arc.Fibre] < width {
				continue
			}
			stretch &= keepsStretch[arc.To]
			if arc.To == previous && previousStretch <= stretch {
				continue // going straight back gains nothing
			}
			cost := costs[arc.Fibre]
			bound := rest[arc.To]
			if s.sharpened {
				bound = s.sharp.from(arc.To, stretch)
			}
			extension := queued{estimate: path.Cost + cost + bound, label: s.Extend(taken, arc, cost, stretch)}
			if extension.estimate < next.estimate || extension.estimate == next.estimate && next.label != None &&
				s.breaksTie(extension.label, next.label) {
				extension, next = next, extension
			}
			if extension.label != None {
				s.Push(extension.label, extension.estimate)
			}
		}
	}
	return None, NotFound
}

// keepsStarts writes a label's record and reports whether any start is left in it. A start
// goes if the last fibre lacks it, or if a label already expanded at this node offers it
// with a stretch no longer and no more of the no-repeat nodes visited.
func (s *WalkSearch) keepsStarts(q *Query, taken int32) bool {
	path := &s.Labels[taken]
	offset := len(s.records)
	size := s.words + (len(s.noRepeat)+63)>>6
	s.records = slices.Grow(s.records, size)
	record := s.records[offset : offset+size]
	starts := spectrum.Set(record[:s.words])
	visited := spectrum.Set(record[s.words:])
	switch {
	case path.Parent == None:
		clear(record)
		s.startsInto(q, starts)
	case s.converts || q.Allowed != nil:
		parent := &s.Labels[path.Parent]
		before := s.records[parent.Starts:]
		stretch := parent.Stretch + s.graph.FibreImpairment[path.Fibre]
		copy(visited, before[s.words:])
		if !(generalStep{q.State, q.Allowed, q.Format, q.Blocks}).take(starts, before, path.Fibre, path.Node, stretch) {
			return false
		}
	case !q.Blocks && q.State != nil && q.Format.FreeOn(q.State, path.Fibre) < q.Format.Width:
		return false
	case !q.Blocks:
		copy(record, s.records[s.Labels[path.Parent].Starts:])
	case !starts.Meet(s.records[s.Labels[path.Parent].Starts:], q.State.Starts(int(path.Fibre), q.Format.Class)):
		return false
	case len(visited) > 0:
		copy(visited, s.records[int(s.Labels[path.Parent].Starts)+s.words:])
	}
	if bit := int(s.bitOf[path.Node]); bit != None {
		if visited.Has(bit) {
			return false
		}
		visited.Flip(bit, 1)
	}
	path.sibling, path.folded = None, 0
	for _, word := range starts {
		path.folded |= word
	}
	if s.reached.Has(path.Node) {
		path.sibling = s.lastAt[path.Node]
	}
	for at := path.sibling; at != None; at = s.Labels[at].sibling {
		earlier := &s.Labels[at]
		// Under plain bounds, a label that was expanded earlier is also first in the order of paths.
		if earlier.Stretch > path.Stretch || earlier.folded&path.folded == 0 ||
			s.sharpened && (earlier.Cost > path.Cost || earlier.Cost == path.Cost && s.breaksTie(taken, at)) {
			continue
		}
		other := s.records[earlier.Starts:]
		if within(other[s.words:size], visited) && !starts.Subtract(other) {
			return false
		}
	}
	s.records = s.records[:offset+size]
	path.Starts = int32(offset)
	s.lastAt[path.Node] = taken
	s.reached.Add(path.Node)
	return true
}

// startsInto gives the starts that some fibre into the destination has. Beginning with only
// these ends the search for a full destination at once.
func (s *WalkSearch) startsInto(q *Query, starts spectrum.Set) {
	if !q.Blocks || s.converts {
		fill(starts)
		return
	}
	for _, arc := range s.graph.Arcs(q.To) {
		if q.Allowed == nil {
			starts.Unite(q.State.Starts(int(arc.Back), q.Format.Class))
		} else {
			starts.Unite(q.Allowed(arc.Back, q.Format))
		}
	}
	if q.Format.Within != nil {
		starts.Intersect(q.Format.Within)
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
