package planreport

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/figure"
	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Descent is the search's curve: of the slots once all fits, at the final cost if that is the aim, and until then of the
// Gb/s left out. The plan must be an improved one.
func (r *Report) Descent() figure.Descent {
	d := figure.Descent{
		Title: "The best plan against the steps of the search", YLabel: "Slots",
		Steps: float64(r.Steps), Bound: float64(r.Bound.Slots),
	}
	if LeftOut(r.Score) > 0 {
		d.YLabel, d.Bound = "Left out ("+r.Unit.Name()+")", 0
	}
	for _, gain := range slices.Concat(r.Curve, []plan.Gain{{Step: r.Steps, Score: r.Score}}) {
		if LeftOut(r.Score) > 0 {
			d.Gains = append(d.Gains, figure.Point{X: float64(gain.Step), Y: LeftOut(gain.Score)})
		} else if LeftOut(gain.Score) == 0 && (r.Minimise != plan.LeastCost || gain.Cost == r.Cost) {
			d.Gains = append(d.Gains, figure.Point{X: float64(gain.Step), Y: float64(gain.Slots)})
		}
	}
	return d
}

// Picture is a plan by fibre.
type Picture struct {
	*Report
	// LinkUse is, for each link, the share of the plan's slots that its fuller fibre holds. It is nil for an empty plan.
	LinkUse []float64
	Legend  []Key

	onFibre [][]int // positions of lightpaths
	paints  []figure.Paint
}

// A plan's grid has room for longer names than Watch's.
const (
	mostNameLetters = 26
	letterPx        = 7
)

// Key explains a paint or a fill.
type Key struct{ Swatch, Text string }

// Picture sorts the lightpaths by fibre, and paints them by line rate.
func (r *Report) Picture() *Picture {
	p := &Picture{Report: r, onFibre: r.onFibres()}
	if r.Slots > 0 {
		p.paint()
		p.measure()
	}
	return p
}

func (p *Picture) measure() {
	p.LinkUse = make([]float64, len(p.Network.Links))
	for fibre, paths := range p.onFibre {
		sorting.StablyBy(paths, func(a, b int) int { return p.startOf(&p.Lightpaths[a]) - p.startOf(&p.Lightpaths[b]) })
		held, end := 0, 0 // shared backups overlap
		for _, at := range paths {
			start, width := p.startOf(&p.Lightpaths[at]), p.Lightpaths[at].WidthSlots
			held += max(0, start+width-max(end, start))
			end = max(end, start+width)
		}
		link := p.Fibres[fibre].Link
		p.LinkUse[link] = max(p.LinkUse[link], float64(held)/float64(p.Slots))
	}
}

// paint goes by the scenario's rates, so that each has the paint that it has in Watch, or else by the widths.
func (p *Picture) paint() {
	var rates []float64
	unit, rateOf := InGbps, func(l plan.Lightpath) float64 { return l.LineGbps }
	if p.Unit == InGbps {
		for _, rate := range p.Scenario.LineRates() {
			rates = append(rates, rate.Gbps)
		}
	} else {
		unit, rateOf = InSlots, func(l plan.Lightpath) float64 { return float64(l.WidthSlots) }
		for _, l := range p.Lightpaths {
			rates = append(rates, rateOf(l))
		}
	}
	slices.Sort(rates)
	rates = slices.Compact(rates)
	palette := figure.RampPaints
	if len(rates) <= len(figure.RatePaints) {
		palette = figure.RatePaints[:len(rates)]
	}
	var tops []float64
	for i, paint := range palette {
		group := rates[i*len(rates)/len(palette) : (i+1)*len(rates)/len(palette)]
		key := Key{paint.Swatch(), unit.Amount(group[len(group)-1])}
		if len(group) > 1 {
			key.Text = wording.Exact(group[0]) + "–" + key.Text
		}
		p.Legend, tops = append(p.Legend, key), append(tops, group[len(group)-1])
	}
	for _, l := range p.Lightpaths {
		at, _ := slices.BinarySearch(tops, rateOf(l))
		p.paints = append(p.paints, palette[min(at, len(palette)-1)])
	}
	backup := p.Rules().Backup
	if backup != "" {
		p.Legend = append(p.Legend, Key{p.backupFill().Swatch(), wording.Capital(backup) + " backup"})
	}
}

func (r *Report) backupFill() figure.Fill {
	if r.sharesBackups() {
		return figure.Chequered
	}
	return figure.Hollow
}

// GridRows counts the rows of the grid: one for each fibre, or for each of its cores and bands up to the last in use.
func (p *Picture) GridRows() int { return len(p.Fibres) * p.rangesUsed() }

// FirstGridRow is that of a lightpath's first fibre.
func (p *Picture) FirstGridRow(position int) int {
	l := &p.Lightpaths[position]
	return l.Fibres[0]*p.rangesUsed() + p.rangeOf(l)
}

// onRow lists the positions of a row's lightpaths.
func (p *Picture) onRow(row int) []int {
	ranges := p.rangesUsed()
	elsewhere := func(at int) bool { return p.rangeOf(&p.Lightpaths[at]) != row%ranges }
	return slices.DeleteFunc(slices.Clone(p.onFibre[row/ranges]), elsewhere)
}

func (p *Picture) rowName(row int) string {
	ranges := p.rangesUsed()
	name, within := breakdown.FibreName(p.Network, p.Fibres[row/ranges]), p.ranges[row%ranges]
	if p.Scenario.Cores != nil {
		name += fmt.Sprint(" core ", within.Core)
	}
	if len(p.Scenario.Bands) > 0 {
		name += fmt.Sprintf(" %.8s", p.Scenario.BandName(within.Band))
	}
	return name
}

// Grid has the rows from first to before end. The lightpaths of the connection picked, if not -1, are outlined.
func (p *Picture) Grid(first, end, picked int) figure.Grid {
	grid, letters := figure.Grid{Slots: 1, TallestRowPx: 22}, 0
	for position, r := range p.ranges[:p.rangesUsed()] {
		grid.Slots = max(grid.Slots, min(r.Slots, p.Slots-p.slotsBefore(position)))
	}
	for position := first; position < end; position++ {
		row := figure.GridRow{Name: p.rowName(position)}
		for _, at := range p.onRow(position) {
			l := &p.Lightpaths[at]
			block := figure.GridBlock{First: l.FirstSlot, Count: l.WidthSlots, Paint: p.paints[at], Number: l.Demand + 1}
			if p.groomed() {
				block.Number = at + 1
			}
			if l.Backup { // the numbers of shared ones would lie on each other
				block.Fill, block.Number = p.backupFill(), 0
			}
			if l.Connection == picked {
				block.Outline, row.Marked = figure.Taken, true
			}
			row.Blocks = append(row.Blocks, block)
		}
		grid.Rows, letters = append(grid.Rows, row), max(letters, len([]rune(row.Name)))
	}
	grid.LabelPx = max(figure.NamesPx(letters), min(float64(letters), mostNameLetters)*letterPx)
	return grid
}

// At is the position of a lightpath that holds a slot of a row of the grid, or -1.
func (p *Picture) At(row, slot int) int {
	for _, at := range p.onRow(row) {
		l := &p.Lightpaths[at]
		if slot >= l.FirstSlot && slot < l.FirstSlot+l.WidthSlots {
			return at
		}
	}
	return -1
}

// LinksOf lists the links of a connection, with those of its backup.
func (r *Report) LinksOf(connection int) (links []int) {
	for _, l := range r.Lightpaths {
		if l.Connection == connection {
			for _, fibre := range l.Fibres {
				links = append(links, r.Fibres[fibre].Link)
			}
		}
	}
	return links
}

// Bottleneck lists the links that weigh at least half as much in the bound as the heaviest, and says what that means.
func (r *Report) Bottleneck() (links []int, sentence string) {
	weights := make([]float64, len(r.Network.Links))
	for fibre, weight := range r.Bound.Weights {
		weights[r.Fibres[fibre].Link] = max(weights[r.Fibres[fibre].Link], weight)
	}
	for link, weight := range weights {
		if weight >= 0.5 {
			links = append(links, link)
		}
	}
	if len(links) == 0 {
		return nil, ""
	} else if len(links) == len(weights) && len(links) > 1 {
		return nil, "All links weigh much alike in the bound, so there is no one bottleneck."
	}
	sorting.StablyBy(links, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	names := make([]string, len(links))
	for i, link := range links {
		names[i] = r.Node(r.Network.Links[link].From) + "–" + r.Node(r.Network.Links[link].To)
	}
	return links, "Shaded blue is the bottleneck, which weighs most in the bound: " + wording.ShortList(names, 6) + "."
}

// Describe words a lightpath.
func (r *Report) Describe(l plan.Lightpath) string {
	if r.groomed() {
		return r.describeShared(l)
	}
	subject := "Demand"
	if l.Backup {
		subject = "The backup of demand"
	}
	subject = fmt.Sprintf("%s %d", subject, l.Demand+1)
	if r.Unit == InGbps {
		subject += ", " + Gbps(l.Gbps)
	}
	return fmt.Sprintf("%s: %s, %s.", subject, r.Path(l.Path), r.blockOf(&l))
}

func (r *Report) describeShared(l plan.Lightpath) string {
	var riders []string
	for _, ride := range r.Rides {
		if ride.Connection == l.Connection {
			riders = append(riders, fmt.Sprintf("demand %d (%s)", ride.Demand+1, wording.Exact(ride.Gbps)))
		}
	}
	position := slices.IndexFunc(r.Lightpaths, func(other plan.Lightpath) bool {
		return other.Connection == l.Connection && other.Backup == l.Backup && other.Path[0] == l.Path[0]
	})
	subject := fmt.Sprintf("Lightpath %d", position+1)
	if l.Backup {
		subject += ", a backup"
	}
	return fmt.Sprintf("%s: %s, %s. It carries %s of %s: %s.", subject, r.Path(l.Path),
		r.blockOf(&l), wording.Exact(l.Gbps), Gbps(l.LineGbps), wording.ShortList(riders, 12))
}

// Km is a lightpath's length.
func (r *Report) Km(l plan.Lightpath) (km float64) {
	for _, fibre := range l.Fibres {
		km += r.Network.Links[r.Fibres[fibre].Link].Km()
	}
	return km
}

// Ends names a demand's nodes.
func (r *Report) Ends(demand int) (from, to string) {
	name := func(id string) string {
		return r.Node(slices.IndexFunc(r.Network.Nodes, func(node network.Node) bool { return node.ID == id }))
	}
	return name(r.Demands[demand].From), name(r.Demands[demand].To)
}
