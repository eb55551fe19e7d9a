package plans

import (
	"crypto/rand"
	"errors"
	"math"
	"time"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
)

const (
	noSearch = -1
	maxSteps = math.MaxInt32 - 1
	// The search goes in rounds, each of which gives a whole plan. How it is cut into rounds changes no plan.
	shortestRound   = 500 * time.Millisecond
	longestRound    = 2 * time.Second
	firstRoundSteps = 500
	saveEvery       = 2 * time.Second
	// idleAfter is long enough to study a plan, and then find the worker ready to improve it.
	idleAfter = 5 * time.Minute
)

// agenda is what the worker has yet to do for a plan. It does one thing at a time, in the order of these fields.
type agenda struct {
	wanted    *choice // to be placed and shown
	comparing bool    // the table of trials is being filled
	search    *search
	takeModel func(model []byte)

	cancel func() // of the task in hand; nil if there is none
}

type search struct {
	algorithm    int
	done, target int // steps; the target is unknown until the first answer if it is noSearch
	round        int
	answered     bool
}

// Busy reports whether the worker is at work on the plan.
func (p *Plan) Busy() bool { return p.cancel != nil }

// Searching reports whether a search is under way, or waits its turn.
func (p *Plan) Searching() bool { return p.search != nil }

// Activity is what the worker is doing, with its steps so far and to come, or else with the trials.
type Activity struct {
	Doing       Doing
	Done, Total int
}

// Doing is a kind of work.
type Doing int

// The kinds of work, in the order in which they are done.
const (
	Placing Doing = iota
	Comparing
	Preparing
	Searching
	Modelling
)

// Activity is meant for a plan that is Busy.
func (p *Plan) Activity() Activity {
	switch s := p.search; {
	case p.wanted != nil:
		return Activity{Doing: Placing}
	case p.comparing:
		return Activity{Comparing, len(p.Trials), len(p.Scenario.Algorithms) * len(plan.Orders())}
	case s != nil && !s.answered:
		return Activity{Doing: Preparing}
	case s != nil:
		return Activity{Searching, s.done, s.target}
	}
	return Activity{Doing: Modelling}
}

// Choose shows the plan that an algorithm makes in an order.
func (p *Plan) Choose(algorithm int, order plan.Order) { p.ask(choice{algorithm, order}, noSearch) }

func (p *Plan) ask(chosen choice, steps int) {
	if p.search != nil {
		p.halt()
	}
	if p.wanted, p.comparing = &chosen, true; steps != noSearch {
		p.search = &search{algorithm: chosen.algorithm, target: steps}
	}
	p.begin()
}

// Improve searches, or searches further, under the protection of the plan on show.
func (p *Plan) Improve() {
	if p.Improved != nil && !planreport.SameProtection(p.Scenario, p.Improved.Algorithm, p.Report.Algorithm) {
		// That search is of another problem, and stays stored as a plan of its own.
		p.Save()
		p.ID, p.CreatedUnixMs, p.Improved = rand.Text(), p.env.Clock.Now().UnixMilli(), nil
	}
	p.search, p.comparing = &search{algorithm: p.Report.Algorithm, target: noSearch}, true
	if p.Improved != nil {
		p.search.done = p.Improved.Steps
	}
	p.begin()
}

// WriteModel hands take the integer program, under the protection of the plan on show.
func (p *Plan) WriteModel(take func(model []byte)) {
	p.takeModel = take
	p.begin()
}

// Stop ends the work, and keeps the best so far. A search ends with its round, so that it can go on from there.
func (p *Plan) Stop() {
	if s := p.search; s != nil && s.answered && s.target > s.done {
		s.target, p.takeModel = s.done, nil
	} else {
		p.halt()
	}
}

func (p *Plan) halt() {
	if p.Busy() {
		p.cancel()
		p.finish()
	}
}

func (p *Plan) finish() {
	p.agenda = agenda{}
	if p.saving.Stop() {
		p.Save()
	}
	p.env.idle.Start(p.env.Clock, idleAfter, p.env.Planner.Close)
	p.env.Changed()
}

func (p *Plan) begin() {
	if p.Failure = nil; !p.Busy() {
		p.env.idle.Stop()
		p.next()
	}
}

func (p *Plan) next() {
	defer p.env.Changed()
	untried := p.untried()
	switch p.comparing = p.comparing && untried != nil; {
	case p.wanted != nil:
		p.place(*p.wanted)
	case p.comparing:
		call(p, protocol.ScoreDemands, *untried, 0, func(answer protocol.PlanAnswer) { p.note(*untried, answer) })
	case p.search != nil:
		p.searchARound(p.search)
	case p.takeModel != nil:
		call(p, protocol.WriteModel, choice{algorithm: p.Report.Algorithm}, p.Report.Steps, func(model []byte) {
			p.takeModel(model)
			p.takeModel = nil
		})
	default:
		p.finish()
	}
}

func call[Out any](p *Plan, task protocol.Task[protocol.PlanRequest, Out], chosen choice, steps int, take func(Out)) {
	request := protocol.PlanRequest{Problem: p.problem, Algorithm: chosen.algorithm, Order: chosen.order, Steps: steps}
	p.cancel = pool.Call(p.env.Planner, task, request, nil, func(answer Out, err error) {
		if p.Failure = err; err == nil {
			take(answer)
		}
		if p.Failure != nil {
			p.finish()
		} else {
			p.next()
		}
	})
}

func (p *Plan) untried() *choice {
	for algorithm := range p.Scenario.Algorithms {
		for _, order := range plan.Orders() {
			if p.Trial(algorithm, order) == nil {
				return &choice{algorithm, order}
			}
		}
	}
	return nil
}

func (p *Plan) note(tried choice, answer protocol.PlanAnswer) {
	if p.Trial(tried.algorithm, tried.order) == nil {
		p.Trials = append(p.Trials, store.Trial{Algorithm: tried.algorithm, Order: tried.order, Score: answer.Score, Refusal: answer.Refusal})
	}
	p.saving.Once(p.env.Clock, saveEvery, p.Save)
}

// place goes on to the next algorithm if this one makes no plan.
func (p *Plan) place(chosen choice) {
	call(p, protocol.PlaceDemands, chosen, 0, func(answer protocol.PlanAnswer) {
		p.note(chosen, answer)
		switch {
		case *p.wanted != chosen:
		case answer.Plan != nil:
			first := p.Placed == nil
			p.Placed, p.wanted = answer.Plan, nil
			if p.display(p.Placed); first {
				p.Save()
			}
		case chosen.algorithm+1 < len(p.Scenario.Algorithms):
			p.wanted.algorithm++
		default:
			p.Failure = errors.New(answer.Refusal)
		}
	})
}

// searchARound asks first for no new steps: that gives the starting plan, or has a new worker catch up.
func (p *Plan) searchARound(s *search) {
	steps, began := s.done, p.env.Clock.Now()
	if s.answered {
		steps = min(s.target, s.done+s.round)
	}
	call(p, protocol.ImprovePlan, choice{algorithm: s.algorithm}, steps, func(answer protocol.PlanAnswer) {
		if s.target == noSearch {
			s.target = min(maxSteps, steps+answer.DefaultSteps)
		}
		s.round = nextRound(s.round, answer.Took, p.env.Clock.Now().Sub(began)-answer.Took)
		s.done, s.answered, p.Improved = answer.Plan.Steps, true, answer.Plan
		p.display(p.Improved)
		p.saving.Once(p.env.Clock, saveEvery, p.Save)
		if s.done >= s.target || s.done < steps {
			p.search = nil
		}
	})
}

// nextRound gives a round's steps from the last one's. Where passing a plan on and drawing it is slow, rounds grow
// longer, so that most of the time still goes to the search.
func nextRound(steps int, searching, besides time.Duration) int {
	const mostGrowth = 8
	aim := min(max(shortestRound, 5*besides), longestRound)
	return max(firstRoundSteps, int(float64(steps)*float64(aim)/float64(max(searching, aim/mostGrowth))))
}
