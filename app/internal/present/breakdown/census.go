package breakdown

import (
	"math"

	"eonlab/engine/experiment"
	"eonlab/engine/sim"
)

// Census counts lightpaths by the value of each figure. A histogram's bins depend on all the values, so it is the
// censuses of replications that are added up, and not their histograms.
type Census struct {
	Count       int
	Km, GsnrDb  map[float64]int
	Hops, Ranks map[int]int
	Formats     map[string]int
}

// NewCensus has counted nothing.
func NewCensus() Census {
	return Census{
		Km:      map[float64]int{},
		GsnrDb:  map[float64]int{},
		Hops:    map[int]int{},
		Ranks:   map[int]int{},
		Formats: map[string]int{},
	}
}

// CensusOf counts a simulation's lightpaths.
func CensusOf(lightpaths []sim.LitLightpath) Census {
	c := NewCensus()
	for _, l := range lightpaths {
		// Against the actual neighbours no two GSNRs are the same. Rounding down bounds their number, and keeps each
		// in its bin.
		gsnrDb := math.Floor(weakestDb(l)*1000) / 1000
		c.count(Lightpath{Km: l.Km, Hops: len(l.Fibres), Format: l.Format, Rank: l.Rank, GsnrDb: gsnrDb})
	}
	return c
}

func (c *Census) count(l Lightpath) {
	c.Count++
	c.Km[l.Km]++
	if !math.IsNaN(l.GsnrDb) && !math.IsInf(l.GsnrDb, 0) {
		c.GsnrDb[l.GsnrDb]++
	}
	c.Hops[l.Hops]++
	c.Ranks[l.Rank]++
	c.Formats[l.Format]++
}

// Add counts the lightpaths of another census too.
func (c *Census) Add(other Census) {
	c.Count += other.Count
	addCounts(c.Km, other.Km)
	addCounts(c.GsnrDb, other.GsnrDb)
	addCounts(c.Hops, other.Hops)
	addCounts(c.Ranks, other.Ranks)
	addCounts(c.Formats, other.Formats)
}

func addCounts[Value comparable](sum, counts map[Value]int) {
	for value, count := range counts {
		sum[value] += count
	}
}

// Histograms are those of a plan, and one of latency.
func (c *Census) Histograms() []Histogram {
	if c.Count == 0 {
		return nil
	}
	latencies := map[float64]int{}
	for km, count := range c.Km {
		latencies[km/experiment.KmPerMillisecond] += count
	}
	return append(c.histograms(sim.MaxRank), continuous("latency_ms", "Latency (ms)", latencies))
}
