package sim

import (
	"fmt"
	"math"
	"time"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

const none = -1

// simulation is one algorithm at work on one network. Experiments, replays and Watch all go through its serve.
type simulation struct {
	*Model
	algorithm
	state *spectrum.State
	probe *routing.Probe
	history

	// counting is off during the warm-up, and diagnosing finds the cause of each blocked request that is counted.
	counting, diagnosing bool
	diagnosisTime        time.Duration
	links                *linkUse // nil if nobody asks

	// The last decision. While it is pending, the spectrum is as its request found it.
	arrived *traffic.Request
	pending bool
	outcome paths.Outcome
	route   routing.Route
	start   int
	witness routing.Route

	failures *failureModel // nil if links are not cut at random
	outages  []outage      // in Watch, since the last step
	noise    []int64
}

// history is all that a simulation remembers besides the spectrum. Watch goes back by restoring the two.
type history struct {
	live          connection.Table
	events        eventQueue
	tally         tally
	failureRandom portable.Random
}

func (h *history) clone() history {
	return history{h.live.Clone(), h.events.clone(), h.tally.clone(), h.failureRandom}
}

// serve is the event loop. It takes each request in turn, after all that is due before it, and numbers them from first.
// The last one is left pending, so that it can be explained: commit it before its buffer is reused.
func (s *simulation) serve(requests []traffic.Request, first int64) error {
	for i := range requests {
		r := &requests[i]
		s.commit()
		if s.events.next <= r.Arrival {
			if err := s.handleEvents(r.Arrival); err != nil {
				return err
			}
		}
		s.live.Expire(r.Arrival, s.state)
		if i == 0 && s.counting && s.links != nil {
			s.links.sample(s.state)
		}
		s.arrived, s.route.Labels, s.route.Request = r, 0, first+int64(i)
		if err := s.decide(r); err != nil {
			return fmt.Errorf("%s stopped at request %d: %w", s.name, s.route.Request, err)
		}
		if s.pending = s.outcome == paths.Found; s.counting {
			s.tally.count(s, r)
		}
	}
	return nil
}

// formats lists those of a request's formats that can reach in the empty network.
func (s *simulation) formats(r *traffic.Request) []paths.Format {
	return s.mix.Rates[r.Rate].Formats[r.Format:]
}

// decide finds a path and a block for a request, and leaves the spectrum as it is.
func (s *simulation) decide(r *traffic.Request) (err error) {
	if p := s.provision; p != nil {
		p.Labels = 0
		s.outcome, err = p.Decide(r, s.route.Request)
		s.route.Labels = p.Labels
		return err
	}
	switch s.outcome = s.router.Route(r.From, r.To, s.formats(r), &s.route); s.outcome {
	case paths.Found:
		if s.start = s.route.Lowest; s.route.Starts != nil {
			s.start, err = s.assigner.Choose(&s.route.Offer)
		}
	case paths.Failed:
		err = s.route.Err
	case paths.NotFound, paths.GivenUp:
	}
	return err
}

// commit sets up the connection that is pending, if any.
func (s *simulation) commit() {
	if s.pending {
		s.setUp()
	}
}

func (s *simulation) setUp() {
	if s.pending = false; s.provision != nil {
		s.provision.Commit(s.arrived, s.route.Request)
		return
	}
	s.state.Occupy(s.route.Fibres, s.start, s.route.Class)
	leg := &s.live.Add(s.arrived, s.route.Request).Leg
	leg.Fibres, leg.Format, leg.Start = append(leg.Fibres[:0], s.route.Fibres...), s.route.Format, int32(s.start)
}

var never = math.Inf(1)
