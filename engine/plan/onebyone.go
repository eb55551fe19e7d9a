package plan

import (
	"errors"
	"slices"

	"eonlab/engine/internal/static"
)

// trial is one way to place the demands one by one.
type trial struct {
	algorithm int
	order     Order
}

// outcome is a plan in the search's terms.
type outcome struct {
	trial
	placements []static.Placement // per connection
	causes     []string           // per connection, if it was placed one by one; else nil
	score      Score
}

// refusal is why one trial makes no plan, though others may.
type refusal string

func (r refusal) Error() string { return string(r) }

// oneByOne leaves out the connections that it has not reached if it is stopped.
func (t *task) oneByOne(tried trial) (*outcome, error) {
	for _, kept := range []*outcome{t.lastTried, t.bestTried} {
		if kept != nil && kept.trial == tried {
			return kept, nil
		}
	}
	d := t.design
	sequence, err := d.sequence(tried.order)
	if err != nil {
		return nil, err
	}
	placer, err := t.engine.start(tried.algorithm, d.problem)
	if err != nil {
		return nil, err
	}
	if !placer.HoldsSlots() {
		return nil, refusal(t.labels[tried.algorithm] +
			" only counts slots and gives a lightpath none in particular, so it makes no plan")
	}
	o := &outcome{
		trial:      tried,
		placements: make([]static.Placement, len(sequence)),
		causes:     slices.Repeat([]string{notReached}, len(sequence)),
	}
	for i, at := range sequence {
		if !t.carryOn(PlacingOneByOne, i, len(sequence)) {
			break
		}
		cause, err := placer.place(d.connections[at].request)
		if err != nil {
			return nil, err
		}
		o.causes[at] = t.causePhrase(cause, false)
	}
	for i, placed := range placer.placements() {
		o.placements[sequence[i]] = placed
	}
	o.score = d.score(o.placements)
	t.scores[tried], t.lastTried = o.score, o
	if t.bestTried == nil || t.options.Minimise.Prefers(o.score, t.bestTried.score) {
		t.bestTried = o
	}
	return o, nil
}

// bestOneByOne takes the first of the best, by algorithm and then by order.
func (t *task) bestOneByOne() (*outcome, error) {
	var best trial
	var refused error
	for algorithm, rules := range t.Planner.rules {
		for _, order := range t.options.Orders() {
			if rules != t.rules {
				continue
			}
			next := trial{algorithm: algorithm, order: order}
			_, scored := t.scores[next]
			if !scored {
				_, err := t.oneByOne(next)
				if errors.As(err, new(refusal)) {
					refused = err
					continue
				}
				if err != nil {
					return nil, err
				}
			}
			if t.stopped {
				return t.bestTried, nil
			}
			if best.order == "" || t.options.Minimise.Prefers(t.scores[next], t.scores[best]) {
				best = next
			}
		}
	}
	if best.order == "" {
		return nil, refused
	}
	o, err := t.oneByOne(best)
	if t.stopped {
		return t.bestTried, err
	}
	return o, err
}
