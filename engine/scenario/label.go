package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/routing"
	"eonlab/internal/scripting"
)

// Label is the algorithm's Name, or one such as SFPS(LBR)+AS if it has none.
func (a Algorithm) Label() string { return a.label(false, "") }

// label does not give a value for the key that is swept, since that would be untrue of most points.
func (a Algorithm) label(alwaysK bool, swept string) string {
	if a.Name != "" {
		return a.Name
	}
	label := a.routerLabel(alwaysK, swept)
	if at := slices.IndexFunc(
		protections(),
		func(o Option) bool { return o.Key == a.Protection },
	); at > 0 &&
		swept != "protection" {
		label += ", " + strings.ToLower(protections()[at].Short)
	}
	if a.AvoidsNodes() && swept != "disjoint" {
		label += ", node-disjoint"
	}
	label += a.groomingLabel(swept)
	if a.Defragment && swept != "defragment" {
		label += ", with moves"
	}
	if a.Repack && swept != "repack" {
		label += ", repacked"
	}
	return label
}

func (a Algorithm) routerLabel(alwaysK bool, swept string) string {
	unlessSwept := func(key, text string) string {
		if key == swept {
			return "swept"
		}
		return text
	}
	a = a.withDefaults()
	method := a.method()
	router := unlessSwept("routing", cmp.Or(method.Short, a.Routing))
	if method.UsesScript && swept != "routing" {
		return scripting.Label(a.Script)
	}
	if a.Departures && a.takesDepartures() && swept != "departures" {
		return router + " with departures"
	}
	if method.ChoosesBlock() {
		return router
	}
	cost, _ := routing.FindCost(a.Cost)
	rule, _ := assign.Find(a.Assignment)
	detail := unlessSwept("cost", cmp.Or(cost.Short, a.Cost))
	if k := cmp.Or(a.K, DefaultK); a.usesK() && swept != "k" && (alwaysK || k != DefaultK) {
		detail += fmt.Sprintf(" k=%d", k)
	}
	if a.usesChoice() || swept == "choice" {
		return fmt.Sprintf("%s(%s) by [%s]", router, detail, unlessSwept("choice", a.Choice))
	}
	if a.listsPaths() && a.BySpectrum && swept != "bySpectrum" {
		detail += ", by spectrum"
	}
	if a.listsPaths() && a.LowestSlot && swept != "lowestSlot" {
		detail += ", lowest slot"
	}
	return fmt.Sprintf("%s(%s)+%s", router, detail, unlessSwept("assignment", cmp.Or(rule.Short, a.Assignment)))
}

// Labels lists the algorithms' labels, with a number after one that would repeat. If k differs between any, all show
// it.
func (s *Scenario) Labels() []string {
	var ks []int
	for _, algorithm := range s.Algorithms {
		if algorithm.withDefaults().usesK() {
			ks = append(ks, cmp.Or(algorithm.K, DefaultK))
		}
	}
	kDiffers := len(slices.Compact(ks)) > 1
	labels := make([]string, len(s.Algorithms))
	taken := map[string]bool{}
	for i, algorithm := range s.Algorithms {
		label := algorithm.label(kDiffers, s.sweptKey(i))
		labels[i] = label
		for repeat := 2; taken[labels[i]]; repeat++ {
			labels[i] = fmt.Sprintf("%s (%d)", label, repeat)
		}
		taken[labels[i]] = true
	}
	return labels
}

// sweptKey is the key of an algorithm's setting that is swept, or empty.
func (s *Scenario) sweptKey(algorithm int) string {
	if s.Sweep != nil {
		if owner, key, _ := strings.Cut(
			s.Sweep.Setting,
			".",
		); owner == "algorithms[*]" ||
			owner == item("algorithms", algorithm) {
			return key
		}
	}
	return ""
}
