package plans

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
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
	wanted         *choice // to be placed and shown
	trying         bool    // the table of trials is being filled
	leading        bool    // a trial that beats the plan on show takes its place
	search         *search
	takeModel      func(model []byte)
	comparingRates bool

	cancel   func()         // of the task in hand; nil if there is none
	progress *plan.Progress // of that task, once it has told of any
}

// search is under the rules of the plan that is on show when its turn comes.
type search struct {
	done, target int // steps; the target is unknown until the first answer if it is noSearch
	round        int
	answered     bool
}

// quickSearch takes one round, since the worker has made it already, for the table of trials.
func quickSearch() *search {
	return &search{done: planreport.QuickSteps, target: planreport.QuickSteps}
}

// Busy reports whether the worker is at work on the plan.
func (p *Plan) Busy() bool { return p.cancel != nil }

// Searching reports whether a search is under way, or waits its turn.
func (p *Plan) Searching() bool { return p.search != nil }

// Activity is what the worker is doing, with its steps so far and to come, or else with the trials.
type Activity struct {
	Doing       Doing
	Done, Total int
	// Phase is the planner's own progress with its part of that, or nil.
	Phase *plan.Progress
}

// Doing is a kind of work.
type Doing int

// The kinds of work, in the order in which they are done.
const (
	Placing Doing = iota
	Trying
	Preparing
	Searching
	Modelling
	ComparingRates
)

// Activity is meant for a plan that is Busy.
func (p *Plan) Activity() Activity {
	now := p.activity()
	if now.Doing != Searching {
		now.Phase = p.progress
	}
	return now
}

func (p *Plan) activity() Activity {
	s := p.search
	switch {
	case p.wanted != nil && (!p.leading || p.Report == nil):
		return Activity{Doing: Placing}
	case p.trying || p.wanted != nil:
		return Activity{Doing: Trying, Done: len(p.Trials), Total: len(p.choices())}
	case s != nil && !s.answered:
		return Activity{Doing: Preparing}
	case s != nil:
		return Activity{Doing: Searching, Done: s.done, Total: s.target}
	case p.takeModel != nil || !p.comparingRates:
		return Activity{Doing: Modelling}
	}
	comparison := p.Comparison()
	return Activity{Doing: ComparingRates, Done: comparison.Done(), Total: comparison.Done() + len(comparison.Missing())}
}

// Choose shows the plan that an algorithm makes in an order.
func (p *Plan) Choose(algorithm int, order plan.Order) {
	p.dropGoal()
	p.wanted, p.trying, p.leading = &choice{algorithm, order}, true, false
	p.begin()
}

// ShowBest shows the best plan with some rules: the search's, or else the best of the table. It needs a Report.
func (p *Plan) ShowBest(rules planreport.Rules) {
	p.dropGoal()
	p.wanted, p.trying, p.leading = nil, true, true
	improved, best := p.improvedWith(rules), p.bestTrial(rules)
	if improved != nil {
		turned := p.turnTo(rules)
		p.display(improved)
		if turned {
			p.Save()
		}
	} else if best != nil && rules != p.Report.Rules() {
		p.wanted = &choice{best.Algorithm, best.Order}
	}
	if improved == nil && p.byCost() {
		p.search = quickSearch()
	}
	p.begin()
}

// dropGoal ends the work for what was asked before, since the user now asks for something else.
func (p *Plan) dropGoal() {
	if p.Goal != nil {
		p.setGoal(nil)
	}
	if p.search != nil || p.comparingRates {
		p.halt()
	}
}

func (p *Plan) setGoal(goal *store.PlanGoal) {
	p.Goal = goal
	p.saving.Once(p.env.Clock, saveEvery, p.Save)
}

// Finish works towards the Goal, which must be set.
func (p *Plan) Finish() {
	goal := *p.Goal
	goal.Stopped = false
	p.setGoal(&goal)
	p.trying, p.leading = true, goal.Order == ""
	if p.Report == nil {
		p.wanted = &choice{goal.Algorithm, cmp.Or(goal.Order, plan.AsListed)}
	}
	if goal.Steps != noSearch && goal.Order == "" {
		p.search = quickSearch()
	} else if goal.Steps != noSearch {
		p.search = &search{target: goal.Steps}
	}
	p.comparingRates = goal.Compare
	p.begin()
}

// Unfinished says that the plan on show is not yet the one that was asked for. It is empty otherwise.
func (p *Plan) Unfinished() string {
	switch {
	case p.Goal == nil || p.Report == nil:
		return ""
	case p.Goal.Steps != noSearch && p.Goal.Order != "":
		return fmt.Sprintf("This is not yet the plan in the link: the search has taken %s of its %s.",
			wording.Whole(p.Report.Steps), wording.Count(p.Goal.Steps, "step"))
	case p.Goal.Order == "":
		return "This is the best plan so far. Not every algorithm and order has been tried yet."
	}
	return ""
}

// Improve searches, or searches further, under the rules of the plan on show, or of the one being placed.
func (p *Plan) Improve() {
	p.dropGoal()
	p.search, p.trying = &search{target: noSearch}, true
	p.begin()
}

// WriteModel hands take the integer program, under the rules of the plan on show.
func (p *Plan) WriteModel(take func(model []byte)) {
	p.takeModel = take
	p.begin()
}

// Stop ends the work, and keeps the best so far. A search ends with its round, so that it can go on from there.
func (p *Plan) Stop() {
	if p.Goal != nil {
		goal := *p.Goal
		goal.Stopped = true
		p.setGoal(&goal)
	}
	s := p.search
	if s != nil && s.answered && s.target > s.done {
		s.target, p.takeModel, p.comparingRates = s.done, nil, false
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
	if p.Placed == nil {
		p.kept(p)
	}
	p.env.idle.Start(p.env.Clock, idleAfter, p.env.Planner.Close)
	p.env.Changed()
}

func (p *Plan) begin() {
	p.Failure = nil
	if !p.Busy() {
		p.env.idle.Stop()
		p.next()
	}
}

func (p *Plan) next() {
	defer p.env.Changed()
	untried := p.untried()
	p.trying = p.trying && untried != nil
	if p.leading && p.wanted == nil {
		best := p.bestTrial(p.Report.Rules())
		if best != nil && p.Prefers(best.Score, p.Report.Score) {
			p.wanted = &choice{best.Algorithm, best.Order}
		}
	}
	switch {
	case p.wanted != nil:
		p.place(*p.wanted)
	case p.trying:
		call(p, protocol.ScoreDemands, untried.request(0), func(answer protocol.PlanAnswer) { p.note(*untried, answer) })
	case p.search != nil:
		p.searchARound(p.search)
	case p.takeModel != nil:
		call(p, protocol.WriteModel, choice{algorithm: p.Report.Algorithm}.request(p.Report.Steps), func(model []byte) {
			p.takeModel(model)
			p.takeModel = nil
		})
	case p.comparingRates:
		p.compareAPoint()
	default:
		if p.Goal != nil && p.Goal.Steps == noSearch && untried == nil {
			p.setGoal(nil)
		}
		p.finish()
	}
}

func (c choice) request(steps int) protocol.PlanRequest {
	return protocol.PlanRequest{Algorithm: c.algorithm, Order: c.order, Steps: steps}
}

func call[Out any](p *Plan, task protocol.Task[protocol.PlanRequest, Out], request protocol.PlanRequest, take func(Out)) {
	request.Problem = p.problem
	p.progress = nil
	hear := func(progress protocol.Progress) {
		p.progress = progress.Plan
		if p.search == nil || !p.search.answered { // a round's end redraws often enough
			p.env.Changed()
		}
	}
	p.cancel = pool.Call(p.env.Planner, task, request, hear, func(answer Out, err error) {
		p.Failure = err
		if err == nil {
			take(answer)
		}
		if p.Failure != nil {
			p.finish()
		} else {
			p.next()
		}
	})
}

// choices lists the trials that there are to make.
func (p *Plan) choices() (choices []choice) {
	for algorithm := range p.Scenario.Algorithms {
		for _, order := range p.Options.Orders() {
			choices = append(choices, choice{algorithm, order})
		}
	}
	for _, rules := range planreport.AllRules(p.Scenario) {
		if p.byCost() {
			choices = append(choices, choice{rules.FirstAlgorithm(p.Scenario), store.CheapestRoutes})
		}
	}
	return choices
}

func (p *Plan) untried() *choice {
	for _, c := range p.choices() {
		if p.Trial(c.algorithm, c.order) == nil {
			return &c
		}
	}
	return nil
}

func (p *Plan) note(tried choice, answer protocol.PlanAnswer) {
	trial := store.Trial{Algorithm: tried.algorithm, Order: tried.order, Score: answer.Score, Refusal: answer.Refusal}
	known := p.Trial(tried.algorithm, tried.order)
	if known != nil {
		*known = trial
	} else {
		p.Trials = append(p.Trials, trial)
	}
	p.saving.Once(p.env.Clock, saveEvery, p.Save)
}

// place goes on to the next algorithm if this one makes no plan.
func (p *Plan) place(chosen choice) {
	call(p, protocol.PlaceDemands, chosen.request(0), func(answer protocol.PlanAnswer) {
		p.note(chosen, answer)
		switch {
		case p.wanted == nil || *p.wanted != chosen:
		case answer.Plan != nil:
			turned := p.turnTo(p.rulesOf(chosen.algorithm))
			p.Placed, p.wanted = answer.Plan, nil
			p.display(p.Placed)
			if p.Goal != nil && p.Goal.Order != "" && p.Goal.Steps == noSearch {
				p.setGoal(nil)
			}
			if turned {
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
	if !s.answered && p.Improved != nil {
		s.done = p.Improved.Steps
	}
	steps, began := s.done, p.env.Clock.Now()
	if s.answered {
		steps = min(s.target, s.done+s.round)
	}
	call(p, protocol.ImprovePlan, choice{algorithm: p.Report.Algorithm}.request(steps), func(answer protocol.PlanAnswer) {
		if s.target == noSearch {
			s.target = min(maxSteps, steps+answer.DefaultSteps)
		}
		s.round = nextRound(s.round, answer.Took, p.env.Clock.Now().Sub(began)-answer.Took)
		s.done, s.answered = answer.Plan.Steps, true
		p.Improved = answer.Plan
		p.display(p.Improved)
		p.saving.Once(p.env.Clock, saveEvery, p.Save)
		optimal := s.done < steps
		if s.done >= s.target || optimal {
			p.search = nil
		}
		if p.Goal != nil && (s.done >= p.Goal.Steps || optimal) {
			p.setGoal(nil)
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
