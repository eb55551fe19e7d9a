package paths

import "slices"

// label is a partial path: its last step, and the label that it extends.
type label struct {
	Cost, Metres int64
	Stretch      int64  // the impairment since the source or the last regenerator
	folded       uint64 // the words of its start set, or-ed, once expanded: two sets meet only if these do
	Parent       int32  // or none
	Node, Fibre  int32
	hops         int32
	Starts       int32 // where its start set lies in the search's store, once expanded
	sibling      int32 // the label expanded at this node before it, or none
}

// None stands for no label, node or offset.
const None = -1

type queued struct {
	estimate int64
	label    int32
}

// Frontier is the labels of one search and the queue of those that wait: the paper's Q.
// Its buffers are reused, so a search allocates nothing once they have grown.
type Frontier struct {
	Labels []label
	heap   []queued
	fibres []int32
}

// Begin starts a search with the label of its source, which is label 0.
func (f *Frontier) Begin(from int32) {
	f.Labels = append(f.Labels[:0], label{Parent: None, Node: from})
	f.heap = append(f.heap[:0], queued{})
}

// Waiting reports whether any label is in the queue.
func (f *Frontier) Waiting() bool { return len(f.heap) > 0 }

// Extend makes the label that follows parent along an arc.
func (f *Frontier) Extend(parent int32, arc *Arc, cost, stretch int64) int32 {
	from := &f.Labels[parent]
	// A literal would be built on the stack field by field and then copied, which stalls the processor.
	f.Labels = append(f.Labels, label{})
	next := &f.Labels[len(f.Labels)-1]
	next.Cost = from.Cost + cost
	next.Metres = from.Metres + arc.Metres
	next.Stretch = stretch
	next.Parent = parent
	next.Node = arc.To
	next.Fibre = arc.Fibre
	next.hops = from.hops + 1
	return int32(len(f.Labels) - 1)
}

// breaksTie reports whether label a goes before b when their costs, or estimates, are equal.
func (f *Frontier) breaksTie(a, b int32) bool {
	first, second := &f.Labels[a], &f.Labels[b]
	if first.Metres != second.Metres {
		return first.Metres < second.Metres
	}
	if first.hops != second.hops {
		return first.hops < second.hops
	}
	for first.Parent != second.Parent {
		first = &f.Labels[first.Parent]
		second = &f.Labels[second.Parent]
	}
	return first.Node < second.Node
}

// Push queues a label.
func (f *Frontier) Push(label int32, estimate int64) {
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

// Pop takes the label with the lowest estimate; of equals, the first in the order of paths. One must be waiting.
func (f *Frontier) Pop() int32 {
	heap := f.heap
	first := heap[0].label
	moved := heap[len(heap)-1]
	f.heap = heap[:len(heap)-1]
	at := 0
	for child := 1; child < len(heap)-1; child = 2*at + 1 {
		// Which child is less cannot be predicted, so no branch depends on it.
		difference := heap[child+1].estimate - heap[child].estimate
		if difference == 0 && f.breaksTie(heap[child+1].label, heap[child].label) {
			difference = -1
		}
		child -= int(difference >> 63)
		less := heap[child]
		if moved.estimate < less.estimate || moved.estimate == less.estimate && !f.breaksTie(less.label, moved.label) {
			break
		}
		heap[at] = less
		at = child
	}
	heap[at] = moved
	return first
}

// Path returns a label's fibres, from the source on, in a buffer that the next call reuses.
func (f *Frontier) Path(last int32) []int32 {
	hops := int(f.Labels[last].hops)
	f.fibres = slices.Grow(f.fibres[:0], hops)[:hops]
	for i := hops - 1; i >= 0; i-- {
		f.fibres[i] = f.Labels[last].Fibre
		last = f.Labels[last].Parent
	}
	return f.fibres
}

// Mark makes nodes the set of those on a label's path.
func (f *Frontier) Mark(nodes *Marks, last int32) {
	nodes.Clear()
	for at := last; at != None; at = f.Labels[at].Parent {
		nodes.Add(f.Labels[at].Node)
	}
}

// Marks is a set of nodes that is emptied in constant time.
type Marks struct {
	rounds []uint64
	round  uint64
}

// NewMarks returns an empty set.
func NewMarks(nodes int) Marks { return Marks{make([]uint64, nodes), 1} }

func (m *Marks) Clear()              { m.round++ }
func (m *Marks) Add(node int32)      { m.rounds[node] = m.round }
func (m *Marks) Has(node int32) bool { return m.rounds[node] == m.round }
