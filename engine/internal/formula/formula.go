// Package formula parses and evaluates the arithmetic in which users write their own algorithms.
package formula

import (
	"fmt"
	"math"
	"strings"

	"eonlab/engine/internal/portable"
)

// Variable is a name that a formula may use.
type Variable struct {
	Name, About string
}

// Formula is a parsed formula.
type Formula struct {
	text      string
	root      term
	program   []instruction // the same in postfix order, for Columns
	variables []Variable
	used      []bool
	free      []freeNumber
}

type term func(values []float64) float64

// Error is a mistake at a place in a formula.
type Error struct {
	Column int // in characters, from 1
	Cause  string
}

func (e *Error) Error() string { return fmt.Sprintf("at character %d: %s", e.Column, e.Cause) }

// Evaluate computes the formula. The values are in the order of the variables given to Parse.
func (f *Formula) Evaluate(values []float64) float64 { return f.root(values) }

// Uses reports whether the formula reads a variable, so that a costly one can be left out.
func (f *Formula) Uses(variable int) bool { return f.used[variable] }

// Describe says what the formula gives for these values, naming those that it reads.
func (f *Formula) Describe(values []float64) string {
	var involved []string
	for i, variable := range f.variables {
		if f.used[i] {
			involved = append(involved, fmt.Sprintf("%s = %g", variable.Name, values[i]))
		}
	}
	result := f.Evaluate(values)
	text := fmt.Sprintf("%q gives %g", f.text, result)
	switch {
	case math.IsNaN(result):
		text = fmt.Sprintf("%q is not a number", f.text)
	case math.IsInf(result, 0):
		text = fmt.Sprintf("%q is infinite", f.text)
	}
	if len(involved) > 0 {
		text += " when " + strings.Join(involved, ", ")
	}
	return text
}

type operator struct {
	symbol string
	level  int // higher binds tighter
	apply  func(a, b float64) float64
}

const powerLevel = 4

// Longer symbols come before their prefixes.
var operators = []operator{
	{"<=", 1, func(a, b float64) float64 { return truth(a <= b, a, b) }},
	{">=", 1, func(a, b float64) float64 { return truth(a >= b, a, b) }},
	{"==", 1, func(a, b float64) float64 { return truth(a == b, a, b) }},
	{"<", 1, func(a, b float64) float64 { return truth(a < b, a, b) }},
	{">", 1, func(a, b float64) float64 { return truth(a > b, a, b) }},
	{"**", powerLevel, portable.Pow},
	{"^", powerLevel, portable.Pow},
	{"+", 2, func(a, b float64) float64 { return a + b }},
	{"-", 2, func(a, b float64) float64 { return a - b }},
	{"*", 3, func(a, b float64) float64 { return a * b }},
	{"/", 3, func(a, b float64) float64 { return a / b }},
	{"%", 3, math.Mod},
}

// truth is 1 or 0, but does not hide an operand that is not a number.
func truth(holds bool, a, b float64) float64 {
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return math.NaN()
	case holds:
		return 1
	}
	return 0
}

type function struct {
	name   string
	unary  func(float64) float64
	binary func(a, b float64) float64
}

var functions = []function{
	{name: "abs", unary: math.Abs},
	{name: "floor", unary: math.Floor},
	{name: "sqrt", unary: math.Sqrt},
	{name: "exp", unary: portable.Exp},
	{name: "log", unary: portable.Log},
	{name: "min", binary: math.Min},
	{name: "max", binary: math.Max},
}
