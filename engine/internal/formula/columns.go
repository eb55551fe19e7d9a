package formula

import "slices"

type instructionKind uint8

const (
	pushNumber instructionKind = iota
	pushVariable
	applyUnary
	applyBinary
	add
	subtract
	multiply
	divide
)

type instruction struct {
	kind     instructionKind
	number   float64
	variable int
	unary    func(float64) float64
	binary   func(a, b float64) float64
}

func (p *parser) emit(next instruction) { p.program = append(p.program, next) }

func binaryKind(symbol string) instructionKind {
	switch symbol {
	case "+":
		return add
	case "-":
		return subtract
	case "*":
		return multiply
	case "/":
		return divide
	}
	return applyBinary
}

// Columns evaluates a formula for many rows of values at once. It gives what Evaluate does, with few calls, which are
// slow in WebAssembly.
type Columns struct {
	Formula *Formula
	stack   []float64
}

// Evaluate calls fill for the column of each variable that it meets. The result is valid until the next call.
func (c *Columns) Evaluate(rows int, fill func(variable int, column []float64)) []float64 {
	program := c.Formula.program
	c.stack = slices.Grow(c.stack[:0], rows*(len(program)/2+1))
	stack, top := c.stack[:cap(c.stack)], 0
	for i := range program {
		step := &program[i]
		switch step.kind {
		case pushNumber:
			column := stack[top : top+rows]
			for row := range column {
				column[row] = step.number
			}
			top += rows
		case pushVariable:
			fill(step.variable, stack[top:top+rows])
			top += rows
		case applyUnary:
			column := stack[top-rows : top]
			for row, x := range column {
				column[row] = step.unary(x)
			}
		default:
			top -= rows
			step.combine(stack[top-rows:top], stack[top:top+rows])
		}
	}
	return stack[:rows]
}

// combine leaves the result in left.
func (step *instruction) combine(left, right []float64) {
	right = right[:len(left)]
	switch step.kind {
	case add:
		for row := range left {
			left[row] += right[row]
		}
	case subtract:
		for row := range left {
			left[row] -= right[row]
		}
	case multiply:
		for row := range left {
			left[row] *= right[row]
		}
	case divide:
		for row := range left {
			left[row] /= right[row]
		}
	default:
		for row := range left {
			left[row] = step.binary(left[row], right[row])
		}
	}
}
