package planreport

import (
	"cmp"
	"maps"
	"slices"

	"eonlab/app/internal/present/breakdown"
	"eonlab/engine/experiment"
	"eonlab/engine/plan"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Table is some figures, as people read them and as CSV has them.
type Table struct {
	Headings []string
	Rows     [][]string
	plain    [][]string // with the keys as its first row
}

// CSV has the same figures, without any row of totals.
func (t *Table) CSV() []byte { return breakdown.CSV(t.plain) }

// field is a column of a Table whose rows are of one type.
type field[Row any] struct {
	key, heading string
	words        func(Row) string // or else figure
	figure       func(Row) float64
	// hidden leaves it out for people, as it says nothing of this plan.
	hidden bool
}

func tableOf[Row any](fields []field[Row], rows []Row) *Table {
	t := &Table{Rows: make([][]string, len(rows)), plain: make([][]string, 1+len(rows))}
	for _, f := range fields {
		t.plain[0] = append(t.plain[0], f.key)
		if !f.hidden {
			t.Headings = append(t.Headings, f.heading)
		}
		for i, row := range rows {
			var text, plain string
			if f.words != nil {
				text, plain = f.words(row), experiment.SpreadsheetText(f.words(row))
			} else {
				text, plain = wording.Exact(roundTo(f.figure(row), 3)), breakdown.Rounded(f.figure(row), 6)
			}
			t.plain[i+1] = append(t.plain[i+1], plain)
			if !f.hidden {
				t.Rows[i] = append(t.Rows[i], text)
			}
		}
	}
	return t
}

// beginsPath reports whether a lightpath is the first part of its connection's working path, or of its backup.
func (r *Report) beginsPath(position int) bool {
	if position == 0 {
		return true
	}
	before, l := &r.Lightpaths[position-1], &r.Lightpaths[position]
	return l.Connection != before.Connection || l.Backup != before.Backup
}

// stretchEnds lists a lightpath's first node, the nodes within it at which it is regenerated, and its last node.
func stretchEnds(l *plan.Lightpath) []int {
	last := l.Path[len(l.Path)-1]
	within := slices.DeleteFunc(slices.Clone(l.Regenerated), func(node int) bool { return node == last })
	return slices.Concat(l.Path[:1], within, []int{last})
}

// paidStretches is the number of lightpaths that one costs as much as. A shared backup borrows its transponders.
func (r *Report) paidStretches(position int) int {
	stretches := len(stretchEnds(&r.Lightpaths[position])) - 1
	if r.Lightpaths[position].Backup && r.sharesBackups() && r.beginsPath(position) {
		return stretches - 1
	}
	return stretches
}

// costOf is that of a lightpath. In a plan that is not priced, every format costs 1.
func (r *Report) costOf(position int) float64 {
	if r.Priced {
		return r.Lightpaths[position].Cost
	}
	return float64(r.paidStretches(position))
}

// rateBill is the equipment of one line rate and format.
type rateBill struct {
	name, format                       string
	gbps                               float64
	lightpaths, backups, regenerations float64
	carried, capacity, cost, watts     float64
}

// ByRate is the bill of equipment by line rate and format, with its total last.
func (r *Report) ByRate() *Table {
	bills, total := map[rateBill]*rateBill{}, &rateBill{name: "All"}
	for position, l := range r.Lightpaths {
		key := rateBill{name: Gbps(l.LineGbps), gbps: l.LineGbps, format: l.Format}
		if bills[key] == nil {
			bills[key] = new(key)
		}
		for _, bill := range []*rateBill{bills[key], total} {
			r.addToBill(bill, position)
		}
	}
	rows := sorting.Collect(maps.Values(bills), func(a, b *rateBill) int {
		return cmp.Or(cmp.Compare(a.gbps, b.gbps), cmp.Compare(a.format, b.format))
	})
	unnamed := !slices.ContainsFunc(rows, func(b *rateBill) bool { return b.format != "" })
	fill := func(b *rateBill) float64 { return roundTo(100*b.carried/max(b.capacity, 1e-9), 1) }
	t := tableOf([]field[*rateBill]{
		{key: "line_gbps", heading: "Line rate", words: func(b *rateBill) string { return b.name }},
		{key: "format", heading: "Format", words: func(b *rateBill) string { return b.format }, hidden: unnamed},
		{key: "lightpaths", heading: "Lightpaths", figure: func(b *rateBill) float64 { return b.lightpaths }},
		{
			key: "dedicated_backups", heading: "Backups", hidden: total.backups == 0,
			figure: func(b *rateBill) float64 { return b.backups },
		},
		{
			key: "regenerations", heading: "Regenerations", hidden: total.regenerations == 0,
			figure: func(b *rateBill) float64 { return b.regenerations },
		},
		{key: "fill_percent", heading: "Full (%)", figure: fill},
		{key: "cost", heading: "Cost", figure: func(b *rateBill) float64 { return b.cost }},
		{key: "watts", heading: "Power (W)", figure: func(b *rateBill) float64 { return b.watts }, hidden: r.Watts == 0},
	}, append(rows, total))
	t.plain = t.plain[:1+len(rows)]
	for i, bill := range rows {
		t.plain[i+1][0] = wording.Plain(bill.gbps)
	}
	return t
}

func (r *Report) addToBill(bill *rateBill, position int) {
	l := &r.Lightpaths[position]
	bill.cost += r.costOf(position)
	bill.watts += l.Watts
	bill.regenerations += float64(r.paidStretches(position))
	switch {
	case !r.beginsPath(position):
	case !l.Backup:
		bill.lightpaths++
		bill.regenerations--
		bill.carried += l.Gbps
		bill.capacity += l.LineGbps
	case !r.sharesBackups():
		bill.backups++
		bill.regenerations--
	}
}

// nodeBill is the equipment at one node.
type nodeBill struct {
	node                       int
	byRate                     map[float64]float64 // its transponders
	transponders, regenerators float64
	switchedGbps, cost, watts  float64
}

// mostRateColumns is the most line rates whose transponders get a column each.
const mostRateColumns = 6

// ByNode is the bill of equipment by node. Each end of a stretch bears half of its cost, but a shared backup's
// regenerator bears the whole of one.
func (r *Report) ByNode() *Table {
	rows := make([]*nodeBill, len(r.Network.Nodes))
	for node := range rows {
		rows[node] = &nodeBill{node: node, byRate: map[float64]float64{}}
		if len(r.SwitchedGbps) > 0 {
			rows[node].switchedGbps = r.SwitchedGbps[node]
		}
	}
	rates := map[float64]bool{}
	for position := range r.Lightpaths {
		rates[r.Lightpaths[position].LineGbps] = true
		r.addToNodes(rows, position)
	}
	fields := []field[*nodeBill]{
		{key: "node", heading: "Node", words: func(b *nodeBill) string { return r.Network.Nodes[b.node].ID }},
		{key: "transponders", heading: "Transponders", figure: func(b *nodeBill) float64 { return b.transponders }},
	}
	for _, gbps := range slices.Sorted(maps.Keys(rates)) {
		fields = append(fields, field[*nodeBill]{
			key: "at_" + wording.Plain(gbps) + "_gbps", heading: "At " + Gbps(gbps),
			figure: func(b *nodeBill) float64 { return b.byRate[gbps] },
			hidden: len(rates) == 1 || len(rates) > mostRateColumns,
		})
	}
	t := tableOf(append(fields, []field[*nodeBill]{
		{
			key: "regenerators", heading: "Regenerators", hidden: r.regenerators().total == 0,
			figure: func(b *nodeBill) float64 { return b.regenerators },
		},
		{
			key: "switched_gbps", heading: "Switched (Gb/s)", hidden: len(r.SwitchedGbps) == 0,
			figure: func(b *nodeBill) float64 { return b.switchedGbps },
		},
		{key: "cost", heading: "Cost", figure: func(b *nodeBill) float64 { return b.cost }},
		{key: "watts", heading: "Power (W)", figure: func(b *nodeBill) float64 { return b.watts }, hidden: r.Watts == 0},
	}...), rows)
	for node, row := range t.Rows {
		row[0] = r.Node(node)
	}
	return t
}

func (r *Report) addToNodes(bills []*nodeBill, position int) {
	l := &r.Lightpaths[position]
	ends, paid := stretchEnds(l), r.paidStretches(position)
	borrows := l.Backup && r.sharesBackups()
	for i := len(ends) - paid; i < len(ends); i++ {
		payers := []int{ends[i-1], ends[i]}
		if borrows {
			payers[1] = payers[0]
		}
		for _, node := range payers {
			bills[node].cost += r.costOf(position) / float64(2*paid)
			bills[node].watts += l.Watts / float64(2*paid)
		}
	}
	for _, site := range l.Regenerated {
		bills[site].regenerators++
	}
	endsPath := position+1 == len(r.Lightpaths) || r.beginsPath(position+1)
	for node, isEnd := range map[int]bool{ends[0]: r.beginsPath(position), ends[len(ends)-1]: endsPath} {
		if isEnd && !borrows {
			bills[node].transponders++
			bills[node].byRate[l.LineGbps]++
		}
	}
}
