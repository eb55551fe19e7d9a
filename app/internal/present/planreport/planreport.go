// Package planreport turns a plan into sentences, tables and CSV, for the page and the command line. It has only pure functions.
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

	meter func() *plan.PathMeter
}

// New returns the report of a plan that fits its scenario and demands.
func New(s *scenario.Scenario, demands []plan.Demand, p *plan.Plan) *Report {
	net := s.Topology()
	return &Report{
		Plan: p, Scenario: s, Network: net, Fibres: s.FibresOf(net), Demands: demands, Unit: UnitOf(demands),
		meter: sync.OnceValue(func() *plan.PathMeter { return plan.NewPathMeter(s) }),
	}
}

// OrderName words an order.
func OrderName(order plan.Order) string {
	if order == plan.AsListed {
		return "as listed"
	}
	return string(order) + " first"
}

// Method says how the plan was made.
func (r *Report) Method() string {
	first := r.Scenario.Labels()[r.Algorithm] + ", " + OrderName(r.Order)
	if len(r.Curve) == 0 {
		return "Placed one by one: " + first + "."
	}
	return fmt.Sprintf("Improved for %s, from the best plan made one by one (%s: %s).", wording.Count(r.Steps, "step"), first, Outcome(r.Curve[0].Score, r.Unit))
}

// Outcome words a score in short.
func Outcome(score plan.Score, unit Unit) string {
	if LeftOut(score) > 0 {
		return unit.Amount(LeftOut(score)) + " left out"
	}
	return wording.Count(score.Slots, "slot")
}

// Headline gives the protection, the slots, and how far they are from the bound.
func (r *Report) Headline() string {
	if name := r.Protection().NameIn(r.Scenario); name != "" {
		return "With " + name + ": " + r.verdict()
	}
	return wording.Capital(r.verdict())
}

func (r *Report) verdict() string {
	slots := fmt.Sprintf("%s (the highest is slot %d)", wording.Count(r.Slots, "slot"), r.Slots-1)
	if len(r.Unserved) > 0 {
		slots += " for the demands that can be served"
	}
	switch gap, spectrum := r.Slots-r.Bound.Slots, r.Scenario.Spectrum.Slots; {
	case LeftOut(r.Score) > 0 && r.Bound.Slots > spectrum:
		return fmt.Sprintf("%s left out. These lightpaths cannot all fit: they take at least %s, and a fibre has %s.",
			r.leftOutSubject(), wording.Count(r.Bound.Slots, "slot"), wording.Whole(spectrum))
	case LeftOut(r.Score) > 0:
		return fmt.Sprintf("%s left out of the %s. Another plan might fit it all, since the lower bound is %s.",
			r.leftOutSubject(), wording.Count(spectrum, "slot"), wording.Whole(r.Bound.Slots))
	case r.Slots == 0:
		return "none of the demands can be served."
	case r.Optimal():
		return slots + ". This is optimal: it meets the lower bound."
	default:
		// The gap is rounded up, so that it never looks smaller than it is.
		return fmt.Sprintf("%s, which is %s (%s%%) above the lower bound of %s.", slots, wording.Whole(gap),
			wording.Exact(math.Ceil(1000*float64(gap)/float64(r.Bound.Slots)-1e-9)/10), wording.Whole(r.Bound.Slots))
	}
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
		r.BoundReason(), r.Looseness(), r.Method(), r.servedSentence(), r.Protection().About(),
		"It needs " + r.transponders().phrase("transponder") + " and " + r.regenerators().phrase("regenerator") + ".",
	}
	return slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" })
}

// Caveats are the sentences that change the plan's meaning.
func (r *Report) Caveats() []string {
	caveats := slices.Clone(r.Notes)
	for i := 1; i < len(r.Lightpaths) && r.Unit == InGbps; i++ {
		if a, b := r.Lightpaths[i-1], r.Lightpaths[i]; a.Demand == b.Demand && a.Connection != b.Connection {
			caveats = append(caveats, "Some demands are split over several lightpaths. The bound holds for this mix of line rates, not for every other.")
			break
		}
	}
	if r.Scenario.Fibres == scenario.SharedFibres {
		pairs := map[[2]string]bool{}
		for _, d := range r.Demands {
			pairs[[2]string{d.From, d.To}] = true
		}
		if !slices.ContainsFunc(r.Demands, func(d plan.Demand) bool { return !pairs[[2]string{d.To, d.From}] }) {
			caveats = append(caveats, "Each pair is listed in both directions, and the two share one fibre, so each takes slots of its own. "+
				"If one demand stands for both directions, list it once, or give each direction its own fibre.")
		}
	}
	return caveats
}
