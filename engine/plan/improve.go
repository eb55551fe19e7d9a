package plan

import (
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/static"
)

// improvement is a search, with the best plan so far.
type improvement struct {
	best   *outcome
	routes [][]static.Route
	search *static.Search // nil if the work was stopped before it began
	curve  []Gain
}

// Each use of the seed has its own stream.
const (
	candidatesKey = iota + 1
	searchKey
	groomingKey
)

const (
	// mostGains limits the points of a curve. Past it, every other one is dropped.
	mostGains = 400
	tickSteps = 256
)

func (t *task) improve(steps int) (*Plan, error) {
	if t.improvement == nil || t.improvement.search.Steps > steps {
		if err := t.startImproving(); err != nil {
			return nil, err
		}
	}
	m, search := t.improvement, t.improvement.search
	for search != nil && search.Steps < steps && !search.Done() && t.carryOn(Searching, search.Steps, steps) {
		if search.Run(min(steps, search.Steps+tickSteps)) {
			t.offer(search.Best, search.Steps)
		}
	}
	p := t.plan(m.best)
	if search != nil {
		p.Steps, p.Curve = search.Steps, slices.Clone(m.curve)
	}
	return p, nil
}

// offer keeps a plan if it is the best so far.
func (t *task) offer(placements []static.Placement, step int) {
	m, score := t.improvement, t.design.score(placements)
	if !t.options.Minimise.Prefers(score, m.best.score) {
		return
	}
	m.best = &outcome{trial: m.best.trial, placements: slices.Clone(placements), score: score}
	if len(m.curve) == mostGains {
		for i := range mostGains / 2 {
			m.curve[i] = m.curve[2*i]
		}
		m.curve = m.curve[:mostGains/2]
	}
	m.curve = append(m.curve, Gain{Step: step, Score: score})
}

func (t *task) startImproving() error {
	first, err := t.bestOneByOne()
	if err != nil {
		return err
	}
	m := &improvement{best: first, curve: []Gain{{Score: first.score}}}
	t.improvement = m
	start := first.placements
	if t.design.problem.ByCost {
		start = t.design.onCheapestRoutes(start)
		t.offer(start, 0)
	}
	m.search, m.routes = t.design.newSearch(start)
	return nil
}

// onCheapestRoutes moves the connections that a plan gives dearer routes than they need. If they then find no room, it
// gives the plan that fitted the design instead.
func (d *design) onCheapestRoutes(placements []static.Placement) []static.Placement {
	placements = slices.Clone(placements)
	for i, c := range d.connections {
		if !d.problem.Affordable(d.problem.Groups[c.group], placements[i].Route) {
			placements[i] = static.Placement{}
		}
	}
	placements = d.problem.FirstFit(d.valued(), d.knownRoutes(placements), placements)
	if LeastCost.Prefers(d.score(d.fitted), d.score(placements)) {
		return d.fitted
	}
	return placements
}

// newSearch returns nil if the work is stopped.
func (d *design) newSearch(start []static.Placement) (*static.Search, [][]static.Route) {
	bound := d.lowerBound()
	if d.stopped {
		return nil, nil
	}
	seed := portable.Random(d.scenario.Run.Seed)
	routes := d.problem.Candidates(d.knownRoutes(start), bound, seed.Derive(candidatesKey), d.progressOf(FindingRoutes))
	if d.stopped {
		return nil, nil
	}
	return d.problem.NewSearch(d.valued(), routes, bound, start, seed.Derive(searchKey)), routes
}

const (
	// defaultWork is in blocks and slots looked at for one route in each step.
	defaultWork         = 110_000_000
	fewestDefaultSteps  = 10_000
	mostDefaultSteps    = 300_000
	defaultStepsRounded = 10_000
)

func (d *design) defaultSteps() int {
	var blocks, legs int64
	for _, c := range d.connections {
		for _, leg := range c.alone {
			blocks += int64(len(leg.Fibres))
			legs++
		}
	}
	count, slots := int64(max(1, len(d.connections))), int64(min(d.lowerBound().GuideSlots, d.problem.Slots))
	// A route meets the blocks of each of its fibres, and each of its legs is tried at every slot.
	perStep := 1 + blocks*blocks/count/int64(max(1, d.problem.Fibres)) + slots*legs/count
	if d.problem.Protection == static.Shared || d.problem.Convert {
		perStep *= 2
	}
	steps := defaultWork / perStep / defaultStepsRounded * defaultStepsRounded
	return int(min(mostDefaultSteps, max(fewestDefaultSteps, steps)))
}
