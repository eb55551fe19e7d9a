package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// No script can write the names of the guards.
const (
	guardEnter   = "$enter"
	guardReturn  = "$return"
	guardMade    = "$made"
	guardSlice   = "$slice"
	guardElement = "$element"
	guardEntry   = "$entry"
	guardSpread  = "$spread"
	guardWeigh   = "$weigh"
	guardOperand = "$operand"
	guardInPlace = "$inPlace"
	guardSearch  = "$search"
	guardStore   = "$store"
	guardMethods = "$methods"
)

var guardNames = []string{
	guardEnter, guardReturn, guardMade, guardSlice, guardEntry, guardSpread, guardWeigh, guardOperand, guardInPlace,
	guardSearch, guardStore, guardMethods, guardElement,
}

func predeclaredName(guard string) string { return "$" + guard }

// opaque is the part of starlark.Value that our values have in common.
type opaque struct{}

func (opaque) String() string        { return "a part of the interpreter" }
func (opaque) Type() string          { return "guard" }
func (opaque) Freeze()               {}
func (opaque) Truth() starlark.Bool  { return true }
func (opaque) Hash() (uint32, error) { return 0, errors.New("this value cannot be a key") }

// guard is a mapping that gives a value back, or a stand-in for it that charges for what is done next.
type guard struct {
	opaque
	pass func(value starlark.Value) (starlark.Value, error)
}

func (g *guard) Get(value starlark.Value) (starlark.Value, bool, error) {
	value, err := g.pass(value)
	return value, true, err
}

func (r *router) addGuards(names starlark.StringDict) {
	for name, pass := range map[string]func(starlark.Value) (starlark.Value, error){
		guardEnter: r.enter, guardReturn: r.returning, guardMade: r.charged, guardSlice: r.sliced, guardEntry: r.entry,
		guardSpread: r.spread, guardWeigh: r.weighed, guardOperand: r.operand, guardInPlace: r.operandInPlace,
		guardSearch: r.searched, guardStore: r.storedInto, guardMethods: r.withMethods, guardElement: element,
	} {
		names[predeclaredName(name)] = &guard{pass: pass}
	}
}

// literalInt reads a number that the rewriter wrote.
func literalInt(value starlark.Value) int {
	literal, _ := value.(starlark.Int).Int64()
	return int(literal)
}

func (m *meter) enter(bytes starlark.Value) (starlark.Value, error) {
	if m.thread.CallStackDepth() > maxCallDepth {
		return nil, errDepth
	}
	return starlark.False, m.take(literalInt(bytes))
}

func (r *router) returning(line starlark.Value) (starlark.Value, error) {
	r.returnLine = literalInt(line)
	return line, nil
}

// charged charges for a value that has just been made.
func (m *meter) charged(value starlark.Value) (starlark.Value, error) {
	return value, m.take(shallowBytes(value))
}

// sliced copies a part of a string or a tuple, which would otherwise keep the whole alive and uncounted.
func (m *meter) sliced(value starlark.Value) (starlark.Value, error) {
	switch part := value.(type) {
	case starlark.String:
		value = starlark.String(strings.Clone(string(part)))
	case starlark.Tuple:
		value = slices.Clone(part)
	}
	return m.charged(value)
}

// element copies one letter of a string, for the same reason.
func element(value starlark.Value) (starlark.Value, error) {
	if letter, isText := value.(starlark.String); isText && len(letter) == 1 {
		return starlark.String(strings.Clone(string(letter))), nil
	}
	return value, nil
}

func (m *meter) entry(key starlark.Value) (starlark.Value, error) {
	if _, err := m.weigh(key); err != nil {
		return nil, err
	}
	return key, m.take(tableBytes / 2) // the table's own room is shared out among its entries
}

func (m *meter) spread(value starlark.Value) (starlark.Value, error) {
	return value, m.take(times(2*entryBytes, starlark.Len(value)))
}

func (m *meter) weighed(value starlark.Value) (starlark.Value, error) {
	switch value.(type) {
	case starlark.Int, starlark.Float, starlark.NoneType:
		return value, nil
	}
	value, err := m.plain(value)
	if err == nil {
		_, err = m.weigh(value)
	}
	return value, err
}

// plain turns a path's blocks into an ordinary list, and leaves other values as they are.
func (m *meter) plain(value starlark.Value) (starlark.Value, error) {
	lazy, isBlocks := value.(*blocks)
	switch {
	case !isBlocks:
		return value, nil
	case lazy.list != nil:
		return lazy.list, nil
	}
	lazy.list = starlark.NewList(elementsOf(lazy))
	return lazy.list, m.take(lazy.list.Len() * (slotBytes + blockBytes))
}

// operand stands in for a value with which an operator may make something large.
type operand struct {
	opaque
	meter   *meter
	value   starlark.Value
	inPlace bool
}

func (m *meter) operand(value starlark.Value) (starlark.Value, error) {
	switch number := value.(type) {
	case starlark.Float:
		return value, nil
	case starlark.Int:
		if _, small := number.Int64(); small {
			return value, nil
		}
	}
	value, err := m.plain(value)
	return &operand{meter: m, value: value}, err
}

func (m *meter) operandInPlace(value starlark.Value) (starlark.Value, error) {
	value, err := m.operand(value)
	if standIn, is := value.(*operand); is {
		standIn.inPlace = true
	}
	return value, err
}

func (o *operand) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	if standIn, is := other.(*operand); is {
		other = standIn.value
	}
	if side == starlark.Right {
		return o.meter.binary(op, other, o.value)
	}
	_, isList := o.value.(*starlark.List)
	_, isDict := o.value.(*starlark.Dict)
	_, isSet := o.value.(*starlark.Set)
	switch {
	case o.inPlace && op == syntax.PLUS && isList:
		return o.value, o.meter.callMethod(o.value, "extend", other)
	case o.inPlace && op == syntax.PIPE && (isDict || isSet):
		return o.value, o.meter.callMethod(o.value, "update", other)
	}
	return o.meter.binary(op, o.value, other)
}

// binary is starlark.Binary, charged for beforehand. As in Python, True is 1 in arithmetic.
func (m *meter) binary(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	bytes := shallowBytes(x) + shallowBytes(y)
	format, isText := x.(starlark.String)
	if op == syntax.PERCENT && isText {
		weight, err := m.weigh(y)
		if err != nil {
			return nil, err
		}
		bytes += times(2*weight+400, strings.Count(string(format), "%")) // %f of a large float is 300 digits
	} else {
		x, y = boolAsInt(x), boolAsInt(y)
	}
	switch x.(type) {
	case *starlark.Set, *starlark.Dict:
		if _, err := m.weigh(starlark.Tuple{x, y}); err != nil {
			return nil, err
		}
	}
	if op == syntax.STAR {
		bytes += repeatedBytes(x, y) + repeatedBytes(y, x)
	}
	if err := m.take(bytes); err != nil {
		return nil, err
	}
	result, err := starlark.Binary(op, x, y)
	if whole, isInt := result.(starlark.Int); isInt && whole.BigInt().BitLen() > maxIntBits {
		return nil, errInt
	}
	return result, err
}

func boolAsInt(value starlark.Value) starlark.Value {
	switch value {
	case starlark.True:
		return intValue(1)
	case starlark.False:
		return intValue(0)
	}
	return value
}

// repeatedBytes is the room of sequence * count, or 0 if they are no such things.
func repeatedBytes(sequence, count starlark.Value) int {
	repeats, err := starlark.AsInt32(count)
	if err != nil {
		return 0 // Starlark refuses a count that is too large
	}
	if text, isText := sequence.(starlark.String); isText {
		return times(len(text), repeats)
	}
	return times(times(slotBytes, starlark.Len(sequence)), repeats)
}

// standIn is a container that charges for being searched or stored into.
type standIn struct {
	opaque
	meter *meter
	value starlark.Value
}

func (m *meter) searched(value starlark.Value) (starlark.Value, error) {
	return &standIn{meter: m, value: value}, nil
}

func (s *standIn) Has(sought starlark.Value) (bool, error) {
	within, err := s.meter.plain(s.value)
	if err == nil {
		err = s.meter.search(within, sought)
	}
	if err != nil {
		return false, err
	}
	found, err := starlark.Binary(syntax.IN, sought, within)
	return found == starlark.True, err
}

// search charges for looking for a value in a container.
func (m *meter) search(within, sought starlark.Value) error {
	weight, err := m.weigh(sought)
	if err != nil {
		return err
	}
	switch within := within.(type) {
	case starlark.String:
		return m.work(len(within) / 4)
	case starlark.Tuple, *starlark.List:
		return m.work(times(weight/bytesPerStep, starlark.Len(within)))
	}
	return nil
}

func (m *meter) storedInto(value starlark.Value) (starlark.Value, error) {
	if _, isDict := value.(*starlark.Dict); isDict {
		return &standIn{meter: m, value: value}, nil
	}
	return m.plain(value)
}

func (s *standIn) Get(starlark.Value) (starlark.Value, bool, error) {
	return nil, false, fmt.Errorf("%s cannot be read", s)
}

func (s *standIn) SetKey(key, value starlark.Value) error {
	dict := s.value.(*starlark.Dict)
	if _, err := s.meter.weighed(key); err != nil {
		return err
	}
	before := dict.Len()
	if err := dict.SetKey(key, value); err != nil || dict.Len() == before {
		return err
	}
	return s.meter.grew(entryBytes)
}
