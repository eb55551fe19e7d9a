package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"eonlab/engine/internal/nearest"
)

const (
	maxCharacters = 500
	maxDepth      = 100
)

type parser struct {
	*Formula
	offset, depth int
}

// Parse reads a formula over the given variables. Its error is an *Error.
func Parse(text string, variables []Variable) (*Formula, error) {
	if utf8.RuneCountInString(text) > maxCharacters {
		return nil, &Error{maxCharacters + 1, "a formula is limited to 500 characters"}
	}
	p := parser{Formula: &Formula{text: text, variables: variables, used: make([]bool, len(variables))}}
	root, err := p.expression(0)
	if err != nil {
		return nil, err
	}
	rest := p.rest()
	switch {
	case strings.HasPrefix(rest, ")"):
		return nil, p.fail(p.offset, `this ")" closes nothing`)
	case strings.HasPrefix(rest, ","):
		return nil, p.fail(p.offset, "a comma only separates the values of min and max; write decimals with a point")
	case strings.HasPrefix(rest, FreeMark):
		return nil, p.fail(p.offset, `only a number can be marked as free, as in 20?*x`)
	case rest != "":
		return nil, p.fail(p.offset, "expected an operator (+ - * / ^) before %s", p.next())
	}
	p.root = root
	return p.Formula, nil
}

func (p *parser) fail(offset int, format string, arguments ...any) error {
	return &Error{utf8.RuneCountInString(p.text[:offset]) + 1, fmt.Sprintf(format, arguments...)}
}

// rest skips spaces and returns what is left to read.
func (p *parser) rest() string {
	rest := strings.TrimLeftFunc(p.text[p.offset:], unicode.IsSpace)
	p.offset = len(p.text) - len(rest)
	return rest
}

func (p *parser) next() string {
	if p.rest() == "" {
		return "the end"
	}
	character, _ := utf8.DecodeRuneInString(p.rest())
	return strconv.Quote(string(character))
}

func (p *parser) accept(symbol string) bool {
	found := strings.HasPrefix(p.rest(), symbol)
	if found {
		p.offset += len(symbol)
	}
	return found
}

// expression reads operands joined by operators of at least the given level.
func (p *parser) expression(level int) (term, error) {
	p.depth++
	if p.depth > maxDepth {
		return nil, p.fail(p.offset, "nesting is limited to 100 deep")
	}
	defer func() { p.depth-- }()
	left, err := p.operand()
	for err == nil {
		rest := p.rest()
		index := slices.IndexFunc(operators, func(o operator) bool { return strings.HasPrefix(rest, o.symbol) })
		if index < 0 || operators[index].level < level {
			break
		}
		op := operators[index]
		p.offset += len(op.symbol)
		var right term
		right, err = p.expression(min(op.level+1, powerLevel)) // powers group to the right
		left = combine(op.apply, left, right)
		p.emit(instruction{kind: binaryKind(op.symbol), binary: op.apply})
	}
	return left, err
}

func combine(apply func(a, b float64) float64, left, right term) term {
	return func(values []float64) float64 { return apply(left(values), right(values)) }
}

func (p *parser) operand() (term, error) {
	rest, start := p.rest(), p.offset
	switch {
	case p.accept("-"):
		inner, err := p.expression(powerLevel)
		p.emit(instruction{kind: applyUnary, unary: func(x float64) float64 { return -x }})
		return func(values []float64) float64 { return -inner(values) }, err
	case p.accept("+"):
		return p.expression(powerLevel)
	case p.accept("("):
		inner, err := p.expression(0)
		if err != nil {
			return nil, err
		}
		return inner, p.closing(start)
	case rest != "" && (isDigit(rest[0]) || rest[0] == '.'):
		return p.number()
	case rest != "" && isLetter(rest[0]):
		return p.name()
	}
	return nil, p.fail(start, `expected a number, a variable or "(", but found %s`, p.next())
}

func (p *parser) closing(opened int) error {
	switch {
	case p.accept(")"):
		return nil
	case p.rest() == "":
		return p.fail(opened, `this "(" is never closed`)
	}
	return p.fail(p.offset, `expected an operator or ")", but found %s`, p.next())
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }

func (p *parser) skip(while func(byte) bool) {
	for p.offset < len(p.text) && while(p.text[p.offset]) {
		p.offset++
	}
}

func (p *parser) number() (term, error) {
	start := p.offset
	p.skip(func(c byte) bool { return isDigit(c) || c == '.' })
	if rest := p.text[p.offset:]; rest != "" && rest[0]|0x20 == 'e' {
		if exponent := strings.TrimLeft(rest[1:], "+-"); exponent != "" && isDigit(exponent[0]) {
			p.offset = len(p.text) - len(exponent)
			p.skip(isDigit)
		}
	}
	value, err := strconv.ParseFloat(p.text[start:p.offset], 64)
	if err != nil {
		return nil, p.fail(start, "%q is not a usable number", p.text[start:p.offset])
	}
	if p.accept(FreeMark) {
		p.free = append(p.free, freeNumber{value, start, p.offset})
	}
	p.emit(instruction{kind: pushNumber, number: value})
	return func([]float64) float64 { return value }, nil
}

func (p *parser) name() (term, error) {
	start := p.offset
	p.skip(func(c byte) bool { return isLetter(c) || isDigit(c) })
	name := p.text[start:p.offset]
	var known []string
	for i, variable := range p.variables {
		if variable.Name == name {
			p.used[i] = true
			p.emit(instruction{kind: pushVariable, variable: i})
			return func(values []float64) float64 { return values[i] }, nil
		}
		known = append(known, variable.Name)
	}
	variables := strings.Join(known, ", ")
	for _, f := range functions {
		if f.name == name {
			return p.call(f, start)
		}
		known = append(known, f.name)
	}
	if meant, edits := nearest.Word(name, known); edits <= 2 {
		return nil, p.fail(start, "unknown name %q; did you mean %q? The variables are %s", name, meant, variables)
	}
	return nil, p.fail(start, "unknown name %q. The variables are %s", name, variables)
}

func (p *parser) call(f function, start int) (term, error) {
	if !p.accept("(") {
		return nil, p.fail(start, "%s is a function: write %s(…)", f.name, f.name)
	}
	opened := p.offset - 1
	first, err := p.expression(0)
	if err != nil {
		return nil, err
	}
	if f.unary != nil {
		p.emit(instruction{kind: applyUnary, unary: f.unary})
		return func(values []float64) float64 { return f.unary(first(values)) }, p.closing(opened)
	}
	if !p.accept(",") {
		return nil, p.fail(p.offset, "%s takes two values, with a comma between them", f.name)
	}
	second, err := p.expression(0)
	if err != nil {
		return nil, err
	}
	p.emit(instruction{kind: applyBinary, binary: f.binary})
	return combine(f.binary, first, second), p.closing(opened)
}
