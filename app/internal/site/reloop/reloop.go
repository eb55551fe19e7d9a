// Package reloop gives the functions of a Go program in WebAssembly real loops and branches.
//
// Go compiles every jump to "store the target's number, go back to the top of the function, and look it up in a
// table", because a goroutine must be able to resume after any call. A browser can make little of such code. Here each
// jump becomes a plain branch, and the table serves only to resume. No other instruction changes, so bounds checks,
// arithmetic and stack traces stay as they were. A function that has any other shape is left alone.
//
// It also joins the module's data into one segment, which makes the download smaller.
package reloop

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	header        = "\x00asm\x01\x00\x00\x00"
	importSection = 2
	codeSection   = 10
	dataSection   = 11
)

// Counts says how many functions were rewritten, and how many had jumps but could not be.
type Counts struct{ Rewritten, Left int }

// Module rewrites a module that the Go linker made.
func Module(module []byte) ([]byte, Counts, error) {
	var counts Counts
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, counts, errors.New("the program is not a WebAssembly module")
	}
	out := append(make([]byte, 0, len(module)), header...)
	sections := reader{data: module, at: len(header)}
	imports := 0 // Go imports only functions
	for sections.more() {
		id := sections.byte()
		content := sections.bytes(sections.number())
		section := reader{data: content}
		switch id {
		case importSection:
			imports = section.number()
		case codeSection:
			content = rewriteFunctions(&section, imports, &counts)
		case dataSection:
			content = joinData(content)
		}
		sections.failed = sections.failed || section.failed
		out = appendSized(append(out, id), content)
	}
	if sections.failed {
		return nil, counts, errors.New("the WebAssembly module is cut short")
	}
	return out, counts, nil
}

func rewriteFunctions(section *reader, imports int, counts *Counts) []byte {
	var bodies [][]byte
	endless := map[int]bool{}
	for count := section.number(); count > 0 && !section.failed; count-- {
		body := section.bytes(section.number())
		if !mayReturn(body) {
			endless[imports+len(bodies)] = true
		}
		bodies = append(bodies, body)
	}
	out := appendNumber(make([]byte, 0, len(section.data)), len(bodies))
	for _, body := range bodies {
		out = appendSized(out, rewriteFunction(body, endless, counts))
	}
	return out
}

// mayReturn is false for the functions that a failed bounds check calls. Go puts whatever comes next straight after
// such a call, often the middle of a loop, which would then seem to have two ways in.
func mayReturn(body []byte) bool {
	r := reader{data: body}
	r.skipLocals()
	for r.more() {
		op := r.byte()
		if op == opReturn {
			return true
		}
		r.skipOperands(op)
	}
	return r.failed
}

func rewriteFunction(body []byte, endless map[int]bool, counts *Counts) []byte {
	r := reader{data: body}
	f := readPrologue(&r)
	if f == nil {
		return body
	}
	f.endless = endless
	if f.readSegments(&r) {
		if whole, reducible := findLoops(f.segments); reducible {
			counts.Rewritten++
			return f.write(whole)
		}
	}
	counts.Left++
	return body
}

func appendNumber(out []byte, number int) []byte { return binary.AppendUvarint(out, uint64(number)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}
