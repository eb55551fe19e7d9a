package paths

// Queue is a binary heap of numbered items, which container/heap would make twice as slow. Unlike a Frontier it breaks
// no ties, but the order in which equals leave it decides plans, and so may not change.
type Queue []Queued

// Queued is an item with its cost.
type Queued struct {
	Cost int64
	Item int32
}

// Push adds an item.
func (q *Queue) Push(cost int64, item int32) {
	heap := append(*q, Queued{})
	at := len(heap) - 1
	for at > 0 && heap[(at-1)/2].Cost > cost {
		heap[at] = heap[(at-1)/2]
		at = (at - 1) / 2
	}
	heap[at] = Queued{Cost: cost, Item: item}
	*q = heap
}

// Pop takes the cheapest item. The queue must not be empty.
func (q *Queue) Pop() Queued {
	heap := *q
	size := len(heap) - 1
	top, last := heap[0], heap[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].Cost < heap[child].Cost {
			child++
		}
		if heap[child].Cost >= last.Cost {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = last
	*q = heap[:size]
	return top
}

// Clear empties the queue, and keeps its memory.
func (q *Queue) Clear() { *q = (*q)[:0] }
