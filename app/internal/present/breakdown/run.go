package breakdown

import (
	"math"
	"slices"
	"strconv"

	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// LinksOf takes the mean of some replications of a scenario that has no sweep.
func LinksOf(s *scenario.Scenario, details []sim.Detail) *ByLink {
	net := s.Topology()
	t := &ByLink{Network: net, Fibres: s.FibresOf(net)}
	add := func(measure LinkMeasure, of func(sim.FibreDetail) float64) {
		column := LinkColumn{LinkMeasure: measure}
		for fibre := range t.Fibres {
			var samples []float64
			for _, detail := range details {
				samples = append(samples, of(detail.Fibres[fibre]))
			}
			e := experiment.EstimateOf(samples)
			if e.N == 0 {
				e.Mean = math.NaN()
			}
			if !e.HasInterval() {
				e.HalfWidth = math.NaN()
			}
			column.Values = append(column.Values, e.Mean)
			column.Margins = append(column.Margins, e.HalfWidth)
		}
		t.Columns = append(t.Columns, column)
	}
	meanHighest := HighestSlot
	meanHighest.Decimals = 1
	add(Use, func(f sim.FibreDetail) float64 { return f.Use })
	add(meanHighest, func(f sim.FibreDetail) float64 { return f.HighestSlot })
	add(ExternalFragmentation, func(f sim.FibreDetail) float64 { return f.ExternalFragmentation })
	add(Entropy, func(f sim.FibreDetail) float64 { return f.Entropy })
	return t
}

// Lit is the lightpaths that one replication lit.
type Lit struct {
	Census Census
	CSV    []byte // lists them, if that was asked for
}

// MostLit is how many lightpaths of a replication the page counts and lists.
const MostLit = 100_000

// AllLit is the lightpaths of some replications together.
type AllLit struct {
	Count      int
	Cut        bool // some replication reached MostLit
	Histograms []Histogram
	FirstCSV   []byte
}

// JoinLit needs at least one replication.
func JoinLit(replications []Lit) AllLit {
	census, cut := NewCensus(), false
	for _, lit := range replications {
		census.Add(lit.Census)
		cut = cut || lit.Census.Count >= MostLit
	}
	return AllLit{Count: census.Count, Cut: cut, Histograms: census.Histograms(), FirstCSV: replications[0].CSV}
}

func weakestDb(l sim.LitLightpath) float64 {
	if len(l.GsnrDb) == 0 {
		return math.NaN()
	}
	return slices.Min(l.GsnrDb)
}

// LightpathRows has a heading and a row for each lightpath, as in CSV.
func LightpathRows(s *scenario.Scenario, lightpaths []sim.LitLightpath) [][]string {
	net, rates, ranges := s.Topology(), s.LineRates(), s.Ranges()
	rows := [][]string{{
		"request", "role", "line_gbps", "path", "first_slot", "slots", "km", "hops", "format", "rank", "gsnr_db",
		"core", "band",
	}}
	for _, l := range lightpaths {
		role := "working"
		var firstSlot, core, band, rank string
		if l.Role != sim.Working {
			role = "backup"
		}
		if l.FirstSlot >= 0 {
			within := scenario.RangeOf(ranges, l.FirstSlot)
			firstSlot = strconv.Itoa(l.FirstSlot - within.First)
			if s.Cores != nil {
				core = strconv.Itoa(within.Core)
			}
			if len(s.Bands) > 0 {
				band = experiment.SpreadsheetText(s.BandName(within.Band))
			}
		}
		if l.Rank > 0 {
			rank = strconv.Itoa(l.Rank)
		}
		rows = append(rows, []string{
			strconv.Itoa(l.Request), role, wording.Plain(rates[l.Rate].Gbps), pathText(net, l.Path),
			firstSlot, strconv.Itoa(l.WidthSlots), wording.Plain(l.Km), strconv.Itoa(len(l.Fibres)),
			experiment.SpreadsheetText(l.Format), rank, Rounded(weakestDb(l), 4), core, band,
		})
	}
	return rows
}

func pathText(net *network.Network, path []int) string {
	return experiment.SpreadsheetText(wording.Joined(path, ">", func(node int) string { return net.Nodes[node].ID }))
}
