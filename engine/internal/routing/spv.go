package routing

import "eonlab/engine/internal/paths"

// spv finds the same path as SFPS by breadth-first search of the feasible paths. It drops
// only a partial path that already costs more than a complete one, so its work grows
// exponentially with the network, and it gives up on requests that SFPS decides.
//
// Millions of paths may wait, so the queue has only the last step of each. The rest is worked out again when a path is
// taken, from the point where it leaves the one taken before.
type spv struct {
	Setup
	format *paths.Format // of the search in hand
	queue  stepQueue
	hand   []pathEnd // the path in hand, from the source on
	fibres []int32
	store  paths.StartStore // the starts of each of its ends, in order
	onPath []bool
	behind []int32
	best   []int32
	// deeperFrom is the first label whose path is longer than the one in hand.
	deeperFrom int32
}

type pathEnd struct {
	label, node           int32
	cost, metres, stretch int64
}

// stepQueue is in chunks, so that growing leaves no garbage.
type stepQueue struct {
	chunks []*[chunkSteps]lastStep
	count  int32
}

// lastStep extends an earlier path by an arc, which is a position among the graph's.
type lastStep struct{ parent, arc int32 }

const (
	chunkSteps = 1 << 12
	maxWaiting = 1 << 23 // 64 MB
)

func (q *stepQueue) at(label int32) *lastStep { return &q.chunks[label/chunkSteps][label%chunkSteps] }

func (q *stepQueue) add(step lastStep) {
	if int(q.count) == len(q.chunks)*chunkSteps {
		q.chunks = append(q.chunks, new([chunkSteps]lastStep))
	}
	*q.at(q.count) = step
	q.count++
}

// NewSPV returns spectrum-constraint path vector searching.
func NewSPV(setup Setup) Router {
	s := &spv{
		Setup:  setup,
		store:  paths.NewStartStore(setup.State, setup.Allowed),
		onPath: make([]bool, setup.Tables.Nodes),
	}
	return &formatByFormat{setup.Costs, s.search}
}

func (s *spv) search(from, to int32, format *paths.Format, route *Route) paths.Outcome {
	s.format = format
	s.cutTo(0)
	s.store.Begin(format)
	s.hand = append(s.hand, pathEnd{node: from})
	s.onPath[from] = true
	s.queue.count = 0
	s.best = s.best[:0]
	s.queue.add(lastStep{paths.None, paths.None})
	s.deeperFrom = 1
	bestCost := int64(paths.Unreached)
	bestMetres := int64(0)
	for taken := int32(0); taken != s.queue.count; taken++ { // the queue grows meanwhile
		path := s.take(taken)
		if path.cost > bestCost {
			continue
		}
		route.Labels++
		if route.Labels >= paths.MaxLabels || s.queue.count > maxWaiting {
			return paths.GivenUp
		}
		starts := s.store.Of(len(s.fibres))
		for at := s.Tables.FirstArc(path.node); at < s.Tables.FirstArc(path.node+1); at++ {
			arc := s.Tables.ArcAt(at)
			stretch := path.stretch + arc.Impairment
			cost := path.cost + s.Costs.Of[arc.Fibre]
			metres := path.metres + arc.Metres
			if s.onPath[arc.To] || stretch > format.Reach.Limit || cost > bestCost ||
				s.store.Step(starts, arc.Fibre, arc.To, stretch) == paths.None {
				continue
			}
			s.store.Keep(len(s.hand))
			// Of two paths that tie in cost and length, the one that was found first has fewer hops or lower nodes.
			if arc.To != to {
				s.queue.add(lastStep{taken, at})
			} else if cost < bestCost || metres < bestMetres {
				s.behind = append(append(s.behind[:0], s.fibres...), arc.Fibre)
				if !s.Refuses(from, s.behind, format) {
					s.best, s.behind, bestCost, bestMetres = s.behind, s.best, cost, metres
				}
			}
		}
	}
	if len(s.best) == 0 {
		return paths.NotFound
	}
	route.Fibres, route.Metres, route.Starts = s.best, bestMetres, s.store.At(0)[:s.State.Words]
	format.Fit(s.State, route.Starts, s.best)
	return paths.Found
}

// take makes a label's path the one in hand, and returns its end.
func (s *spv) take(label int32) pathEnd {
	// A path is at most one link longer than the one before it.
	depth := len(s.hand)
	if label < s.deeperFrom {
		depth--
	} else {
		s.deeperFrom = s.queue.count
	}
	s.behind = s.behind[:0]
	for at := label; depth >= len(s.hand) || s.hand[depth].label != at; at, depth = s.queue.at(at).parent, depth-1 {
		s.behind = append(s.behind, at)
	}
	s.cutTo(depth + 1)
	for i := len(s.behind) - 1; i >= 0; i-- {
		end := &s.hand[len(s.fibres)]
		arc := s.Tables.ArcAt(s.queue.at(s.behind[i]).arc)
		stretch := end.stretch + arc.Impairment
		s.store.Step(s.store.Of(len(s.fibres)), arc.Fibre, arc.To, stretch)
		s.hand = append(s.hand, pathEnd{
			s.behind[i], arc.To, end.cost + s.Costs.Of[arc.Fibre], end.metres + arc.Metres,
			stretch & s.format.Reach.KeepsStretch[arc.To],
		})
		s.fibres = append(s.fibres, arc.Fibre)
		s.onPath[arc.To] = true
	}
	return s.hand[len(s.fibres)]
}

// cutTo leaves so many nodes of the path in hand.
func (s *spv) cutTo(nodes int) {
	for _, end := range s.hand[nodes:] {
		s.onPath[end.node] = false
	}
	s.hand = s.hand[:nodes]
	s.fibres = s.fibres[:max(0, nodes-1)]
	s.store.Keep(nodes)
}
