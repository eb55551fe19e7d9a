package script

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/variables"
	"eonlab/internal/scripting"
)

// smallInts saves an allocation for each number that a script reads.
var smallInts = func() (ints [1024]starlark.Value) {
	for i := range ints {
		ints[i] = starlark.MakeInt(i)
	}
	return ints
}()

func intValue(number int) starlark.Value {
	if uint(number) < uint(len(smallInts)) {
		return smallInts[number]
	}
	return starlark.MakeInt(number)
}

// list makes a new list, since a script may change it.
func (m *meter) list(length int, element func(i int) starlark.Value) (starlark.Value, error) {
	if err := m.take(listBytes + length*slotBytes); err != nil {
		return nil, err
	}
	elements := make([]starlark.Value, length)
	for i := range elements {
		elements[i] = element(i)
	}
	return starlark.NewList(elements), nil
}

// request is a script's first argument.
type request struct {
	opaque
	variables.Request
	router   *router
	from, to int32
	formats  []paths.Format
	backup   bool
}

func newRequest(r *router) *request {
	v := r.view
	return &request{
		Request: v.Scene.Request(), router: r, from: v.From, to: v.To, formats: v.Formats, backup: v.IsBackup(),
	}
}

func (q *request) Type() string        { return "request" }
func (q *request) AttrNames() []string { return scripting.Attributes("request") }
func (q *request) bytes() int          { return 2 * blockBytes }
func (q *request) textBytes() int      { return 2*q.router.net.idBytes + 40 }

func (q *request) String() string {
	net := q.router.net
	return fmt.Sprintf("request %d (%g Gb/s from %s to %s)", q.Number, q.Gbps, net.label(int(q.from)),
		net.label(int(q.to)))
}

func (q *request) Attr(name string) (starlark.Value, error) {
	switch name {
	case "source":
		return q.router.net.ids[q.from], nil
	case "target":
		return q.router.net.ids[q.to], nil
	case "gbps":
		return starlark.Float(q.Gbps), nil
	case "holding":
		return starlark.Float(q.Holding), nil
	case "arrival":
		return starlark.Float(q.Arrival), nil
	case "number":
		return starlark.MakeInt64(q.Number), nil
	case "backup":
		return starlark.Bool(q.backup), nil
	case "widths":
		return q.router.list(len(q.formats), func(i int) starlark.Value { return intValue(q.formats[i].Width) })
	}
	return nil, nil
}

// network is a script's second argument.
type network struct {
	opaque
	router     *router
	graph      *paths.Graph
	ids        []starlark.Value
	idBytes    int // of the longest id or name
	positions  map[string]int
	links      []link // along each link of the network, and then against it
	slotRanges []spectrum.Range
	memory     *starlark.Dict
	methods    starlark.StringDict
}

func newNetwork(r *router) *network {
	graph := r.view.Setup.Tables.Graph
	n := &network{router: r, graph: graph, positions: graph.Network.Positions(), memory: starlark.NewDict(0)}
	n.slotRanges = r.view.Setup.State.AllRanges()
	for _, node := range graph.Network.Nodes {
		n.ids = append(n.ids, starlark.String(node.ID))
		n.idBytes = max(n.idBytes, len(node.ID), len(node.Label()))
	}
	for position, ends := range graph.Network.Links {
		along, against := position*graph.FibresPerLink, (position+1)*graph.FibresPerLink-1
		n.links = append(n.links,
			link{router: r, from: ends.From, to: ends.To, fibre: along},
			link{router: r, from: ends.To, to: ends.From, fibre: against})
	}
	n.methods = named(functions{
		"paths": n.paths, "cheapest": n.cheapest, "path": n.path, "link": n.link, "random": r.random,
		"neighbours": n.neighbours, "neighbors": n.neighbours, "regenerates": n.regenerates, "lightpaths": n.lightpaths,
		"name": n.name,
	})
	return n
}

// label is what the map calls a node, so it is what a printed path or link has.
func (n *network) label(node int) string { return n.graph.Network.Nodes[node].Label() }

func (n *network) name(c call) (starlark.Value, error) {
	nodes, err := n.nodes(c, 1)
	return starlark.String(n.label(nodes[0])), err
}

func (n *network) id(node int) string  { return n.graph.Network.Nodes[node].ID }
func (n *network) Type() string        { return "net" }
func (n *network) String() string      { return "net" }
func (n *network) AttrNames() []string { return scripting.Attributes("net") }

func (n *network) Attr(name string) (starlark.Value, error) {
	switch name {
	case "memory":
		return n.memory, nil
	case "slots":
		return intValue(n.router.view.Setup.State.Usable()), nil
	case "ranges":
		return n.ranges()
	case "nodes":
		return n.router.list(len(n.ids), func(i int) starlark.Value { return n.ids[i] })
	case "links":
		return n.router.list(n.graph.Fibres, func(fibre int) starlark.Value { return n.fibre(fibre) })
	}
	return n.methods[name], nil
}

func (n *network) fibre(fibre int) *link { return &n.links[fibre*2/n.graph.FibresPerLink] }

// leaving is a fibre as it is seen from one of its ends.
func (n *network) leaving(node int, fibre int32) *link {
	along := 2 * n.graph.Link(int(fibre))
	if n.links[along].from == node {
		return &n.links[along]
	}
	return &n.links[along+1]
}

// node takes a number for the id that is written so.
func (n *network) node(value starlark.Value) (int, error) {
	id, isText := starlark.AsString(value)
	if _, isInt := value.(starlark.Int); isInt {
		id = value.String()
	} else if !isText {
		return 0, fmt.Errorf("got %s, want a node's id, such as request.source", value.Type())
	}
	position, found := n.positions[id[:min(len(id), n.idBytes+1)]]
	if !found {
		return 0, fmt.Errorf("the network has no node %.60q; net.nodes lists them", id)
	}
	return position, nil
}

// nodes unpacks arguments that are all nodes.
func (n *network) nodes(c call, count int) (nodes [2]int, err error) {
	var values [2]starlark.Value
	err = c.unpack([]any{"node", &values[0], "other", &values[1]}[:2*count]...)
	for i := 0; i < count && err == nil; i++ {
		nodes[i], err = n.node(values[i])
	}
	return nodes, err
}

func (n *network) neighbours(c call) (starlark.Value, error) {
	nodes, err := n.nodes(c, 1)
	if err != nil {
		return nil, err
	}
	arcs := n.graph.Arcs(int32(nodes[0]))
	return n.router.list(len(arcs), func(i int) starlark.Value { return n.ids[arcs[i].To] })
}

func (n *network) regenerates(c call) (starlark.Value, error) {
	nodes, err := n.nodes(c, 1)
	return starlark.Bool(n.router.view.Formats[0].Reach.Regenerates(nodes[0])), err
}

func (n *network) link(c call) (starlark.Value, error) {
	nodes, err := n.nodes(c, 2)
	if err != nil {
		return nil, err
	}
	if arc := n.router.view.Arc(nodes[0], nodes[1]); arc != nil {
		return n.leaving(nodes[0], arc.Fibre), nil
	}
	return starlark.None, nil
}

// inHand refuses a call whose first argument is not the request that is being served.
func (n *network) inHand(c *call) error {
	first, given := c.without("request")
	if !given && len(c.args) > 0 {
		first, c.args = c.args[0], c.args[1:]
	}
	q, isRequest := first.(*request)
	switch {
	case !isRequest:
		return fmt.Errorf("net.%s takes the request first, as in net.%[1]s(request, …)", c.name)
	case q.from != n.router.view.From || q.to != n.router.view.To:
		return fmt.Errorf("net.%s takes the request that is being served, not an earlier one", c.name)
	}
	return nil
}

func (n *network) paths(c call) (starlark.Value, error) {
	k, by := scripting.DefaultK, "km"
	if err := n.inHand(&c); err != nil {
		return nil, err
	}
	err := c.unpack("k?", &k, "by?", &by)
	switch {
	case err != nil:
		return nil, err
	case k < 1 || k > scripting.MaxK:
		return nil, fmt.Errorf("paths: k must be from 1 to %d, not %d", scripting.MaxK, k)
	case by != "km" && by != "hops":
		return nil, fmt.Errorf(`paths: by must be "km" or "hops", not %.60q`, by)
	}
	r := n.router
	found := r.view.Shortest(k, by == "hops")
	elements, bytes := make([]starlark.Value, len(found)), listBytes
	for rank := range found {
		p := newPath(r, found[rank].Fibres, rank)
		elements[rank] = p
		bytes += slotBytes + p.bytes()
	}
	return starlark.NewList(elements), r.take(bytes)
}

func (n *network) cheapest(c call) (starlark.Value, error) {
	var cost starlark.Callable
	if err := n.inHand(&c); err != nil {
		return nil, err
	}
	if err := c.unpack("cost", &cost); err != nil {
		return nil, fmt.Errorf("%w, as in net.cheapest(request, lambda link: link.km)", err)
	}
	r := n.router
	fibres, labels, err := r.view.Cheapest(func(fibre int) (float64, error) { return r.costOf(n.fibre(fibre), cost) })
	r.labels += labels
	if err == nil {
		err = r.work(20*labels + 4*n.graph.Fibres)
	}
	if err != nil || fibres == nil {
		return starlark.None, err
	}
	return r.charged(newPath(r, fibres, 0))
}

func (r *router) costOf(l *link, cost starlark.Callable) (float64, error) {
	value, err := r.callBack(cost, l)
	if err != nil || value == starlark.None {
		return math.Inf(1), err
	}
	const must = "; it must be a number, 0 or more, or None to avoid the link"
	number, isNumber := starlark.AsFloat(value)
	switch {
	case !isNumber:
		return 0, fmt.Errorf("the cost of %s is a %s"+must, l, value.Type())
	case !(number >= 0):
		return 0, fmt.Errorf("the cost of %s is %g"+must, l, number)
	}
	return number, nil
}

func (n *network) path(c call) (starlark.Value, error) {
	var ids starlark.Indexable
	if err := n.inHand(&c); err != nil {
		return nil, err
	}
	if err := c.unpack("nodes", &ids); err != nil {
		return nil, err
	}
	if ids.Len() > 2*len(n.ids) {
		return nil, errors.New("no loops: the path has more nodes than the network")
	}
	nodes := make([]int, ids.Len())
	err := n.router.work(len(nodes) * (4 + len(nodes)/bytesPerStep))
	for i := 0; i < len(nodes) && err == nil; i++ {
		nodes[i], err = n.node(ids.Index(i))
	}
	if err != nil {
		return nil, err
	}
	fibres, err := n.router.view.CheckPath(nil, nodes, n.id)
	if err != nil {
		return nil, err
	}
	return n.router.charged(newPath(n.router, slices.Clip(fibres), 0))
}

// ordered answers a comparison, given the sign of the difference.
func ordered(op syntax.Token, sign int) (bool, error) {
	return starlark.Compare(op, starlark.MakeInt(sign), starlark.MakeInt(0))
}
