package experiment

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Measure is one figure of a replication.
type Measure struct {
	Key   string // its CSV column
	Short string
	Name  string // spelled out
	About string
	Unit  string // empty for a share or a plain count
	Share bool   // a fraction from 0 to 1
	// Of computes it. It is NaN where it was not measured, or there is nothing to divide by.
	Of func(*sim.Result) float64

	// blocking measures count blocked requests, which may be rare. Lower is better.
	blocking bool
	better   int // lower or higher; 0 if neither is better in itself
	// ofAccepted is set for a mean over the accepted requests only.
	ofAccepted bool
	// applies reports whether a scenario measures it. It is nil for one that all do.
	applies func(*scenario.Scenario) bool
	// needsCauses is set for one that only Run.Causes measures.
	needsCauses bool
	// needsDetails is set for one that only Run.Details measures.
	needsDetails bool
	// needsAll is set for one that a replication lacks if it ended too soon. A mean of the others would be too low.
	needsAll bool
	// fromDowntime is set for one that follows from the share of time that connections were down.
	fromDowntime func(float64) float64
}

const lower, higher = -1, 1

// IsBlocking reports whether the measure is a share of blocked requests, however it weighs them.
func (m Measure) IsBlocking() bool { return m.blocking }

// Better is -1 if a lower value is better, 1 if a higher one is, and 0 if neither is in itself.
func (m Measure) Better() int {
	if m.blocking {
		return lower
	}
	return m.better
}

// OfAccepted reports whether blocked requests are left out, so that blocking other requests changes the measure.
func (m Measure) OfAccepted() bool { return m.ofAccepted }

// NeedsDetails reports whether only a run with Run.Details measures it.
func (m Measure) NeedsDetails() bool { return m.needsDetails }

func ratio[N int64 | float64](part N, whole int64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return float64(part) / float64(whole)
}

// sum is NaN for a result that lacks it.
func sum(r *sim.Result, key string) float64 {
	if value, measured := r.Sums[key]; measured {
		return value
	}
	return math.NaN()
}

// MeasuresOf lists the measures that a scenario, or any value of its sweep, gives.
// With a Signal, the share of each format follows. The use of each core and band comes last.
func MeasuresOf(s *scenario.Scenario) []Measure {
	variants := variantsOf(s)
	measures := slices.DeleteFunc(Measures(), func(m Measure) bool {
		return m.needsDetails && !s.Run.Details || m.applies != nil && !slices.ContainsFunc(variants, m.applies)
	})
	if s.Signal != nil {
		names := s.FormatNames()
		for _, name := range names[:min(len(names), sums.MaxFormats)] {
			measures = append(measures, ShareOfFormat(name))
		}
	}
	return append(measures, RangeMeasures(variants...)...)
}

const formatPrefix = "share_of_"

// ShareOfFormat is the share of the accepted lightpaths that have the format of that name. It is measured with a
// Signal.
func ShareOfFormat(name string) Measure {
	shown := cmp.Or(name, "the unnamed format")
	return Measure{
		Key: formatPrefix + name, Short: shown, Name: "share of lightpaths in " + shown, Share: true, ofAccepted: true,
		About: "Where regenerators convert or have units, each stretch counts as a lightpath.",
		Of:    func(r *sim.Result) float64 { return sum(r, sums.OfFormat(name)) / sum(r, sums.Lightpaths) },
	}
}

// variantsOf has s itself in place of a variant that cannot be made.
func variantsOf(s *scenario.Scenario) []*scenario.Scenario {
	variants := slices.Repeat([]*scenario.Scenario{s}, s.Variants())
	for i := 0; s.Sweep != nil && i < len(variants); i++ {
		if variant, err := s.Variant(i); err == nil {
			variants[i] = variant
		}
	}
	return variants
}

// FindMeasure returns the one of Measures or RangeMeasures, or the ShareOfFormat, that has that key.
func FindMeasure(key string) (Measure, bool) {
	if name, ok := strings.CutPrefix(key, formatPrefix); ok {
		return ShareOfFormat(name), true
	}
	if measure, ok := findRangeMeasure(key); ok {
		return measure, true
	}
	for _, measure := range Measures() {
		if measure.Key == key {
			return measure, true
		}
	}
	return Measure{}, false
}

// countAt tolerates a stored result with a list too short.
func countAt(counts []int64, position int) int64 {
	if position >= len(counts) {
		return 0
	}
	return counts[position]
}

// BlockingOfRate is the share of one rate's requests that were blocked.
// rate is a position in Scenario.LineRates.
func BlockingOfRate(rate int) Measure {
	return Measure{Share: true, blocking: true, Of: func(r *sim.Result) float64 {
		return ratio(countAt(r.BlockedByRate, rate), countAt(r.RequestsByRate, rate))
	}}
}

// BlockingByCause is the share of all requests that were blocked for one cause.
// Only sim.Undecided is measured without Run.Causes.
func BlockingByCause(cause sim.Cause) Measure {
	needsCauses := cause != sim.Undecided
	return Measure{Share: true, blocking: true, needsCauses: needsCauses, Of: func(r *sim.Result) float64 {
		if needsCauses && !diagnosed(r) {
			return math.NaN()
		}
		return ratio(countAt(r.BlockedByCause, int(cause)), r.Requests)
	}}
}

// diagnosed reports whether the causes were looked for. A result without Sums shows that only by its counts.
func diagnosed(r *sim.Result) bool {
	if len(r.Sums) > 0 {
		return !math.IsNaN(sum(r, sums.Diagnosed))
	}
	var withCause int64
	for _, count := range r.BlockedByCause {
		withCause += count
	}
	return withCause == r.Blocked
}
