// Package sim simulates one replication of a scenario, replays a trace, or steps through either.
package sim

import (
	"math"
	"time"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/scenario"
)

// ErrStopped is returned when a progress function returns false.
var ErrStopped = paths.ErrStopped

// Progress says how far a piece of work has come.
type Progress struct {
	Preparing   bool // working out tables, before the first request
	Done, Total int
	Tables      time.Duration // spent so far on the tables that requests fill as they need them
}

// Model is a scenario made ready to simulate. It keeps the tables that its jobs share, so
// use one for many jobs, but on one goroutine at a time.
type Model struct {
	scenario *scenario.Scenario
	tables   *paths.Tables
	layout   spectrum.Layout
	mix      traffic.Mix
	mixReady bool
	signal   *signalModel       // nil without a Signal
	coupling *resource.Coupling // nil without adjacent cores
	// largestGbps is the most that a request of a trace may ask for.
	largestGbps float64

	variants map[int]*Model // of a sweep, made when first needed
	// sweepTables are the variants' tables, the one used last at the end. Those with equal graphs share theirs.
	sweepTables []*paths.Tables
}

// Prepare checks a scenario and copies it into a Model. It is quick: tables are filled when first needed.
func Prepare(s *scenario.Scenario) (*Model, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	return newModel(s.Clone(), nil), nil
}

var policies = map[string]traffic.Policy{
	scenario.Block:      traffic.Block,
	scenario.Redraw:     traffic.Redraw,
	scenario.RedrawPair: traffic.RedrawPair,
}

// newModel keeps s. It shares one of the known tables if they are of an equal graph.
func newModel(s *scenario.Scenario, known []*paths.Tables) *Model {
	net := s.Topology()
	rates := scenario.NarrowestOnly(s.LineRates())
	m := &Model{scenario: s, variants: map[int]*Model{}, largestGbps: s.LargestRequestGbps()}
	graph := paths.NewGraph(net, s.Fibres == scenario.PerDirectionFibres, s.RegeneratorNodes(net))
	if s.Signal != nil {
		m.signal = newSignalModel(s, net, rates)
		graph.Impair(m.signal.Impairments(m.signal.leastPsi))
	}
	m.tables = tablesFor(graph, known)
	m.layout = layoutOf(s, graph.Fibres, scenario.Widths(rates))
	m.coupling = couplingOf(s, &m.layout)
	m.mix = m.newMix(rates)
	return m
}

func (m *Model) newMix(rates []scenario.LineRate) traffic.Mix {
	settings := &m.scenario.Traffic
	mix := traffic.Mix{Nodes: m.tables.Nodes, Policy: policies[settings.Unreachable], HoldingLimit: math.Inf(1)}
	if settings.TruncateHolding {
		mix.HoldingLimit = 2
	}
	for _, line := range rates {
		mix.Rates = append(mix.Rates, m.rateOf(line))
	}
	positions := m.tables.Network.Positions()
	for _, demand := range settings.Matrix {
		from, to := int32(positions[demand.From]), int32(positions[demand.To])
		mix.Matrix = append(mix.Matrix, traffic.Demand{From: from, To: to, Weight: demand.Weight})
	}
	var sizes []traffic.Size
	for _, size := range settings.Sizes {
		weight := 1.0
		if size.Weight != nil {
			weight = *size.Weight
		}
		sizes = append(sizes, traffic.Size{Gbps: size.Gbps, Weight: weight})
	}
	if sizes != nil {
		mix.UseSizes(sizes)
	}
	return mix
}

// CheckTraffic returns a *scenario.Problem if redrawing unreachable requests could never end.
// It is apart from Prepare because a trace needs no draws.
func (m *Model) CheckTraffic() error {
	if m.scenario.Sweep != nil {
		return m.checkVariants()
	}
	if err := m.prepareMix(); err != nil {
		return &scenario.Problem{Field: "traffic.unreachable", Cause: err.Error()}
	}
	return nil
}

func (m *Model) prepareMix() (err error) {
	if !m.mixReady {
		err = m.mix.Prepare()
		m.mixReady = err == nil
	}
	return err
}

// WarmUp is the number of requests that a replication serves before it counts any.
func WarmUp(loadErlang float64) int {
	// The nudge keeps 10 × 300.1 from rounding up to 3002.
	return max(3000, int(math.Ceil(float64(10*loadErlang)-1e-7)))
}

// RateReach says how far one line rate gets in the empty network.
type RateReach struct {
	PairShare    float64 // of the ordered pairs, those that it can join
	TrafficShare float64 // of the requests, those at this rate, after any redrawing
}

// Reach describes each rate, in the order of Scenario.LineRates. progress may be nil.
func (m *Model) Reach(progress func(Progress) bool) ([]RateReach, error) {
	type extent struct{ pairs, traffic float64 }
	extents := map[*paths.Reach]extent{}
	nodes := int32(m.tables.Nodes)
	shares := make([]RateReach, len(m.mix.Rates))
	total := 0.0
	for i, rate := range m.mix.Rates {
		reach := rate.LongestReach()
		e, known := extents[reach]
		for to := int32(0); !known && to < nodes; to++ {
			done := Progress{Preparing: true, Done: i*int(nodes) + int(to), Total: len(shares) * int(nodes)}
			if progress != nil && !progress(done) {
				return nil, ErrStopped
			}
			for from := range nodes {
				if from != to && reach.Joins(from, to) {
					e.pairs++
				}
			}
		}
		if !known {
			for demand := range m.mix.Demands {
				if reach.Joins(demand.From, demand.To) {
					e.traffic += demand.Weight
				}
			}
			extents[reach] = e
		}
		shares[i] = RateReach{e.pairs / float64(nodes*(nodes-1)), rate.Weight}
		if m.mix.Policy == traffic.Redraw {
			shares[i].TrafficShare *= e.traffic
		}
		total += shares[i].TrafficShare
	}
	for i := 0; i < len(shares) && total > 0; i++ {
		shares[i].TrafficShare /= total
	}
	return shares, nil
}

// ReachableFrom reports, for each node, whether a rate can reach it from the given one in the
// empty network. Both are positions; it returns nil if either does not exist.
func (m *Model) ReachableFrom(node, rate int) []bool {
	if uint(node) >= uint(m.tables.Nodes) || uint(rate) >= uint(len(m.mix.Rates)) {
		return nil
	}
	reachable := make([]bool, m.tables.Nodes)
	for other := range reachable {
		// Links have no direction, and tables are kept per destination.
		reachable[other] = other != node && m.mix.Rates[rate].LongestReach().Joins(int32(other), int32(node))
	}
	return reachable
}
