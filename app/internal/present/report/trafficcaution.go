package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

func (all sideBySide) differ(of func(*scenario.Scenario) string) bool {
	first := of(all.results[0].Scenario)
	return slices.ContainsFunc(all.results, func(r Results) bool { return of(r.Scenario) != first })
}

// otherTraffic warns when the results did not meet the same kind of requests. subject begins its sentence.
func (all sideBySide) otherTraffic(subject string) Caution {
	caution := Caution{Grave: true}
	var reasons []string
	if redrawn := all.redrawn(); redrawn != "" {
		caution.Unreachable = scenario.Block
		reasons = append(reasons,
			"requests out of reach were drawn again ("+redrawn+"), which swaps the hardest for easier ones")
	}
	if all.differ(rateMix) {
		reasons = append(reasons, "the mix of rates differs, so the same load is not the same number of Gb/s")
	}
	if all.differ(nodePairs) {
		reasons = append(reasons, "the node pairs differ")
	}
	if all.differ(func(s *scenario.Scenario) string { return fmt.Sprint(s.Traffic.TruncateHolding) }) {
		reasons = append(reasons, "only some have truncated holding times")
	}
	if len(reasons) == 0 {
		return Caution{}
	}
	caution.Lead = subject + " met different traffic, so less blocking need not mean a better network."
	caution.Text = subject + " met different traffic: " + strings.Join(reasons, "; ") +
		". Less blocking need not mean a better network."
	return caution
}

// redrawn words the shares of requests that were drawn again, if the results differ in which those were.
func (all sideBySide) redrawn() string {
	var begun sideBySide
	var unknown []string
	for i, r := range all.results {
		_, counted := r.unreachable()
		switch {
		case len(r.Points) == 0:
		case r.redraws() && counted == 0:
			unknown = append(unknown, "an unknown share "+all.names[i])
		default:
			begun.results = append(begun.results, r)
			begun.names = append(begun.names, all.names[i])
		}
	}
	share := func(r Results) float64 {
		if !r.redraws() {
			return 0
		}
		return r.unreachableShare()
	}
	some := len(unknown) > 0 || slices.ContainsFunc(begun.results, func(r Results) bool { return share(r) > 0 })
	otherReach := all.differ(reachSettings) || all.bandsDifferUnderNoise()
	if !some || !otherReach || len(unknown)+len(begun.results) < 2 {
		return ""
	}
	if len(begun.results) > 0 {
		unknown = slices.Insert(unknown, 0, begun.course(share))
	}
	return wording.ShortList(unknown, 4)
}

// reachSettings is all that decides which requests are drawn again, but for the band.
func reachSettings(s *scenario.Scenario) string {
	settings := s.Traffic.Unreachable
	for _, v := range decisive(s) {
		if v.ChangesReach && !field.Within(v.Field, "spectrum") {
			settings += "\n" + v.Field + "=" + v.Text
		}
	}
	return settings
}

// bandsDifferUnderNoise does not count the part of a slot that another grid drops from the same band.
func (all sideBySide) bandsDifferUnderNoise() bool {
	var bands []float64
	widestSlot := 0.0
	for _, r := range all.results {
		if r.Scenario.Signal == nil {
			return false
		}
		bands = append(bands, bandGHz(r.Scenario))
		widestSlot = max(widestSlot, r.Scenario.Spectrum.SlotGHz)
	}
	return slices.Max(bands)-slices.Min(bands) >= widestSlot
}

// otherBands warns that more spectrum also means more interference.
func (all sideBySide) otherBands() Caution {
	if !all.bandsDifferUnderNoise() {
		return Caution{}
	}
	byBand := func(a, b Results) int { return cmp.Compare(bandGHz(a.Scenario), bandGHz(b.Scenario)) }
	narrow := slices.MinFunc(all.results, byBand).Scenario
	wide := *narrow // so that the example differs in nothing else
	wide.Spectrum = slices.MaxFunc(all.results, byBand).Scenario.Spectrum
	caution := Caution{
		Grave: true,
		Lead:  "Under noise, a wider band shortens every reach, so more slots can block more.",
		Text: "Under noise, a wider band shortens every reach, because there are more signals to interfere. So " +
			"more slots can block more.",
	}
	for _, rate := range narrow.LineRates() {
		format := rate.Formats[len(rate.Formats)-1]
		far, _ := narrow.ReachKm(format.SnrDb)
		near, _ := wide.ReachKm(format.SnrDb)
		if near < far {
			caution.Text += fmt.Sprintf(" With the whole band lit, %s Gb/s reaches %s on %s, and %s on %s.",
				wording.Exact(rate.Gbps), wording.Km(far), Band(narrow), wording.Km(near), Band(&wide))
			break
		}
	}
	return caution
}

func rateMix(s *scenario.Scenario) string {
	if len(s.Traffic.Sizes) > 0 {
		return sizeMix(s.Traffic.Sizes)
	}
	rates := s.LineRates()
	sorting.By(rates, func(a, b scenario.LineRate) int { return cmp.Compare(a.Gbps, b.Gbps) })
	total := 0.0
	for _, rate := range rates {
		total += rate.Weight
	}
	return wording.Joined(rates, " ", func(rate scenario.LineRate) string {
		return fmt.Sprintf("%g:%.6g", rate.Gbps, rate.Weight/total)
	})
}

func nodePairs(s *scenario.Scenario) string {
	matrix, _ := s.Get("traffic.matrix")
	return fmt.Sprint(len(s.Topology().Nodes), matrix.Text)
}
