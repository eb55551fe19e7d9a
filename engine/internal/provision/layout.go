package provision

import (
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// layout lays a connection along a given path: it chooses the blocks, and where to regenerate. It is the routers' Judge.
type layout struct {
	*ledger
	state  *spectrum.State
	assign assign.Assigner
	err    error // from the assignment rule

	// What it last accepted.
	legs   []connection.Leg
	path   []int32
	format *paths.Format

	offer  spectrum.Offer
	starts spectrum.Set
	noise  []int64 // per fibre of the path in hand
	cuts   []int   // the hops before which it is regenerated
}

func (l *layout) begin(request int64) { l.offer.Request, l.format, l.err = request, nil, nil }

func (l *layout) holds(fibres []int32, format *paths.Format) bool {
	return l.format == format && slices.Equal(l.path, fibres)
}

func (l *layout) Accepts(from int32, fibres []int32, format *paths.Format) (start int, accepted bool) {
	if !l.acceptsAmong(from, fibres, format, nil) {
		return 0, false
	}
	return int(l.legs[0].Start), true
}

// acceptsAmong, for a format that does not convert, may be held to some starts.
func (l *layout) acceptsAmong(from int32, fibres []int32, format *paths.Format, among spectrum.Set) (accepted bool) {
	if l.legs, l.format = l.legs[:0], nil; format.OnStretches == nil {
		accepted = l.addBlock(stretch{from, fibres, format, true}, among)
	} else {
		accepted = l.addStretches(from, fibres, format.OnStretches)
	}
	if accepted {
		l.path, l.format = append(l.path[:0], fibres...), format
	}
	return accepted
}

// stretch is some fibres that are to have one block.
type stretch struct {
	from          int32
	fibres        []int32
	format        *paths.Format
	mayRegenerate bool
}

// addStretches makes each leg as long as it can be, in the narrowest format that gets that far. A part of a leg that
// works would work too, so this needs the fewest regenerations, and fails only if every choice would.
func (l *layout) addStretches(from int32, fibres []int32, formats []paths.Format) bool {
	for len(fibres) > 0 {
		hops, end := l.addLongest(from, fibres, formats)
		if hops == 0 {
			break
		}
		// Two legs may disturb the same neighbour, so each is lit while the next is chosen.
		l.light(&l.legs[len(l.legs)-1], l.offer.Request, 1)
		from, fibres = end, fibres[hops:]
	}
	for i := range l.legs {
		l.light(&l.legs[i], l.offer.Request, -1)
	}
	return len(fibres) == 0
}

func (l *layout) addLongest(from int32, fibres []int32, formats []paths.Format) (hops int, end int32) {
	end = from
	for _, fibre := range fibres {
		end = l.tables.Across(end, fibre)
	}
	for hops = len(fibres); hops > 0; hops, end = hops-1, l.tables.Across(end, fibres[hops-1]) {
		for i := 0; i < len(formats) && (hops == len(fibres) || l.sites.IsOpen(end)); i++ {
			if l.addBlock(stretch{from, fibres[:hops], &formats[i], false}, nil) {
				return hops, end
			}
		}
	}
	return 0, from
}

// addBlock adds the legs of a stretch, if it has a block that works.
func (l *layout) addBlock(s stretch, among spectrum.Set) bool {
	l.noise = l.noise[:0]
	for _, fibre := range s.fibres {
		l.noise = append(l.noise, l.tables.FibreImpairment[fibre])
	}
	if !l.split(&s, s.format.Reach.Limit) || !l.state.Fit(l.starts, s.fibres, s.format.Width) || among != nil && !l.starts.Meet(l.starts, among) {
		return false
	}
	l.offer.Fibres, l.offer.Width, l.offer.Class, l.offer.Starts = s.fibres, s.format.Width, s.format.Class, l.starts
	var start int
	var found bool
	if l.neighbours == nil {
		start, found = l.choose()
	} else {
		start, found = l.chooseQuiet(&s)
	}
	if !found {
		return false
	}
	if !l.byStretch {
		l.cuts = l.cuts[:0]
	}
	l.cuts = append(l.cuts, len(s.fibres))
	begin, node := 0, s.from
	for _, end := range l.cuts {
		l.legs = connection.Append(l.legs, &connection.Leg{Fibres: s.fibres[begin:end], Format: s.format, From: node, Start: int32(start)})
		for ; begin < end; begin++ {
			node = l.tables.Across(node, s.fibres[begin])
		}
	}
	return true
}

func (l *layout) choose() (start int, chosen bool) {
	start, err := l.assign.Choose(&l.offer)
	if err != nil {
		l.err = err
	}
	return start, err == nil
}

// split regenerates as late as it can, and reports whether that keeps the noise of every part within the limit.
func (l *layout) split(s *stretch, limit int64) bool {
	l.cuts = l.cuts[:0]
	var total, sinceSite int64
	site, node := 0, s.from
	for hop, noise := range l.noise {
		if s.mayRegenerate && l.sites.IsOpen(node) {
			site, sinceSite = hop, 0
		}
		if total, sinceSite = total+noise, sinceSite+noise; sinceSite > limit {
			return false
		}
		if total > limit {
			l.cuts, total = append(l.cuts, site), sinceSite
		}
		node = l.tables.Across(node, s.fibres[hop])
	}
	return true
}

// splitAmongNeighbours is split for a signal's actual noise. A part passes if it has its headroom, or if it would pass
// with the whole band lit.
func (l *layout) splitAmongNeighbours(s *stretch) bool {
	signal := s.format.Signal
	if signal.SetUpLimit == signal.Limit {
		return l.split(s, signal.Limit)
	}
	l.cuts = l.cuts[:0]
	var total, sinceSite, mostTotal, mostSinceSite int64
	site, node := 0, s.from
	for hop, noise := range l.noise {
		if s.mayRegenerate && l.sites.IsOpen(node) {
			site, sinceSite, mostSinceSite = hop, 0, 0
		}
		most := l.neighbours.MostNoise(s.fibres[hop])
		total, mostTotal = total+noise, mostTotal+most
		sinceSite, mostSinceSite = sinceSite+noise, mostSinceSite+most
		if sinceSite > signal.SetUpLimit && mostSinceSite > signal.Limit {
			return false
		}
		if total > signal.SetUpLimit && mostTotal > signal.Limit {
			l.cuts, total, mostTotal = append(l.cuts, site), sinceSite, mostSinceSite
		}
		node = l.tables.Across(node, s.fibres[hop])
	}
	return true
}

// chooseQuiet lets the rule choose among the blocks that harm no neighbour, until it takes one whose own signal is good enough.
func (l *layout) chooseQuiet(s *stretch) (start int, chosen bool) {
	signal := s.format.Signal
	if !l.neighbours.DropDisturbing(l.starts, s.fibres, signal) {
		return 0, false
	}
	if l.neighbours.Robust(s.fibres, signal) {
		l.cuts = l.cuts[:0]
		return l.choose()
	}
	for l.starts.First() >= 0 {
		if start, chosen = l.choose(); !chosen {
			break
		}
		for hop, fibre := range s.fibres {
			l.noise[hop] = l.neighbours.Noise(fibre, signal, start)
		}
		if l.splitAmongNeighbours(s) {
			return start, true
		}
		l.dropAround(s, start)
	}
	return 0, false
}

// dropAround removes a start that is too noisy, with as many beside it as one bound shows to be so too.
func (l *layout) dropAround(s *stretch, start int) {
	first, last := start-l.starts.RunBelow(start), start+l.starts.RunFrom(start)-1
	for ; first < last; first, last = start-(start-first)/4, start+(last-start)/4 {
		for hop, fibre := range s.fibres {
			l.noise[hop] = l.neighbours.LeastNoise(fibre, s.format.Signal, first, last)
		}
		if !l.splitAmongNeighbours(s) {
			break
		}
	}
	l.starts.Remove(first, last)
}
