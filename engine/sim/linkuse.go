package sim

import (
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// linkUse averages how full each link is.
type linkUse struct {
	graph   *paths.Graph
	samples int
	free    []int64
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
}

func (u *linkUse) shares(slots int) (shares []float32) {
	for _, free := range u.free {
		shares = append(shares, float32(1-float64(free)/float64(u.samples*slots*u.graph.FibresPerLink)))
	}
	return shares
}
