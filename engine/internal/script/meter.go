package script

import (
	"errors"
	"fmt"
	"runtime"

	"go.starlark.net/starlark"
)

// The limits. A call or a turn of a loop is ten of Starlark's steps.
const (
	maxSteps        = 20_000_000  // for one request
	maxMadeBytes    = 100_000_000 // for one request, whether or not they are kept
	maxKeptBytes    = 50_000_000  // from one request to the next
	maxWeighedBytes = 16_000_000  // of one value that is compared, hashed or printed
	maxCallDepth    = 300         // a browser's stack bears not many more
	maxNesting      = 100
	maxIntBits      = 1024
)

// What values are taken to need. These are near the truth on 64 bits, and never asked of the machine.
const (
	slotBytes  = 32 // an element of a list, with a number in it
	listBytes  = 48
	entryBytes = 144 // of a dict or a set
	tableBytes = 600
	blockBytes = 64
)

const (
	auditEveryBytes = 16_000_000
	yieldEverySteps = 200_000
	bytesPerStep    = 16
)

var (
	errSteps = errors.New("it took over 20 million steps for one request, and was stopped; does a loop never end?")
	errMade  = errors.New("it needs over 100 MB of memory for one request, and was stopped")
	errKept  = errors.New("it keeps over 50 MB of memory from one request to the next, and was stopped; " +
		"keep sums or the latest few values instead")
	errHeavy   = errors.New("this value is too large to compare, use as a key or print")
	errNesting = errors.New("this value contains itself, or is nested over 100 deep")
	errDepth   = fmt.Errorf("calls are nested over %d deep; does a recursion never end?", maxCallDepth)
	errInt     = fmt.Errorf("a whole number has grown past %d bits; use a float", maxIntBits)
)

// meter counts a script's steps and memory.
type meter struct {
	thread     starlark.Thread
	lastStep   uint64 // that this request may take
	outOfSteps bool
	made       int // bytes, in this request
	unaudited  int // bytes made since the last audit
	lastGrewAt int // a line that lately added to a list, dict or set
	growths    int
	// longest has the greatest length of each container that has shrunk, since it keeps its room.
	longest map[starlark.Value]int
}

func (m *meter) start() {
	m.longest = map[starlark.Value]int{}
	m.thread.OnMaxSteps = func(thread *starlark.Thread) {
		if thread.Steps > m.lastStep {
			m.outOfSteps = true
			thread.Cancel("")
		}
		// WebAssembly has no preemption, and a collection cannot end until this goroutine yields.
		runtime.Gosched()
		thread.SetMaxExecutionSteps(min(thread.Steps+yieldEverySteps, m.lastStep+1))
	}
	m.thread.SetMaxExecutionSteps(yieldEverySteps)
}

func (m *meter) beginRequest() {
	m.lastStep = m.thread.Steps + maxSteps
	m.made = 0
	m.outOfSteps = false
	m.thread.Uncancel()
}

// work charges for steps that are about to be taken in Go.
func (m *meter) work(steps int) error {
	m.thread.Steps += uint64(min(steps, 2*maxSteps))
	if m.thread.Steps > m.lastStep {
		return errSteps
	}
	return nil
}

// take charges for memory, and for the time to fill it.
func (m *meter) take(bytes int) error {
	bytes = min(bytes, 2*maxMadeBytes)
	m.made += bytes
	m.unaudited += bytes
	if m.made > maxMadeBytes {
		return errMade
	}
	return m.work(bytes / bytesPerStep)
}

// grew charges for more room in a container, and now and then notes where, in case too much is kept.
func (m *meter) grew(bytes int) error {
	if m.growths++; m.growths%64 == 1 || bytes > 64*slotBytes {
		m.lastGrewAt = m.line()
	}
	return m.take(bytes)
}

// line is the one that is running.
func (m *meter) line() int {
	for depth := range m.thread.CallStackDepth() {
		if position := m.thread.CallFrame(depth).Pos; position.Filename() == fileName {
			return int(position.Line)
		}
	}
	return 0
}

// shrinking notes the length of a container that is about to lose elements.
func (m *meter) shrinking(container starlark.Value) {
	if length := starlark.Len(container); length > 8 {
		m.longest[container] = max(m.longest[container], length)
	}
}

// times multiplies two counts without overflow. A product above every limit is as good as the true one.
func times(a, b int) int {
	const aboveEveryLimit = 1 << 30
	if a > 0 && b > aboveEveryLimit/a {
		return aboveEveryLimit
	}
	return a * max(b, 0)
}

// shallowBytes is the room of a value without that of the values within it.
func shallowBytes(value starlark.Value) int {
	switch value := value.(type) {
	case starlark.String:
		return len(value)
	case starlark.Tuple, *starlark.List:
		return listBytes + slotBytes*starlark.Len(value)
	case *starlark.Dict, *starlark.Set:
		return tableBytes + entryBytes*starlark.Len(value)
	case *starlark.Function:
		return listBytes + slotBytes*(value.NumParams()+value.NumFreeVars())
	case starlark.Int:
		if _, small := value.Int64(); !small {
			return maxIntBits / 4
		}
	case sized:
		return value.bytes()
	}
	return 0
}

// sized is a value of ours that a script can make many of.
type sized interface{ bytes() int }

// holder is a value of ours that keeps another alive.
type holder interface{ held() starlark.Value }

// eachWithin calls visit for the elements, keys and values of a container, until it returns false.
func eachWithin(value starlark.Value, visit func(starlark.Value) bool) {
	switch value := value.(type) {
	case starlark.Tuple, *starlark.List:
		sequence := value.(starlark.Indexable)
		for i := range sequence.Len() {
			if !visit(sequence.Index(i)) {
				return
			}
		}
	case *starlark.Dict:
		for key, element := range value.Entries() {
			if !visit(key) || !visit(element) {
				return
			}
		}
	case *starlark.Set:
		value.Elements()(visit)
	}
}

// weigh charges for going through all of a value, as comparing, hashing and printing do, and returns about the length
// of its text. A part that it has twice counts twice.
func (m *meter) weigh(value starlark.Value) (bytes int, err error) {
	if err := addWeight(&bytes, value, 0); err != nil {
		return 0, err
	}
	return bytes, m.work(bytes / 4)
}

func addWeight(bytes *int, value starlark.Value, depth int) (err error) {
	*bytes += bytesPerStep
	switch value := value.(type) {
	case starlark.Float:
	case starlark.Tuple, *starlark.List, *starlark.Dict, *starlark.Set:
		if depth == maxNesting {
			return errNesting
		}
		eachWithin(value, func(inner starlark.Value) bool {
			err = addWeight(bytes, inner, depth+1)
			return err == nil
		})
	case *blocks:
		if value.list != nil {
			return addWeight(bytes, value.list, depth)
		}
		*bytes += value.Len() * value.path.textBytes()
	case interface{ textBytes() int }:
		*bytes += value.textBytes()
	default:
		*bytes += shallowBytes(value)
	}
	if err == nil && *bytes > maxWeighedBytes {
		return errHeavy
	}
	return err
}

func (m *meter) auditIsDue() bool { return m.unaudited > auditEveryBytes }

// audit measures all that can be reached from the script's globals and its memory.
func (m *meter) audit(globals starlark.StringDict, memory starlark.Value) error {
	type tupleID struct {
		first  *starlark.Value
		length int
	}
	waiting := []starlark.Value{memory}
	for _, value := range globals {
		waiting = append(waiting, value)
	}
	wait := func(value starlark.Value) bool {
		if _, plain := value.(starlark.Float); !plain && value != nil {
			waiting = append(waiting, value)
		}
		return true
	}
	seen, seenTuples, longest := map[starlark.Value]bool{}, map[tupleID]bool{}, map[starlark.Value]int{}
	kept := 0
	for len(waiting) > 0 && kept <= maxKeptBytes {
		value := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		switch value := value.(type) {
		case starlark.Tuple:
			if len(value) == 0 || seenTuples[tupleID{&value[0], len(value)}] {
				continue
			}
			seenTuples[tupleID{&value[0], len(value)}] = true
		case *starlark.List, *starlark.Dict, *starlark.Set, *starlark.Function, sized:
			if seen[value] {
				continue
			}
			seen[value] = true
			if length, shrunk := m.longest[value]; shrunk {
				longest[value] = length
				kept += max(0, length-starlark.Len(value)) * roomOfOne(value)
			}
		}
		kept += shallowBytes(value)
		eachWithin(value, wait)
		eachHeld(value, wait)
	}
	m.longest, m.unaudited = longest, 0
	if kept > maxKeptBytes {
		return errKept
	}
	return nil
}

func eachHeld(value starlark.Value, visit func(starlark.Value) bool) {
	switch value := value.(type) {
	case *starlark.Function:
		for i := range value.NumParams() {
			visit(value.ParamDefault(i))
		}
		for i := range value.NumFreeVars() {
			_, free := value.FreeVar(i)
			visit(free)
		}
	case holder:
		visit(value.held())
	}
}

// roomOfOne is what one more element of a container takes.
func roomOfOne(container starlark.Value) int {
	if _, isList := container.(*starlark.List); isList {
		return slotBytes
	}
	return entryBytes
}
