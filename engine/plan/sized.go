package plan

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// size is what a demand in slots or in lightpaths asks of each of its lightpaths.
type size struct {
	slots   int // without the guard
	reachKm float64
}

func sizeOf(d Demand) size { return size{slots: max(1, d.Slots), reachKm: d.ReachKm} }

// useSizes replaces a valid scenario's line rates with one for each size of the demands that fits the spectrum, so
// that the engine serves them like any others. It returns each size's position among the rates, and notes on what it
// changed.
func useSizes(s *scenario.Scenario, demands []Demand) (rates map[size]int, notes []string, err error) {
	// Sites that are placed by reach stay where the scenario's own rates put them.
	net := s.Topology()
	var sites []string
	for _, node := range s.RegeneratorNodes(net) {
		sites = append(sites, net.Nodes[node].ID)
	}
	s.Regenerators.Nodes, s.Regenerators.Count, s.Regenerators.Share = sites, 0, 0

	notes = notesOnSizes(s, demands)
	s.Rates, s.Elastic, s.Signal = nil, nil, nil
	for i := range s.Algorithms {
		s.Algorithms[i].SegmentsGHz = nil
	}

	longest := slices.MaxFunc(s.Ranges(), func(a, b scenario.SlotRange) int { return a.Slots - b.Slots })
	counts := map[size]float64{}
	var sizes []size
	for _, d := range demands {
		own := sizeOf(d)
		if own.slots+s.Spectrum.GuardSlots > longest.Slots {
			continue
		}
		if counts[own] == 0 {
			sizes = append(sizes, own)
		}
		counts[own] += float64(max(1, d.Lightpaths))
	}
	if len(sizes) > scenario.MaxRates {
		return nil, nil, fmt.Errorf("the demands have %s pairs of width and reach, and the limit is %s; round the reaches",
			wording.Whole(len(sizes)), wording.Whole(scenario.MaxRates))
	}
	if len(sizes) == 0 { // a scenario needs a rate
		sizes = []size{{slots: 1}}
	}
	slices.SortFunc(sizes, func(a, b size) int {
		return cmp.Or(cmp.Compare(a.slots, b.slots), cmp.Compare(a.reachKm, b.reachKm))
	})
	rates = map[size]int{}
	for i, own := range sizes {
		rates[own] = i
		// Half a slot less rounds up to the width, however the product is rounded.
		format := scenario.Format{WidthGHz: (float64(own.slots) - 0.5) * s.Spectrum.SlotGHz, ReachKm: own.reachKm}
		weight := max(1, counts[own])
		s.Rates = append(s.Rates, scenario.Rate{Gbps: float64(i + 1), Weight: &weight, Formats: []scenario.Format{format}})
	}
	return rates, notes, nil
}

func notesOnSizes(s *scenario.Scenario, demands []Demand) []string {
	note := "Each lightpath takes one slot, as a wavelength does"
	if slices.ContainsFunc(demands, func(d Demand) bool { return d.Slots > 0 }) {
		note = "The demands give their own widths"
	}
	if slices.ContainsFunc(demands, func(d Demand) bool { return d.ReachKm > 0 }) {
		note += ", and only a demand’s own reach limits it"
	} else {
		note += ", and no reach limits them"
	}
	notes := []string{note + ". The line rates play no part."}
	if s.Spectrum.GuardSlots > 0 {
		notes = append(notes, fmt.Sprintf("Each lightpath also takes %s. Set the guard to 0 if the demands include it.",
			wording.Count(s.Spectrum.GuardSlots, "guard slot")))
	}
	if s.HasCosts() || slices.ContainsFunc(s.Algorithms, scenario.Algorithm.Grooms) {
		notes = append(notes, "Such demands have no Gb/s to groom and no format to pay for, so neither plays a part.")
	}
	if s.Cores.Coupled() {
		notes = append(notes, "Such demands have no format with a limit on crosstalk, so that plays no part.")
	}
	if s.Signal != nil {
		notes = append(notes, "Such demands have no format whose threshold could be judged, so noise plays no part.")
	}
	if slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return len(a.SegmentsGHz) > 0 }) {
		notes = append(notes, "The segments were given for the line rates, so here they are in proportion to the widths.")
	}
	return notes
}
