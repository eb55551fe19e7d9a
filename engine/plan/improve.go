package plan

import (
	"errors"
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/static"
)

// improvement is a search, with where it began.
type improvement struct {
	first       *outcome
	connections []static.Connection
	routes      [][]static.Route
	search      *static.Search
	curve       []Gain
}

const (
	candidatesKey = iota + 1
	searchKey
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
	m := t.improvement
	best := func() *outcome {
		if score := t.score(m.search.Best); score.Beats(m.first.score) {
			return &outcome{trial: m.first.trial, placements: m.search.Best, score: score}
		}
		return m.first
	}
	for m.search.Steps < steps && !m.search.Done() {
		t.tick()
		if m.search.Run(min(steps, m.search.Steps+tickSteps)) {
			m.note(Gain{m.search.Steps, best().score})
		}
	}
	p := t.plan(best())
	p.Steps, p.Curve = m.search.Steps, slices.Clone(m.curve)
	return p, nil
}

func (m *improvement) note(gain Gain) {
	if !gain.Beats(m.curve[len(m.curve)-1].Score) {
		return
	}
	if len(m.curve) == mostGains {
		for i := range mostGains / 2 {
			m.curve[i] = m.curve[2*i]
		}
		m.curve = m.curve[:mostGains/2]
	}
	m.curve = append(m.curve, gain)
}

func (t *task) startImproving() error {
	first, err := t.bestOneByOne()
	if err != nil {
		return err
	}
	m := &improvement{first: first, curve: []Gain{{0, first.score}}}
	known := make([][]static.Route, len(t.problem.Groups))
	for i, c := range t.connections {
		m.connections = append(m.connections, static.Connection{Group: c.group, Value: int64(c.share)})
		if known[c.group] == nil {
			known[c.group] = []static.Route{c.alone}
		}
		if route := first.placements[i].Route; route != nil && len(known[c.group]) < 4 {
			known[c.group] = append(known[c.group], route)
		}
	}
	seed := portable.Random(t.scenario.Run.Seed)
	m.routes = t.problem.Candidates(known, t.lowerBound(), seed.Derive(candidatesKey), t.tick)
	m.search = t.problem.NewSearch(m.connections, m.routes, t.lowerBound(), first.placements, seed.Derive(searchKey))
	t.improvement = m
	return nil
}

// bestOneByOne takes the first of the best, by algorithm and then by order.
func (t *task) bestOneByOne() (*outcome, error) {
	var best trial
	var refusal error
	for algorithm, settings := range t.scenario.Algorithms {
		for _, order := range Orders() {
			next := trial{algorithm, order}
			if protectionOf(settings) != t.problem.Protection {
				continue
			}
			if _, scored := t.scores[next]; !scored {
				if _, err := t.oneByOne(algorithm, order); errors.As(err, new(errNoSlots)) {
					refusal = err
					continue
				} else if err != nil {
					return nil, err
				}
			}
			if best.order == "" || t.scores[next].Beats(t.scores[best]) {
				best = next
			}
		}
	}
	if best.order == "" {
		return nil, refusal
	}
	return t.oneByOne(best.algorithm, best.order)
}

const (
	// defaultWork is in blocks and slots looked at for one route in each step.
	defaultWork         = 110_000_000
	fewestDefaultSteps  = 10_000
	mostDefaultSteps    = 300_000
	defaultStepsRounded = 10_000
)

func (t *task) defaultSteps() int {
	var blocks, legs int64
	for _, c := range t.connections {
		for _, leg := range c.alone {
			blocks, legs = blocks+int64(len(leg.Fibres)), legs+1
		}
	}
	count, slots := int64(max(1, len(t.connections))), int64(min(t.lowerBound().GuideSlots, t.problem.Slots))
	// A route meets the blocks of each of its fibres, and each of its legs is tried at every slot.
	perStep := 1 + blocks*blocks/count/int64(max(1, t.problem.Fibres)) + slots*legs/count
	if t.problem.Protection == static.Shared || t.problem.Convert {
		perStep *= 2
	}
	return int(min(mostDefaultSteps, max(fewestDefaultSteps, defaultWork/perStep/defaultStepsRounded*defaultStepsRounded)))
}
