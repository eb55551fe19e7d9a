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

// Row is a lightpath as one demand rides it: Demand and Gbps are that demand's.
type Row struct {
	plan.Lightpath
	Position int // among the plan's lightpaths
}

// Rows has one for each lightpath, or under grooming for each of its riders, in the order of the demands.
func (r *Report) Rows() (rows []Row) {
	positions := map[int][]int{}
	for position, l := range r.Lightpaths {
		positions[l.Connection] = append(positions[l.Connection], position)
		if !r.groomed() {
			rows = append(rows, Row{Lightpath: l, Position: position})
		}
	}
	for _, ride := range r.Rides {
		for _, position := range positions[ride.Connection] {
			row := Row{Lightpath: r.Lightpaths[position], Position: position}
			row.Demand, row.Gbps = ride.Demand, ride.Gbps
			rows = append(rows, row)
		}
	}
	return rows
}

// Column is one column of the lightpaths, in the page's table and in CSV.
type Column struct {
	Key, Heading string
	// Words says that it holds no figures.
	Words bool
	// Text is for people, and Plain for CSV.
	Text, Plain func(Row) string
	// empty says that it is so throughout this plan, and dull that it tells people nothing. The table leaves both out.
	empty, dull bool
}

func number(key, heading string, decimals int, value func(Row) float64) Column {
	return Column{
		Key: key, Heading: heading,
		Text:  func(l Row) string { return wording.Exact(roundTo(value(l), min(decimals, 3))) },
		Plain: func(l Row) string { return breakdown.Rounded(value(l), decimals) },
	}
}

// columns lists those that follow the demand's number and its nodes. Keys and their order are a promise: add at the
// end.
func (r *Report) columns() []Column {
	nodes := func(key, heading, between string, of func(Row) []int) Column {
		id := func(node int) string { return r.Network.Nodes[node].ID }
		return Column{
			Key: key, Heading: heading, Words: true,
			Text:  func(l Row) string { return wording.Joined(of(l), between, r.Node) },
			Plain: func(l Row) string { return experiment.SpreadsheetText(wording.Joined(of(l), ">", id)) },
		}
	}
	where := func(c Column, has func(plan.Lightpath) bool) Column {
		c.empty = !slices.ContainsFunc(r.Lightpaths, has)
		return c
	}
	shownIf := func(shown bool, c Column) Column {
		c.dull = !shown
		return c
	}
	hasRate := func(l plan.Lightpath) bool { return l.LineGbps > 0 }
	columns := []Column{
		where(number("gbps", "Gb/s", 6, func(l Row) float64 { return l.Gbps }), hasRate),
		nodes("path", "Path", " › ", func(l Row) []int { return l.Path }),
		number("first_slot", "First slot", 0, func(l Row) float64 { return float64(l.FirstSlot) }),
		number("slots", "Slots", 0, func(l Row) float64 { return float64(l.WidthSlots) }),
		where(number("line_gbps", "Line rate (Gb/s)", 6, func(l Row) float64 { return l.LineGbps }), hasRate),
		where(Column{
			Key: "format", Heading: "Format", Words: true,
			Text:  func(l Row) string { return l.Format },
			Plain: func(l Row) string { return experiment.SpreadsheetText(l.Format) },
		}, func(l plan.Lightpath) bool { return l.Format != "" }),
		where(nodes("regenerated_at", "Regenerated at", ", ", func(l Row) []int { return l.Regenerated }),
			func(l plan.Lightpath) bool { return len(l.Regenerated) > 0 }),
		number("km", "Length (km)", 3, func(l Row) float64 { return r.Km(l.Lightpath) }),
		number("hops", "Hops", 0, func(l Row) float64 { return float64(len(l.Fibres)) }),
		{Key: "rank", Heading: "Rank", Text: r.rank, Plain: r.rank},
		where(number("gsnr_db", "GSNR (dB)", 2, func(l Row) float64 { return r.meter().GsnrDb(l.Lightpath) }),
			func(l plan.Lightpath) bool { return r.Scenario.Signal != nil && hasRate(l) }),
		shownIf(r.groomed(), number("lightpath", "Lightpath", 0, func(l Row) float64 { return float64(l.Position + 1) })),
		shownIf(r.Priced, number("cost", "Cost", 6, func(l Row) float64 { return r.costOf(l.Position) })),
		where(number("watts", "Power (W)", 6, func(l Row) float64 { return l.Watts }),
			func(l plan.Lightpath) bool { return l.Watts > 0 }),
	}
	if r.Scenario.Cores != nil {
		columns = append(columns, number("core", "Core", 0, func(l Row) float64 { return float64(l.Core) }))
	}
	if len(r.Scenario.Bands) > 0 {
		columns = append(columns, Column{
			Key: "band", Heading: "Band", Words: true,
			Text:  func(l Row) string { return r.Scenario.BandName(l.Band) },
			Plain: func(l Row) string { return experiment.SpreadsheetText(r.Scenario.BandName(l.Band)) },
		})
	}
	return columns
}

func roundTo(value float64, decimals int) float64 {
	return math.Round(value*math.Pow10(decimals)) / math.Pow10(decimals)
}

func (r *Report) rank(l Row) string {
	rank := r.meter().Rank(l.Lightpath)
	if rank > 0 {
		return strconv.Itoa(rank)
	}
	return ">" + strconv.Itoa(plan.MaxRank)
}

// TableColumns are those of CSV that hold something for this plan, after the demand's number.
func (r *Report) TableColumns() []Column {
	return slices.DeleteFunc(r.columns(), func(c Column) bool { return c.empty || c.dull })
}

// roleColumn is where a plan with backups has a column for the role.
const roleColumn = 7

// CSV has the Rows, and one without a path for whatever is left out.
func (r *Report) CSV() []byte {
	columns, protection := r.columns(), r.Rules().Protection()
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

	lightpaths, unserved := r.Rows(), r.Unserved
	for len(lightpaths)+len(unserved) > 0 {
		if len(lightpaths) == 0 || len(unserved) > 0 && unserved[0].Demand < lightpaths[0].Demand {
			u, cells := unserved[0], make([]string, len(columns))
			if r.Unit == InGbps {
				cells[0] = wording.Plain(u.Gbps)
			}
			cause := experiment.SpreadsheetText(u.Cause)
			add(append(begin(u.Demand), cells...), "", protection, wording.Plain(Missing(u)), cause)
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

func role(l Row) string {
	if l.Backup {
		return "backup"
	}
	return "working"
}

// ByLink measures each fibre. A slot that backups share is taken once.
func (r *Report) ByLink() *breakdown.ByLink {
	onFibre := r.onFibres()
	taken := make([]bool, r.Scenario.SlotsPerFibre())
	var rangeStarts []int
	for position := range r.ranges {
		rangeStarts = append(rangeStarts, r.slotsBefore(position))
	}
	return breakdown.OfSpectrum(r.Network, r.Fibres, func(fibre int) []bool {
		clear(taken)
		for _, at := range onFibre[fibre] {
			l := &r.Lightpaths[at]
			start := r.startOf(l)
			for slot := range l.WidthSlots {
				taken[start+slot] = true
			}
		}
		return taken
	}, rangeStarts...)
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

// Histograms count the lightpaths, backups included.
func (r *Report) Histograms() []breakdown.Histogram {
	lightpaths, meter := make([]breakdown.Lightpath, len(r.Lightpaths)), r.meter()
	for i, l := range r.Lightpaths {
		lightpaths[i] = breakdown.Lightpath{
			Km: r.Km(l), Hops: len(l.Fibres), Format: l.Format, Rank: meter.Rank(l), GsnrDb: meter.GsnrDb(l),
		}
	}
	return breakdown.Histograms(lightpaths, plan.MaxRank)
}
