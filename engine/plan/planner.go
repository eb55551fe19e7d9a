package plan

import (
	"errors"
	"fmt"

	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/static"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Planner plans one set of demands on one scenario. It keeps what it has worked out, so use one for many plans, but
// on one goroutine at a time.
type Planner struct {
	// Tick, if set, is called often during long work.
	Tick func()

	scenario *scenario.Scenario
	engine   placing.Engine
	demands  []demand
	inSlots  bool     // the demands are not in Gb/s, and the scenario's rates stand for their sizes
	unused   []string // notes on the settings that play no part
	tasks    map[static.Protection]*task
}

// demand is a Demand whose nodes are positions.
type demand struct {
	from, to int32
	rate     kbps
	// A demand in slots has these in place of a rate. Its lineRate is a position, or tooWide.
	slots, lightpaths, lineRate int
}

const tooWide = -1

var errTooMany = fmt.Errorf("the demands need more than %s lightpaths, which is the limit; use fewer demands, a smaller factor or a higher line rate",
	wording.Whole(MaxLightpaths))

// New checks a scenario and its demands. Of the scenario, a plan uses neither the traffic, failures nor a sweep.
// It refuses noise that is judged by the actual neighbours.
func New(s *scenario.Scenario, demands []Demand) (*Planner, error) {
	p := &Planner{scenario: s.Clone(), unused: unusedSettings(s), tasks: map[static.Protection]*task{}}
	s = p.scenario
	s.Sweep, s.Failures = nil, nil
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p.inSlots = len(demands) > 0 && demands[0].inSlots()
	if !p.inSlots {
		if err := checkSettings(s); err != nil {
			return nil, err
		}
	}
	if err := p.takeDemands(demands); err != nil {
		return nil, err
	}
	model, err := sim.Prepare(s)
	if err != nil {
		return nil, err
	}
	p.engine = model.ForPlanner()
	return p, nil
}

func (p *Planner) takeDemands(demands []Demand) error {
	if len(demands) == 0 {
		return errors.New("there are no demands")
	}
	if len(demands) > MaxLightpaths {
		return errTooMany
	}
	positions := p.scenario.Topology().Positions()
	var highest, fewest kbps
	for _, rate := range p.scenario.LineRates() {
		highest = max(highest, toKbps(rate.Gbps))
	}
	for i, d := range demands {
		if err := check(d, positions, p.inSlots); err != nil {
			return fmt.Errorf("demand %d: %w", i+1, err)
		}
		own := demand{from: int32(positions[d.From]), to: int32(positions[d.To])}
		if p.inSlots {
			own.slots, own.lightpaths = max(1, d.Slots), max(1, d.Lightpaths)
			fewest += kbps(min(own.lightpaths, MaxLightpaths+1))
		} else {
			own.rate = toKbps(d.Gbps)
			fewest += (own.rate + highest - 1) / highest
		}
		if fewest > MaxLightpaths {
			return errTooMany
		}
		p.demands = append(p.demands, own)
	}
	if !p.inSlots {
		return nil
	}
	rates, notes, err := useSizes(p.scenario, demands)
	p.unused = append(p.unused, notes...)
	for i, d := range demands {
		rate, fits := rates[sizeOf(d)]
		if !fits {
			rate = tooWide
		}
		p.demands[i].lineRate = rate
	}
	return err
}

// These keep the sums of a plan within range.
const (
	maxDemandSlots = 100_000
	maxReachKm     = 1e12
)

func check(d Demand, positions map[string]int, inSlots bool) error {
	for _, id := range []string{d.From, d.To} {
		if _, known := positions[id]; !known {
			return fmt.Errorf("the network has no node %.60q", id)
		}
	}
	if d.From == d.To {
		return fmt.Errorf("both ends are %.60q; a demand joins two different nodes", d.From)
	}
	switch {
	case d.inSlots() && d.Gbps != 0:
		return errors.New("it has Gb/s as well as slots or lightpaths; give one or the other")
	case d.inSlots() != inSlots:
		return errors.New("its unit is not the first demand’s; give all in Gb/s, or all in slots or lightpaths")
	case !inSlots && !(d.Gbps > 0 && d.Gbps <= maxGbps):
		return fmt.Errorf("it must be above 0 and at most %s Gb/s, not %g", wording.Whole(int(maxGbps)), d.Gbps)
	case !inSlots && d.ReachKm != 0:
		return errors.New("a demand in Gb/s has the reach of the line rates; only one in slots or lightpaths has its own")
	case d.Slots < 0 || d.Slots > maxDemandSlots:
		return fmt.Errorf("it must take from 1 to %s slots, not %d", wording.Whole(maxDemandSlots), d.Slots)
	case d.Lightpaths < 0:
		return fmt.Errorf("it must have at least 1 lightpath, not %d", d.Lightpaths)
	case !(d.ReachKm >= 0 && d.ReachKm <= maxReachKm):
		return fmt.Errorf("its reach must be above 0 km, or left out, not %g", d.ReachKm)
	}
	return nil
}

// AllPairs gives each pair of nodes a demand: one each way if each direction has its own fibre, and else one for both.
func AllPairs(s *scenario.Scenario, gbps float64) (demands []Demand, err error) {
	net := s.Topology()
	if net == nil {
		return nil, errors.New("the scenario has no network")
	}
	for i, from := range net.Nodes {
		for j, to := range net.Nodes {
			if i < j || i > j && s.Fibres == scenario.PerDirectionFibres {
				demands = append(demands, Demand{From: from.ID, To: to.ID, Gbps: gbps})
			}
		}
		if len(demands) > MaxLightpaths {
			return nil, errTooMany
		}
	}
	return demands, nil
}

func (p *Planner) tick() {
	if p.Tick != nil {
		p.Tick()
	}
}

// Try scores what OneByOne would give, without the wait for a bound.
func (p *Planner) Try(algorithm int, order Order) (Score, error) {
	t, err := p.taskOf(algorithm)
	if err != nil {
		return Score{}, err
	}
	placed, err := t.oneByOne(algorithm, order)
	if err != nil {
		return Score{}, err
	}
	return placed.score, nil
}

// OneByOne places the demands with one of the scenario's algorithms, exactly as it would serve requests that never leave.
func (p *Planner) OneByOne(algorithm int, order Order) (*Plan, error) {
	t, err := p.taskOf(algorithm)
	if err != nil {
		return nil, err
	}
	placed, err := t.oneByOne(algorithm, order)
	if err != nil {
		return nil, err
	}
	return t.plan(placed), nil
}

// Improve searches for so many steps, or until a plan meets the bound. It begins with the best that OneByOne gives
// among the algorithms that protect as this one does. A call with more steps goes on where the last one ended.
func (p *Planner) Improve(algorithm, steps int) (*Plan, error) {
	t, err := p.taskOf(algorithm)
	if err != nil {
		return nil, err
	}
	return t.improve(steps)
}

// DefaultSteps is the number of steps that takes some seconds with these demands.
func (p *Planner) DefaultSteps(algorithm int) (int, error) {
	t, err := p.taskOf(algorithm)
	if err != nil {
		return 0, err
	}
	return t.defaultSteps(), nil
}

func (p *Planner) taskOf(algorithm int) (*task, error) {
	if uint(algorithm) >= uint(len(p.scenario.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", algorithm+1)
	}
	protection := protectionOf(p.scenario.Algorithms[algorithm])
	if p.tasks[protection] == nil {
		t, err := newTask(p, algorithm)
		if err != nil {
			return nil, err
		}
		p.tasks[protection] = t
	}
	return p.tasks[protection], nil
}
