package sim

import (
	"errors"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Decision is what an algorithm did with one request.
type Decision struct {
	Path       []int // node positions; nil if the request was blocked
	FirstSlot  int   // -1 under the pool yardstick, which holds no particular slots
	WidthSlots int   // these two are of the first stretch, if regenerators convert
	GivenUp    bool  // blocked because its searches reached a million labels
	// Lightpaths is all that it was given: those of the working path in order, and then those of any backup.
	Lightpaths []Lightpath
}

// Replay serves a trace with one algorithm, from an empty network and with no warm-up. No link fails.
func (m *Model) Replay(algorithm int, trace *Trace) ([]Decision, error) {
	s, err := m.startTrace(algorithm, trace, nil)
	if err != nil {
		return nil, err
	}
	decisions := make([]Decision, trace.Len())
	for i := range trace.requests {
		if err := s.serve(trace.requests[i:i+1], int64(i+1)); err != nil {
			return nil, err
		}
		decisions[i] = s.decision()
	}
	return decisions, nil
}

func (m *Model) startTrace(algorithm int, trace *Trace, progress func(Progress) bool) (*simulation, error) {
	if trace.model != m {
		return nil, errors.New("the trace was read for another scenario")
	}
	return m.newSimulation(algorithm, toInspect, traffic.Seed(m.scenario.Run.Seed, 0, 0), connection.NewTable(1, min(trace.Len(), 1<<12)), progress)
}

func (s *simulation) decision() Decision {
	if s.outcome != paths.Found {
		return Decision{GivenUp: s.outcome == paths.GivenUp}
	}
	answer := &s.provision.Answer
	paths := s.lightpaths(&answer.Service, s.route.Request, s.arrived.Rate)
	return Decision{Path: s.tables.PathNodes(s.arrived.From, connection.Path(nil, answer.Working)), FirstSlot: paths[0].FirstSlot, WidthSlots: paths[0].WidthSlots, Lightpaths: paths}
}
