package reloop

import (
	"bytes"
	"encoding/binary"
)

// The opcodes that matter here, by their names in the WebAssembly specification.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3e
	opMemorySize   = 0x3f
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32Sub       = 0x6b
	opLastNumeric  = 0xc4
	opExtended     = 0xfc

	// These follow opExtended. The lower ones are conversions.
	opMemoryInit = 8
	opMemoryCopy = 10
	opMemoryFill = 11

	noResult = 0x40 // the type of a block

	// Go's locals: where in the function to go on, and the stack pointer.
	localPC = 0
	localSP = 1
)

// reader reads WebAssembly's binary format. After a failure it gives zeros.
type reader struct {
	data   []byte
	at     int
	failed bool
}

func (r *reader) more() bool { return !r.failed && r.at < len(r.data) }

func (r *reader) bytes(count int) []byte {
	if r.failed || count < 0 || count > len(r.data)-r.at {
		r.failed = true
		return nil
	}
	r.at += count
	return r.data[r.at-count : r.at]
}

func (r *reader) byte() byte {
	if read := r.bytes(1); read != nil {
		return read[0]
	}
	return 0
}

// number reads a LEB128 number that is not negative.
func (r *reader) number() int {
	value, size := binary.Uvarint(r.data[r.at:])
	if r.failed || size <= 0 {
		r.failed = true
		return 0
	}
	r.at += size
	return int(value)
}

func (r *reader) skipNumbers(count int) {
	for count > 0 && !r.failed {
		if r.byte() < 0x80 {
			count--
		}
	}
}

func (r *reader) sees(expected ...byte) bool { return bytes.HasPrefix(r.data[r.at:], expected) }

// takes reads the bytes if they come next.
func (r *reader) takes(expected ...byte) bool {
	if !r.sees(expected...) {
		return false
	}
	r.at += len(expected)
	return true
}

func (r *reader) skipLocals() { r.skipNumbers(2 * r.number()) }

// skipOperands passes what follows an opcode. It fails at one that Go does not use.
func (r *reader) skipOperands(op byte) {
	switch {
	case op == opBlock, op == opLoop, op == opIf, op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		r.skipNumbers(1)
	case op == opCallIndirect, op >= opFirstLoad && op <= opLastStore:
		r.skipNumbers(2)
	case op == opBrTable:
		r.skipNumbers(r.number() + 1)
	case op == opF32Const:
		r.bytes(4)
	case op == opF64Const:
		r.bytes(8)
	case op == opExtended:
		r.skipExtended()
	case op == opUnreachable, op == opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect,
		op >= opI32Eqz && op <= opLastNumeric:
	default:
		r.failed = true
	}
}

func (r *reader) skipExtended() {
	op := r.number()
	switch {
	case op == opMemoryCopy:
		r.skipNumbers(2)
	case op == opMemoryFill:
		r.skipNumbers(1)
	case op >= opMemoryInit:
		r.failed = true
	}
}
