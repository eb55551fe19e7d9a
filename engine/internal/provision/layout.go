package provision

import (
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/spectrum"
)

// layout lays a lightpath along a given path: it chooses the blocks, and where to regenerate. It is the routers' Judge.
type layout struct {
	net   *Network
	state *spectrum.State
	rule  assign.Assigner
	judge resource.Judge // may be nil
	err   error          // from the assignment rule

	// What it last accepted.
	legs   []lightpath.Leg
	path   []int32
	format *paths.Format

	offer   spectrum.Offer
	stretch resource.Stretch
	perHop  []int64
	single  spectrum.Set
}

func newLayout(net *Network, state *spectrum.State, rule assign.Assigner) *layout {
	l := &layout{net: net, state: state, rule: rule, judge: net.judge, single: spectrum.NewSet(state.Slots)}
	l.stretch.Starts = spectrum.NewSet(state.Slots)
	_, l.stretch.RuleScores = rule.(assign.Scorer)
	return l
}

// begin must come before the paths of each request.
func (l *layout) begin(request int64) {
	l.offer.Request = request
	l.format = nil
	l.err = nil
}

func (l *layout) holds(fibres []int32, format *paths.Format) bool {
	return l.format == format && slices.Equal(l.path, fibres)
}

func (l *layout) Accepts(from int32, fibres []int32, format *paths.Format) (start int, accepted bool) {
	if !l.acceptsAmong(from, fibres, format, nil) {
		return 0, false
	}
	return int(l.legs[0].Start), true
}

// admits is routing.Setup.Admits.
func (l *layout) admits(from int32, fibres []int32, format *paths.Format, start int) bool {
	clear(l.single)
	l.single.Flip(start, 1)
	return l.acceptsAmong(from, fibres, format, l.single)
}

// acceptsAmong, for a format that does not convert, may be held to some starts.
func (l *layout) acceptsAmong(from int32, fibres []int32, format *paths.Format, among spectrum.Set) (accepted bool) {
	l.legs = l.legs[:0]
	l.format = nil
	if format.OnStretches == nil {
		l.aim(from, fibres, format, l.net.Sites)
		accepted = l.addBlock(among)
	} else {
		accepted = l.addStretches(from, fibres, format.OnStretches)
	}
	if accepted {
		l.path = append(l.path[:0], fibres...)
		l.format = format
	}
	return accepted
}

func (l *layout) aim(from int32, fibres []int32, format *paths.Format, sites *paths.Sites) {
	l.stretch.From = from
	l.stretch.Fibres = fibres
	l.stretch.Format = format
	l.stretch.Sites = sites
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
		if l.judge != nil {
			l.judge.Hold(resource.Use{Legs: l.legs[len(l.legs)-1:]})
		}
		from = end
		fibres = fibres[hops:]
	}
	if l.judge != nil {
		l.judge.Release(resource.Use{Legs: l.legs})
	}
	return len(fibres) == 0
}

func (l *layout) addLongest(from int32, fibres []int32, formats []paths.Format) (hops int, end int32) {
	end = l.net.Tables.End(from, fibres)
	for hops = len(fibres); hops > 0; hops-- {
		if hops == len(fibres) || l.net.Sites.IsOpen(end) {
			for i := range formats {
				l.aim(from, fibres[:hops], &formats[i], nil)
				if l.addBlock(nil) {
					return hops, end
				}
			}
		}
		end = l.net.Tables.Across(end, fibres[hops-1])
	}
	return 0, from
}

// addBlock adds the legs of the stretch in hand, if it has a block that works.
func (l *layout) addBlock(among spectrum.Set) bool {
	s := &l.stretch
	graph := l.net.Tables.Graph
	l.perHop = l.perHop[:0]
	for _, fibre := range s.Fibres {
		l.perHop = append(l.perHop, graph.FibreImpairment[fibre])
	}
	if !s.Regenerate(graph, l.perHop, s.Format.Reach.Limit) || !s.Format.Fit(l.state, s.Starts, s.Fibres) {
		return false
	}
	if among != nil && !s.Starts.Meet(s.Starts, among) {
		return false
	}
	l.offer.Fibres = s.Fibres
	l.offer.Width = s.Format.Width
	l.offer.Class = s.Format.Class
	l.offer.Starts = s.Starts
	var start int
	var chosen bool
	if l.judge == nil {
		start, chosen = l.Choose()
	} else {
		start, chosen = l.judge.Choose(s, l)
	}
	if chosen {
		l.addLegs(start)
	}
	return chosen
}

func (l *layout) addLegs(start int) {
	s := &l.stretch
	if !l.net.Options.ByStretch() {
		s.Regenerations = s.Regenerations[:0]
	}
	s.Regenerations = append(s.Regenerations, len(s.Fibres))
	leg := lightpath.Leg{Format: s.Format, From: s.From, Start: int32(start)}
	begin := 0
	for _, end := range s.Regenerations {
		leg.Fibres = s.Fibres[begin:end]
		l.legs = lightpath.Append(l.legs, &leg)
		leg.From = l.net.Tables.End(leg.From, leg.Fibres)
		begin = end
	}
}

// Choose asks the assignment rule about the stretch in hand.
func (l *layout) Choose() (start int, chosen bool) {
	start, err := l.rule.Choose(&l.offer)
	if err != nil {
		l.err = err
	}
	return start, err == nil
}
