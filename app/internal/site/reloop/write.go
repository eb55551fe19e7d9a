package reloop

import "slices"

// writer lays out a function, or a loop, as a block for each of its parts:
//
//	block block
//	  if PC is not 0, br_table PC        only where a goroutine may resume
//	end  part 0
//	end  part 1
//
// To resume within a loop is to pass through the table of each loop around it. Any other way to such a loop's head
// clears PC.
type writer struct {
	*function
	out   []byte
	depth int
	// Per segment: the depth of the block or loop that a jump to it branches to, and whether the jump must clear PC.
	label    []int
	clearsPC []bool
}

func (f *function) write(whole part) []byte {
	w := writer{
		function: f,
		out:      slices.Clone(f.prologue),
		label:    make([]int, len(f.segments)),
		clearsPC: make([]bool, len(f.segments)),
	}
	w.writeParts(&whole)
	return append(w.out, f.epilogue...)
}

func (w *writer) writeParts(p *part) {
	loopLabel := w.depth
	// A loop's head comes first, and needs a block only for the table to branch to.
	first := 1
	if p.resumes {
		first = 0
	}
	for _, inner := range slices.Backward(p.inner[first:]) {
		w.open(opBlock)
		w.label[inner.head] = w.depth
		if inner.inner != nil {
			w.clearsPC[inner.head] = inner.resumes
		}
	}
	if p.resumes {
		w.writeTable(p)
	}
	if loopLabel > 0 {
		w.label[p.head] = loopLabel
	}
	for i := range p.inner {
		inner := &p.inner[i]
		if i >= first {
			w.close()
		}
		if inner.inner != nil {
			w.open(opLoop)
			w.writeParts(inner)
			w.close()
			continue
		}
		following := unwind
		if i+1 < len(p.inner) {
			following = p.inner[i+1].head
		}
		w.writeSegment(&w.segments[inner.head], following)
	}
}

// writeTable leads to the part that PC lies in. A PC at which no goroutine can resume is a trap.
func (w *writer) writeTable(p *part) {
	w.out = append(w.out, opLocalGet, localPC, opI32Eqz)
	w.branch(opBrIf, w.depth-w.label[p.head])
	w.open(opBlock)
	labels := map[int]int{}
	for _, inner := range p.inner {
		inner.segments(func(segment int) {
			if w.segments[segment].resumes {
				labels[segment] = w.depth - w.label[inner.head]
			}
		})
	}
	first := slices.IndexFunc(w.segmentAt, func(segment int) bool { return labels[segment] > 0 })
	end := len(w.segmentAt)
	for end > first+1 && labels[w.segmentAt[end-1]] == 0 {
		end--
	}
	first = max(first, 0)
	w.out = append(w.out, opLocalGet, localPC)
	if first > 0 {
		w.out = append(appendSigned(append(w.out, opI32Const), first), opI32Sub)
	}
	w.out = appendNumber(append(w.out, opBrTable), end-first)
	for _, segment := range w.segmentAt[first:end] {
		w.out = appendNumber(w.out, labels[segment])
	}
	// Go's own table gives every later PC to its last entry.
	w.out = appendNumber(w.out, labels[w.segmentAt[len(w.segmentAt)-1]])
	w.close()
	w.out = append(w.out, opUnreachable)
}

func (w *writer) writeSegment(s *segment, following int) {
	for i, step := range s.steps {
		w.out = append(w.out, step.code...)
		switch {
		case step.op == opNop:
		case step.op == opReturn, step.op == opUnreachable:
			w.out = append(w.out, step.op)
		case step.target == unwind:
			w.branch(step.op, step.depth+w.depth)
		default:
			if w.clearsPC[step.target] {
				w.out = append(w.out, opI32Const, 0, opLocalSet, localPC)
			}
			if step.op != opBr || step.target != following || i+1 < len(s.steps) {
				w.branch(step.op, step.depth+w.depth-w.label[step.target])
			}
		}
	}
}

func (w *writer) branch(op byte, label int) { w.out = appendNumber(append(w.out, op), label) }

func (w *writer) open(op byte) {
	w.out = append(w.out, op, noResult)
	w.depth++
}

func (w *writer) close() {
	w.out = append(w.out, opEnd)
	w.depth--
}

// appendSigned writes a number that is not negative as signed LEB128.
func appendSigned(out []byte, number int) []byte {
	for ; number >= 0x40; number >>= 7 {
		out = append(out, byte(number)|0x80)
	}
	return append(out, byte(number))
}
