package provision

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// gapsTried is how many chains with a new lightpath are tried for one request. Each costs a search.
const gapsTried = 8

// chains finds chains of up to three live lightpaths with room.
//
// Of two chains, the better has fewer lightpaths, then fewer links, then the lower nodes. Between two nodes it takes
// the lightpath that direct grooming would.
type chains struct {
	net *Network
	// From the request's source and to its target, the ways over one live lightpath and over two.
	out, in [2]ways
	hopsTo  [][]int64 // per node, when first needed
	best    []gap
}

// way is up to two live lightpaths, in the order in which traffic takes them.
type way struct {
	lightpaths [2]*lightpath.Lightpath
	count      int
	hops       int
	via        int32 // the node between two, or None
}

func (w *way) appendTo(parts []Part, kbps int64) []Part {
	for _, l := range w.lightpaths[:w.count] {
		parts = append(parts, Part{Live: l, Kbps: kbps})
	}
	return parts
}

// ways has the best way for each of some nodes.
type ways struct {
	to    []way // per node; count is 0 if there is none
	nodes []int32
}

func (w *ways) clear() {
	for _, node := range w.nodes {
		w.to[node].count = 0
	}
	w.nodes = w.nodes[:0]
}

// gap is a chain that needs a new lightpath between two nodes.
type gap struct {
	before, after way
	from, to      int32
	hops          int64 // at least, of the new lightpath
}

func newChains(net *Network) *chains {
	c := &chains{net: net, hopsTo: make([][]int64, net.Tables.Nodes)}
	for i := range c.out {
		c.out[i].to = make([]way, net.Tables.Nodes)
		c.in[i].to = make([]way, net.Tables.Nodes)
	}
	return c
}

// rideLive gives a decision the best chain of two or three. Call it before gaps, which uses what it finds.
func (c *chains) rideLive(d *Decision, kbps int64) bool {
	r := d.Request
	c.fillFirst(&c.out[0], r.From, r.To, kbps, true)
	c.fillFirst(&c.in[0], r.To, r.From, kbps, false)
	if c.join(d, &c.out[0], kbps) {
		return true
	}
	c.fillSecond(&c.out[1], &c.out[0], r, kbps, true)
	return c.join(d, &c.out[1], kbps)
}

// join looks for a node that one of the ways leads to, and from which one lightpath leads to the target.
func (c *chains) join(d *Decision, out *ways, kbps int64) bool {
	best := int32(paths.None)
	fewest := 0
	for _, node := range out.nodes {
		last := &c.in[0].to[node]
		hops := out.to[node].hops + last.hops
		if last.count > 0 && (best == paths.None || hops < fewest || hops == fewest && node < best) {
			best = node
			fewest = hops
		}
	}
	if best == paths.None {
		return false
	}
	d.Parts = out.to[best].appendTo(d.Parts, kbps)
	d.Parts = c.in[0].to[best].appendTo(d.Parts, kbps)
	d.Chain = true
	return true
}

// carries reports whether a lightpath can take kbps away from a node, or with outward false, towards it.
func (c *chains) carries(l *lightpath.Lightpath, node int32, kbps int64, outward bool) bool {
	if !outward {
		node = l.OtherEnd(node)
	}
	return l.HasRoom(kbps) && c.net.leaves(l, node)
}

func (c *chains) fillFirst(first *ways, end, otherEnd int32, kbps int64, outward bool) {
	first.clear()
	for _, l := range c.net.Live.EndingAt(end) {
		node := l.OtherEnd(end)
		if node == otherEnd || !c.carries(l, end, kbps, outward) {
			continue
		}
		known := &first.to[node]
		if known.count == 0 {
			first.nodes = append(first.nodes, node)
		} else if !isFuller(l, known.lightpaths[0]) {
			continue
		}
		*known = way{lightpaths: [2]*lightpath.Lightpath{l}, count: 1, hops: lightpath.Hops(l.Working), via: paths.None}
	}
}

func (c *chains) fillSecond(second, first *ways, r *traffic.Request, kbps int64, outward bool) {
	second.clear()
	added := 0
	if outward {
		added = 1
	}
	for _, via := range first.nodes {
		for _, l := range c.net.Live.EndingAt(via) {
			node := l.OtherEnd(via)
			if !c.carries(l, via, kbps, outward) || node == r.From || node == r.To {
				continue
			}
			longer := way{count: 2, hops: first.to[via].hops + lightpath.Hops(l.Working), via: via}
			longer.lightpaths[added] = l
			longer.lightpaths[1-added] = first.to[via].lightpaths[0]
			known := &second.to[node]
			if known.count == 0 {
				second.nodes = append(second.nodes, node)
			} else if !longer.beats(known, added) {
				continue
			}
			*known = longer
		}
	}
}

// beats compares two ways of two lightpaths between the same nodes. added is the position of the one added last.
func (w *way) beats(other *way, added int) bool {
	order := cmp.Or(cmp.Compare(w.hops, other.hops), cmp.Compare(w.via, other.via))
	return order < 0 || order == 0 && isFuller(w.lightpaths[added], other.lightpaths[added])
}

// gaps lists the few best chains that one new lightpath would complete: fewest lightpaths first, and then the shortest
// new one. The list is valid until the next call.
func (c *chains) gaps(r *traffic.Request, kbps int64) []gap {
	c.fillSecond(&c.in[1], &c.in[0], r, kbps, false)
	c.best = c.best[:0]
	none := &way{}
	for count := range c.out {
		for _, node := range c.out[count].nodes {
			c.consider(r, &c.out[count].to[node], node, r.To, none)
		}
		for _, node := range c.in[count].nodes {
			c.consider(r, none, r.From, node, &c.in[count].to[node])
		}
	}
	for _, from := range c.out[0].nodes {
		for _, to := range c.in[0].nodes {
			c.consider(r, &c.out[0].to[from], from, to, &c.in[0].to[to])
		}
	}
	return c.best
}

func (c *chains) consider(r *traffic.Request, before *way, from, to int32, after *way) {
	if !c.net.hasTransponders(from) || !c.net.hasTransponders(to) {
		return
	}
	if c.hopsTo[to] == nil {
		c.hopsTo[to] = c.net.Tables.CheapestTo(to, c.net.Tables.Hops().Of)
	}
	next := gap{before: *before, after: *after, from: from, to: to, hops: c.hopsTo[to][from]}
	if len(c.best) == gapsTried && compareGaps(next, c.best[gapsTried-1]) > 0 {
		return
	}
	rate := &c.net.Rates[r.Rate]
	if int(rate.FirstFormat(from, to)) == len(rate.Formats) {
		return
	}
	at, _ := slices.BinarySearchFunc(c.best, next, compareGaps)
	c.best = slices.Insert(c.best, at, next)
	c.best = c.best[:min(len(c.best), gapsTried)]
}

func compareGaps(a, b gap) int {
	return cmp.Or(
		cmp.Compare(a.before.count+a.after.count, b.before.count+b.after.count),
		cmp.Compare(a.hops, b.hops),
		cmp.Compare(a.before.hops+a.after.hops, b.before.hops+b.after.hops),
		cmp.Compare(a.from, b.from),
		cmp.Compare(a.to, b.to),
	)
}
