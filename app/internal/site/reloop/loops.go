package reloop

import "slices"

// part is a segment, a loop or a whole function.
type part struct {
	head int // the segment at which it is entered
	// inner is nil for a segment. Its order is such that every jump goes to a later part, or to the head of a loop
	// that holds the jump.
	inner   []part
	resumes bool // one of its segments does
}

// segments calls visit with each one in the part.
func (p *part) segments(visit func(segment int)) {
	if p.inner == nil {
		visit(p.head)
	}
	for i := range p.inner {
		p.inner[i].segments(visit)
	}
}

// loopFinder is Tarjan's search for strongly connected components. Each is a loop, and without the jumps to its head
// it falls into the loops within it.
type loopFinder struct {
	segments []segment
	before   [][]int // per segment, those that it may follow
	order    []int   // when each was met; or unmet, or placed
	met      int
	stack    []int
	// tangled is set by a loop with two ways in. A goto can make one, and so can the code after a panic.
	tangled bool
}

const (
	unmet  = 0
	placed = 1 << 30
)

// findLoops leaves out the segments that nothing leads to.
func findLoops(segments []segment) (whole part, reducible bool) {
	f := loopFinder{segments: segments, before: make([][]int, len(segments)), order: make([]int, len(segments))}
	var components [][]int
	for i := range segments {
		if segments[i].resumes && f.order[i] == unmet {
			f.search(i, &components)
		}
	}
	for i := range segments {
		for _, next := range segments[i].next {
			if f.order[i] == placed {
				f.before[next] = append(f.before[next], i)
			}
		}
	}
	return part{inner: f.partsOf(components), resumes: true}, !f.tangled
}

// search adds the components that it completes, last first, and returns the earliest segment that it leads back to.
func (f *loopFinder) search(at int, components *[][]int) (earliest int) {
	f.met++
	f.order[at] = f.met
	earliest = f.met
	height := len(f.stack)
	f.stack = append(f.stack, at)
	for _, next := range f.segments[at].next {
		if f.order[next] == unmet {
			earliest = min(earliest, f.search(next, components))
		} else {
			earliest = min(earliest, f.order[next])
		}
	}
	if earliest == f.order[at] {
		*components = append(*components, slices.Clone(f.stack[height:]))
		for _, member := range f.stack[height:] {
			f.order[member] = placed
		}
		f.stack = f.stack[:height]
	}
	return earliest
}

func (f *loopFinder) partsOf(components [][]int) (parts []part) {
	for _, members := range slices.Backward(components) {
		head := members[0]
		if len(members) == 1 && !slices.Contains(f.segments[head].next, head) {
			parts = append(parts, part{head: head, resumes: f.segments[head].resumes})
		} else {
			parts = append(parts, f.loopOf(head, members[1:]))
		}
	}
	return parts
}

func (f *loopFinder) loopOf(head int, body []int) part {
	for _, member := range body {
		f.order[member] = unmet
	}
	for _, member := range body {
		for _, before := range f.before[member] {
			f.tangled = f.tangled || before != head && f.order[before] != unmet
		}
	}
	var components [][]int
	for _, next := range f.segments[head].next {
		if f.order[next] == unmet {
			f.search(next, &components)
		}
	}
	loop := part{head: head, inner: []part{{head: head, resumes: f.segments[head].resumes}}}
	loop.inner = append(loop.inner, f.partsOf(components)...)
	loop.resumes = slices.ContainsFunc(loop.inner, func(p part) bool { return p.resumes })
	return loop
}
