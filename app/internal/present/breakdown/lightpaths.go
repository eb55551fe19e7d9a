package breakdown

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strconv"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Lightpath is what the histograms count of one.
type Lightpath struct {
	Km     float64
	Hops   int
	Format string // empty if it has no name
	// Rank is its path's place among its pair's loop-free paths, the shortest first, from 1; or 0 if it is too far
	// down.
	Rank   int
	GsnrDb float64 // NaN without a noise model
}

// Histogram counts lightpaths by one of their figures.
type Histogram struct {
	Key, Name string
	Bins      []Bin
	// Edges, for a continuous figure, has one more than Bins. A bin holds its lower edge, and not its upper one.
	Edges []float64
}

// Bin is some of a histogram's lightpaths.
type Bin struct {
	Name  string
	Count int
}

// Histograms counts lightpaths by km, hops, format, rank and GSNR, but not by a figure that none of them has. LastRank
// is the highest that is told from those after it.
func Histograms(lightpaths []Lightpath, lastRank int) []Histogram {
	if len(lightpaths) == 0 {
		return nil
	}
	c := NewCensus()
	for _, l := range lightpaths {
		c.count(l)
	}
	return c.histograms(lastRank)
}

func (c *Census) histograms(lastRank int) []Histogram {
	all := []Histogram{continuous("km", "Length (km)", c.Km), counted("hops", "Hops", c.Hops)}
	if c.Formats[""] < c.Count {
		all = append(all, named("format", "Format", c.Formats))
	}
	ranks := map[int]int{}
	for rank, count := range c.Ranks {
		ranks[cmp.Or(rank, lastRank+1)] += count
	}
	byRank := counted("rank", "Rank of the path by length", ranks)
	if len(byRank.Bins) > lastRank {
		byRank.Bins[lastRank].Name = ">" + strconv.Itoa(lastRank)
	}
	all = append(all, byRank)
	if len(c.GsnrDb) > 0 {
		all = append(all, continuous("gsnr_db", "GSNR (dB)", c.GsnrDb))
	}
	return all
}

func continuous(key, name string, counts map[float64]int) Histogram {
	const bins = 14
	values := slices.Collect(maps.Keys(counts))
	h := Histogram{Key: key, Name: name, Edges: figure.RoundEdges(slices.Min(values), slices.Max(values), bins)}
	for i, edge := range h.Edges[1:] {
		h.Bins = append(h.Bins, Bin{Name: wording.Number(h.Edges[i], 6) + " to " + wording.Number(edge, 6)})
	}
	for value, count := range counts {
		// The nudge keeps 0.3 out of the bin below 3 × 0.1.
		above := sort.SearchFloat64s(h.Edges, value+1e-9)
		h.Bins[min(max(above-1, 0), len(h.Bins)-1)].Count += count
	}
	return h
}

// counted has a bin for each whole number from 1 to the highest.
func counted(key, name string, counts map[int]int) Histogram {
	h := Histogram{Key: key, Name: name}
	for value := range slices.Max(slices.Collect(maps.Keys(counts))) {
		h.Bins = append(h.Bins, Bin{strconv.Itoa(value + 1), counts[value+1]})
	}
	return h
}

// named puts the commonest first.
func named(key, name string, counts map[string]int) Histogram {
	h := Histogram{Key: key, Name: name}
	for value, count := range counts {
		h.Bins = append(h.Bins, Bin{cmp.Or(value, "unnamed"), count})
	}
	sorting.By(h.Bins, func(a, b Bin) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Name, b.Name)) })
	return h
}

// Chart draws it. The caller gives it its size.
func (h Histogram) Chart() figure.Bars {
	chart := figure.Bars{
		Title:  "Lightpaths: " + h.Name,
		XLabel: h.Name,
		YLabel: "Lightpaths",
		Edges:  h.Edges,
		Whole:  true,
	}
	for _, bin := range h.Bins {
		chart.Bars = append(chart.Bars, figure.Bar{Name: bin.Name, Value: float64(bin.Count)})
	}
	return chart
}

// HistogramRows has a heading and a row for each bin, as in CSV. A bin of a continuous figure runs from its value to
// below.
func HistogramRows(histograms []Histogram) [][]string {
	rows := [][]string{{"figure", "value", "below", "lightpaths"}}
	for _, h := range histograms {
		for i, bin := range h.Bins {
			value, below := experiment.SpreadsheetText(bin.Name), ""
			if h.Edges != nil {
				value, below = Rounded(h.Edges[i], 6), Rounded(h.Edges[i+1], 6)
			}
			rows = append(rows, []string{h.Key, value, below, strconv.Itoa(bin.Count)})
		}
	}
	return rows
}
