package virtual

import "slices"

// MostHops is the most lightpaths in a chain.
const MostHops = 3

// Pair is two nodes that lightpaths could join.
type Pair struct {
	From, To int32
	Mixes    *Mixes
}

// Flow is traffic that rides one chain.
type Flow struct {
	From, To int32
	Size     int64
}

// Chain lists the positions of the pairs that a flow rides, from its source on. It is empty if it can ride none.
type Chain struct {
	pairs [MostHops]int32
	hops  int
}

// Pairs returns them.
func (c *Chain) Pairs() []int32 { return c.pairs[:c.hops] }

// Network is the pairs that lightpaths could join. Unless it is Directed, a pair is listed once and serves both ways.
type Network struct {
	Nodes    int
	Directed bool
	Pairs    []Pair
}

const none = -1

// positions gives the position of each ordered pair, at from × Nodes + to, or none.
func (n *Network) positions() []int32 {
	positions := slices.Repeat([]int32{none}, n.Nodes*n.Nodes)
	for i, pair := range n.Pairs {
		positions[int(pair.From)*n.Nodes+int(pair.To)] = int32(i)
		if !n.Directed {
			positions[int(pair.To)*n.Nodes+int(pair.From)] = int32(i)
		}
	}
	return positions
}

// topology is flows on their chains, and the pairs that they light.
type topology struct {
	*Network
	flows     []Flow
	chains    []Chain // per flow
	positions []int32
	links     []link // per pair
	lit       []int32
	// Per node, the far ends of the lit pairs that leave it and that enter it. They are one list unless Directed.
	leaving, entering [][]int32

	price int64 // of all lightpaths
	rent  int64 // of all flows
	// work counts the pairs looked at. It stands for time, which differs from one machine to another.
	work int64
}

// link is the state of a pair.
type link struct {
	load, capacity, price int64
	// rentPerUnit is charged for the room that a flow takes. It keeps chains short, which leaves room for others.
	rentPerUnit float64
	litAt       int // its position in lit
	flows       []int32
}

// rentShare is that rent, as a share of what the room costs in a full lightpath.
const rentShare = 0.25

func newTopology(n *Network, flows []Flow) *topology {
	t := &topology{
		Network:   n,
		flows:     flows,
		chains:    make([]Chain, len(flows)),
		positions: n.positions(),
		links:     make([]link, len(n.Pairs)),
		leaving:   make([][]int32, n.Nodes),
	}
	t.entering = t.leaving
	if n.Directed {
		t.entering = make([][]int32, n.Nodes)
	}
	for i, pair := range n.Pairs {
		t.links[i].rentPerUnit = rentShare * pair.Mixes.thrifty.unitPrice()
	}
	return t
}

func (t *topology) between(from, to int32) int32 { return t.positions[int(from)*t.Nodes+int(to)] }

func (l *link) rent(size int64) int64 { return int64(l.rentPerUnit * float64(size)) }

// board puts a flow that rides nothing on a chain.
func (t *topology) board(flow int32, chain Chain) {
	t.chains[flow] = chain
	size := t.flows[flow].Size
	for _, pair := range chain.Pairs() {
		l := &t.links[pair]
		if l.load == 0 {
			t.light(pair)
		}
		l.flows = append(l.flows, flow)
		t.rent += l.rent(size)
		t.setLoad(pair, l.load+size)
	}
}

// alight takes a flow off its chain.
func (t *topology) alight(flow int32) {
	size := t.flows[flow].Size
	for _, pair := range t.chains[flow].Pairs() {
		l := &t.links[pair]
		l.flows = without(l.flows, flow)
		t.rent -= l.rent(size)
		t.setLoad(pair, l.load-size)
		if l.load == 0 {
			t.darken(pair)
		}
	}
	t.chains[flow] = Chain{}
}

func (t *topology) setLoad(pair int32, load int64) {
	l := &t.links[pair]
	t.work += 8
	t.price -= l.price
	l.load = load
	l.price, l.capacity = t.Pairs[pair].Mixes.cheapest(load)
	t.price += l.price
}

func (t *topology) light(pair int32) {
	from, to := t.Pairs[pair].From, t.Pairs[pair].To
	t.links[pair].litAt = len(t.lit)
	t.lit = append(t.lit, pair)
	t.leaving[from] = append(t.leaving[from], to)
	t.entering[to] = append(t.entering[to], from)
}

func (t *topology) darken(pair int32) {
	from, to := t.Pairs[pair].From, t.Pairs[pair].To
	last := t.lit[len(t.lit)-1]
	t.links[last].litAt = t.links[pair].litAt
	t.lit[t.links[pair].litAt] = last
	t.lit = t.lit[:len(t.lit)-1]
	t.leaving[from] = without(t.leaving[from], to)
	t.entering[to] = without(t.entering[to], from)
}

// without removes an item that is in a list, and does not keep the order.
func without(list []int32, item int32) []int32 {
	list[slices.Index(list, item)] = list[len(list)-1]
	return list[:len(list)-1]
}
