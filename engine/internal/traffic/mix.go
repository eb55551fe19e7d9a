// Package traffic draws the requests of a replication.
package traffic

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/routing"
)

// Rate is a line rate.
type Rate struct {
	Gbps, Weight float64
	Formats      []paths.Format // narrowest first
	// Uncoupled is the rate as it would be without crosstalk, where that shortens its reach; or nil.
	Uncoupled *Rate
	// Sizes, unless nil, are what the requests at this rate ask for.
	Sizes []Size

	sizes picker
}

// FirstFormat is the position of the narrowest format that can join a pair in the empty
// network, or the number of formats if the pair is unreachable.
func (r *Rate) FirstFormat(from, to int32) int32 {
	for i := range r.Formats {
		if r.Formats[i].Reach.Joins(from, to) {
			return int32(i)
		}
	}
	return int32(len(r.Formats))
}

// WithoutCrosstalk is the formats of Uncoupled, if there is one.
func (r *Rate) WithoutCrosstalk() []paths.Format {
	if r.Uncoupled != nil {
		return r.Uncoupled.Formats
	}
	return r.Formats
}

// Hardiest is the format that reaches furthest; of equals, the widest.
func (r *Rate) Hardiest() *paths.Format {
	hardiest := &r.Formats[0]
	for i := range r.Formats {
		if r.Formats[i].Reach.Limit >= hardiest.Reach.Limit {
			hardiest = &r.Formats[i]
		}
	}
	return hardiest
}

// LongestReach is the reach of the hardiest format.
func (r *Rate) LongestReach() *paths.Reach { return r.Hardiest().Reach }

// Demand is the weight of an ordered pair.
type Demand struct {
	From, To int32
	Weight   float64
}

// Policy says what becomes of an unreachable request.
type Policy uint8

// The policies.
const (
	Block Policy = iota
	Redraw
	RedrawPair
)

// Mix is what requests are drawn from.
type Mix struct {
	Nodes        int
	Rates        []Rate
	Matrix       []Demand // nil for uniform pairs
	Policy       Policy
	HoldingLimit float64

	rates, pairs picker
	// firstFormats has, per rate and ordered pair, Rate.FirstFormat plus 1 once it is known.
	// It is empty if it would be large.
	firstFormats []uint8
	// For a mix in which nearly every draw is unreachable.
	reachable      map[*paths.Reach]*reachablePairs
	reachableRates *picker
}

// Prepare makes the mix ready. It fails if a redraw could never end.
func (m *Mix) Prepare() error {
	m.rates = newPicker(len(m.Rates), func(i int) float64 { return m.Rates[i].Weight })
	m.pairs = newPicker(len(m.Matrix), func(i int) float64 { return m.Matrix[i].Weight })
	m.reachable = map[*paths.Reach]*reachablePairs{}
	size := len(m.Rates) * m.Nodes * m.Nodes
	tooMany := func(r Rate) bool { return len(r.Formats) >= math.MaxUint8 }
	if size <= 1<<20 && !slices.ContainsFunc(m.Rates, tooMany) {
		m.firstFormats = make([]uint8, size)
	}
	if m.Policy == Block {
		return nil
	}
	var stranded *Rate
	for i := range m.Rates {
		rate := &m.Rates[i]
		switch {
		case rate.Weight == 0:
		case !m.reachesAPair(rate.LongestReach()):
			stranded = rate
			if m.Policy == RedrawPair {
				return strandedError(rate, "its requests")
			}
		case m.Policy == Redraw:
			return nil
		}
	}
	if stranded != nil {
		return strandedError(stranded, "requests, since no other rate does either,")
	}
	return nil
}

// MeanHolding is the mean holding time, which a limit brings below 1.
func (m *Mix) MeanHolding() float64 {
	if math.IsInf(m.HoldingLimit, 1) {
		return 1
	}
	return 1 - m.HoldingLimit/(portable.Exp(m.HoldingLimit)-1)
}

func strandedError(rate *Rate, what string) error {
	within := fmt.Sprintf("within its %g km", float64(rate.LongestReach().Limit)/1000)
	if rate.Formats[0].Signal != nil {
		within = "with the signal quality that it needs"
	}
	return fmt.Errorf("%g Gb/s reaches no pair of nodes that has traffic %s, so redrawing %s would never end; "+
		"lengthen the reach, or count unreachable requests as blocked", rate.Gbps, within, what)
}

// Demands yields each ordered pair that has traffic, grouped by destination if pairs are uniform.
func (m *Mix) Demands(yield func(Demand) bool) {
	for _, demand := range m.Matrix {
		if demand.Weight > 0 && !yield(demand) {
			return
		}
	}
	for to := int32(0); m.Matrix == nil && int(to) < m.Nodes; to++ {
		for from := range int32(m.Nodes) {
			if from != to && !yield(Demand{from, to, 1}) {
				return
			}
		}
	}
}

func (m *Mix) reachesAPair(reach *paths.Reach) bool {
	for demand := range m.Demands {
		if reach.Joins(demand.From, demand.To) {
			return true
		}
	}
	return false
}

type reachablePairs struct {
	picker
	demands []Demand
	weight  float64
}

func (m *Mix) reachableBy(rate *Rate) *reachablePairs {
	reach := rate.LongestReach()
	if m.reachable[reach] == nil {
		r := &reachablePairs{}
		for demand := range m.Demands {
			if reach.Joins(demand.From, demand.To) {
				r.demands = append(r.demands, demand)
				r.weight += demand.Weight
			}
		}
		r.picker = newPicker(len(r.demands), func(i int) float64 { return r.demands[i].Weight })
		m.reachable[reach] = r
	}
	return m.reachable[reach]
}

// drawReachable gives what redrawing would, in one go. It needs every pair's reach, so it
// is kept for when redrawing has failed many times.
func (m *Mix) drawReachable(r *Request, random *portable.Random) {
	if m.Policy == Redraw {
		if m.reachableRates == nil {
			m.reachableRates = new(newPicker(len(m.Rates), func(i int) float64 {
				return m.Rates[i].Weight * m.reachableBy(&m.Rates[i]).weight
			}))
		}
		r.Rate = int32(m.reachableRates.pick(random.Next()))
	}
	pairs := m.reachableBy(&m.Rates[r.Rate])
	demand := pairs.demands[pairs.pick(random.Next())]
	r.From, r.To = demand.From, demand.To
	r.Format = m.Rates[r.Rate].FirstFormat(r.From, r.To)
}

// picker draws a position by weight.
type picker struct {
	count      int
	cumulative []float64 // nil when the weights are equal
}

func newPicker(count int, weight func(int) float64) picker {
	p := picker{count: count}
	equal, sum := true, 0.0
	for i := range count {
		equal = equal && weight(i) == weight(0)
		sum += weight(i)
		p.cumulative = append(p.cumulative, sum)
	}
	if equal {
		p.cumulative = nil
	}
	return p
}

func (p *picker) pick(random uint64) int {
	if p.cumulative == nil {
		return portable.Below(uint32(random>>32), p.count)
	}
	return p.pickByWeight(random)
}

func (p *picker) pickByWeight(random uint64) int {
	total := p.cumulative[p.count-1]
	point := float64(int64(random>>11)) * 0x1p-53 * total
	if point >= total { // by rounding
		last, _ := slices.BinarySearch(p.cumulative, total)
		return last
	}
	return sort.Search(p.count, func(i int) bool { return p.cumulative[i] > point })
}

// Shares describes the mix to a router.
func (m *Mix) Shares() routing.Traffic {
	shares := routing.Traffic{Pairs: func(yield func(routing.PairShare) bool) {
		m.Demands(func(demand Demand) bool { return yield(routing.PairShare(demand)) })
	}}
	for _, rate := range m.Rates {
		shares.Rates = append(shares.Rates, routing.RateShare{Weight: rate.Weight, Formats: rate.Formats})
	}
	return shares
}
