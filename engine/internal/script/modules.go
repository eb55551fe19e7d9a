package script

import (
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/portable"
)

// module is the part of one of Python's that an algorithm is likely to want.
type module struct {
	opaque
	name    string
	members starlark.StringDict
}

func (m *module) String() string                           { return "<module " + m.name + ">" }
func (m *module) Type() string                             { return m.name }
func (m *module) Attr(name string) (starlark.Value, error) { return m.members[name], nil }
func (m *module) AttrNames() []string                      { return m.members.Keys() }

// mathModule does not use Starlark's, whose logarithms differ between processors.
func (m *meter) mathModule() *module {
	of := func(apply func(float64) (starlark.Value, error)) func(call) (starlark.Value, error) {
		return func(c call) (starlark.Value, error) {
			var x realNumber
			if err := c.unpack("x", &x); err != nil {
				return nil, err
			}
			return apply(float64(x))
		}
	}
	float := func(apply func(float64) float64) func(call) (starlark.Value, error) {
		return of(func(x float64) (starlark.Value, error) { return defined(apply(x), x) })
	}
	whole := func(apply func(float64) float64) func(call) (starlark.Value, error) {
		return of(func(x float64) (starlark.Value, error) { return starlark.NumberToInt(starlark.Float(apply(x))) })
	}
	members := named(functions{
		"sqrt": float(math.Sqrt), "exp": float(portable.Exp), "fabs": float(math.Abs), "log": log, "pow": floatPower,
		"log2":  float(func(x float64) float64 { return logarithm(x, 2) }),
		"log10": float(func(x float64) float64 { return logarithm(x, 10) }),
		"tanh":  float(func(x float64) float64 { return 1 - 2/(portable.Exp(2*x)+1) }),
		"floor": whole(math.Floor), "ceil": whole(math.Ceil),
		"isinf": of(func(x float64) (starlark.Value, error) { return starlark.Bool(math.IsInf(x, 0)), nil }),
		"isnan": of(func(x float64) (starlark.Value, error) { return starlark.Bool(math.IsNaN(x)), nil }),
	})
	members["inf"] = starlark.Float(math.Inf(1))
	members["pi"] = starlark.Float(math.Pi)
	members["e"] = starlark.Float(math.E)
	return &module{name: "math", members: members}
}

// defined refuses a result that is not a number, which would otherwise sort above all and mislead.
func defined(result, x float64) (starlark.Value, error) {
	if math.IsNaN(result) {
		return nil, fmt.Errorf("this function of math is not defined for %g", x)
	}
	return starlark.Float(result), nil
}

// logarithm is exact for the whole powers of its base, and not a number for 0 or less.
func logarithm(x, base float64) float64 {
	if x <= 0 {
		return math.NaN()
	}
	result := portable.Log(x) / portable.Log(base)
	if whole := math.Round(result); portable.Pow(base, whole) == x {
		return whole
	}
	return result
}

func log(c call) (starlark.Value, error) {
	var x, base realNumber
	if err := c.unpack("x", &x, "base?", &base); err != nil {
		return nil, err
	}
	if len(c.args)+len(c.kwargs) == 1 && x > 0 {
		return defined(portable.Log(float64(x)), float64(x))
	}
	return defined(logarithm(float64(x), float64(base)), float64(x))
}

func floatPower(c call) (starlark.Value, error) {
	var x, y realNumber
	if err := c.unpack("x", &x, "y", &y); err != nil {
		return nil, err
	}
	return defined(portable.Pow(float64(x), float64(y)), float64(x))
}

// pow keeps whole numbers whole.
func (m *meter) pow(c call) (starlark.Value, error) {
	var base, power starlark.Value
	if err := c.unpack("x", &base, "y", &power); err != nil {
		return nil, err
	}
	exponent, err := starlark.AsInt32(power)
	if _, isInt := base.(starlark.Int); !isInt || err != nil || exponent < 0 {
		return floatPower(c)
	}
	result := intValue(1)
	for bit := 30; bit >= 0 && err == nil; bit-- {
		if exponent>>bit > 1 {
			result, err = m.binary(syntax.STAR, result, result)
		}
		if exponent>>bit&1 == 1 && err == nil {
			result, err = m.binary(syntax.STAR, result, base)
		}
	}
	return result, err
}

// heap is a list in the order of Python's heapq.
type heap struct {
	meter *meter
	list  *starlark.List
}

// swapIfLess swaps two elements if the first is less than the second.
func (h heap) swapIfLess(i, j int) (swapped bool, err error) {
	less, err := h.less(i, j)
	if err != nil || !less {
		return false, err
	}
	first, second := h.list.Index(i), h.list.Index(j)
	return true, errors.Join(h.list.SetIndex(i, second), h.list.SetIndex(j, first))
}

func (h heap) less(i, j int) (bool, error) {
	if _, err := h.meter.weigh(h.list.Index(i)); err != nil {
		return false, err
	}
	return starlark.Compare(syntax.LT, h.list.Index(i), h.list.Index(j))
}

func (h heap) raise(at int) (err error) {
	for swapped := true; at > 0 && swapped && err == nil; at = (at - 1) / 2 {
		swapped, err = h.swapIfLess(at, (at-1)/2)
	}
	return err
}

func (h heap) sink(at int) error {
	for child := 2*at + 1; child < h.list.Len(); at, child = child, 2*child+1 {
		if child+1 < h.list.Len() {
			right, err := h.less(child+1, child)
			if err != nil {
				return err
			}
			if right {
				child++
			}
		}
		if swapped, err := h.swapIfLess(child, at); !swapped || err != nil {
			return err
		}
	}
	return nil
}

func (m *meter) heapModule() *module {
	return &module{name: "heapq", members: named(functions{
		"heappush": m.heapPush, "heappop": m.heapPop, "heapify": m.heapify,
	})}
}

func (m *meter) heapPush(c call) (starlark.Value, error) {
	h := heap{meter: m}
	var item starlark.Value
	if err := c.unpack("heap", &h.list, "item", &item); err != nil {
		return nil, err
	}
	if err := m.callMethod(h.list, "append", item); err != nil {
		return nil, err
	}
	return starlark.None, h.raise(h.list.Len() - 1)
}

func (m *meter) heapPop(c call) (starlark.Value, error) {
	h := heap{meter: m}
	if err := c.unpack("heap", &h.list); err != nil {
		return nil, err
	}
	if h.list.Len() == 0 {
		return nil, errors.New("heappop: the heap is empty")
	}
	least := h.list.Index(0)
	if err := h.list.SetIndex(0, h.list.Index(h.list.Len()-1)); err != nil {
		return nil, err
	}
	pop, _ := h.list.Attr("pop") // every list has it
	if _, err := m.containerMethod(h.list, pop, call{name: "pop"}); err != nil {
		return nil, err
	}
	return least, h.sink(0)
}

func (m *meter) heapify(c call) (starlark.Value, error) {
	h := heap{meter: m}
	err := c.unpack("list", &h.list)
	if err != nil {
		return nil, err
	}
	for at := h.list.Len()/2 - 1; at >= 0 && err == nil; at-- {
		err = h.sink(at)
	}
	return starlark.None, err
}

// randomModule draws from the same stream as net.random.
func (r *router) randomModule() *module {
	return &module{name: "random", members: named(functions{
		"random": r.random, "uniform": r.uniform, "randint": r.randomInt, "randrange": r.randomInt,
		"choice": r.randomChoice, "shuffle": r.shuffle,
		"seed": func(call) (starlark.Value, error) {
			return nil, errors.New("the scenario's seed already seeds a script's random numbers; delete this line")
		},
	})}
}

func (r *router) below(count int) int { return int(r.view.Random() * float64(count)) }

func (r *router) random(c call) (starlark.Value, error) {
	return starlark.Float(r.view.Random()), c.unpack()
}

func (r *router) uniform(c call) (starlark.Value, error) {
	var low, high realNumber
	err := c.unpack("a", &low, "b", &high)
	return starlark.Float(float64(low) + float64(float64(high-low)*r.view.Random())), err
}

func (r *router) randomInt(c call) (starlark.Value, error) {
	var low, high int32
	if err := c.unpack("a", &low, "b?", &high); err != nil {
		return nil, err
	}
	first, count := int(low), int(high)-int(low)
	switch {
	case len(c.args)+len(c.kwargs) == 1:
		first, count = 0, int(low)
	case c.name == "randint":
		count++
	}
	if count < 1 {
		return nil, fmt.Errorf("%s: the range is empty", c.name)
	}
	return intValue(first + r.below(count)), nil
}

func (r *router) randomChoice(c call) (starlark.Value, error) {
	var sequence starlark.Indexable
	if err := c.unpack("list", &sequence); err != nil {
		return nil, err
	}
	if sequence.Len() == 0 {
		return nil, errors.New("choice: the list is empty")
	}
	return element(sequence.Index(r.below(sequence.Len())))
}

func (r *router) shuffle(c call) (starlark.Value, error) {
	var value starlark.Value
	if err := c.unpack("list", &value); err != nil {
		return nil, err
	}
	value, err := r.plain(value)
	list, isList := value.(*starlark.List)
	if !isList {
		return nil, fmt.Errorf("shuffle: got %s, want a list", value.Type())
	}
	err = errors.Join(err, r.work(list.Len()))
	for i := list.Len() - 1; i > 0 && err == nil; i-- {
		j := r.below(i + 1)
		first, second := list.Index(i), list.Index(j)
		err = list.SetIndex(i, second)
		if err == nil {
			err = list.SetIndex(j, first)
		}
	}
	return starlark.None, err
}
