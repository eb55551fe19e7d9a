package routing

import "slices"

// label is a partial path: its last step, and the label that it extends.
type label struct {
	cost, metres int64
	stretch      int64  // the impairment since the source or the last regenerator
	folded       uint64 // the words of its start set, or-ed, once expanded: two sets meet only if these do
	parent       int32  // or none
	node, fibre  int32
	hops         int32
	starts       int32 // where its start set lies in the search's store, once expanded
	sibling      int32 // the label expanded at this node before it, or none
}

const none = -1

type queued struct {
	estimate int64
	label    int32
}

// frontier is the labels of one search and the queue of those that wait: the paper's Q.
// Its buffers are reused, so a search allocates nothing once they have grown.
type frontier struct {
	labels []label
	heap   []queued
	fibres []int32
}

func (f *frontier) begin(from int32) {
	f.labels = append(f.labels[:0], label{parent: none, node: from})
	f.heap = append(f.heap[:0], queued{})
}

// extend makes the label that follows parent along an arc.
func (f *frontier) extend(parent int32, arc *Arc, cost, stretch int64) int32 {
	from := &f.labels[parent]
	f.labels = append(f.labels, label{
		cost: from.cost + cost, metres: from.metres + arc.Metres, stretch: stretch,
		parent: parent, node: arc.To, fibre: arc.Fibre, hops: from.hops + 1,
	})
	return int32(len(f.labels) - 1)
}

// breaksTie reports whether label a goes before b when their costs, or estimates, are equal.
func (f *frontier) breaksTie(a, b int32) bool {
	first, second := &f.labels[a], &f.labels[b]
	if first.metres != second.metres {
		return first.metres < second.metres
	}
	if first.hops != second.hops {
		return first.hops < second.hops
	}
	for first.parent != second.parent {
		first, second = &f.labels[first.parent], &f.labels[second.parent]
	}
	return first.node < second.node
}

func (f *frontier) push(label int32, estimate int64) {
	f.heap = append(f.heap, queued{})
	heap := f.heap
	at := len(heap) - 1
	for at > 0 {
		above := heap[(at-1)>>1]
		if estimate > above.estimate || estimate == above.estimate && !f.breaksTie(label, above.label) {
			break
		}
		heap[at] = above
		at = (at - 1) >> 1
	}
	heap[at] = queued{estimate, label}
}

func (f *frontier) pop() int32 {
	heap := f.heap
	first, moved := heap[0].label, heap[len(heap)-1]
	f.heap = heap[:len(heap)-1]
	at := 0
	for child := 1; child < len(heap)-1; child = 2*at + 1 {
		left, right := heap[child], heap[child+1]
		if right.estimate < left.estimate || right.estimate == left.estimate && f.breaksTie(right.label, left.label) {
			left, child = right, child+1
		}
		if moved.estimate < left.estimate || moved.estimate == left.estimate && !f.breaksTie(left.label, moved.label) {
			break
		}
		heap[at] = left
		at = child
	}
	heap[at] = moved
	return first
}

// path returns a label's fibres, from the source on, in a buffer that the next call reuses.
func (f *frontier) path(last int32) []int32 {
	hops := int(f.labels[last].hops)
	f.fibres = slices.Grow(f.fibres[:0], hops)[:hops]
	for i := hops - 1; i >= 0; i-- {
		f.fibres[i] = f.labels[last].fibre
		last = f.labels[last].parent
	}
	return f.fibres
}

// mark makes nodes the set of those on a label's path.
func (f *frontier) mark(nodes *marks, last int32) {
	nodes.clear()
	for at := last; at != none; at = f.labels[at].parent {
		nodes.add(f.labels[at].node)
	}
}

// marks is a set of nodes that is emptied in constant time.
type marks struct {
	rounds []uint64
	round  uint64
}

func newMarks(nodes int) marks { return marks{make([]uint64, nodes), 1} }

func (m *marks) clear()              { m.round++ }
func (m *marks) add(node int32)      { m.rounds[node] = m.round }
func (m *marks) has(node int32) bool { return m.rounds[node] == m.round }
