package plan

import (
	"errors"
	"fmt"

	"eonlab/engine/scenario"
)

// Planner plans one set of demands on one scenario. It keeps what it has worked out, so use one for many plans, but
// on one goroutine at a time.
type Planner struct {
	// Tick, if set, is called often during long work.
	Tick func()
	// OnProgress, if set, is called as often. If it returns false, the call in hand ends soon with ErrStopped.
	OnProgress func(Progress) (carryOn bool)

	// scenario is the one that the simulator is given: it places lightpaths, and knows nothing of their riders.
	scenario *scenario.Scenario
	options  Options
	labels   []string // per algorithm
	rules    []rules  // likewise
	engine   engine
	ranges   []scenario.SlotRange
	rates    *rateTable
	demands  []demand
	inSlots  bool // the demands are not in Gb/s, and the scenario's rates stand for their sizes
	priced   bool
	notes    []string // on the settings that play no part
	tasks    map[rules]*task
	stopped  bool
}

// New is NewWith for the fewest slots.
func New(s *scenario.Scenario, demands []Demand) (*Planner, error) {
	return NewWith(s, demands, Options{})
}

// NewWith checks a scenario and its demands. Of the scenario, a plan uses neither the traffic, failures nor a sweep.
// It refuses noise that is judged by the actual neighbours.
func NewWith(s *scenario.Scenario, demands []Demand, options Options) (*Planner, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	p := &Planner{scenario: s.Clone(), options: options, notes: unusedSettings(s), tasks: map[rules]*task{}}
	s = p.scenario
	s.Sweep, s.Failures = nil, nil
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p.inSlots = len(demands) > 0 && demands[0].inSlots()
	if p.inSlots && (options.Minimise == LeastCost || options.OnlyGbps != 0) {
		return nil, errors.New("demands in slots or in lightpaths have no line rates to choose or to pay for; " +
			"give them in Gb/s, or minimise slots")
	}
	if err := checkSettings(s, p.inSlots); err != nil {
		return nil, err
	}
	p.priced = !p.inSlots && (options.Minimise == LeastCost || s.CountsEquipment())
	p.labels, p.ranges = s.Labels(), s.Ranges()
	for _, algorithm := range s.Algorithms {
		p.rules = append(p.rules, rulesOf(algorithm, p.inSlots))
	}
	if err := p.takeDemands(demands); err != nil {
		return nil, err
	}
	leaveOutRiders(s, p.labels)
	var err error
	p.engine, err = newEngine(s)
	if err != nil {
		return nil, err
	}
	p.rates, err = newRateTable(s, p.engine, options.OnlyGbps)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Try scores what OneByOne would give, without the wait for a bound.
func (p *Planner) Try(algorithm int, order Order) (score Score, err error) {
	defer p.settle(&err)
	t, err := p.taskOf(algorithm)
	if err != nil {
		return Score{}, err
	}
	placed, err := t.oneByOne(trial{algorithm: algorithm, order: order})
	if err != nil {
		return Score{}, err
	}
	return placed.score, nil
}

// OneByOne chooses the lightpaths that carry the demands, and places them with one of the scenario's algorithms,
// exactly as it would serve requests that never leave.
func (p *Planner) OneByOne(algorithm int, order Order) (made *Plan, err error) {
	defer p.settle(&err)
	t, err := p.taskOf(algorithm)
	if err != nil {
		return nil, err
	}
	placed, err := t.oneByOne(trial{algorithm: algorithm, order: order})
	if err != nil {
		return nil, err
	}
	return t.plan(placed), nil
}

// Improve searches for so many steps, or until a plan meets the bound on slots. It begins with the best that OneByOne
// gives among the algorithms that protect and groom as this one does. If cost is the aim, it first gives each lightpath
// its cheapest route, even for 0 steps. A call with more steps goes on where the last one ended.
func (p *Planner) Improve(algorithm, steps int) (made *Plan, err error) {
	defer p.settle(&err)
	t, err := p.taskOf(algorithm)
	if err != nil {
		return nil, err
	}
	return t.improve(steps)
}

// DefaultSteps is the number of steps that takes some seconds with these demands.
func (p *Planner) DefaultSteps(algorithm int) (steps int, err error) {
	defer p.settle(&err)
	t, err := p.taskOf(algorithm)
	if err != nil {
		return 0, err
	}
	return t.design.defaultSteps(), nil
}

func (p *Planner) taskOf(algorithm int) (*task, error) {
	if uint(algorithm) >= uint(len(p.rules)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", algorithm+1)
	}
	own := p.rules[algorithm]
	if p.tasks[own] == nil {
		t, err := newTask(p, algorithm)
		if err != nil {
			return nil, err
		}
		p.tasks[own] = t
	}
	return p.tasks[own], nil
}
