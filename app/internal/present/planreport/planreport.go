// Package planreport turns a plan into sentences, tables and CSV, for the page and the command line. It has only pure
// functions.
package planreport

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Report is a plan with what it is a plan of.
type Report struct {
	*plan.Plan
	Scenario *scenario.Scenario
	Network  *network.Network
	Fibres   []scenario.Fibre
	Demands  []plan.Demand
	Unit     Unit

	ranges []scenario.SlotRange
	meter  func() *plan.PathMeter
}

// New returns the report of a plan that fits its scenario and demands.
func New(s *scenario.Scenario, demands []plan.Demand, p *plan.Plan) *Report {
	net := s.Topology()
	return &Report{
		Plan: p, Scenario: s, Network: net, Fibres: s.FibresOf(net), Demands: demands, Unit: UnitOf(demands),
		ranges: s.Ranges(),
		meter:  sync.OnceValue(func() *plan.PathMeter { return plan.NewPathMeter(s) }),
	}
}

// OrderName words an order.
func OrderName(order plan.Order) string {
	switch order {
	case plan.AsListed:
		return "as listed"
	case plan.WidestFirst, plan.LongestFirst:
		return string(order) + " first"
	}
	return "highest " + string(order) + " first"
}

// Method says how the plan was made.
func (r *Report) Method() string {
	first := r.Scenario.Labels()[r.Algorithm] + ", " + OrderName(r.Order)
	if len(r.Curve) == 0 {
		return "Placed one by one: " + first + "."
	}
	start := fmt.Sprintf("from the best plan made one by one (%s: %s).", first, Outcome(r.Curve[0].Score, r.Unit))
	switch {
	case r.Minimise != plan.LeastCost:
		return fmt.Sprintf("Improved for %s, %s", wording.Count(r.Steps, "step"), start)
	case r.Steps == 0:
		return "On the cheapest routes that fit, " + start
	}
	return fmt.Sprintf("Improved for %s on the cheapest routes that fit, %s", wording.Count(r.Steps, "step"), start)
}

// Outcome words a score in short.
func Outcome(score plan.Score, unit Unit) string {
	switch {
	case LeftOut(score) > 0:
		return unit.Amount(LeftOut(score)) + " left out"
	case score.Cost > 0:
		return "cost " + wording.Exact(score.Cost) + " in " + wording.Count(score.Slots, "slot")
	}
	return wording.Count(score.Slots, "slot")
}

// Headline gives the rules, the figure that is the aim, and how far that is from its bound.
func (r *Report) Headline() string {
	name := r.Rules().NameIn(r.Scenario)
	if name != "" {
		return "With " + name + ": " + r.verdict()
	}
	return wording.Capital(r.verdict())
}

func (r *Report) verdict() string {
	spectrum, partial := r.Scenario.SlotsPerFibre(), ""
	if len(r.Unserved) > 0 {
		partial = " for the demands that can be served"
	}
	slots := fmt.Sprintf("%s (the highest is %s)%s", wording.Count(r.Slots, "slot"), r.highestSlot(), partial)
	cost := fmt.Sprintf("a cost of %s in %s%s", wording.Exact(r.Cost), wording.Count(r.Slots, "slot"), partial)
	switch {
	case LeftOut(r.Score) > 0 && r.Bound.Slots > spectrum:
		return fmt.Sprintf("%s left out. These lightpaths cannot all fit: they take at least %s, and a fibre has %s.",
			r.leftOutSubject(), wording.Count(r.Bound.Slots, "slot"), wording.Whole(spectrum))
	case LeftOut(r.Score) > 0 && r.Bound.Slots == 0:
		return r.leftOutSubject() + " left out."
	case LeftOut(r.Score) > 0 && r.Scenario.Transponders != nil:
		return fmt.Sprintf("%s left out of the %s and the %s at each node.", r.leftOutSubject(),
			wording.Count(spectrum, "slot"), wording.Count(r.Scenario.Transponders.PerNode, "transponder"))
	case LeftOut(r.Score) > 0:
		return fmt.Sprintf("%s left out of the %s. Another plan might fit it all, since the lower bound is %s.",
			r.leftOutSubject(), wording.Count(spectrum, "slot"), wording.Whole(r.Bound.Slots))
	case r.Slots == 0:
		return "none of the demands can be served."
	case r.Minimise == plan.LeastCost && r.Cheapest():
		return cost + ". No plan costs less: it meets the lower bound."
	case r.Minimise == plan.LeastCost:
		return cost + aboveBound(". That cost is", r.Cost, r.Bound.Cost)
	case r.Optimal() && r.groomed():
		return slots + ". This is optimal for these lightpaths: it meets the lower bound."
	case r.Optimal():
		return slots + ". This is optimal: it meets the lower bound."
	}
	return slots + aboveBound(", which is", float64(r.Slots), float64(r.Bound.Slots))
}

// aboveBound ends a sentence. The gap is rounded up, so that it never looks smaller than it is.
func aboveBound(lead string, value, bound float64) string {
	if bound == 0 {
		return "."
	}
	percent := math.Ceil(1000*(value-bound)/bound-1e-9) / 10
	return fmt.Sprintf("%s %s (%s%%) above the lower bound of %s.",
		lead, wording.Exact(roundTo(value-bound, 6)), wording.Exact(percent), wording.Exact(bound))
}

// leftOutSubject is what is left out, with its verb.
func (r *Report) leftOutSubject() string {
	amount := LeftOut(r.Score)
	if r.Unit == InGbps || amount == 1 {
		return r.Unit.Amount(amount) + " is"
	}
	return r.Unit.Amount(amount) + " are"
}

// Node is a node's name, cut short.
func (r *Report) Node(position int) string {
	return fmt.Sprintf("%.40s", r.Network.Nodes[position].Label())
}

// Path names the nodes of a path.
func (r *Report) Path(nodes []int) string { return wording.Joined(nodes, " › ", r.Node) }

// Shortfalls is Unserved with the parts of a demand that have one cause added up.
func (r *Report) Shortfalls() (sums []plan.Unserved) {
	for _, u := range r.Unserved {
		at := len(sums) - 1
		for at >= 0 && sums[at].Demand == u.Demand && sums[at].Cause != u.Cause {
			at--
		}
		if at >= 0 && sums[at].Demand == u.Demand {
			sums[at].Gbps += u.Gbps
			sums[at].Slots += u.Slots
		} else {
			sums = append(sums, u)
		}
	}
	return sums
}

// Summary is the sentences that follow the headline.
func (r *Report) Summary() []string {
	sentences := []string{
		r.CostBoundReason(), r.BoundReason(), r.Looseness(), r.Method(), r.servedSentence(), r.Rules().About(),
		"It needs " + r.transponders().phrase("transponder") + " and " + r.regenerators().phrase("regenerator") + ".",
		r.costSentence(), r.switchedSentence(),
	}
	return slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" })
}

const noCosts = "No format has a cost, so each costs 1, and the cost only counts lightpaths. " +
	"Costs are under Transponders and grooming, and in the ready table Three rates with costs."

// Caveats are the sentences that change the plan's meaning.
func (r *Report) Caveats() []string {
	caveats := slices.Clone(r.Notes)
	if len(r.ranges) > 1 {
		caveats = append(caveats, "Slots and their bound are counted through the cores and bands in order, "+
			"so fewer slots leave the last of those dark.")
	}
	if r.Minimise == plan.LeastCost && !r.Scenario.HasCosts() {
		caveats = append(caveats, noCosts)
	}
	if r.Minimise != plan.LeastCost && r.splitsDemands() {
		caveats = append(caveats, "Some demands are split over several lightpaths. "+
			"The bound holds for this mix of line rates, not for every other.")
	}
	if r.Scenario.Fibres == scenario.SharedFibres && r.listsBothDirections() {
		caveats = append(caveats, "Each pair is listed in both directions, and the two share one fibre, so each takes "+
			"room of its own. If one demand stands for both directions, list it once, or give each direction its own fibre.")
	}
	return caveats
}

func (r *Report) splitsDemands() bool {
	for i := 1; i < len(r.Lightpaths) && r.Unit == InGbps && !r.groomed(); i++ {
		a, b := &r.Lightpaths[i-1], &r.Lightpaths[i]
		if a.Demand == b.Demand && a.Connection != b.Connection {
			return true
		}
	}
	return false
}

func (r *Report) listsBothDirections() bool {
	pairs := map[[2]string]bool{}
	for _, d := range r.Demands {
		pairs[[2]string{d.From, d.To}] = true
	}
	return !slices.ContainsFunc(r.Demands, func(d plan.Demand) bool { return !pairs[[2]string{d.To, d.From}] })
}
