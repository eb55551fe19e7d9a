package script

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// meteredBuiltins are Starlark's own whose work grows with their arguments.
var meteredBuiltins = []string{
	"all", "any", "dict", "dir", "enumerate", "fail", "float", "hash", "int", "list", "max", "min", "print", "repr",
	"reversed", "set", "sorted", "str", "tuple", "zip",
}

type functions = map[string]func(call) (starlark.Value, error)

func named(table functions) starlark.StringDict {
	names := starlark.StringDict{}
	for name, do := range table {
		names[name] = &function{name: name, do: do}
	}
	return names
}

// predeclared is all that a script has without defining it, besides Starlark's harmless functions.
func (r *router) predeclared() starlark.StringDict {
	table := functions{
		"sum": r.sum, "round": round, "pow": r.pow, "divmod": r.divmod, "map": r.mapOver, "filter": r.filter,
		"next": next, "isinstance": isInstance, "getattr": r.getattr,
		"bytes": func(call) (starlark.Value, error) { return nil, errors.New("a script has no bytes; use a list") },
	}
	for _, name := range meteredBuiltins {
		table[name] = r.builtin
	}
	names := named(table)
	names["math"], names["heapq"], names["random"] = r.mathModule(), r.heapModule(), r.randomModule()
	r.addGuards(names)
	return names
}

// builtin calls one of meteredBuiltins.
func (m *meter) builtin(c call) (starlark.Value, error) {
	var err error
	switch c.name {
	case "min", "max":
		fallback, hasFallback := c.without("default")
		if hasFallback && len(c.args) == 1 && starlark.Len(c.args[0]) == 0 {
			return fallback, nil
		}
		err = m.beforeOrdering(&c)
	case "sorted":
		err = m.beforeOrdering(&c)
	case "enumerate":
		if first, given := c.without("start"); given {
			c.args = append(slices.Clone(c.args), first)
		}
		err = m.beforeListing(c)
	case "all", "any", "list", "reversed", "tuple", "zip":
		err = m.beforeListing(c)
	default:
		err = m.beforeReading(&c)
	}
	if err != nil {
		return nil, err
	}
	result, err := c.on(m, starlark.Universe[c.name])
	if err != nil || c.name == "min" || c.name == "max" {
		return result, err
	}
	if whole, isInt := result.(starlark.Int); isInt && shallowBytes(whole) > 0 && whole.BigInt().BitLen() > maxIntBits {
		return nil, errInt
	}
	return m.charged(result)
}

// without takes a keyword out of a call.
func (c *call) without(keyword string) (value starlark.Value, given bool) {
	at := slices.IndexFunc(c.kwargs, func(pair starlark.Tuple) bool { return pair[0] == starlark.String(keyword) })
	if at < 0 {
		return nil, false
	}
	value = c.kwargs[at][1]
	c.kwargs = slices.Delete(slices.Clone(c.kwargs), at, at+1)
	return value, true
}

func (m *meter) beforeListing(c call) error {
	if len(c.args) == 0 {
		return nil
	}
	length := starlark.Len(c.args[0])
	if c.name != "zip" && c.name != "enumerate" {
		return m.wouldFit(length, slotBytes)
	}
	for _, other := range c.args[1:] {
		if c.name == "zip" {
			length = min(length, starlark.Len(other))
		}
	}
	return m.take(times(listBytes+slotBytes*(len(c.args)+1), length)) // the tuples within the result
}

// beforeReading is for a function that goes through the whole of its arguments.
func (m *meter) beforeReading(c *call) error {
	if c.name == "print" {
		c.without("end")
		c.without("flush")
	}
	weight, err := m.weigh(c.whole())
	switch {
	case err != nil || len(c.args) == 0:
		return err
	case c.name == "set" || c.name == "dict":
		return m.wouldFit(starlark.Len(c.args[0]), entryBytes)
	case c.name == "int" && starlark.Len(c.args[0]) > maxIntBits:
		return errInt
	case c.name == "print" || c.name == "fail":
		return m.take(times(weight, min(len(c.args), 1+len(c.kwargs)*len(c.args)))) // sep comes between all
	}
	return nil
}

// beforeOrdering charges for the comparisons of min, max or sorted. With a key, that happens as each key is made.
func (m *meter) beforeOrdering(c *call) error {
	compared := starlark.Value(c.args)
	if len(c.args) == 1 || c.name == "sorted" && len(c.args) > 1 {
		compared = c.args[0]
	}
	length, rounds := starlark.Len(compared), 1
	if c.name == "sorted" {
		rounds = bits.Len(uint(max(length, 1)))
		if len(c.args) > 1 {
			return errors.New("sorted takes one list; name the rest, as in sorted(paths, key=f)")
		}
	}
	if err := m.wouldFit(length, 2*slotBytes); err != nil {
		return err
	}
	compare := func(value starlark.Value) error {
		weight, err := m.weigh(value)
		if err != nil {
			return err
		}
		return m.work(times(weight/bytesPerStep, rounds-1))
	}
	key, given := c.without("key")
	if !given || key == starlark.None {
		if err := m.work(times(rounds, length)); err != nil {
			return err
		}
		return compare(compared)
	}
	weighedKey := &function{name: "key", do: func(inner call) (starlark.Value, error) {
		value, err := starlark.Call(&m.thread, key, inner.args, nil)
		if err != nil {
			return nil, err
		}
		return value, compare(value)
	}}
	c.kwargs = append(slices.Clone(c.kwargs), starlark.Tuple{starlark.String("key"), weighedKey})
	return nil
}

func (m *meter) getattr(c call) (starlark.Value, error) {
	if len(c.args) > 0 {
		receiver, err := m.withMethods(c.args[0])
		if err != nil {
			return nil, err
		}
		c.args = append(starlark.Tuple{receiver}, c.args[1:]...)
	}
	return c.on(m, starlark.Universe["getattr"])
}

// listed charges for the elements of an iterable, and returns them.
func (m *meter) listed(iterable starlark.Iterable) ([]starlark.Value, error) {
	if err := m.take(listBytes + times(slotBytes, starlark.Len(iterable))); err != nil {
		return nil, err
	}
	return elementsOf(iterable), nil
}

func (m *meter) sum(c call) (starlark.Value, error) {
	var iterable starlark.Iterable
	total := intValue(0)
	if err := c.unpack("iterable", &iterable, "start?", &total); err != nil {
		return nil, err
	}
	elements, err := m.listed(iterable)
	for i := 0; i < len(elements) && err == nil; i++ {
		total, err = m.binary(syntax.PLUS, total, elements[i])
	}
	return total, err
}

func (m *meter) divmod(c call) (starlark.Value, error) {
	var x, y starlark.Value
	if err := c.unpack("x", &x, "y", &y); err != nil {
		return nil, err
	}
	quotient, err := m.binary(syntax.SLASHSLASH, x, y)
	if err != nil {
		return nil, err
	}
	remainder, err := m.binary(syntax.PERCENT, x, y)
	if err != nil {
		return nil, err
	}
	return m.charged(starlark.Tuple{quotient, remainder})
}

func (m *meter) mapOver(c call) (starlark.Value, error) {
	var change starlark.Callable
	var iterable starlark.Iterable
	if err := c.unpack("function", &change, "iterable", &iterable); err != nil {
		return nil, err
	}
	elements, err := m.listed(iterable)
	for i := 0; i < len(elements) && err == nil; i++ {
		elements[i], err = m.callBack(change, elements[i])
	}
	return starlark.NewList(elements), err
}

func (m *meter) filter(c call) (starlark.Value, error) {
	var test starlark.Value
	var iterable starlark.Iterable
	if err := c.unpack("function", &test, "iterable", &iterable); err != nil {
		return nil, err
	}
	elements, err := m.listed(iterable)
	var kept []starlark.Value
	for i := 0; i < len(elements) && err == nil; i++ {
		verdict := elements[i]
		if test != starlark.None {
			verdict, err = m.callBack(test, elements[i])
		}
		if err == nil && verdict.Truth() {
			kept = append(kept, elements[i])
		}
	}
	return starlark.NewList(kept), err
}

// callBack calls a function that a script gave.
func (m *meter) callBack(callee, argument starlark.Value) (starlark.Value, error) {
	if err := m.work(10); err != nil {
		return nil, err
	}
	return starlark.Call(&m.thread, callee, starlark.Tuple{argument}, nil)
}

// next gives a list's first element, which is what it does with a generator in Python.
func next(c call) (starlark.Value, error) {
	var sequence starlark.Indexable
	var fallback starlark.Value
	err := c.unpack("list", &sequence, "default?", &fallback)
	switch {
	case err != nil:
		return nil, err
	case sequence.Len() > 0:
		return element(sequence.Index(0))
	case fallback == nil:
		return nil, errors.New("next: the list is empty; give a default, as in next(found, None)")
	}
	return fallback, nil
}

func isInstance(c call) (starlark.Value, error) {
	var value, kind starlark.Value
	if err := c.unpack("value", &value, "type", &kind); err != nil {
		return nil, err
	}
	kinds, several := kind.(starlark.Tuple)
	if !several {
		kinds = starlark.Tuple{kind}
	}
	own := value.Type()
	if alias, has := map[string]string{"string": "str", "blocks": "list"}[own]; has {
		own = alias
	}
	return starlark.Bool(slices.ContainsFunc(kinds[:min(len(kinds), 10)], func(kind starlark.Value) bool {
		maker, isFunction := kind.(starlark.Callable)
		return isFunction && maker.Name() == own
	})), nil
}

// realNumber unpacks an int or a float.
type realNumber float64

func (r *realNumber) Unpack(value starlark.Value) error {
	number, isNumber := starlark.AsFloat(boolAsInt(value))
	if !isNumber {
		return fmt.Errorf("got %s, want a number", value.Type())
	}
	*r = realNumber(number)
	return nil
}

// round takes halves to the even neighbour, as Python does.
func round(c call) (starlark.Value, error) {
	var number realNumber
	var digits starlark.Value = starlark.None
	if err := c.unpack("number", &number, "ndigits?", &digits); err != nil {
		return nil, err
	}
	if digits == starlark.None {
		return starlark.NumberToInt(starlark.Float(math.RoundToEven(float64(number))))
	}
	places, err := starlark.AsInt32(digits)
	if err != nil {
		return nil, fmt.Errorf("round: ndigits: %w", err)
	}
	if places < 0 {
		unit := math.Pow10(min(-places, 300))
		return starlark.Float(math.RoundToEven(float64(number)/unit) * unit), nil
	}
	if len(c.args) > 0 && c.args[0].Type() == "int" {
		return c.args[0], nil
	}
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(float64(number), 'f', min(places, 30), 64), 64)
	return starlark.Float(rounded), err
}
