package plan

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/static"
)

// task is the work on the demands under one set of rules.
type task struct {
	*Planner
	rules rules
	blank static.Problem
	notes []string
	// hopeless is the traffic that could not be served even alone.
	hopeless []Unserved
	design   *design

	designsTried int         // to fit the band
	floors       *pairPrices // made when first needed
	costBound    *float64    // likewise

	scores map[trial]Score
	// The last and the best of the trials are kept, because a good score is often followed by a request for its plan.
	lastTried, bestTried *outcome
	improvement          *improvement
}

// design is the connections that are to carry the demands, before they have paths and slots.
type design struct {
	*task
	problem     *static.Problem
	connections []servable
	pieces      []piece // in the order of the demands
	bound       *static.Bound
	// fitted is a plan that shows how much of the design fits. It is nil unless cost is the aim.
	fitted []static.Placement
}

// servable is a connection that can be served when it is alone.
type servable struct {
	request
	group  int
	bundle int          // where mixes are chosen
	load   kbps         // for a demand in slots, a slot counts as one Gb/s
	alone  static.Route // its best route in the empty network
}

// piece is a demand, or a part of one, that rides one chain of connections. It is served if all of them are.
type piece struct {
	demand      int
	load        kbps
	connections []int
}

func newTask(p *Planner, algorithm int) (*task, error) {
	t := &task{Planner: p, rules: p.rules[algorithm], notes: slices.Clone(p.notes), scores: map[trial]Score{}}
	t.blank = p.blankProblem(t.rules)
	empty, err := newEmptyNetwork(t, algorithm)
	if err != nil {
		return nil, err
	}
	if t.rules.grooming == "" && p.options.Minimise != LeastCost {
		t.design, err = empty.splitEachDemand()
	} else {
		t.design, err = empty.chooseMixes()
	}
	if p.stopped {
		return nil, ErrStopped
	}
	return t, err
}

// group makes the design's problem. It gathers the connections that have the same ends, formats, load and cost.
func (d *design) group() {
	problem := d.blank
	d.problem, d.bound = &problem, nil
	groups := make([]static.Group, len(d.connections))
	sorted := make([]int, len(d.connections))
	for i, c := range d.connections {
		sorted[i] = i
		groups[i] = static.Group{From: c.from, To: c.to, Rate: d.rates.kinds[c.rate]}
		if problem.ByCost {
			groups[i].MostCost = problem.Cost(c.rate, c.alone)
		}
	}
	compare := func(i, j int) int {
		a, b := groups[i], groups[j]
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Rate, b.Rate),
			cmp.Compare(d.connections[i].load, d.connections[j].load), cmp.Compare(a.MostCost, b.MostCost))
	}
	slices.SortStableFunc(sorted, compare)
	for at, i := range sorted {
		if at == 0 || compare(sorted[at-1], i) != 0 {
			problem.Groups = append(problem.Groups, groups[i])
		}
		d.connections[i].group = len(problem.Groups) - 1
		problem.Groups[len(problem.Groups)-1].Count++
	}
}

func (d *design) lowerBound() *static.Bound {
	if d.bound == nil {
		routes := make([]static.Route, len(d.problem.Groups))
		for _, c := range d.connections {
			routes[c.group] = c.alone
		}
		bound := d.problem.LowerBound(routes, d.progressOf(Bounding))
		d.bound = &bound
	}
	return d.bound
}

// progressOf tells of a phase, or of fitting the band if the design is only being tried.
func (d *design) progressOf(phase Phase) static.Progress {
	if d.problem.Hurried {
		return func(int) bool { return d.carryOn(FittingTheBand, d.designsTried, 0) }
	}
	return d.counting(phase)
}

// valued gives the connections as the search knows them.
func (d *design) valued() []static.Connection {
	connections := make([]static.Connection, len(d.connections))
	for i, c := range d.connections {
		connections[i] = static.Connection{Group: c.group, Value: int64(c.load)}
	}
	return connections
}

// knownRoutes lists for each group its route in the empty network, and a few of those that a plan gives it.
func (d *design) knownRoutes(placements []static.Placement) [][]static.Route {
	const most = 4
	known := make([][]static.Route, len(d.problem.Groups))
	for i, c := range d.connections {
		if known[c.group] == nil {
			known[c.group] = []static.Route{c.alone}
		}
		if placements[i].Route != nil && len(known[c.group]) < most {
			known[c.group] = append(known[c.group], placements[i].Route)
		}
	}
	return known
}

// missing is the first of a piece's connections that a plan leaves out, or -1.
func (p *piece) missing(placements []static.Placement) int {
	for _, connection := range p.connections {
		if placements[connection].Route == nil {
			return connection
		}
	}
	return -1
}

// carried is the load of each connection in a plan. One that is left without riders is not lit.
func (d *design) carried(placements []static.Placement) (loads []kbps, served, leftOut kbps) {
	loads = make([]kbps, len(d.connections))
	for i := range d.pieces {
		piece := &d.pieces[i]
		if piece.missing(placements) >= 0 {
			leftOut += piece.load
			continue
		}
		served += piece.load
		for _, connection := range piece.connections {
			loads[connection] += piece.load
		}
	}
	return loads, served, leftOut
}

func (d *design) score(placements []static.Placement) (score Score) {
	loads, served, leftOut := d.carried(placements)
	var sum bill
	for i, load := range loads {
		if load == 0 {
			continue
		}
		score.Slots = max(score.Slots, static.SlotsUsed(placements[i:i+1]))
		if d.priced {
			sum.add(d.billOf(d.connections[i].rate, placements[i].Route))
		}
	}
	score.Slots = d.problem.SlotsBelow(score.Slots)
	score.ServedGbps, score.ServedSlots = d.amount(served)
	score.LeftOutGbps, score.LeftOutSlots = d.amount(leftOut)
	score.Cost, score.Watts = sum.cost.float(), sum.watts.float()
	return score
}
