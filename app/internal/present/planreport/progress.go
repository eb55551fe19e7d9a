package planreport

import (
	"fmt"

	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

// Doing words the planner's progress.
func Doing(p plan.Progress) string {
	counted := fmt.Sprintf("%s of %s", wording.Whole(p.Done), wording.Whole(p.Total))
	switch p.Phase {
	case plan.CheckingDemands:
		return "Checking what can reach: demand " + counted
	case plan.PricingPairs:
		return "Pricing lightpaths: pair " + counted
	case plan.Grooming:
		return fmt.Sprintf("Choosing chains of lightpaths: %d%%", p.Done)
	case plan.FittingTheBand:
		return "Fitting the lightpaths into the band: try " + wording.Whole(p.Done)
	case plan.PlacingOneByOne:
		return "Placing one by one: lightpath " + counted
	case plan.Bounding:
		return "Working out the lower bound: " + wording.Count(p.Done, "route") + " so far"
	case plan.FindingRoutes:
		return "Finding routes for the search: " + wording.Whole(p.Done) + " so far"
	case plan.Searching:
	}
	return "Step " + counted
}
