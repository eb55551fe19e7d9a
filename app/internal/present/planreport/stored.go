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
	p.About, p.Outcome, p.Steps = networkName+" · "+DemandsInShort(p.Demands, p.Factor), Outcome(best.Score, UnitOf(Scaled(p.Demands, p.Factor))), -1
	if best.Optimal() {
		p.Outcome += ", optimal"
	} else if best.Slots > 0 {
		p.Outcome += ", lower bound " + wording.Count(best.Bound.Slots, "slot")
	}
	if len(best.Unserved) > 0 {
		p.Outcome += ", not all served"
	}
	if name := ProtectionOf(s, best.Algorithm).NameIn(s); name != "" {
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
	return !slices.ContainsFunc(values, func(v float64) bool { return !(v == 0 || v >= 1/hugeFigure && v <= hugeFigure) })
}

func within(count int, positions ...int) bool {
	return !slices.ContainsFunc(positions, func(at int) bool { return at < 0 || at >= count })
}

// CheckStored says why a plan from a stranger's file cannot be one of its scenario, or returns nil.
func CheckStored(s *scenario.Scenario, p store.Plan) error {
	r := New(s, p.Demands, p.Placed)
	nodes := r.Network.Positions()
	if len(p.Demands) > plan.MaxLightpaths || p.Factor == 0 || !sized(p.Factor) || slices.ContainsFunc(p.Demands, func(d plan.Demand) bool {
		_, from := nodes[d.From]
		_, to := nodes[d.To]
		return !from || !to || !sized(d.Gbps, d.ReachKm, float64(d.Slots), float64(d.Lightpaths))
	}) {
		return errors.New("the plan’s demands do not fit its network")
	}
	possible := p.Placed != nil && r.isPossible() && len(p.Trials) <= len(s.Algorithms)*len(plan.Orders()) &&
		!slices.ContainsFunc(p.Trials, func(t store.Trial) bool { return !r.couldScore(t.Score) || !r.couldChoose(t.Algorithm, t.Order) })
	if r.Plan = p.Improved; !possible || r.Plan != nil && (len(r.Curve) == 0 || !r.isPossible()) {
		return errors.New("the plan has figures that no planner could give")
	}
	return nil
}

func (r *Report) couldScore(score plan.Score) bool {
	return within(r.Scenario.Spectrum.Slots+1, score.Slots) &&
		sized(score.ServedGbps, score.LeftOutGbps, float64(score.ServedSlots), float64(score.LeftOutSlots))
}

func (r *Report) couldChoose(algorithm int, order plan.Order) bool {
	return within(len(r.Scenario.Algorithms), algorithm) && slices.Contains(plan.Orders(), order)
}

func (r *Report) isPossible() bool {
	highest := 0
	for _, l := range r.Lightpaths {
		if !r.couldBe(l) {
			return false
		}
		highest = max(highest, l.FirstSlot+l.WidthSlots)
	}
	bound := r.Bound
	return r.couldScore(r.Score) && r.Slots == highest && r.couldChoose(r.Algorithm, r.Order) && within(math.MaxInt32, r.Steps, bound.Slots) &&
		(r.Slots == 0 || bound.Slots > 0) && (LeftOut(r.Score) > 0 || bound.Slots <= r.Slots) &&
		sized(bound.Load, bound.MostLoad) && len(bound.Weights) == len(r.Fibres) && sized(bound.Weights...) && within(len(r.Network.Links)+1, bound.CutLink+1) &&
		!slices.ContainsFunc(r.Curve, func(g plan.Gain) bool { return !within(r.Steps+1, g.Step) || !r.couldScore(g.Score) }) &&
		!slices.ContainsFunc(r.Unserved, func(u plan.Unserved) bool {
			return !within(len(r.Demands), u.Demand) || !sized(u.Gbps, float64(u.Slots))
		})
}

func (r *Report) couldBe(l plan.Lightpath) bool {
	nodes, slots := len(r.Network.Nodes), r.Scenario.Spectrum.Slots
	return within(len(r.Demands), l.Demand) && sized(l.Gbps, l.LineGbps) && within(slots, l.FirstSlot, l.WidthSlots-1) &&
		len(l.Fibres) > 0 && len(l.Path) == len(l.Fibres)+1 &&
		within(nodes, l.Path...) && within(nodes, l.Regenerated...) && within(len(r.Fibres), l.Fibres...)
}
