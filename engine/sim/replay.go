package sim

import (
	"errors"
	"slices"

	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/traffic"
)

// Decision is what an algorithm did with one request.
type Decision struct {
	// Path is node positions; nil if the request was blocked. It follows a chain of lightpaths from end to end, and
	// of a request that is split, the first part.
	Path       []int
	FirstSlot  int  // -1 under the pool yardstick, which holds no particular slots
	WidthSlots int  // these two are of the first stretch, if regenerators convert
	GivenUp    bool // blocked because its searches reached a million labels
	// Lightpaths is all that it rides. Of each connection, those of the working path come in order, and then those of
	// any backup.
	Lightpaths []Lightpath
}

// Replay serves a trace with one algorithm, from an empty network and with no warm-up. No link fails.
func (m *Model) Replay(algorithm int, trace *Trace) ([]Decision, error) {
	s, err := m.startTrace(algorithm, trace, nil)
	if err != nil {
		return nil, err
	}
	explainer := explain.New(s.explaining)
	decisions := make([]Decision, trace.Len())
	for i := range trace.requests {
		if err := s.serve(trace.requests[i : i+1]); err != nil {
			return nil, err
		}
		decisions[i] = s.describe(explainer)
	}
	return decisions, nil
}

func (m *Model) startTrace(algorithm int, trace *Trace, progress func(Progress) bool) (*simulation, error) {
	if trace.model != m {
		return nil, errors.New("the trace was read for another scenario")
	}
	pace := lightpath.Pace{ArrivalsPerTime: 1, ExpectedLive: min(trace.Len(), 1<<12)}
	for i := range trace.requests {
		pace.MeanHolding += trace.requests[i].Holding / float64(trace.Len())
	}
	return m.newSimulation(algorithm, traffic.Seed(m.scenario.Run.Seed, 0, 0), pace, progress)
}

// describe gives the last decision, which must not have been committed.
func (s *simulation) describe(explainer *explain.Explainer) Decision {
	d := &s.decision
	if !d.Accepted() {
		return Decision{GivenUp: d.Outcome == paths.GivenUp}
	}
	s.net.HoldParts(d) // so that the parts of a split request are each other's neighbours
	defer s.net.ReleaseParts(d)
	ridden := each(explainer.PartsOf(d), lightpathOf)
	return Decision{
		Path:       s.net.Tables.PathNodes(d.Request.From, wayOf(d, s.net.Tables.Graph)),
		FirstSlot:  ridden[0].FirstSlot,
		WidthSlots: ridden[0].WidthSlots,
		Lightpaths: ridden,
	}
}

// wayOf lists the fibres of Decision.Path.
func wayOf(d *provision.Decision, g *paths.Graph) (way []int32) {
	node := d.Request.From
	for i := range d.Parts {
		working := d.Parts[i].Route().Working
		fibres := lightpath.Path(nil, working)
		if working[0].From != node {
			slices.Reverse(fibres)
		}
		way = append(way, fibres...)
		node = g.End(node, fibres)
		if !d.Chain {
			break
		}
	}
	return way
}
