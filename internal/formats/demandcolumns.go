package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// meaning is what a heading says of a column of numbers. Those up to aLoad are amounts, the surest first.
type meaning int

const (
	aRateWithUnit meaning = iota
	aRate
	aWidth // in slots
	aLightpathCount
	aTraffic // of no known kind
	aLoad    // in Erlang
	unknown
	aReach
	aLength
	somethingElse
)

var (
	bitRateWords = text.SetOf("bandwidth bw rate bitrate datarate linerate speed throughput capacity débit debit " +
		"bitrata")
	slotWords      = text.SetOf("slot slots slice slices fs fss fsu fsus nslots numslots numberofslots subcarriers")
	lightpathWords = text.SetOf("lightpath lightpaths wavelengths lambdas channels connections circuits")
	amountWords    = text.SetOf("weight traffic demand demands demandvalue load volume value amount share size flow " +
		"demanda tráfico trafico tráfego traffico verkehr bedarf ruch")
	// Beside any of those words, these make it something else: "first slot", "demand id", "bandwidth (GHz)".
	notAmountWords = text.SetOf("id idx index key name label first start last end ghz thz hz time arrival holding " +
		"duration departure " +
		"priority class type mode spacing cost price delay latency hops year snr osnr power baud symbol")
	rowWords    = text.SetOf("demand flow lightpath")
	serialWords = text.SetOf("no nr num number request req row")
)

func meaningOf(heading string) meaning {
	words := text.Words(heading)
	has := func(set text.Set) bool {
		return slices.ContainsFunc(words, func(word string) bool { return set[word] })
	}
	strength, _ := text.LengthHeading(heading)
	farWord := slices.ContainsFunc(words, func(word string) bool {
		own, _ := text.LengthHeading(word)
		return own == text.PlainLength
	})
	switch {
	case slices.Contains(words, "reach") || farWord && has(text.SetOf("max maximum")):
		return aReach
	case text.RateUnit(heading) != "":
		return aRateWithUnit
	case has(notAmountWords):
		return somethingElse
	case strength >= text.Qualified:
		return aLength
	case has(slotWords):
		return aWidth
	case has(lightpathWords):
		return aLightpathCount
	case has(text.SetOf("erlang erlangs erl")):
		return aLoad
	case has(bitRateWords):
		return aRate
	case has(amountWords):
		return aTraffic
	}
	return unknown
}

// demandLayout says where a list of demands keeps its parts.
type demandLayout struct {
	pointing.Table
	columns []int // by role, or -1
}

func (l *demandLayout) role(role int) int {
	if role >= len(l.columns) {
		return -1
	}
	return l.columns[role]
}

// meaning also looks at the values: a column that numbers the rows is no amount, unless its heading is sure of it.
func (l *demandLayout) meaning(column int) meaning {
	heading := l.Header.Cell(column)
	m := meaningOf(heading)
	serial := slices.ContainsFunc(text.Words(heading), func(word string) bool { return serialWords[word] })
	leads := column < max(l.columns[pointing.From], l.columns[pointing.To])
	counts := l.NumbersRows(column) || len(l.Rows) == 1 && l.Counts(column)
	// "demand" and "lightpath" may head a row's own name or number.
	mayName := m == aTraffic || m == aLightpathCount
	switch {
	case (m == unknown || mayName) && counts && (leads || serial), m == unknown && leads && heading == "":
		return somethingElse
	case mayName && leads && (serial || !l.Numeric(column) || rowWords[text.Key(heading)]), m == aTraffic && serial:
		return unknown
	}
	return m
}

// numberColumns lists those of numbers that have no role.
func (l *demandLayout) numberColumns() []int {
	return slices.DeleteFunc(l.Columns(), func(column int) bool {
		return slices.Contains(l.columns, column) || !l.Numeric(column) && l.meaning(column) > aLoad
	})
}

// findColumns takes the user's word, or else the headings. It asks where neither says what the amounts are.
func (r *trafficReader) findColumns(l *demandLayout) (err error) {
	l.columns, err = r.given.Find(r.Kind, &l.Table.Table)
	switch {
	case err != nil:
		return err
	case r.given.Columns != nil && min(l.columns[pointing.From], l.columns[pointing.To]) < 0:
		return errors.New("one column must be chosen as from, and one as to")
	case r.given.Columns != nil:
		return nil
	}
	err = r.findEnds(l)
	if err == nil {
		err = r.findAmounts(l)
	}
	return err
}

// findEnds takes the first two columns of a table that does not name them, unless the first holds ids.
func (r *trafficReader) findEnds(l *demandLayout) error {
	from, to, named := sheet.EndColumns(l.Header.Cells)
	if named {
		l.columns[pointing.From], l.columns[pointing.To] = from, to
		return nil
	}
	used := l.Columns()
	if len(used) < 2 {
		return text.Errorf(l.Rows[0].Line, "no row holds two nodes; %ss are rows such as %s", r.Kind.Row(),
			r.Kind.Header())
	}
	nodes, _ := pointing.NodesOf(r.Network.Nodes, nil, "0") // only to ask what may be a node
	ends, pairs := [2]int{used[0], used[1]}, l.EndPairs(nodes)
	later := slices.DeleteFunc(slices.Clone(pairs), func(pair [2]int) bool { return pair == ends })
	firstFits := len(later) < len(pairs)
	serial := l.NumbersRows(used[0]) && (len(used) > 3 || len(l.Rows) > 3)
	switch {
	case len(later) == 0:
	case firstFits && serial && later[0][0] == used[1]:
		err := text.Errorf(l.Rows[0].Line,
			"no header names the two nodes, and column %d could be nodes or the rows' numbers; "+
				"add a header such as %s", used[0]+1, r.Kind.Header())
		return r.ask(err, slices.Concat(r.waysWith(*l, later[0]), r.waysWith(*l, ends))...)
	case !firstFits && (serial || l.ShareOfNodes(used[0], nodes) < 0.5 || l.meaningOfHeading(used[0]) == somethingElse):
		ends = later[0]
		r.notes.Notef("Columns %d and %d were taken as the two nodes.", ends[0]+1, ends[1]+1)
	case !firstFits:
		_ = r.ask(nil, r.waysWith(*l, later[0])...) // in case the first two are refused
	}
	copy(l.columns, ends[:])
	return nil
}

func (l *demandLayout) meaningOfHeading(column int) meaning { return meaningOf(l.Header.Cell(column)) }

// waysWith lists the ways to read a table with these two ends: each column that may be the amounts, and then none.
func (r *trafficReader) waysWith(l demandLayout, ends [2]int) (ways []pointing.Options) {
	l.columns = ends[:]
	numbers := l.numberColumns()
	reach := -1
	if at := slices.IndexFunc(numbers, func(column int) bool { return l.meaning(column) == aReach }); at >= 0 {
		reach = numbers[at]
	}
	numbers = slices.DeleteFunc(numbers, func(column int) bool { return l.meaning(column) > unknown })
	for _, column := range numbers[:min(len(numbers), 4)] {
		way := pointing.Options{Columns: pointing.Numbered(ends[0], ends[1], column)}
		if r.Kind == pointing.Matrix || l.meaning(column) == aRateWithUnit {
			ways = append(ways, way)
			continue
		}
		if counted := countUnit(l.Header.Cell(column)); counted != "" {
			ways = append(ways, pointing.Options{Columns: pointing.Numbered(ends[0], ends[1], column, reach),
				Unit: counted})
			continue
		}
		way.Unit = pointing.InGbps
		ways = append(ways, way)
		if l.couldBeSlots(column) {
			ways = append(ways, pointing.Options{
				Columns: pointing.Numbered(ends[0], ends[1], column, reach), Unit: pointing.InSlots,
			})
		}
	}
	return append(ways, pointing.Options{Columns: pointing.Numbered(ends[:]...)})
}

// couldBeSlots reports whether a column holds only whole numbers, none too large for one lightpath's slots.
func (l *demandLayout) couldBeSlots(column int) bool {
	const widestLikely = 96
	return !slices.ContainsFunc(l.Sample(), func(row sheet.Row) bool {
		slots, isWhole := pointing.Whole(row.Cell(column))
		return !isWhole || slots > widestLikely
	})
}

func (r *trafficReader) findAmounts(l *demandLayout) error {
	by := map[meaning][]int{}
	for _, column := range l.numberColumns() {
		by[l.meaning(column)] = append(by[l.meaning(column)], column)
	}
	order := []meaning{aRateWithUnit, aRate, aWidth, aLightpathCount, aTraffic, aLoad, unknown}
	switch {
	case r.Kind == pointing.Matrix:
		order = []meaning{aTraffic, aLoad, aRateWithUnit, aRate, aLightpathCount, aWidth, unknown}
	case r.given.Unit == pointing.InLightpaths:
		order = slices.Insert(order, 0, aLightpathCount)
	case r.given.Unit == pointing.InSlots, r.given.Unit == "" && by[aReach] != nil && by[aRateWithUnit] == nil:
		order = slices.Insert(order, 0, aWidth) // a demand's own reach goes with its own width
	}
	best := slices.IndexFunc(order, func(m meaning) bool { return by[m] != nil })
	if best < 0 || order[best] == unknown && by[aLength] != nil && r.given.Unit == "" {
		return r.findNoAmounts(l, by)
	}
	found, line := by[order[best]], l.Rows[0].Line
	ways := r.waysWith(*l, [2]int(l.columns))
	plainest := strings.TrimPrefix(r.Kind.Header(), "from,to,")
	if named := sheet.ColumnNamed(l.Header.Cells, plainest); slices.Contains(found, named) {
		found = []int{named}
	}
	column := found[0]
	guessed := order[best] == unknown && r.Kind == pointing.Demands && r.given.Unit == "" && !l.statesUnit(column)
	switch {
	case by[aLength] != nil && r.given.Unit == "" && l.isCapacity(column):
		return r.ask(text.Errorf(line, "with %s and %s, this may be a network and not its traffic",
			l.Name(by[aLength][0]), l.Name(column)), ways...)
	case len(found) > 1:
		return r.ask(text.Errorf(line, "several columns could hold the amounts (%s); head the one that is meant %q",
			wording.Joined(found[:min(len(found), 4)], ", ", l.Name), plainest), ways...)
	case guessed && l.Header.Cell(column) != "":
		return r.ask(text.Errorf(line, "%s does not say what its numbers are; head them gbps, slots or lightpaths",
			l.Name(column)), ways...)
	case guessed && len(l.Rows) > 3 && l.NumbersRows(column):
		return r.ask(text.Errorf(line,
			"%s numbers the rows, so it may hold ids and not amounts; add a header such as %s",
			l.Name(column), r.Kind.Header()), ways...)
	case order[best] == unknown && l.Header.Cell(column) != "" && r.Kind == pointing.Matrix:
		r.notes.Notef("The values under %s were taken as the weights.", l.Name(column))
	}
	l.columns[pointing.Amount] = column
	if r.Kind == pointing.Demands && countUnit(cmp.Or(r.given.Unit, l.Header.Cell(column))) != "" {
		l.takeOnly(pointing.Reach, by[aReach])
		if order[best] == aWidth && r.given.Unit != pointing.InLightpaths {
			l.takeOnly(pointing.Lightpaths, by[aLightpathCount])
		}
	}
	return nil
}

// isCapacity reports whether a column beside lengths may be what each link can carry.
func (l *demandLayout) isCapacity(column int) bool {
	same := !slices.ContainsFunc(l.Rows, func(row sheet.Row) bool { return row.Cell(column) != l.Rows[0].Cell(column) })
	counted := countUnit(l.Header.Cell(column)) != ""
	return same && counted || slices.Contains(text.Words(l.Header.Cell(column)), "capacity")
}

// statesUnit reports whether a column's cells have units, as in "100G".
func (l *demandLayout) statesUnit(column int) bool {
	q, _ := text.ParseQuantity(l.Rows[0].Cell(column))
	return q.Unit != ""
}

func (l *demandLayout) takeOnly(role int, columns []int) {
	if len(columns) == 1 {
		l.columns[role] = columns[0]
	}
}

// findNoAmounts settles for a list of pairs, unless the table is one of links.
func (r *trafficReader) findNoAmounts(l *demandLayout, by map[meaning][]int) error {
	if lengths := by[aLength]; lengths != nil {
		r.out.Format = linkTable
		return text.Errorf(l.Rows[0].Line, "%s holds lengths, and no column holds traffic, so this may be a network; "+
			"%ss are rows such as %s", l.Name(lengths[0]), r.Kind.Row(), r.Kind.Header())
	}
	// With no heading to explain it, a third column is meant as the amounts, and its faults are reported.
	after := slices.DeleteFunc(l.Columns(), func(column int) bool { return column <= l.columns[pointing.To] })
	named := slices.IndexFunc(l.Header.Cells, func(heading string) bool { return meaningOf(heading) <= aLoad })
	switch {
	case len(after) > 0 && l.Header.Cells == nil:
		l.columns[pointing.Amount] = after[0]
	case named >= 0 && !slices.Contains(l.Columns(), named): // its cells are all empty
		l.columns[pointing.Amount] = named
	case r.Kind == pointing.Demands:
		l.takeOnly(pointing.Reach, by[aReach])
	}
	return nil
}

func (r *trafficReader) noteUnusedColumns(l *demandLayout) {
	for _, column := range l.numberColumns() {
		if l.Numeric(column) && !l.NumbersRows(column) {
			name := strings.Trim(l.Name(column), `"`)
			r.notes.Tally("Other columns of numbers were ignored", name)
		}
	}
	for _, comment := range l.Sheet.Comments {
		if r.nodes.Has(comment.Cell(l.role(pointing.To))) && text.IsNumber(comment.Cell(l.role(pointing.Amount))) {
			r.notes.Tally("Comments that look like demands were skipped", fmt.Sprint("line ", comment.Line))
		}
	}
}
