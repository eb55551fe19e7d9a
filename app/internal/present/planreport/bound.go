package planreport

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// BoundReason says where the bound comes from.
func (r *Report) BoundReason() string {
	if r.Bound.Slots == 0 {
		return ""
	}
	condition := "Whatever paths these lightpaths take"
	if r.Bound.CutNode != nil {
		condition += fmt.Sprintf(", once node %s can pass none on", r.Node(*r.Bound.CutNode))
	} else if r.Bound.CutLink >= 0 {
		link := r.Network.Links[r.Bound.CutLink]
		condition += fmt.Sprintf(", once the link %s–%s is cut", r.Node(link.From), r.Node(link.To))
	}
	load := math.Floor(100*r.Bound.Load+1e-6) / 100
	text := fmt.Sprintf("%s, some fibre carries at least %s slots.", condition, wording.Exact(load))
	if float64(r.Bound.Slots) != load {
		text += fmt.Sprintf(" In whole blocks, that is %s.", wording.Whole(r.Bound.Slots))
	}
	return text
}

// Looseness says why the bound may lie below every plan. It is empty if this plan meets it, or if it shows that not
// all fits.
func (r *Report) Looseness() string {
	if r.Bound.Slots == 0 || r.Slots == r.Bound.Slots && LeftOut(r.Score) == 0 ||
		r.Bound.Slots > r.Scenario.SlotsPerFibre() {
		return ""
	}
	text := "The best possible plan may lie above the bound on slots, " +
		"which lets a lightpath divide among paths and take any free slots"
	if r.Scenario.Regenerators.Units > 0 {
		text += ", and takes no notice of regenerator units"
	}
	if len(r.ranges) > 1 {
		text += ", in any core or band"
	}
	if r.Minimise == plan.LeastCost {
		text += ", whatever they cost"
	}
	text += "."
	backup := r.Rules().Backup
	switch {
	case backup == scenario.SharedProtection:
		text += " With shared backups it is loose: it looks at one failure at a time, and lets every lightpath move."
	case backup != scenario.DedicatedProtection:
	case r.Bound.MostLoad == 0 && r.hasReaches():
		text += " This one is loose: it was stored with every backup at the narrowest width. Improve works it out again."
	case r.Bound.MostLoad > 1.02*float64(r.Bound.Slots):
		text += fmt.Sprintf(" Here it is loose: the problem is too large to work it out in full, which might raise it to %s.",
			wording.Exact(math.Ceil(r.Bound.MostLoad)))
	}
	return text
}

// CostBoundReason says where the bound on cost comes from, and why it may lie below every plan. It is empty unless cost
// is the aim.
func (r *Report) CostBoundReason() string {
	if r.Minimise != plan.LeastCost || r.Bound.Cost == 0 {
		return ""
	}
	text := "The bound on cost gives each demand its cheapest mix of line rates, as if there were room for all."
	switch r.Rules().Grooming {
	case scenario.DirectGrooming:
		text = "The bound on cost gives each pair its cheapest mix of line rates, as if there were room for all."
	case scenario.MultiHopGrooming:
		return "The bound on cost lets all spare room be filled, by traffic that takes room on two lightpaths or more. " +
			"The cheapest plan may lie above it."
	}
	if r.sharesBackups() && !r.Cheapest() {
		text += " It leaves out the regenerations of backups."
	}
	return text
}

func (r *Report) hasReaches() bool {
	return slices.ContainsFunc(r.Scenario.LineRates(), func(rate scenario.LineRate) bool {
		return rate.Formats[0].ReachMetres != scenario.UnlimitedReach
	})
}
