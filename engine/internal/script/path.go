package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
	"eonlab/internal/scripting"
	"eonlab/internal/wording"
)

var variableNamed = func() map[string]*variables.Variable {
	byName := map[string]*variables.Variable{}
	for i := range variables.Table {
		byName[variables.Table[i].Name] = &variables.Table[i]
	}
	return byName
}()

// path never changes, so a script may keep it for a later request between the same nodes.
type path struct {
	opaque
	variables.Path
	router   *router
	from, to int32
}

func newPath(r *router, fibres []int32, rank int) *path {
	return &path{Path: variables.Path{Fibres: fibres, Rank: rank}, router: r, from: r.view.From, to: r.view.To}
}

func (p *path) isOfRequest() bool   { return p.from == p.router.view.From && p.to == p.router.view.To }
func (p *path) nodes() []int        { return p.router.net.graph.PathNodes(p.from, p.Fibres) }
func (p *path) Type() string        { return "path" }
func (p *path) String() string      { return "path " + wording.Joined(p.nodes(), "-", p.router.net.label) }
func (p *path) AttrNames() []string { return scripting.Attributes("path") }
func (p *path) bytes() int          { return 96 + 8*len(p.Fibres) }
func (p *path) textBytes() int      { return (len(p.Fibres) + 1) * (p.router.net.idBytes + 1) }

func (p *path) Hash() (uint32, error) {
	hash := uint32(p.from)
	for _, fibre := range p.Fibres {
		hash = hash*16777619 ^ uint32(fibre)
	}
	return hash, nil
}

// compare puts paths in the order of their ranks, so that they can break ties in a tuple. The same way is the same
// path.
func (p *path) compare(other *path) int {
	way := cmp.Or(cmp.Compare(p.from, other.from), slices.Compare(p.Fibres, other.Fibres))
	if way == 0 {
		return 0
	}
	return cmp.Or(cmp.Compare(p.Rank, other.Rank), way)
}

func (p *path) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	return ordered(op, p.compare(other.(*path)))
}

func (p *path) Attr(name string) (starlark.Value, error) {
	net := p.router.net
	switch name {
	case "blocks":
		return &function{name: name, receiver: p, do: p.blocks}, nil
	case "block":
		return &function{name: name, receiver: p, do: p.block}, nil
	case "nodes":
		nodes := p.nodes()
		return p.router.list(len(nodes), func(i int) starlark.Value { return net.ids[nodes[i]] })
	case "links":
		node := int(p.from)
		return p.router.list(len(p.Fibres), func(i int) starlark.Value {
			next := net.leaving(node, p.Fibres[i])
			node = next.to
			return next
		})
	case "km", "hops", "rank", "common", "fewest":
		return p.read(variableNamed[name], 0, 0)
	}
	if variableNamed[name] != nil {
		return nil, fmt.Errorf("a path has no .%s, but each of its blocks has; get them with path.blocks()", name)
	}
	return nil, nil
}

func (p *path) read(variable *variables.Variable, start, width int) (starlark.Value, error) {
	value := variable.Of(p.router.view.Scene, variables.Block{Path: &p.Path, Start: start, Width: width})
	p.router.thread.Steps += uint64(len(p.Fibres))
	if variable.Whole {
		return intValue(int(value)), nil
	}
	return starlark.Float(value), nil
}

// fitting finds the blocks in a format, which is None for the narrowest, or a position in request.widths.
func (p *path) fitting(format starlark.Value) (*blocks, error) {
	r, v := p.router, p.router.view
	if !p.isOfRequest() {
		return nil, fmt.Errorf("%s does not join this request's nodes, so it has no blocks for it", p)
	}
	r.labels++
	found := &blocks{path: p, starts: spectrum.NewSet(v.Setup.State.Slots)}
	if format == starlark.None {
		found.format = v.Blocks(found.starts, p.Fibres)
	} else {
		position, err := starlark.AsInt32(format)
		if err != nil || position < 0 || position >= len(v.Formats) {
			return nil, fmt.Errorf("format must be a position in request.widths, from 0 to %d", len(v.Formats)-1)
		}
		if v.BlocksIn(found.starts, p.Fibres, &v.Formats[position]) {
			found.format = &v.Formats[position]
		}
	}
	if found.format != nil {
		found.count = found.starts.Count()
	}
	steps := len(p.Fibres) * len(found.starts)
	if v.Judged() {
		steps *= 64
	}
	if err := r.work(steps); err != nil {
		return nil, err
	}
	return found, r.take(found.bytes())
}

func (p *path) blocks(c call) (starlark.Value, error) {
	var format starlark.Value = starlark.None
	if len(c.args) > 0 && c.args[0].Type() == "request" {
		return nil, errors.New("a path knows its request; write path.blocks()")
	}
	if len(c.args)+len(c.kwargs) > 0 {
		if err := c.unpack("format?", &format); err != nil {
			return nil, err
		}
	}
	found, err := p.fitting(format)
	if err != nil {
		return nil, err
	}
	return found, nil
}

func (p *path) block(c call) (starlark.Value, error) {
	var start int
	var format starlark.Value = starlark.None
	where := anywhere
	if err := c.unpack("start", &start, "core?", &where.core, "band?", &where.band, "format?", &format); err != nil {
		return nil, err
	}
	within, err := p.router.net.rangeAt(c.name, where)
	if err != nil || start < 0 || start >= within.Slots {
		return starlark.None, err
	}
	found, err := p.fitting(format)
	if err != nil || found.count == 0 || !found.starts.Has(within.First+start) {
		return starlark.None, err
	}
	return found.at(within.First + start), nil
}

// blocks is a list whose elements are made when they are read. Anything that only a true list can do turns it into one.
type blocks struct {
	opaque
	path   *path
	format *paths.Format
	starts spectrum.Set
	count  int
	list   *starlark.List // nil until then
}

func (b *blocks) Type() string         { return "blocks" }
func (b *blocks) Truth() starlark.Bool { return b.Len() > 0 }
func (b *blocks) String() string       { return starlark.NewList(elementsOf(b)).String() }
func (b *blocks) bytes() int           { return 96 + 8*len(b.starts) + b.path.bytes() }
func (b *blocks) at(start int) *block  { return &block{path: b.path, format: b.format, start: start} }

func (b *blocks) held() starlark.Value {
	if b.list == nil {
		return nil
	}
	return b.list
}

func (b *blocks) Len() int {
	if b.list != nil {
		return b.list.Len()
	}
	return b.count
}

func (b *blocks) Index(position int) starlark.Value {
	if b.list != nil {
		return b.list.Index(position)
	}
	for first, count := range b.starts.Runs() {
		if position < count {
			return b.at(first + position)
		}
		position -= count
	}
	return starlark.None // Starlark has checked the position
}

func (b *blocks) Slice(start, end, step int) starlark.Value {
	b.path.router.thread.Steps += uint64(b.Len())
	return starlark.NewList(elementsOf(b)).Slice(start, end, step)
}

func (b *blocks) Iterate() starlark.Iterator {
	if b.list != nil {
		return b.list.Iterate()
	}
	return &blockIterator{blocks: b}
}

type blockIterator struct {
	blocks *blocks
	from   int
}

func (i *blockIterator) Done() {}

func (i *blockIterator) Next(into *starlark.Value) bool {
	start := i.blocks.starts.Next(i.from)
	if start < 0 || i.blocks.count == 0 {
		return false
	}
	*into, i.from = i.blocks.at(start), start+1
	return true
}

// block is what a script answers with.
type block struct {
	opaque
	path   *path
	format *paths.Format
	start  int
}

func (b *block) Type() string         { return "block" }
func (b *block) bytes() int           { return blockBytes }
func (b *block) held() starlark.Value { return b.path }
func (b *block) textBytes() int       { return b.path.textBytes() }

func (b *block) String() string {
	state := b.path.router.view.Setup.State
	within := state.RangeOf(b.start)
	text := wording.Slots(b.start-within.First, b.format.Width)
	if state.Ranges != nil {
		text += fmt.Sprintf(" of core %d, band %d,", within.Core, within.Band)
	}
	return text + " on " + b.path.String()
}

func (b *block) AttrNames() []string {
	names := scripting.Attributes("block")
	for _, variable := range variables.Table {
		names = append(names, variable.Name)
	}
	return names
}

func (b *block) Hash() (uint32, error) {
	hash, err := b.path.Hash()
	return hash*31 + uint32(b.start), err
}

func (b *block) CompareSameType(op syntax.Token, value starlark.Value, _ int) (bool, error) {
	other := value.(*block)
	return ordered(op, cmp.Or(b.path.compare(other.path), b.start-other.start, b.format.Width-other.format.Width))
}

func (b *block) Attr(name string) (starlark.Value, error) {
	if variable := variableNamed[name]; variable != nil {
		return b.path.read(variable, b.start, b.format.Width)
	}
	switch name {
	case "path":
		return b.path, nil
	case "format":
		return starlark.String(b.format.Name), nil
	}
	return nil, nil
}
