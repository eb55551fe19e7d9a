package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

const sizesPath = "traffic.sizes"

func weightOf(size scenario.Size) float64 { return *cmp.Or(size.Weight, new(1.0)) }

func describeSizes(s *scenario.Scenario) string {
	if len(s.Traffic.Sizes) == 0 {
		return unused
	}
	return wording.Joined(s.Traffic.Sizes, ", ", func(size scenario.Size) string {
		text := wording.Exact(size.Gbps) + " Gb/s"
		if weightOf(size) != 1 {
			text += " (weight " + wording.Exact(weightOf(size)) + ")"
		}
		return text
	})
}

// sizeMix is rateMix for requests that have sizes of their own.
func sizeMix(sizes []scenario.Size) string {
	sizes = sorting.Collect(slices.Values(sizes), func(a, b scenario.Size) int { return cmp.Compare(a.Gbps, b.Gbps) })
	total := 0.0
	for _, size := range sizes {
		total += weightOf(size)
	}
	return wording.Joined(sizes, " ", func(size scenario.Size) string {
		return fmt.Sprintf("%g:%.6g", size.Gbps, weightOf(size)/total)
	})
}

// formatExtras follow the words for a format. They are empty for a plain one.
func formatExtras(s *scenario.Scenario, cost *float64, watts float64, crosstalkDb *float64) string {
	var words []string
	if cost != nil {
		words = append(words, "cost "+wording.Exact(*cost))
	}
	if watts != 0 {
		words = append(words, wording.Exact(watts)+" W")
	}
	if crosstalkDb != nil && s.Cores.Coupled() && s.Signal == nil {
		words = append(words, "bears "+wording.Exact(*crosstalkDb)+" dB of crosstalk")
	}
	if len(words) == 0 {
		return ""
	}
	return " (" + strings.Join(words, ", ") + ")"
}

func isOfEquipment(measure experiment.Measure) bool {
	return slices.Contains([]string{"lightpaths", "cost", "watts", "cost_per_tbps"}, measure.Key)
}

// savedByBlocking warns that an algorithm may look cheap because it carries less.
func (r Results) savedByBlocking() Caution {
	blocking := measureOf("gbps_blocking")
	worst := slices.MaxFunc(r.Points, func(a, b experiment.Point) int {
		return cmp.Compare(a.Estimate(blocking).Mean, b.Estimate(blocking).Mean)
	})
	const lead = "Blocked requests need no transponders, so read this together with blocking."
	return Caution{
		Lead: lead,
		Text: fmt.Sprintf("%s %s blocks %s of the Gb/s at %s.", lead, worst.Name,
			wording.Percent(worst.Estimate(blocking).Mean, 2), LoadWords(r.Scenario, worst.LoadErlang)),
	}
}

// slotsSayLittle is for BBP where a request need not take the slots that it is weighed by.
func (r Results) slotsSayLittle(measure experiment.Measure) Caution {
	if measure.Key != "bbp" || len(r.Scenario.Traffic.Sizes) == 0 {
		return Caution{}
	}
	return Caution{
		Lead: "BBP weighs a small request like a whole lightpath. Prefer Gb/s blocking here.",
		Text: "BBP weighs each request by the slots that it would take alone, so a small request counts as much as " +
			"a whole lightpath. Where requests have sizes, prefer Gb/s blocking.",
	}
}

// unpriced tells of the formats whose cost or power was left out, if the measure sums those.
func (r Results) unpriced(measure experiment.Measure) Caution {
	var formats, withoutCost, withoutPower int
	count := func(cost *float64, watts float64) {
		formats++
		if cost == nil {
			withoutCost++
		}
		if watts == 0 {
			withoutPower++
		}
	}
	for _, rate := range r.Scenario.Rates {
		for _, format := range rate.Formats {
			count(format.Cost, format.Watts)
		}
	}
	if r.Scenario.Elastic != nil {
		for _, modulation := range r.Scenario.Elastic.Modulations {
			count(modulation.Cost, modulation.Watts)
		}
	}
	ofCost := measure.Key == "cost" || measure.Key == "cost_per_tbps"
	switch {
	case ofCost && withoutCost == formats:
		return Caution{Text: "No format has a cost, so each lightpath costs 1."}
	case ofCost && withoutCost > 0:
		return Caution{
			Text: fmt.Sprintf("The cost of %d of the %d formats is left out, and counts as 1.", withoutCost, formats),
		}
	case measure.Key == "watts" && withoutPower == formats:
		return Caution{Text: "No format has a power, so the transponders’ power reads 0."}
	case measure.Key == "watts" && withoutPower > 0:
		text := fmt.Sprintf("The power of %d of the %d formats is left out, and counts as 0.", withoutPower, formats)
		return Caution{Grave: true, Text: text}
	}
	return Caution{}
}
