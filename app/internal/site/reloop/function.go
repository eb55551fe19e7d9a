package reloop

// function is one that has jumps. Go lays it out so (see cmd/internal/obj/wasm):
//
//	block                    if it calls: a branch to here unwinds the stack, to switch goroutines
//	  loop                   a jump sets PC and branches to here
//	    block block block
//	      br_table PC
//	    end  segment 0
//	    end  segment 1
//	    end  segment 2
//	  end
//	  unreachable
//	end
//	i32.const 1
type function struct {
	prologue, epilogue []byte // before the loop, and after it
	unwinds            bool   // it has the outer block
	segmentAt          []int  // per PC
	segments           []segment
	endless            map[int]bool // the module's functions that never return, by number
}

// segment is code that is entered only at its start.
type segment struct {
	steps []step
	next  []int // the segments that may follow it
	// resumes is set if a goroutine may come back to it: at the start, after a call, or to run deferred calls.
	resumes bool
}

// step is plain code and then, unless op is opNop, a branch out of the segment.
type step struct {
	code   []byte
	op     byte
	target int // a segment, or unwind
	depth  int // the segment's own blocks that are open at the branch
}

const unwind = -1

// readPrologue returns nil for a function without jumps.
func readPrologue(r *reader) *function {
	r.skipLocals()
	if !r.takes(opGlobalGet, 0, opLocalSet, localSP) {
		return nil
	}
	f := &function{unwinds: r.takes(opBlock, noResult)}
	f.prologue = r.data[:r.at]
	if !r.takes(opLoop, noResult) {
		return nil
	}
	for r.takes(opBlock, noResult) {
		f.segments = append(f.segments, segment{})
	}
	if !r.takes(opLocalGet, localPC, opBrTable) {
		return nil
	}
	for entries := r.number(); entries >= 0 && !r.failed; entries-- {
		at := r.number()
		r.failed = r.failed || at >= len(f.segments)
		f.segmentAt = append(f.segmentAt, at)
	}
	if r.failed || !r.takes(opEnd) || f.segmentAt[0] != 0 {
		return nil
	}
	return f
}

// readSegments reports whether all was as expected.
func (f *function) readSegments(r *reader) bool {
	afterCall := true
	for i := range f.segments {
		// After a recovery the runtime enters at the call of deferreturn, which begins a segment.
		f.segments[i].resumes = afterCall || beginsCall(*r)
		afterCall = f.readSegment(r, i)
	}
	f.epilogue = r.data[r.at:]
	return r.sees(opUnreachable) && !r.failed
}

// beginsCall looks for the making of room for a return address.
func beginsCall(ahead reader) bool {
	for ahead.sees(opNop) {
		ahead.at++
	}
	return ahead.sees(opLocalGet, localSP, opI32Const, 8, opI32Sub)
}

// readSegment reads up to the segment's end, and reports whether it makes a call that may be resumed after.
func (f *function) readSegment(r *reader, index int) (calls bool) {
	s := &f.segments[index]
	toLoop := len(f.segments) - 1 - index
	begun := r.at
	depth := 0
	goesOn := true
	returns := true // the last call may
	// cut ends a step whose branch was read from that position on.
	cut := func(at int, op byte, target int) {
		s.steps = append(s.steps, step{code: r.data[begun:at], op: op, target: target, depth: depth})
		begun = r.at
		if target != unwind {
			s.next = append(s.next, target)
		}
	}
	for !r.failed {
		at := r.at
		if target, found := f.readJumpIf(r, depth+toLoop); found {
			cut(at, opBrIf, target)
			continue
		}
		if target, found := f.readJump(r, depth+toLoop); found {
			cut(at, opBr, target)
			goesOn = goesOn && depth > 0
			continue
		}
		op := r.byte()
		switch op {
		case opBr, opBrIf:
			label := r.number()
			switch {
			case label < depth:
			case op != opBrIf || !f.unwinds || label != depth+toLoop+1:
				r.failed = true
			case depth == 0 && returns:
				calls = true
				cut(at, opBrIf, unwind)
			default:
				// The call always unwinds, as do sigpanic and morestack, the only ones that are called within a block.
				// Saying so spares each check for nil the saving of registers.
				cut(at, opReturn, unwind)
				goesOn = goesOn && depth > 0
			}
			continue
		case opBrTable:
			r.failed = true
		case opCall:
			returns = !f.endless[r.number()]
			continue
		case opCallIndirect:
			returns = true
		case opBlock, opLoop, opIf:
			depth++
		case opReturn, opUnreachable:
			goesOn = goesOn && depth > 0
		case opEnd:
			if depth > 0 {
				depth--
				break
			}
			switch {
			case !goesOn:
				cut(at, opNop, unwind)
			case toLoop == 0:
				cut(at, opUnreachable, unwind)
			default:
				cut(at, opBr, index+1)
			}
			return calls
		}
		r.skipOperands(op)
	}
	return false
}

// readJump reads a jump, if one comes next. The function's loop has that label.
func (f *function) readJump(r *reader, label int) (target int, found bool) {
	if r.at >= len(r.data) || r.data[r.at] != opI32Const {
		return 0, false
	}
	ahead := *r
	ahead.at++
	pc := ahead.number()
	if !ahead.takes(opLocalSet, localPC, opBr) || ahead.number() != label {
		return 0, false
	}
	*r = ahead
	return f.segmentAt[min(pc, len(f.segmentAt)-1)], true
}

// readJumpIf reads an "if" that holds only a jump, if one comes next.
func (f *function) readJumpIf(r *reader, label int) (target int, found bool) {
	ahead := *r
	if !ahead.takes(opIf, noResult) {
		return 0, false
	}
	target, found = f.readJump(&ahead, label+1)
	if !found || !ahead.takes(opEnd) {
		return 0, false
	}
	*r = ahead
	return target, true
}
