package planreport

import (
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/breakdown"
	"eonlab/engine/experiment"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

// Column is one column of the lightpaths, in the page's table and in CSV.
type Column struct {
	Key, Heading string
	// Words says that it holds no figures.
	Words bool
	// Text is for people, and Plain for CSV.
	Text, Plain func(plan.Lightpath) string
	// empty says that it is so throughout this plan. The table then leaves it out.
	empty bool
}

// columns lists those that follow the demand's number and its nodes. Keys and their order are a promise: add at the end.
func (r *Report) columns() []Column {
	number := func(key, heading string, decimals int, value func(plan.Lightpath) float64) Column {
		return Column{
			Key: key, Heading: heading,
			Text:  func(l plan.Lightpath) string { return wording.Exact(roundTo(value(l), min(decimals, 3))) },
			Plain: func(l plan.Lightpath) string { return breakdown.Rounded(value(l), decimals) },
		}
	}
	nodes := func(key, heading, between string, of func(plan.Lightpath) []int) Column {
		id := func(node int) string { return r.Network.Nodes[node].ID }
		return Column{
			Key: key, Heading: heading, Words: true,
			Text:  func(l plan.Lightpath) string { return wording.Joined(of(l), between, r.Node) },
			Plain: func(l plan.Lightpath) string { return experiment.SpreadsheetText(wording.Joined(of(l), ">", id)) },
		}
	}
	where := func(c Column, has func(plan.Lightpath) bool) Column {
		c.empty = !slices.ContainsFunc(r.Lightpaths, has)
		return c
	}
	hasRate := func(l plan.Lightpath) bool { return l.LineGbps > 0 }
	return []Column{
		where(number("gbps", "Gb/s", 6, func(l plan.Lightpath) float64 { return l.Gbps }), hasRate),
		nodes("path", "Path", " › ", func(l plan.Lightpath) []int { return l.Path }),
		number("first_slot", "First slot", 0, func(l plan.Lightpath) float64 { return float64(l.FirstSlot) }),
		number("slots", "Slots", 0, func(l plan.Lightpath) float64 { return float64(l.WidthSlots) }),
		where(number("line_gbps", "Line rate (Gb/s)", 6, func(l plan.Lightpath) float64 { return l.LineGbps }), hasRate),
		where(Column{
			Key: "format", Heading: "Format", Words: true,
			Text:  func(l plan.Lightpath) string { return l.Format },
			Plain: func(l plan.Lightpath) string { return experiment.SpreadsheetText(l.Format) },
		}, func(l plan.Lightpath) bool { return l.Format != "" }),
		where(nodes("regenerated_at", "Regenerated at", ", ", func(l plan.Lightpath) []int { return l.Regenerated }),
			func(l plan.Lightpath) bool { return len(l.Regenerated) > 0 }),
		number("km", "Length (km)", 3, r.Km),
		number("hops", "Hops", 0, func(l plan.Lightpath) float64 { return float64(len(l.Fibres)) }),
		{Key: "rank", Heading: "Rank", Text: r.rank, Plain: r.rank},
		where(number("gsnr_db", "GSNR (dB)", 2, func(l plan.Lightpath) float64 { return r.meter().GsnrDb(l) }),
			func(l plan.Lightpath) bool { return r.Scenario.Signal != nil && hasRate(l) }),
	}
}

func roundTo(value float64, decimals int) float64 {
	return math.Round(value*math.Pow10(decimals)) / math.Pow10(decimals)
}

func (r *Report) rank(l plan.Lightpath) string {
	if rank := r.meter().Rank(l); rank > 0 {
		return strconv.Itoa(rank)
	}
	return ">" + strconv.Itoa(plan.MaxRank)
}

// TableColumns are those of CSV that hold something for this plan, after the demand's number.
func (r *Report) TableColumns() []Column {
	return slices.DeleteFunc(r.columns(), func(c Column) bool { return c.empty })
}

// roleColumn is where a plan with backups has a column for the role.
const roleColumn = 7

// CSV has a row for each lightpath, and one without a path for whatever is left out.
func (r *Report) CSV() []byte {
	columns, protection := r.columns(), r.Protection().Name()
	hasBackups := slices.ContainsFunc(r.Lightpaths, func(l plan.Lightpath) bool { return l.Backup })
	var rows [][]string
	add := func(row []string, role string, last ...string) {
		if hasBackups {
			row = slices.Insert(row, roleColumn, role)
		}
		rows = append(rows, append(row, last...))
	}
	begin := func(demand int) []string {
		d := r.Demands[demand]
		return []string{strconv.Itoa(demand + 1), experiment.SpreadsheetText(d.From), experiment.SpreadsheetText(d.To)}
	}
	headings := []string{"demand", "from", "to"}
	for _, c := range columns {
		headings = append(headings, c.Key)
	}
	add(headings, "role", "protection", "left_out", "cause")

	lightpaths, unserved := r.Lightpaths, r.Unserved
	for len(lightpaths)+len(unserved) > 0 {
		if len(lightpaths) == 0 || len(unserved) > 0 && unserved[0].Demand < lightpaths[0].Demand {
			u, cells := unserved[0], make([]string, len(columns))
			if r.Unit == InGbps {
				cells[0] = wording.Plain(u.Gbps)
			}
			add(append(begin(u.Demand), cells...), "", protection, wording.Plain(Missing(u)), experiment.SpreadsheetText(u.Cause))
			unserved = unserved[1:]
			continue
		}
		l := lightpaths[0]
		row := begin(l.Demand)
		for _, c := range columns {
			cell := ""
			if !c.empty {
				cell = c.Plain(l)
			}
			row = append(row, cell)
		}
		add(row, role(l), protection, "", "")
		lightpaths = lightpaths[1:]
	}
	return breakdown.CSV(rows)
}

func role(l plan.Lightpath) string {
	if l.Backup {
		return "backup"
	}
	return "working"
}

// ByLink measures each fibre. A slot that backups share is taken once.
func (r *Report) ByLink() *breakdown.ByLink {
	onFibre := r.onFibres()
	taken := make([]bool, r.Scenario.Spectrum.Slots)
	return breakdown.OfSpectrum(r.Network, r.Fibres, func(fibre int) []bool {
		clear(taken)
		for _, at := range onFibre[fibre] {
			l := &r.Lightpaths[at]
			for slot := range l.WidthSlots {
				taken[l.FirstSlot+slot] = true
			}
		}
		return taken
	})
}

// onFibres lists the positions of each fibre's lightpaths.
func (r *Report) onFibres() [][]int {
	onFibre := make([][]int, len(r.Fibres))
	for i, l := range r.Lightpaths {
		for _, fibre := range l.Fibres {
			onFibre[fibre] = append(onFibre[fibre], i)
		}
	}
	return onFibre
}

// Histograms count the rows of the table of lightpaths, backups included.
func (r *Report) Histograms() []breakdown.Histogram {
	lightpaths, meter := make([]breakdown.Lightpath, len(r.Lightpaths)), r.meter()
	for i, l := range r.Lightpaths {
		lightpaths[i] = breakdown.Lightpath{
			Km: r.Km(l), Hops: len(l.Fibres), Format: l.Format, Rank: meter.Rank(l), GsnrDb: meter.GsnrDb(l),
		}
	}
	return breakdown.Histograms(lightpaths, plan.MaxRank)
}
