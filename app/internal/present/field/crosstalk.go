package field

import (
	"fmt"
	"math"
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// CrosstalkReach names the formats that the worst case of crosstalk stops short of their own reach in every core, or
// is empty if there are none. The scenario must pass its checks.
func CrosstalkReach(s *scenario.Scenario) string {
	if !s.Cores.Coupled() || s.ActualCrosstalk() {
		return ""
	}
	fewest := len(slices.MinFunc(s.Cores.Adjacent(), func(a, b []int) int { return len(a) - len(b) }))
	var cut []string
	for _, rate := range s.LineRates() {
		for _, format := range rate.Formats {
			km := math.Pow(10, (format.CrosstalkDb-s.Cores.CrosstalkDbPerKm)/10) / float64(fewest)
			if format.CrosstalkDb == scenario.AnyCrosstalk || km*1000 >= float64(format.ReachMetres) {
				continue
			}
			name := format.Name
			if name == "" {
				name = wording.Plain(rate.Gbps) + " Gb/s"
			}
			words := name + " to " + wording.Number(km, 3) + " km"
			if !slices.Contains(cut, words) {
				cut = append(cut, words)
			}
		}
	}
	if len(cut) == 0 {
		return ""
	}
	return fmt.Sprintf(
		"Crosstalk is taken at its worst. Even in a core with only %s, that cuts the reach of %s.",
		wording.Count(fewest, "neighbour"),
		wording.ShortList(cut, 6),
	)
}
