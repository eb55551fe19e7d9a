package script

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/routing"
	"eonlab/internal/scripting"
)

// lightpath is a live one, as it was when it was listed. A script may answer with it.
type lightpath struct {
	opaque
	routing.LiveLightpath
	path *path
}

func (l *lightpath) Type() string          { return "lightpath" }
func (l *lightpath) Hash() (uint32, error) { return uint32(l.Serial), nil }
func (l *lightpath) AttrNames() []string   { return scripting.Attributes("lightpath") }
func (l *lightpath) bytes() int            { return 2*blockBytes + l.path.bytes() }
func (l *lightpath) textBytes() int        { return l.path.textBytes() }

func (l *lightpath) String() string {
	return fmt.Sprintf("lightpath with %g of %g Gb/s on %s", l.UsedGbps, l.LineGbps, l.path)
}

func (l *lightpath) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	return ordered(op, int(l.Serial-other.(*lightpath).Serial))
}

func (l *lightpath) Attr(name string) (starlark.Value, error) {
	r := l.path.router
	switch name {
	case "source":
		return r.net.ids[l.From], nil
	case "target":
		return r.net.ids[l.To], nil
	case "path":
		return l.path, nil
	case "gbps":
		return starlark.Float(l.LineGbps), nil
	case "room":
		return starlark.Float(l.RoomGbps()), nil
	case "holding":
		return starlark.Float(r.view.TimeUntil(l.Until)), nil
	}
	return nil, nil
}

// lightpaths lists those that join the request's ends, or all that leave a node.
func (n *network) lightpaths(c call) (starlark.Value, error) {
	r := n.router
	from, onlyToTarget := r.view.From, len(c.args) != 1 || c.args[0].Type() == "request"
	if onlyToTarget {
		if err := n.inHand(&c); err != nil {
			return nil, err
		}
	} else {
		node, err := n.node(c.args[0])
		if err != nil {
			return nil, err
		}
		from = int32(node)
	}
	var elements []starlark.Value
	bytes := listBytes
	for _, live := range r.view.Lightpaths(from) {
		listed := &lightpath{LiveLightpath: live, path: newPath(r, live.Fibres, 0)}
		listed.path.from, listed.path.to = live.From, live.To
		bytes += slotBytes + listed.bytes()
		if !onlyToTarget || live.To == r.view.To {
			elements = append(elements, listed)
		}
	}
	return starlark.NewList(elements), r.take(bytes)
}
