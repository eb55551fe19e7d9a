package resource

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// Noise is the room for interference that the live signals have left. It judges a block by its actual neighbours.
type Noise struct {
	graph      *paths.Graph
	state      *spectrum.State
	neighbours *noise.Neighbours
	byStretch  bool
	perHop     []int64 // of the stretch in hand

	// The answers of UndisturbingStarts, and what each was worked out from.
	cached rows
	tags   []cacheTag
}

// cachedFormats is how many formats' starts are kept for a fibre. More formats share them.
const cachedFormats = 8

type cacheTag struct {
	signal         *noise.Signal
	version, stamp int64
}

// NewNoise returns a dark network. byStretch says that a signal is regenerated only between two legs.
func NewNoise(g *paths.Graph, state *spectrum.State, bandwidths *noise.Bandwidths, byStretch bool) *Noise {
	return &Noise{
		graph:      g,
		state:      state,
		neighbours: noise.NewNeighbours(bandwidths, g.FibresPerLink),
		byStretch:  byStretch,
		cached:     newRows(g.Fibres*cachedFormats, state),
		tags:       make([]cacheTag, g.Fibres*cachedFormats),
	}
}

func (n *Noise) Hold(use Use)    { n.change(use, true) }
func (n *Noise) Release(use Use) { n.change(use, false) }

func (n *Noise) change(use Use, lit bool) {
	for i := range use.Legs {
		leg := &use.Legs[i]
		node := leg.From
		for rest := leg.Fibres; len(rest) > 0; {
			var hops int
			hops, node = transparentHops(n.graph, node, rest, n.byStretch)
			if lit {
				n.neighbours.Add(rest[:hops], leg.Format.Signal, int(leg.Start), use.Owner)
			} else {
				n.neighbours.Remove(rest[:hops], leg.Format.Signal, int(leg.Start))
			}
			rest = rest[hops:]
		}
	}
}

// On is what one of its fibres adds to a leg's signal. The leg may be lit or not.
func (n *Noise) On(leg *lightpath.Leg, fibre int32) int64 {
	return n.neighbours.Noise(fibre, leg.Format.Signal, int(leg.Start))
}

// WorstHarm finds the live signal that a leg would take furthest below its threshold.
func (n *Noise) WorstHarm(leg *lightpath.Leg) (worst noise.Harm, harms bool) {
	return n.neighbours.WorstHarm(leg.Fibres, leg.Format.Signal, int(leg.Start))
}

// UndisturbingStarts gives the free starts at which a signal would harm no other on one fibre alone.
// The set is valid until the next call or change.
func (n *Noise) UndisturbingStarts(fibre int32, format *paths.Format) spectrum.Set {
	way := fibre*cachedFormats + int32(format.Signal.Name%cachedFormats)
	starts := n.cached.at(way)
	tag := cacheTag{signal: format.Signal, version: n.neighbours.VersionOn(fibre), stamp: n.state.Stamp(int(fibre))}
	if n.tags[way] != tag {
		n.tags[way] = tag
		if starts.StartsOf(n.state.Row(int(fibre)), format.Width) {
			n.neighbours.DropDisturbingOn(starts, fibre, format.Signal)
		}
	}
	return starts
}

// Choose lets the rule choose among the blocks that harm no neighbour, until it takes one whose own signal will do.
func (n *Noise) Choose(s *Stretch, rule Rule) (start int, chosen bool) {
	signal := s.Format.Signal
	if !n.neighbours.DropDisturbing(s.Starts, s.Fibres, signal) {
		return 0, false
	}
	if n.neighbours.Robust(s.Fibres, signal) {
		s.Regenerations = s.Regenerations[:0]
		return rule.Choose()
	}
	for s.Starts.First() >= 0 {
		start, chosen = rule.Choose()
		if !chosen {
			break
		}
		n.perHop = n.perHop[:0]
		for _, fibre := range s.Fibres {
			n.perHop = append(n.perHop, n.neighbours.Noise(fibre, signal, start))
		}
		if n.regenerate(s) {
			return start, true
		}
		n.dropAround(s, start)
	}
	return 0, false
}

// regenerate is Stretch.Regenerate for the noise in perHop. A part passes if it has its headroom, or if it would pass
// with the whole band lit.
func (n *Noise) regenerate(s *Stretch) bool {
	signal := s.Format.Signal
	if signal.SetUpLimit == signal.Limit {
		return s.Regenerate(n.graph, n.perHop, signal.Limit)
	}
	type sum struct{ actual, fullBand int64 }
	fails := func(part sum) bool { return part.actual > signal.SetUpLimit && part.fullBand > signal.Limit }
	s.Regenerations = s.Regenerations[:0]
	var total, sinceSite sum
	site := 0
	node := s.From
	for hop, actual := range n.perHop {
		if s.mayRegenerateAt(node) {
			site = hop
			sinceSite = sum{}
		}
		fullBand := n.neighbours.MostNoise(s.Fibres[hop])
		total = sum{total.actual + actual, total.fullBand + fullBand}
		sinceSite = sum{sinceSite.actual + actual, sinceSite.fullBand + fullBand}
		if fails(sinceSite) {
			return false
		}
		if fails(total) {
			s.Regenerations = append(s.Regenerations, site)
			total = sinceSite
		}
		node = n.graph.Across(node, s.Fibres[hop])
	}
	return true
}

// dropAround removes a start that is too noisy, with as many beside it as one bound shows to be so too.
func (n *Noise) dropAround(s *Stretch, start int) {
	first := start - s.Starts.RunBelow(start)
	last := start + s.Starts.RunFrom(start) - 1
	for first < last {
		for hop, fibre := range s.Fibres {
			n.perHop[hop] = n.neighbours.LeastNoise(fibre, s.Format.Signal, first, last)
		}
		if !n.regenerate(s) {
			break
		}
		first = start - (start-first)/4
		last = start + (last-start)/4
	}
	s.Starts.Remove(first, last)
}
