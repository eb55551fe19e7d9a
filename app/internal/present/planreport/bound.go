package planreport

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// BoundReason says where the bound comes from.
func (r *Report) BoundReason() string {
	if r.Bound.Slots == 0 {
		return ""
	}
	condition := "Whatever paths these lightpaths take"
	if cut := r.Bound.CutLink; cut >= 0 {
		link := r.Network.Links[cut]
		condition += fmt.Sprintf(", once the link %s–%s is cut", r.Node(link.From), r.Node(link.To))
	}
	load := math.Floor(100*r.Bound.Load+1e-6) / 100
	text := fmt.Sprintf("%s, some fibre carries at least %s slots.", condition, wording.Exact(load))
	if float64(r.Bound.Slots) != load {
		text += fmt.Sprintf(" In whole blocks, that is %s.", wording.Whole(r.Bound.Slots))
	}
	return text
}

// Looseness says why the bound may lie below every plan. It is empty if this plan meets it, or if it shows that not all fits.
func (r *Report) Looseness() string {
	if r.Slots == 0 || r.Optimal() || r.Bound.Slots > r.Scenario.Spectrum.Slots {
		return ""
	}
	text := "The best possible plan may lie above the bound, which lets a lightpath divide among paths and take any free slots"
	if r.Scenario.Regenerators.Units > 0 {
		text += ", and takes no notice of regenerator units"
	}
	text += "."
	backup := r.Protection().Backup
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

func (r *Report) hasReaches() bool {
	return slices.ContainsFunc(r.Scenario.LineRates(), func(rate scenario.LineRate) bool {
		return rate.Formats[0].ReachMetres != scenario.UnlimitedReach
	})
}
