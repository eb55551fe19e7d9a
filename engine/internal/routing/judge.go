package routing

import "eonlab/engine/internal/spectrum"

// Judge has the last word on complete paths, where reach and free slots do not settle whether one will do.
type Judge interface {
	// Accepts reports whether a connection in this format can be laid along a path, and if so, its first slot.
	Accepts(from int32, fibres []int32, format *Format) (start int, accepted bool)
}

// Starts gives where a format may start on a fibre. It leaves out only starts that the judge would refuse on any path.
type Starts func(fibre int32, format *Format) spectrum.Set

// of falls back on the free slots.
func (s Starts) of(state *spectrum.State, fibre int32, format *Format) spectrum.Set {
	if s == nil {
		return state.Starts(int(fibre), format.Class)
	}
	return s(fibre, format)
}

// refuses is false where there is no judge.
func (s *Setup) refuses(from int32, fibres []int32, format *Format) bool {
	if s.Judge == nil {
		return false
	}
	_, accepted := s.Judge.Accepts(from, fibres, format)
	return !accepted
}

// DefaultPatience is how many labels SFPS spends, for one format, on the paths after one that the judge refused.
const DefaultPatience = 200

// inTurn offers the judge one feasible path after another, in the order of paths. Since the judge may refuse any, it
// can drop no label for the sake of another, and so it stops when its patience ends.
type inTurn struct {
	Setup
	frontier
	store  startStore
	onPath marks
}

func newInTurn(setup Setup) *inTurn {
	return &inTurn{Setup: setup, store: startStore{state: setup.State, harmless: setup.Harmless}, onPath: newMarks(setup.Tables.Nodes)}
}

// search skips the first path, which has been refused.
func (s *inTurn) search(q *query, format *Format, route *Route) Outcome {
	s.begin(q.from)
	s.store.begin(format)
	for patience, first := max(s.Patience, DefaultPatience), true; len(s.heap) > 0 && patience > 0; {
		taken := s.pop()
		path := s.labels[taken]
		if path.parent != none {
			before := &s.labels[path.parent]
			if path.starts = s.store.step(before.starts, path.fibre, path.node, before.stretch+s.Tables.FibreImpairment[path.fibre]); path.starts == none {
				continue
			}
			s.labels[taken].starts = path.starts
		}
		if path.node == q.to {
			if !first && !s.refuses(q.from, s.path(taken), format) {
				route.Fibres, route.Metres = s.fibres, path.metres
				return Found
			}
			first = false
			continue
		}
		route.Labels, patience = route.Labels+1, patience-1
		s.mark(&s.onPath, taken)
		arcs := s.Tables.Arcs(path.node)
		for i := range arcs {
			arc := &arcs[i]
			if stretch, cost := path.stretch+arc.Impairment, q.costs.Of[arc.Fibre]; !s.onPath.has(arc.To) && stretch <= q.slack[arc.To] {
				s.push(s.extend(taken, arc, cost, stretch&q.reach.keepsStretch[arc.To]), path.cost+cost+q.rest[arc.To])
			}
		}
	}
	return NotFound
}

// judgedKSP is KSP where a judge says which formats a path can have. Each path that it tries counts as one label.
type judgedKSP struct {
	ksp
	Setup
}

func (k *judgedKSP) Route(from, to int32, formats []Format, route *Route) Outcome {
	outcome, lowestStart, fewestSlots := NotFound, 0, 0
	paths := k.table.Avoiding(k.state, from, to)
	for i := 0; i < len(paths) && (outcome == NotFound || k.PathChoice != PathChoice{}); i++ {
		path := &paths[i]
		route.Labels++
		for f := range formats {
			if path.LongestStretch > formats[f].Reach.Limit {
				continue
			}
			start, accepted := k.Judge.Accepts(from, path.Fibres, &formats[f])
			if !accepted {
				continue
			}
			if start, slots := k.rank(start, formats[f].Width*len(path.Fibres)); outcome == NotFound || start < lowestStart || start == lowestStart && slots < fewestSlots {
				outcome, lowestStart, fewestSlots = Found, start, slots
				route.Fibres, route.Metres = path.Fibres, path.Metres
				route.Use(&formats[f])
			}
			break
		}
	}
	return outcome
}

// rank leaves 0 for what the choice ignores.
func (c PathChoice) rank(start, slots int) (int, int) {
	if !c.LowestSlot {
		start = 0
	}
	if !c.BySpectrum {
		slots = 0
	}
	return start, slots
}
