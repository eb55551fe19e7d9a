package planreport

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Headed brings a plan's header into line with the rest of it.
func Headed(p store.Plan, s *scenario.Scenario, networkName string) store.Plan {
	best := cmp.Or(p.Improved, p.Placed)
	p.About = networkName + " · " + DemandsInShort(p.Demands, p.Factor)
	p.Outcome = Outcome(best.Score, UnitOf(Scaled(p.Demands, p.Factor)))
	p.Steps = -1
	switch {
	case best.Minimise == plan.LeastCost && best.Cheapest():
		p.Outcome += ", least cost"
	case best.Minimise == plan.LeastCost:
		p.Outcome += ", lower bound on cost " + wording.Exact(best.Bound.Cost)
	case best.Optimal():
		p.Outcome += ", optimal"
	case best.Slots > 0:
		p.Outcome += ", lower bound " + wording.Count(best.Bound.Slots, "slot")
	}
	if len(best.Unserved) > 0 {
		p.Outcome += ", not all served"
	}
	name := RulesOf(s, best.Algorithm).NameIn(s)
	if name != "" {
		p.Outcome = name + " · " + p.Outcome
	}
	if p.Goal != nil {
		p.Outcome += ", unfinished"
	}
	if p.Improved != nil {
		p.Steps = p.Improved.Steps
	}
	return p
}

// hugeFigure keeps every figure within the range in which sums and chart axes are safe.
const hugeFigure = 1e15

func sized(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && !(v >= 1/hugeFigure && v <= hugeFigure) })
}

func within(count int, positions ...int) bool {
	return !slices.ContainsFunc(positions, func(at int) bool { return at < 0 || at >= count })
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// CheckStored says why a plan from a stranger's file cannot be one of its scenario, or returns nil.
func CheckStored(s *scenario.Scenario, p store.Plan) error {
	c := storedCheck{Report: New(s, p.Demands, p.Placed), orders: p.Options.Orders()}
	nodes := c.Network.Positions()
	fits := func(d plan.Demand) bool {
		_, from := nodes[d.From]
		_, to := nodes[d.To]
		return from && to && sized(d.Gbps, d.ReachKm, float64(d.Slots), float64(d.Lightpaths))
	}
	if len(p.Demands) > plan.MaxLightpaths || p.Factor == 0 || !sized(p.Factor) || !all(p.Demands, fits) {
		return errors.New("the plan’s demands do not fit its network")
	}
	if err := p.Options.Check(); err != nil {
		return err
	}
	possible := p.Placed != nil && c.isPossible() && p.Options.OnlyGbps == 0 &&
		len(p.Trials) <= len(s.Algorithms)*(1+len(c.orders)) && all(p.Trials, c.couldTry) &&
		len(p.Compared) <= len(s.Algorithms)*(1+mostComparedRates)*len(comparedFactors()) && all(p.Compared, c.couldCompare)
	c.Plan = p.Improved
	if !possible || c.Plan != nil && (len(c.Curve) == 0 || !c.isPossible()) {
		return errors.New("the plan has figures that no planner could give")
	}
	return nil
}

type storedCheck struct {
	*Report
	orders []plan.Order
}

func (c storedCheck) couldScore(score plan.Score) bool {
	return within(c.Scenario.SlotsPerFibre()+1, score.Slots) && sized(score.Cost, score.Watts) &&
		sized(score.ServedGbps, score.LeftOutGbps, float64(score.ServedSlots), float64(score.LeftOutSlots))
}

func (c storedCheck) couldTry(t store.Trial) bool {
	return c.couldScore(t.Score) && within(len(c.Scenario.Algorithms), t.Algorithm) &&
		(t.Order == store.CheapestRoutes || slices.Contains(c.orders, t.Order))
}

func (c storedCheck) couldCompare(p store.RatePoint) bool {
	return c.couldScore(p.Score) && sized(p.OnlyGbps, p.BoundCost) && slices.Contains(comparedFactors(), p.Factor) &&
		WhyNoComparison(c.Scenario, c.Demands) == nil
}

func (c storedCheck) isPossible() bool {
	if !all(c.Lightpaths, c.couldBe) {
		return false
	}
	highest := 0
	for _, l := range c.Lightpaths {
		highest = max(highest, c.startOf(&l)+l.WidthSlots)
	}
	couldGain := func(g plan.Gain) bool { return within(c.Steps+1, g.Step) && c.couldScore(g.Score) }
	couldMiss := func(u plan.Unserved) bool { return within(len(c.Demands), u.Demand) && sized(u.Gbps, float64(u.Slots)) }
	return c.couldScore(c.Score) && c.Slots == highest && within(math.MaxInt32, c.Steps) &&
		within(len(c.Scenario.Algorithms), c.Algorithm) && slices.Contains(c.orders, c.Order) &&
		c.couldBound() && c.couldRide() && all(c.Curve, couldGain) && all(c.Unserved, couldMiss)
}

func (c storedCheck) couldBound() bool {
	bound := c.Bound
	holds := LeftOut(c.Score) > 0 || bound.Slots <= c.Slots && bound.Cost <= c.Cost
	return holds && within(math.MaxInt32, bound.Slots) && (c.Slots == 0 || bound.Slots > 0) &&
		sized(bound.Load, bound.MostLoad, bound.Cost) && len(bound.Weights) == len(c.Fibres) && sized(bound.Weights...) &&
		within(len(c.Network.Links)+1, bound.CutLink+1) &&
		(bound.CutNode == nil || within(len(c.Network.Nodes), *bound.CutNode))
}

// mostRows keeps a small file from making a huge table.
const mostRows = 1_000_000

func (c storedCheck) couldRide() bool {
	parts, rows := map[int]int{}, 0
	for _, l := range c.Lightpaths {
		parts[l.Connection]++
	}
	for _, ride := range c.Rides {
		rows += parts[ride.Connection]
		if parts[ride.Connection] == 0 || rows > mostRows || !within(len(c.Demands), ride.Demand) || !sized(ride.Gbps) {
			return false
		}
	}
	return (len(c.SwitchedGbps) == 0 || len(c.SwitchedGbps) == len(c.Network.Nodes)) && sized(c.SwitchedGbps...)
}

func (c storedCheck) couldBe(l plan.Lightpath) bool {
	if c.rangeOf(&l) < 0 {
		return false
	}
	nodes, slots := len(c.Network.Nodes), c.ranges[c.rangeOf(&l)].Slots
	return within(len(c.Demands), l.Demand) && sized(l.Gbps, l.LineGbps, l.Cost, l.Watts) &&
		within(slots, l.FirstSlot, l.WidthSlots-1, l.FirstSlot+l.WidthSlots-1) &&
		len(l.Fibres) > 0 && len(l.Path) == len(l.Fibres)+1 &&
		within(nodes, l.Path...) && within(nodes, l.Regenerated...) && within(len(c.Fibres), l.Fibres...)
}
