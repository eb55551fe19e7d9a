// Package breakdown gives figures by link and by lightpath as tables, charts and CSV, for plans and runs alike. It has
// only pure functions.
package breakdown

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// LinkMeasure is something that is measured on each fibre.
type LinkMeasure struct {
	Key, Name string
	About     string
	Share     bool // it is shown as a percentage
	Decimals  int  // as it is shown
}

// The measures of a fibre.
var (
	Use = LinkMeasure{
		Key: "use", Name: "Use", Share: true, Decimals: 1, About: "The share of the fibre’s slots that are taken.",
	}
	HighestSlot = LinkMeasure{
		Key: "highest_slot", Name: "Highest slot", About: "The highest slot that is taken, counting from 0.",
	}
	ExternalFragmentation = LinkMeasure{
		Key: "external_fragmentation", Name: "External fragmentation", Share: true, Decimals: 1,
		About: "1 − the longest free run over the free slots. It is 0 if the free slots lie together.",
	}
	Entropy = LinkMeasure{
		Key: "entropy", Name: "Shannon entropy", Decimals: 3,
		About: "The sum of −p ln p over the free runs, where p is a run’s share of the fibre’s slots.",
	}
)

// LinkColumn is a measure with its value on each fibre. A value is NaN where there is none.
type LinkColumn struct {
	LinkMeasure
	Values []float64
	// Margins, if set, are half the widths of the values' intervals, or NaN for none.
	Margins []float64
}

// ByLink is a table with a row for each fibre.
type ByLink struct {
	Network *network.Network
	Fibres  []scenario.Fibre
	Columns []LinkColumn
}

// OfSpectrum measures a spectrum that stands still. Taken says, for each slot of a fibre, whether it is.
// Another core or band begins at each of rangeStarts. Fragmentation is then their mean by slots, as in a run.
func OfSpectrum(
	net *network.Network, fibres []scenario.Fibre, taken func(fibre int) []bool, rangeStarts ...int,
) *ByLink {
	t := &ByLink{Network: net, Fibres: fibres}
	for _, measure := range []LinkMeasure{Use, HighestSlot, ExternalFragmentation, Entropy} {
		t.Columns = append(t.Columns, LinkColumn{LinkMeasure: measure})
	}
	for fibre := range fibres {
		for i, value := range measureFibre(taken(fibre), rangeStarts...) {
			t.Columns[i].Values = append(t.Columns[i].Values, value)
		}
	}
	return t
}

// measureFibre gives the values of OfSpectrum's columns.
func measureFibre(taken []bool, rangeStarts ...int) []float64 {
	slots, highest := float64(len(taken)), math.NaN()
	var used, external, entropy float64
	for slot, isTaken := range taken {
		if isTaken {
			highest = float64(slot)
			used++
		}
	}
	edges := slices.Compact(slices.Concat([]int{0}, rangeStarts, []int{len(taken)}))
	for i, end := range edges[1:] {
		ownExternal, ownEntropy := fragmentationOf(taken[edges[i]:end])
		weight := float64(end-edges[i]) / slots
		external += weight * ownExternal
		entropy += weight * ownEntropy
	}
	return []float64{used / slots, highest, external, entropy}
}

func fragmentationOf(taken []bool) (external, entropy float64) {
	slots := float64(len(taken))
	var free, run, longest float64
	for slot, isTaken := range taken {
		if isTaken {
			continue
		}
		free++
		run++
		if slot+1 == len(taken) || taken[slot+1] {
			longest = max(longest, run)
			entropy += run / slots * math.Log(slots/run)
			run = 0
		}
	}
	if free > 0 {
		external = 1 - longest/free
	}
	return external, entropy
}

// FibreName names a fibre by its nodes, with an arrow if it has a direction.
func FibreName(net *network.Network, f scenario.Fibre) string {
	if f.OneWay {
		return nodeName(net, f.From) + "→" + nodeName(net, f.To)
	}
	return nodeName(net, f.From) + "–" + nodeName(net, f.To)
}

func nodeName(net *network.Network, node int) string {
	letters := []rune(net.Nodes[node].Label())
	return string(letters[:min(len(letters), 40)])
}

// Name is that of a row.
func (t *ByLink) Name(fibre int) string { return FibreName(t.Network, t.Fibres[fibre]) }

// Cell writes a fibre's value for people, and the ends of its interval if it has one.
func (c LinkColumn) Cell(fibre int) (value, interval string) {
	mean := c.Values[fibre]
	if math.IsNaN(mean) {
		return "none", ""
	}
	scale, unit, most := 1.0, "", math.Inf(1)
	if c.Share {
		scale, unit, most = 100, "%", 1
	}
	write := func(number float64) string { return wording.Fixed(scale*min(max(number, 0), most), c.Decimals) }
	if c.Margins != nil && c.Margins[fibre] > 0 {
		interval = write(mean-c.Margins[fibre]) + " to " + write(mean+c.Margins[fibre])
	}
	return write(mean) + unit, interval
}

// Chart draws one column. The caller gives it its size.
func (t *ByLink) Chart(column int) figure.Bars {
	c := t.Columns[column]
	chart := figure.Bars{Title: c.Name + " by link", XLabel: "Link", YLabel: c.Name, Percent: c.Share}
	chart.Whole = c.Decimals == 0 && !c.Share
	for fibre, value := range c.Values {
		bar := figure.Bar{Name: t.Name(fibre)}
		if !math.IsNaN(value) {
			bar.Value = value
		}
		if c.Margins != nil && c.Margins[fibre] > 0 {
			bar.Margin = c.Margins[fibre]
		}
		chart.Bars = append(chart.Bars, bar)
	}
	return chart
}

// Rows has a heading and a row for each fibre, as in CSV. Shares are fractions.
func (t *ByLink) Rows() [][]string {
	rows := [][]string{{"from", "to", "km"}}
	for _, f := range t.Fibres {
		from, to := t.Network.Nodes[f.From].ID, t.Network.Nodes[f.To].ID
		km := wording.Plain(t.Network.Links[f.Link].Km())
		rows = append(rows, []string{experiment.SpreadsheetText(from), experiment.SpreadsheetText(to), km})
	}
	add := func(key string, values []float64) {
		rows[0] = append(rows[0], key)
		for fibre, value := range values {
			rows[fibre+1] = append(rows[fibre+1], Rounded(value, 6))
		}
	}
	for _, c := range t.Columns {
		add(c.Key, c.Values)
		if c.Margins != nil {
			add(c.Key+"_ci95", c.Margins)
		}
	}
	return rows
}

// Rounded writes a value for CSV, with at most so many decimals. It is empty for NaN.
func Rounded(value float64, decimals int) string {
	if math.IsNaN(value) {
		return ""
	}
	scale := math.Pow10(decimals)
	return wording.Plain(math.Round(value*scale) / scale)
}

// CSV writes rows.
func CSV(rows [][]string) []byte {
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // to memory
	return out.Bytes()
}
