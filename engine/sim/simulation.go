package sim

import (
	"fmt"
	"math"
	"time"

	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/explain"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/traffic"
)

var never = math.Inf(1)

// simulation is one algorithm at work on one network. Experiments, replays, Watch and plans all go through its serve.
type simulation struct {
	model       *Model
	name        string // the algorithm's
	net         *provision.Network
	provisioner *provision.Provisioner
	decider     provision.Decider
	diagnoser   *diagnosis.Diagnoser
	explaining  explain.Setup
	history

	// decision is the last. While it is pending, it is accepted, and the network is as its request found it.
	decision provision.Decision
	pending  bool

	// counting is off during the warm-up, and diagnosing finds the cause of each blocked request that is counted.
	counting, diagnosing bool
	diagnosisTime        time.Duration
	links                *linkUse // nil if nobody asks

	failures *failureModel // nil if links are not cut at random
	outages  []outage      // in Watch, since the last step
}

// history is all that a simulation remembers besides the network. Watch goes back by restoring the two.
type history struct {
	events        eventQueue
	tally         tally
	failureRandom portable.Random
}

func (h *history) cloneHistory() history {
	return history{events: h.events.clone(), tally: h.tally.clone(), failureRandom: h.failureRandom}
}

// serve is the event loop. It takes each request in turn, after all that is due before it: decide, count, commit.
// The last one is left pending, so that it can be explained: commit it before its buffer is reused.
func (s *simulation) serve(requests []traffic.Request) error {
	for i := range requests {
		r := &requests[i]
		s.commit()
		if s.events.next <= r.Arrival {
			if err := s.handleEvents(r.Arrival); err != nil {
				return err
			}
		}
		s.net.Advance(r.Arrival)
		if i == 0 && s.counting && s.links != nil {
			s.links.sample(s.net.State)
		}
		if err := s.decider.Decide(r, &s.decision); err != nil {
			return fmt.Errorf("%s stopped at request %d: %w", s.name, r.Number, err)
		}
		s.pending = s.decision.Accepted()
		if !s.counting {
			continue
		}
		s.tally.count(s.net, &s.decision)
		if !s.pending {
			s.diagnose()
		}
	}
	return nil
}

// commit gives the request that is pending, if any, what was decided for it.
func (s *simulation) commit() {
	if s.pending {
		s.pending = false
		s.net.Commit(&s.decision)
	}
}

// diagnose counts the cause of the request that was just blocked.
func (s *simulation) diagnose() {
	if !s.diagnosing {
		if s.decision.Outcome == paths.GivenUp {
			s.tally.byCause[Undecided]++
		}
		return
	}
	began := time.Now()
	preparedBefore := s.net.Tables.Preparing
	s.tally.byCause[s.diagnoser.Cause(&s.decision)]++
	s.diagnosisTime += time.Since(began) - (s.net.Tables.Preparing - preparedBefore)
}

// beginCounting forgets the warm-up.
func (s *simulation) beginCounting() {
	s.counting = true
	s.tally = newTally(s.model)
	s.net.BeginCounting()
}
