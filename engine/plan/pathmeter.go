package plan

import (
	"math"
	"slices"

	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/scenario"
)

// MaxRank is the last place that PathMeter.Rank tells.
const MaxRank = 10

// PathMeter works out figures of lightpaths that a plan does not hold. Use it on one goroutine at a time.
type PathMeter struct {
	graph    *paths.Graph
	shortest *paths.PathTable
	noise    []int64 // per link; nil without a Signal
}

// NewPathMeter returns one for the plans of a valid scenario.
func NewPathMeter(s *scenario.Scenario) *PathMeter {
	net := s.Topology()
	tables := paths.NewTables(paths.NewGraph(net, s.Fibres == scenario.PerDirectionFibres, nil))
	m := &PathMeter{graph: tables.Graph, shortest: tables.Paths(tables.Lengths(), MaxRank)}
	if s.Signal != nil {
		model := noise.New(noise.Settings(*s.Signal), float64(s.Spectrum.Slots)*s.Spectrum.SlotGHz)
		m.noise = model.On(net).Impairments(model.FullPsi)
	}
	return m
}

// Rank is the place of a lightpath's path among the loop-free paths between its ends, in the order in which KSP lists
// them by km, from 1. It is 0 past MaxRank.
func (m *PathMeter) Rank(l Lightpath) int {
	from, to := int32(l.Path[0]), int32(l.Path[len(l.Path)-1])
	if from == to {
		return 0
	}
	return 1 + slices.IndexFunc(m.shortest.Between(from, to), func(path paths.Path) bool {
		return slices.EqualFunc(path.Fibres, l.Fibres, func(a int32, b int) bool { return int(a) == b })
	})
}

// GsnrDb is that of a lightpath's noisiest stretch between regenerations, with the whole band lit. It is NaN if the
// scenario has no Signal, or the lightpath no line rate.
func (m *PathMeter) GsnrDb(l Lightpath) float64 {
	if m.noise == nil || l.LineGbps == 0 {
		return math.NaN()
	}
	var stretch, worst int64
	for i, fibre := range l.Fibres {
		stretch += m.noise[m.graph.Link(fibre)]
		worst = max(worst, stretch)
		if slices.Contains(l.Regenerated, l.Path[i+1]) {
			stretch = 0
		}
	}
	return noise.GsnrDb(max(1, worst))
}
