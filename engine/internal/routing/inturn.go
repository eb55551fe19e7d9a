package routing

import "eonlab/engine/internal/paths"

// DefaultLabelsAfterRefusal is how many labels SFPS spends, for one format, on the paths after one that the judge
// refused.
const DefaultLabelsAfterRefusal = 200

// inTurn offers the judge one feasible path after another, in the order of paths. Since the judge may refuse any, it
// can drop no label for the sake of another, and so it stops when its patience ends.
type inTurn struct {
	Setup
	paths.Frontier
	store  paths.StartStore
	onPath paths.Marks
}

func newInTurn(setup Setup) *inTurn {
	return &inTurn{
		Setup:  setup,
		store:  paths.NewStartStore(setup.State, setup.Allowed),
		onPath: paths.NewMarks(setup.Tables.Nodes),
	}
}

// search skips the first path, which has been refused.
func (s *inTurn) search(q *paths.Query, format *paths.Format, route *Route) paths.Outcome {
	s.Begin(q.From)
	s.store.Begin(format)
	for patience, first := max(s.LabelsAfterRefusal, DefaultLabelsAfterRefusal), true; s.Waiting() && patience > 0; {
		taken := s.Pop()
		path := s.Labels[taken]
		if path.Parent != paths.None {
			before := &s.Labels[path.Parent]
			path.Starts = s.store.Step(before.Starts, path.Fibre, path.Node,
				before.Stretch+s.Tables.FibreImpairment[path.Fibre])
			if path.Starts == paths.None {
				continue
			}
			s.Labels[taken].Starts = path.Starts
		}
		if path.Node == q.To {
			if !first && !s.Refuses(q.From, s.Path(taken), format) {
				route.Fibres = s.Path(taken)
				route.Metres = path.Metres
				return paths.Found
			}
			first = false
			continue
		}
		route.Labels++
		patience--
		s.Mark(&s.onPath, taken)
		arcs := s.Tables.Arcs(path.Node)
		for i := range arcs {
			arc := &arcs[i]
			stretch := path.Stretch + arc.Impairment
			cost := q.Costs.Of[arc.Fibre]
			if !s.onPath.Has(arc.To) && stretch <= q.Slack[arc.To] {
				s.Push(s.Extend(taken, arc, cost, stretch&q.Reach.KeepsStretch[arc.To]), path.Cost+cost+q.Rest[arc.To])
			}
		}
	}
	return paths.NotFound
}
