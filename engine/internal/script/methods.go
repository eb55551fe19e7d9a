package script

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"go.starlark.net/starlark"
)

// call is the arguments of a function or a method.
type call struct {
	name   string
	args   starlark.Tuple
	kwargs []starlark.Tuple
}

func (c call) unpack(pairs ...any) error {
	return starlark.UnpackArgs(c.name, c.args, c.kwargs, pairs...)
}

// whole is all the arguments as one value, to be weighed.
func (c call) whole() starlark.Value {
	if len(c.args) == 1 && len(c.kwargs) == 0 {
		return c.args[0]
	}
	all := slices.Clone(c.args)
	for _, pair := range c.kwargs {
		all = append(all, pair)
	}
	return all
}

// on makes the call to one of Starlark's own functions, without a frame of its own.
func (c call) on(m *meter, function starlark.Value) (starlark.Value, error) {
	return function.(starlark.Callable).CallInternal(&m.thread, c.args, c.kwargs)
}

// function is a function or a method of ours.
type function struct {
	opaque
	name     string
	receiver starlark.Value // nil unless it is a method
	do       func(c call) (starlark.Value, error)
}

func (f *function) Name() string         { return f.name }
func (f *function) String() string       { return "<function " + f.name + ">" }
func (f *function) Type() string         { return "function_or_method" }
func (f *function) bytes() int           { return 2 * blockBytes }
func (f *function) held() starlark.Value { return f.receiver }

func (f *function) CallInternal(
	_ *starlark.Thread,
	args starlark.Tuple,
	kwargs []starlark.Tuple,
) (starlark.Value, error) {
	return f.do(call{name: f.name, args: args, kwargs: kwargs})
}

// addedMethods are Python's, which Starlark lacks.
var addedMethods = map[string][]string{
	"list":  {"sort", "reverse", "copy", "count"},
	"tuple": {"count", "index"},
	"dict":  {"copy"},
	"set":   {"copy"},
}

var methodNames = sync.OnceValue(func() []string {
	return slices.Concat(
		starlark.String("").AttrNames(),
		new(starlark.List).AttrNames(),
		new(starlark.Dict).AttrNames(),
		new(starlark.Set).AttrNames(),
		addedMethods["list"],
	)
})

func isMethodName(name string) bool { return slices.Contains(methodNames(), name) }

// methods stands in for a string or a container, and gives methods that charge for their work.
type methods struct {
	opaque
	meter *meter
	value starlark.Value
}

func (m *meter) withMethods(value starlark.Value) (starlark.Value, error) {
	switch value.(type) {
	case starlark.String, starlark.Tuple, *starlark.List, *starlark.Dict, *starlark.Set, *blocks:
		value, err := m.plain(value)
		return &methods{meter: m, value: value}, err
	}
	return value, nil
}

func (s *methods) Type() string { return s.value.Type() }

func (s *methods) AttrNames() []string {
	if own, has := s.value.(starlark.HasAttrs); has {
		return append(own.AttrNames(), addedMethods[s.Type()]...)
	}
	return addedMethods[s.Type()]
}

func (s *methods) Attr(name string) (starlark.Value, error) {
	m, receiver := s.meter, s.value
	if slices.Contains(addedMethods[s.Type()], name) {
		do := func(c call) (starlark.Value, error) { return m.addedMethod(receiver, c) }
		return &function{name: name, receiver: receiver, do: do}, nil
	}
	own, has := receiver.(starlark.HasAttrs)
	if !has {
		return nil, nil
	}
	method, err := own.Attr(name)
	if method == nil {
		return nil, err
	}
	do := func(c call) (starlark.Value, error) {
		if text, isText := receiver.(starlark.String); isText {
			return m.textMethod(string(text), method, c)
		}
		return m.containerMethod(receiver, method, c)
	}
	return &function{name: name, receiver: receiver, do: do}, nil
}

func (m *meter) callMethod(receiver starlark.Value, name string, argument starlark.Value) error {
	method, _ := receiver.(starlark.HasAttrs).Attr(name) // the callers name methods that exist
	_, err := m.containerMethod(receiver, method, call{name: name, args: starlark.Tuple{argument}})
	return err
}

func (m *meter) containerMethod(receiver, method starlark.Value, c call) (starlark.Value, error) {
	before := starlark.Len(receiver)
	if err := m.beforeMethod(receiver, c); err != nil {
		return nil, err
	}
	result, err := c.on(m, method)
	if err != nil {
		return nil, err
	}
	switch c.name {
	case "items":
		return result, m.take(before * (listBytes + 3*slotBytes))
	case "keys", "values", "union", "difference", "intersection", "symmetric_difference":
		return m.charged(result)
	}
	if added := starlark.Len(receiver) - before; added > 0 {
		return result, m.grew(added * roomOfOne(receiver))
	}
	return result, nil
}

// beforeMethod charges for the time that a method will take, and refuses one that would make too much.
func (m *meter) beforeMethod(receiver starlark.Value, c call) error {
	length := starlark.Len(receiver)
	_, isList := receiver.(*starlark.List)
	switch c.name {
	case "pop", "popitem", "remove", "discard", "clear":
		m.shrinking(receiver)
	}
	switch {
	case c.name == "append":
		return nil
	case c.name == "clear":
		return m.work(m.longest[receiver])
	case len(c.args)+len(c.kwargs) == 0:
		return nil
	case isList && (c.name == "pop" || c.name == "insert"):
		return m.work(length / bytesPerStep)
	case slices.Contains([]string{"get", "pop", "setdefault", "add", "discard", "remove", "index"}, c.name):
		if len(c.args) == 0 {
			return nil
		}
		return m.search(receiver, c.args[0])
	}
	for _, argument := range c.args {
		if err := m.wouldFit(starlark.Len(argument), roomOfOne(receiver)); err != nil {
			return err
		}
	}
	if isList {
		return nil
	}
	_, err := m.weigh(c.whole())
	if err == nil && c.name != "update" {
		_, err = m.weigh(receiver)
	}
	return err
}

// wouldFit charges for going through some elements, and refuses so many that keeping them would pass the limit.
func (m *meter) wouldFit(elements, bytesEach int) error {
	if m.made+times(bytesEach, elements) > maxMadeBytes {
		return errMade
	}
	return m.work(max(elements, 0))
}

func (m *meter) textMethod(text string, method starlark.Value, c call) (starlark.Value, error) {
	weight, err := m.weigh(c.whole())
	if err != nil {
		return nil, err
	}
	bytes := 2 * len(text)
	switch c.name {
	case "join":
		if len(c.args) > 0 {
			bytes = weight + times(len(text), starlark.Len(c.args[0]))
		}
	case "format":
		bytes += times(2*weight, strings.Count(text, "{"))
	case "replace", "strip", "lstrip", "rstrip":
		bytes += times(weight, len(text)+1)
	case "split", "rsplit", "splitlines", "elems", "elem_ords", "codepoints", "codepoint_ords":
		bytes = times(2*slotBytes, len(text)+1)
	}
	if err := m.take(bytes); err != nil {
		return nil, err
	}
	result, err := c.on(m, method)
	return unshared(result), err
}

// unshared copies the strings in a result, which may be parts of a long one, and lists what would be iterated lazily.
func unshared(value starlark.Value) starlark.Value {
	switch value := value.(type) {
	case starlark.String:
		return starlark.String(strings.Clone(string(value)))
	case starlark.Iterable:
		elements := elementsOf(value)
		for i, element := range elements {
			elements[i] = unshared(element)
		}
		if _, isTuple := value.(starlark.Tuple); isTuple {
			return starlark.Tuple(elements)
		}
		return starlark.NewList(elements)
	}
	return value
}

func elementsOf(iterable starlark.Iterable) []starlark.Value {
	elements := make([]starlark.Value, 0, max(0, starlark.Len(iterable)))
	iterator := iterable.Iterate()
	defer iterator.Done()
	for element := starlark.Value(nil); iterator.Next(&element); {
		elements = append(elements, element)
	}
	return elements
}

func (m *meter) addedMethod(receiver starlark.Value, c call) (starlark.Value, error) {
	if c.name == "count" || c.name == "index" {
		return m.countOrIndex(receiver.(starlark.Indexable), c)
	}
	if len(c.args) > 0 {
		return nil, fmt.Errorf("%s takes no positional arguments", c.name)
	}
	like := map[string]string{"copy": receiver.Type(), "sort": "sorted", "reverse": "reversed"}[c.name]
	result, err := m.builtin(call{name: like, args: starlark.Tuple{receiver}, kwargs: c.kwargs})
	if err != nil || c.name == "copy" {
		return result, err
	}
	list, ordered := receiver.(*starlark.List), result.(*starlark.List)
	for i := 0; i < min(list.Len(), ordered.Len()) && err == nil; i++ {
		err = list.SetIndex(i, ordered.Index(i))
	}
	return starlark.None, err
}

func (m *meter) countOrIndex(sequence starlark.Indexable, c call) (starlark.Value, error) {
	var sought starlark.Value
	if err := c.unpack("value", &sought); err != nil {
		return nil, err
	}
	if err := m.search(sequence, sought); err != nil {
		return nil, err
	}
	count := 0
	for i := range sequence.Len() {
		equal, err := starlark.Equal(sequence.Index(i), sought)
		switch {
		case err != nil:
			return nil, err
		case equal && c.name == "index":
			return intValue(i), nil
		case equal:
			count++
		}
	}
	if c.name == "index" {
		return nil, fmt.Errorf("index: the value is not in the %s", sequence.Type())
	}
	return intValue(count), nil
}
