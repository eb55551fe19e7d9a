package report

import (
	"fmt"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

func describeSpectrum(s *scenario.Scenario) string {
	slots := wording.Count(s.Spectrum.Slots, "slot")
	if len(s.Bands) > 0 {
		var bands []string
		for i, band := range s.Bands {
			words := wording.Whole(band.Slots) + " in band " + s.BandName(i)
			if band.ReachFactor != 0 && band.ReachFactor != 1 {
				words += " (reach × " + wording.Exact(band.ReachFactor) + ")"
			}
			bands = append(bands, words)
		}
		slots = wording.List(bands) + ", in slots"
	}
	return fmt.Sprintf("%s of %s GHz (%s), %s",
		slots, wording.Exact(s.Spectrum.SlotGHz), Band(s), wording.Count(s.Spectrum.GuardSlots, "guard slot"))
}

func describeCores(s *scenario.Scenario) string {
	if s.Cores == nil {
		return unused
	}
	words := wording.Whole(s.Cores.Count) + ", " + s.Cores.Layout
	if s.Cores.Layout == scenario.SeparateCores {
		return words
	}
	neighbours := "all cores lit"
	if s.Cores.Neighbours == scenario.ActualNeighbours {
		neighbours = "actual neighbours"
	}
	return words + ", coupling " + wording.Exact(s.Cores.CrosstalkDbPerKm) + " dB/km, " + neighbours
}

// ByRange tabulates the use of each core and band at one load. It has no columns for a plain fibre.
func (r Results) ByRange(loadErlang float64) NotedTable {
	var columns []column
	for _, measure := range experiment.RangeMeasures(r.Scenario) {
		read := func(p experiment.Point) Cell { return PointCell(p, measure) }
		columns = append(columns, column{heading: measure.Short, loadErlang: loadErlang, read: read})
	}
	table := NotedTable{Heading: "Use by core and band", Table: r.table(columns)}
	if r.Scenario.Cores == nil {
		table.Heading = "Use by band"
	} else if len(r.Scenario.Bands) == 0 {
		table.Heading = "Use by core"
	}
	table.Notes = []string{"The share of its slots that are in use, over all fibres." + table.Legend()}
	return table
}

// worstCrosstalk says where the blocking that crosstalk causes has gone, when no request has that cause.
func (r Results) worstCrosstalk(measure experiment.Measure) Caution {
	cores := r.Scenario.Cores
	if !measure.IsBlocking() || !cores.Coupled() || cores.Neighbours == scenario.ActualNeighbours {
		return Caution{}
	}
	return Caution{
		Lead: "Crosstalk is taken at its worst, as if every adjacent core were lit.",
		Text: "Crosstalk is taken at its worst, as if every adjacent core were lit. It only shortens each core’s " +
			"reach, so no request is blocked with the cause crosstalk, and one that no core reaches is out of reach.",
	}
}
