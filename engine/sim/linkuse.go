package sim

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
)

// linkUse averages how full each link is.
type linkUse struct {
	graph   *paths.Graph
	samples int
	free    []int64
	// freeInRange is summed over the fibres. It is nil for a plain fibre.
	freeInRange []int64
}

func newLinkUse(g *paths.Graph) *linkUse {
	return &linkUse{graph: g, free: make([]int64, len(g.Network.Links))}
}

// sample is called just before an arrival, which sees the network as it is on average.
func (u *linkUse) sample(state *spectrum.State) {
	u.samples++
	for fibre, free := range state.FreeCount {
		u.free[u.graph.Link(fibre)] += int64(free)
	}
	if u.freeInRange == nil && state.Ranges != nil {
		u.freeInRange = make([]int64, len(state.Ranges))
	}
	for i, r := range state.Ranges {
		for fibre := range state.Fibres {
			u.freeInRange[i] += int64(state.Row(fibre).CountIn(r.First, r.Slots))
		}
	}
}

// sumRanges writes the share in use of each core and each band, if a fibre has several.
func (u *linkUse) sumRanges(sum sums.ByName, s *scenario.Scenario, state *spectrum.State) {
	free, all := map[string]float64{}, map[string]float64{}
	for i, sampled := range u.freeInRange {
		r := state.Ranges[i]
		var names []string
		if s.Cores != nil {
			names = append(names, sums.UseOfCore(r.Core))
		}
		if len(s.Bands) > 0 {
			names = append(names, sums.UseOfBand(s.BandName(r.Band)))
		}
		for _, name := range names {
			free[name] += float64(sampled)
			all[name] += float64(u.samples * state.Fibres * r.Slots)
		}
	}
	for name := range all {
		sum[name] = 1 - free[name]/all[name]
	}
}

func (u *linkUse) shares(slots int) (shares []float32) {
	for _, free := range u.free {
		shares = append(shares, float32(1-float64(free)/float64(u.samples*slots*u.graph.FibresPerLink)))
	}
	return shares
}
