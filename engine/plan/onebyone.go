package plan

import (
	"cmp"
	"fmt"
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
	causes     []string           // per connection; nil if the only cause is a lack of room
	score      Score
}

// errNoSlots is the refusal of a yardstick, which makes no plan.
type errNoSlots struct{ algorithm string }

func (e errNoSlots) Error() string {
	return e.algorithm + " only counts slots and gives a lightpath none in particular, so it makes no plan"
}

func (t *task) oneByOne(algorithm int, order Order) (*outcome, error) {
	if t.lastTried != nil && t.lastTried.trial == (trial{algorithm, order}) {
		return t.lastTried, nil
	}
	sequence, err := t.sequence(order)
	if err != nil {
		return nil, err
	}
	placer, err := t.engine.Start(algorithm)
	if err != nil {
		return nil, err
	}
	if !placer.HoldsSlots() {
		return nil, errNoSlots{t.scenario.Labels()[algorithm]}
	}
	o := &outcome{trial: trial{algorithm, order}, placements: make([]static.Placement, len(sequence)), causes: make([]string, len(sequence))}
	for i, at := range sequence {
		if i%16 == 0 {
			t.tick()
		}
		if o.causes[at], err = placer.Place(t.connections[at].Request); err != nil {
			return nil, err
		}
	}
	backups := placer.Backups()
	for i, legs := range placer.Legs() {
		o.placements[sequence[i]] = t.placement(t.connections[sequence[i]].Rate, legs, backups[i])
	}
	o.score = t.score(o.placements)
	t.scores[o.trial], t.lastTried = o.score, o
	return o, nil
}

// sequence lists the connections' positions in an order.
func (t *task) sequence(order Order) ([]int, error) {
	if !slices.Contains(Orders(), order) {
		return nil, fmt.Errorf("there is no order %.60q; use listed, widest or longest", order)
	}
	sequence, sizes := make([]int, len(t.connections)), make([][2]int64, len(t.connections))
	for i, c := range t.connections {
		sequence[i] = i
		for _, leg := range c.alone {
			switch order {
			case WidestFirst:
				sizes[i][0] = max(sizes[i][0], int64(leg.Width))
			case LongestFirst:
				sizes[i][0] += int64(len(leg.Fibres))
				sizes[i][1] += t.problem.Metres(leg.Fibres)
			case AsListed:
			}
		}
	}
	slices.SortStableFunc(sequence, func(a, b int) int {
		return cmp.Or(cmp.Compare(sizes[b][0], sizes[a][0]), cmp.Compare(sizes[b][1], sizes[a][1]))
	})
	return sequence, nil
}

func (t *task) score(placements []static.Placement) Score {
	var served, leftOut kbps
	for i, placed := range placements {
		if placed.Route != nil {
			served += t.connections[i].share
		} else {
			leftOut += t.connections[i].share
		}
	}
	score := Score{Slots: static.SlotsUsed(placements)}
	score.ServedGbps, score.ServedSlots = t.amount(served)
	score.LeftOutGbps, score.LeftOutSlots = t.amount(leftOut)
	return score
}

// plan writes an outcome out.
func (t *task) plan(o *outcome) *Plan {
	bound := t.lowerBound()
	p := &Plan{
		Score: o.score, Algorithm: o.algorithm, Order: o.order, Unserved: slices.Clone(t.hopeless), Notes: slices.Clone(t.notes),
		Bound: Bound{Load: bound.Load, Slots: bound.Slots, CutLink: bound.CutLink, MostLoad: bound.MostLoad},
	}
	if t.problem.Protection == static.Shared && o.causes != nil && o.score.Slots > 0 {
		p.Notes = append(p.Notes, "Placed one by one, shared backups begin at the top of the spectrum, so the highest slot says little. Improving moves them down.")
	}
	heaviest := int64(1)
	for _, weight := range bound.Weights {
		heaviest = max(heaviest, weight)
	}
	for _, weight := range bound.Weights {
		p.Bound.Weights = append(p.Bound.Weights, float64(weight)/float64(heaviest))
	}
	for i, placed := range o.placements {
		c := &t.connections[i]
		if placed.Route == nil {
			cause := crowdedOut(t.problem)
			if o.causes != nil {
				cause = causePhrase(o.causes[i], false)
			}
			p.Unserved = append(p.Unserved, t.unserved(c.demand, c.share, cause))
		}
		rate := &t.engine.Rates[c.Rate]
		gbps, lineGbps := c.share.gbps(), rate.Gbps
		if t.inSlots {
			gbps, lineGbps = 0, 0
		}
		for j, leg := range placed.Route {
			p.Lightpaths = append(p.Lightpaths, Lightpath{
				Demand: c.demand, Connection: i, Gbps: gbps, LineGbps: lineGbps, Format: rate.Formats[leg.Format].Name, Backup: leg.Backup,
				Path: t.problem.PathNodes(leg.From, leg.Fibres), Fibres: widen(leg.Fibres), FirstSlot: int(placed.Starts[j]), WidthSlots: int(leg.Width),
				Regenerated: widen(t.problem.Sites(int(c.Rate), placed.Route, j)),
			})
		}
	}
	slices.SortStableFunc(p.Unserved, func(a, b Unserved) int { return a.Demand - b.Demand })
	return p
}

func widen(narrow []int32) (wide []int) {
	for _, value := range narrow {
		wide = append(wide, int(value))
	}
	return wide
}
