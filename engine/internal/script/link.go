package script

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/spectrum"
	"eonlab/internal/scripting"
)

// link is a fibre, seen in one direction. Where a fibre is shared, its two directions are equal.
type link struct {
	opaque
	router          *router
	from, to, fibre int
	methods         [3]*function // made when first read
}

func (l *link) Type() string          { return "link" }
func (l *link) Hash() (uint32, error) { return uint32(l.fibre), nil }
func (l *link) AttrNames() []string   { return scripting.Attributes("link") }
func (l *link) textBytes() int        { return 2 * l.router.net.idBytes }
func (l *link) String() string {
	return "link " + l.router.net.label(l.from) + "-" + l.router.net.label(l.to)
}

func (l *link) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	return ordered(op, l.fibre-other.(*link).fibre)
}

func (l *link) Attr(name string) (starlark.Value, error) {
	net := l.router.net
	switch name {
	case "source":
		return net.ids[l.from], nil
	case "target":
		return net.ids[l.to], nil
	case "km":
		return starlark.Float(float64(net.graph.FibreMetres[l.fibre]) / 1000), nil
	case "free":
		return intValue(int(l.router.view.Setup.State.FreeCount[l.fibre])), nil
	case "runs":
		return l.method(0, name, (*link).runs), nil
	case "is_free":
		return l.method(1, name, (*link).isFree), nil
	case "frees_in":
		return l.method(2, name, (*link).freesIn), nil
	}
	return nil, nil
}

func (l *link) method(position int, name string, do func(*link, call) (starlark.Value, error)) starlark.Value {
	if l.methods[position] == nil {
		l.methods[position] = &function{name: name, do: func(c call) (starlark.Value, error) { return do(l, c) }}
	}
	return l.methods[position]
}

// runs lists those of every core and band, unless it is told which.
func (l *link) runs(c call) (starlark.Value, error) {
	where := anywhere
	if err := c.unpack("core?", &where.core, "band?", &where.band); err != nil {
		return nil, err
	}
	state := l.router.view.Setup.State
	if where != anywhere {
		if _, err := l.router.net.rangeAt(c.name, where); err != nil {
			return nil, err
		}
	}
	var runs []starlark.Value
	for start, length := range state.Row(l.fibre).Runs() {
		if within := state.RangeOf(start); where.has(within) {
			runs = append(runs, starlark.Tuple{intValue(start - within.First), intValue(length)})
		}
	}
	if err := l.router.work(state.Slots / bytesPerStep); err != nil {
		return nil, err
	}
	return starlark.NewList(runs), l.router.take(listBytes + len(runs)*(listBytes+3*slotBytes))
}

// slot unpacks a slot and the range that it counts in.
func (l *link) slot(c call) (slot int, within spectrum.Range, err error) {
	where := anywhere
	if err := c.unpack("slot", &slot, "core?", &where.core, "band?", &where.band); err != nil {
		return 0, within, err
	}
	within, err = l.router.net.rangeAt(c.name, where)
	return slot, within, err
}

func (l *link) isFree(c call) (starlark.Value, error) {
	slot, within, err := l.slot(c)
	if err != nil || slot < 0 || slot >= within.Slots {
		return starlark.False, err
	}
	return starlark.Bool(l.router.view.Setup.State.Row(l.fibre).Has(within.First + slot)), nil
}

func (l *link) freesIn(c call) (starlark.Value, error) {
	slot, within, err := l.slot(c)
	switch {
	case err != nil:
		return nil, err
	case slot < 0 || slot >= within.Slots:
		return nil, fmt.Errorf("frees_in: there is no slot %d; they run from 0 to %d", slot, within.Slots-1)
	}
	return starlark.Float(l.router.view.FreesIn(int32(l.fibre), within.First+slot)), nil
}
