package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// ReadTraffic reads the demands of a table or of a network file. Demands then matches them to the network.
// Fixed demands are bit rates, each a connection of its own; others are weights.
func ReadTraffic(data []byte, net *network.Network, fixed bool) (*draft.Draft, error) {
	d := draft.New()
	d.FixedDemands = fixed
	src, err := open(data, "demands", "traffic", "matrix", "trafficmatrix")
	if err != nil {
		return nil, err
	}
	if src.note != "" {
		d.Notef("%s", src.note)
	}
	if listed := demandList(src); listed != nil {
		src.table = listed
	}
	if src.table == nil {
		whole := draft.New() // its notes are about links, which are not wanted here
		f, err := src.recognise()
		if err == nil {
			err = f.read(src, whole)
		}
		if err != nil {
			return nil, err
		}
		if !rename(whole, net) && len(whole.Nodes) > 0 && whole.Nodes[0].Name != "" {
			d.Notef("The file's nodes have other names than the network's, so they were matched by id alone.")
		}
		if len(whole.Nodes) > 0 && len(whole.Nodes) != len(net.Nodes) {
			d.Notef("The file has %s and the network has %s.", wording.Count(len(whole.Nodes), "node"), wording.Whole(len(net.Nodes)))
		}
		if d.Demands = whole.Demands; fixed && d.Demands != nil {
			d.Notef("The values of the file's demands were taken as Gb/s.")
		}
		return d, nil
	}
	if len(src.sheets) > 1 {
		d.Notef("The traffic was taken from the table %q.", text.Short(src.table.Name))
	}
	numbers := &weights{Numbers: sheet.Numbers{Sheet: src.table}}
	if m := findMatrix(src.table, len(net.Nodes)); m != nil {
		err = m.readDemands(numbers, net, d)
	} else {
		err = readDemandList(numbers, d)
	}
	if numbers.Note != "" {
		d.Notef("%s", numbers.Note)
	}
	if src.cautions[src.table.Name] != "" {
		d.Notef("%s", src.cautions[src.table.Name])
	}
	return d, src.table.Locate(err)
}

// demandList finds the pairs in JSON or XML that is no network file, or nil.
func demandList(src *source) *sheet.Sheet {
	if f, err := src.recognise(); src.table != nil || err == nil && (f.fixed || holder(src.json, linkListKeys...) != nil || isGraphML(src)) {
		return nil
	}
	for _, l := range lists(cmp.Or(src.xml, src.json)) {
		if _, _, hasEnds := endKeys(l.records[0]); hasEnds && !linkListWords[text.Key(l.name)] {
			return l.sheet()
		}
	}
	return nil
}

// rename matches a file's demands by their nodes' names if the network knows all those, since
// two files may number the same cities differently. It reports whether it did.
func rename(file *draft.Draft, net *network.Network) bool {
	nodes := sheet.NewRoster(net.Nodes)
	ids := map[string]string{}
	for _, node := range file.Nodes {
		position, err := nodes.Find(node.Name)
		if err != nil {
			return false
		}
		ids[node.ID] = net.Nodes[position].ID
	}
	for i, demand := range file.Demands {
		file.Demands[i].From, file.Demands[i].To = cmp.Or(ids[demand.From], demand.From), cmp.Or(ids[demand.To], demand.To)
	}
	return true
}

// weights reads cells as weights. They must share one unit if they state any, but for bit rates, which become Gb/s.
type weights struct {
	sheet.Numbers
	unit   string // of the first cell
	stated string // the unit of bit rate in a heading or a title
}

func (numbers *weights) add(d *draft.Draft, from, to, cell string, line int) error {
	weight, unit, err := numbers.Read(cell, line)
	if err != nil {
		return err
	}
	if d.FixedDemands {
		unit = cmp.Or(unit, numbers.stated, "Gb/s")
	} else if unit == "" && numbers.stated != "" {
		unit = numbers.stated
	}
	if len(d.Demands) == 0 {
		numbers.unit = unit
	}
	switch gbps, first := text.GbpsPer(unit), text.GbpsPer(numbers.unit); {
	case d.FixedDemands && gbps == 0:
		return text.Errorf(line, "%q is not a bit rate; give it in Gb/s", text.Short(cell))
	case d.FixedDemands && gbps != 1:
		weight *= gbps
		d.Notef("Rates in %s were converted to Gb/s.", text.Short(unit))
	case d.FixedDemands:
	case gbps > 0 && first > 0:
		weight *= gbps / first
	case text.Key(unit) != text.Key(numbers.unit):
		return text.Errorf(line, "%q is not in the unit of the first weight; give all in one unit", text.Short(cell))
	}
	d.Demands = append(d.Demands, draft.Demand{From: from, To: to, Weight: weight, Line: line})
	return nil
}

func (m *matrix) readDemands(numbers *weights, net *network.Network, d *draft.Draft) error {
	if m.fault != nil {
		return m.fault
	}
	if m.rowNames == nil {
		// An empty corner and one row too many: these are labels, and some do not match.
		if len(m.rows) == len(net.Nodes)+1 && m.rows[0].Cell(0) == "" {
			return mislabelled(m.rows[0], m.rows[1:]).fault
		}
		if len(m.rows) != len(net.Nodes) {
			return text.Errorf(m.rows[0].Line, "the matrix has %s and no labels, but the network has %s",
				wording.Count(len(m.rows), "row"), wording.Count(len(net.Nodes), "node"))
		}
		for _, node := range net.Nodes {
			m.rowNames = append(m.rowNames, node.ID)
		}
		m.columnNames = m.rowNames
		d.Notef("The matrix has no labels, so its rows and columns were taken in the order of the nodes.")
	}
	numbers.stated = cmp.Or(text.RateUnit(m.corner), titleRateUnit(numbers.Sheet, m.above, m.rows[0].Line))
	m.noteUnknownTraffic(d)
	return m.each(&numbers.Numbers, d, func(i, j int, cell string, line int) error {
		return numbers.add(d, m.rowNames[i], m.columnNames[j], cell, line)
	})
}

// noteUnknownTraffic names cells such as NaN and inf. Unlike a dash, they may stand for traffic that is not known.
func (m *matrix) noteUnknownTraffic(d *draft.Draft) {
	for i, row := range m.rows {
		for j, cell := range row.Cells {
			if absent(cell) && strings.Trim(cell, "-–—.xX") != "" && text.Fold(m.rowNames[i]) != text.Fold(m.columnNames[j]) {
				d.Tally("Cells that hold no amount were taken as no traffic", fmt.Sprintf("%q on line %d", cell, row.Line))
			}
		}
	}
}

var weightWords = []string{"weight", "traffic", "demand", "demandvalue", "load", "erlang", "erlangs", "volume", "value", "gbps", "share"}

func readDemandList(numbers *weights, d *draft.Draft) error {
	l, err := findLayout(numbers.Sheet, d)
	if err != nil {
		return err
	}
	if l.doubt != nil {
		return text.Errorf(l.Rows[0].Line, "it is not clear which columns hold the two nodes; add a header such as id,from,to,weight")
	}
	for _, row := range l.Above {
		sheet.Skip(&d.Notes, row)
	}
	column, err := l.weightColumn(d)
	if err != nil {
		return err
	}
	if err := l.CheckWidths(column); column >= 0 && err != nil {
		return err
	}
	numbers.stated = cmp.Or(text.RateUnit(l.Header.Cell(column)), titleRateUnit(l.Sheet, l.Above, l.Rows[0].Line))
	for _, row := range l.Rows {
		numbers.Observe(row.Cell(column))
	}
	for _, row := range l.Rows {
		cell := row.Cell(column)
		if column < 0 {
			cell = "1"
		} else if cell == "" {
			return text.Errorf(row.Line, "this pair has no weight")
		}
		if err := numbers.add(d, row.Cell(l.from), row.Cell(l.to), cell, row.Line); err != nil {
			return err
		}
	}
	return nil
}

// weightColumn finds the column of the weights or the rates, or -1 if the list has only pairs.
func (l *layout) weightColumn(d *draft.Draft) (int, error) {
	values := "weights"
	candidates := slices.DeleteFunc(l.Columns(), func(c int) bool { return c == l.from || c == l.to || !l.Numeric(c) })
	only := func(fits func(int) bool) int {
		if found := slices.DeleteFunc(slices.Clone(candidates), func(c int) bool { return !fits(c) }); len(found) == 1 {
			return found[0]
		}
		return -1
	}
	column := sheet.ColumnNamed(l.Header.Cells, weightWords...)
	if d.FixedDemands {
		values = "rates"
		if rates := only(func(c int) bool { return text.RateUnit(l.Header.Cell(c)) != "" }); rates >= 0 {
			column = rates
		}
	}
	if column < 0 || !l.Numeric(column) && len(l.Columns()) > 3 {
		if len(candidates) > 1 { // row numbers, lengths and times are no traffic
			column = only(func(c int) bool { return l.headedBy(rateWords, c) })
			if column < 0 {
				column = only(func(c int) bool { return !l.Counts(c) && !l.headedBy(otherColumns, c) && !isHeading(l.Header.Cell(c)) })
			}
			if column < 0 {
				return 0, text.Errorf(l.Rows[0].Line, `several columns hold numbers; head the one that is meant %q`, map[bool]string{false: "weight", true: "gbps"}[d.FixedDemands])
			}
		} else if column = append(candidates, l.value)[0]; column >= 0 && column < l.from && l.Counts(column) {
			column = -1
		}
		if heading := l.Header.Cell(column); heading != "" && text.RateUnit(heading) == "" {
			d.Notef("The values under %q were taken as the %s.", text.Short(heading), values)
		}
	}
	strength, _ := text.LengthHeading(l.Header.Cell(column))
	switch {
	case d.FixedDemands && (column < 0 || strength >= text.Qualified || l.headedBy(text.SetOf("erlang erlangs slots"), column)):
		return 0, text.Errorf(l.Rows[0].Line, "no column holds bit rates; a list of demands has the columns from,to,gbps")
	case column < 0:
		d.Notef("The list has no weights, so each pair was given 1.")
	}
	for _, other := range candidates {
		if other != column && !l.Counts(other) {
			d.Tally("Other columns of numbers were ignored", cmp.Or(text.Short(l.Header.Cell(other)), fmt.Sprint("column ", other+1)))
		}
	}
	return column, nil
}

// titleRateUnit finds the unit in a title or a leading comment such as "Demands in Mb/s".
func titleRateUnit(s *sheet.Sheet, titles []sheet.Row, beforeLine int) string {
	for _, row := range slices.Concat(titles, s.Comments[:min(len(s.Comments), 20)]) {
		if unit := text.RateUnit(strings.Join(row.Cells, " ")); row.Line < beforeLine && (len(unit) > 2 || strings.HasSuffix(unit, "b")) { // MB is a province
			return unit
		}
	}
	return ""
}

// addDemand records a demand of a network file. A weight that is no number is reported by Demands.
func addDemand(d *draft.Draft, from, to, weight string, line int) {
	value, ok := text.Float(weight)
	if !ok {
		value = math.NaN()
	}
	d.Demands = append(d.Demands, draft.Demand{From: from, To: to, Weight: value, Line: line})
}

// Demands matches a draft's demands to a network's nodes, and keeps those above 0.
// Unless they are fixed demands, it gives each ordered pair once.
func Demands(d *draft.Draft, net *network.Network) ([]draft.Demand, error) {
	if len(d.Demands) == 0 {
		return nil, nil
	}
	nodes := sheet.NewRoster(net.Nodes)
	var demands []draft.Demand
	positions := map[[2]string]int{}
	for _, demand := range d.Demands {
		var pair [2]string
		for side, name := range [2]string{demand.From, demand.To} {
			position, err := nodes.Find(name)
			if err != nil {
				return nil, text.Errorf(demand.Line, "%w", err)
			}
			pair[side] = net.Nodes[position].ID
		}
		switch earlier, repeated := positions[pair]; {
		case !(demand.Weight >= 0 && demand.Weight <= 1e15):
			return nil, text.Errorf(demand.Line, "a weight must be a number from 0 to 10^15")
		case demand.Weight == 0:
		case pair[0] == pair[1]:
			d.Tally("Demands from a node to itself were dropped", text.Short(demand.From))
		case repeated && !d.FixedDemands:
			demands[earlier].Weight += demand.Weight
			d.Tally("Demands for the same pair were added up", fmt.Sprintf("%s to %s", text.Short(demand.From), text.Short(demand.To)))
		default:
			positions[pair] = len(demands)
			demands = append(demands, draft.Demand{From: pair[0], To: pair[1], Weight: demand.Weight})
		}
	}
	if len(demands) > 0 && !d.FixedDemands && !slices.ContainsFunc(demands, func(demand draft.Demand) bool {
		_, returned := positions[[2]string{demand.To, demand.From}]
		return returned
	}) {
		d.Notef("Each demand is listed in one direction only, and was kept so.")
	}
	return demands, nil
}
