package tracefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// headings are those of the columns of numbers, without "time" and a unit. The first that a header has is taken.
var headings = [roles][]string{
	arrival:   {"arrival", "arrivals", "arrive", "start", "begin", "setup", "timestamp", "time"},
	holding:   {"holding", "hold", "duration", "lifetime"},
	departure: {"departure", "depart", "leave", "release", "teardown", "end", "finish", "stop"},
	rate: {
		"gbps", "gb s", "gbit s", "mbps", "tbps", "bitrate", "bit rate", "data rate", "datarate", "line rate", "rate",
		"bandwidth", "bw",
	},
}

var (
	timeUnits   = text.SetOf("s sec secs seconds ms us µs min mins minutes h hours days")
	errTimeUnit = errors.New("give both times in one unit")
)

func (r *Reader) findColumns() (err error) {
	t := &r.Table
	for i, row := range t.Above {
		// A faulty first request is no title.
		if t.Header.Cells == nil && len(row.Cells) > to && text.IsNumber(row.Cells[len(row.Cells)-1]) {
			t.Rows = slices.Concat(t.Above[i:], t.Rows)
			break
		}
		sheet.Skip(&r.Notes, row)
	}
	switch {
	case r.Given.Columns != nil:
		err = r.takeGivenColumns()
	case t.Header.Cells != nil:
		err = r.readHeader()
	default:
		r.columns = []int{0, 1, 2, 3, 4, -1}
		err = r.checkPlainOrder()
	}
	r.Used.Columns = pointing.Numbered(r.columns...)
	if r.Given.Columns == nil && (err != nil || t.Header.Cells == nil) {
		r.Tries = r.otherOrders()
	}
	if err != nil {
		return err
	}
	return t.CheckWidths(slices.Max(r.columns))
}

func (r *Reader) takeGivenColumns() (err error) {
	r.columns, err = r.Given.Find(pointing.Trace, &r.Table.Table)
	if err != nil {
		return err
	}
	if min(r.columns[arrival], r.columns[from], r.columns[to], r.columns[rate]) < 0 ||
		(r.columns[holding] < 0) == (r.columns[departure] < 0) {
		return errors.New("choose a column each for arrival, from, to and rate, and one for holding or for departure")
	}
	return nil
}

func (r *Reader) readHeader() error {
	header := r.Table.Header
	r.columns = slices.Repeat([]int{-1}, roles)
	// "start" and "end" name the two nodes only if nothing else does.
	plain := slices.Clone(header.Cells)
	for _, role := range []int{arrival, departure} {
		if at := findHeading(plain, role); at >= 0 {
			plain[at] = ""
		}
	}
	source, target, named := sheet.EndColumns(plain)
	if !named {
		source, target, named = sheet.EndColumns(header.Cells)
	}
	others := slices.Clone(header.Cells)
	if named {
		r.columns[from], r.columns[to], others[source], others[target] = source, target, "", ""
	}
	for _, role := range []int{arrival, holding, rate, departure} {
		r.columns[role] = findHeading(others, role)
	}
	if r.columns[holding] >= 0 {
		r.columns[departure] = -1
	}
	switch {
	case !named:
		return text.Errorf(header.Line, `the header has no columns "from" and "to"; %s`, traceShape)
	case r.columns[arrival] < 0:
		return text.Errorf(header.Line, `the header has no column "arrival"; %s`, traceShape)
	case max(r.columns[holding], r.columns[departure]) < 0:
		return text.Errorf(header.Line, `the header has no column "holding" or "departure"; %s`, traceShape)
	case r.columns[rate] < 0:
		return text.Errorf(header.Line, `the header has no column "gbps"; %s`, traceShape)
	}
	return nil
}

// unitAfter is what follows a name in a heading, without "time" and "in".
func unitAfter(name, heading string) (unit string, found bool) {
	rest, found := strings.CutPrefix(strings.Join(text.Words(heading), " "), name)
	rest = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(rest), "time"))
	return text.Key(strings.TrimPrefix(rest, "in ")), found
}

// findHeading returns where one of a trace's columns of numbers is, or -1.
func findHeading(cells []string, role int) int {
	for _, name := range headings[role] {
		at := slices.IndexFunc(cells, func(heading string) bool {
			unit, found := unitAfter(name, heading)
			isRate := unit == "g" || text.RateUnit(heading) != ""
			return found && (unit == "" || role == rate && isRate || role != rate && timeUnits[unit])
		})
		if at >= 0 {
			return at
		}
	}
	if role == rate {
		return slices.IndexFunc(cells, func(heading string) bool { return text.RateUnit(heading) != "" })
	}
	return -1
}

// checkPlainOrder refuses a table without a header whose values speak against the usual columns.
func (r *Reader) checkPlainOrder() error {
	t := &r.Table
	if sheet.Widest(t.Sample()) > rate+1 && t.NumbersRows(arrival) {
		return text.Errorf(t.Rows[0].Line, "column 1 could be the arrivals or the rows' numbers; add a header, for %s",
			traceShape)
	}
	// Holding times do not keep pace with the clock.
	const enoughRows = 8
	last, longest := 0.0, 0.0
	for _, row := range t.Sample() {
		start, _ := text.ParseQuantity(row.Cell(arrival))
		end, _ := text.ParseQuantity(row.Cell(holding))
		if end.Value <= start.Value {
			return nil
		}
		last, longest = start.Value, max(longest, end.Value-start.Value)
	}
	if len(t.Rows) >= enoughRows && longest < last {
		return text.Errorf(t.Rows[0].Line, `column 2 grows with the arrivals, so it may hold departures; `+
			`add a header that names it "holding" or "departure"`)
	}
	return nil
}

// otherOrders lists ways to read the table, with the roles that a header gives and the others in each order.
func (r *Reader) otherOrders() (ways []pointing.Options) {
	t := &r.Table
	known := r.columns
	if t.Header.Cells == nil {
		known = slices.Repeat([]int{-1}, roles)
	}
	pairs := [][2]int{{known[from], known[to]}}
	if known[from] < 0 {
		nodes, _ := pointing.NodesOf(r.Nodes, nil, "0") // only to ask what may be a node
		pairs = t.EndPairs(nodes)
	}
	for _, ends := range pairs {
		free := slices.DeleteFunc(t.Columns(), func(column int) bool {
			return slices.Contains(ends[:], column) || slices.Contains(known, column) || !t.Numeric(column) ||
				slices.ContainsFunc(text.Words(t.Header.Cell(column)),
					func(word string) bool { return notRequestWords[word] })
		})
		if len(free) > 3 && t.NumbersRows(free[0]) {
			free = free[1:]
		}
		candidates := func(column int) []int {
			if column >= 0 {
				return []int{column}
			}
			return free[:min(len(free), 4)]
		}
		for _, start := range candidates(known[arrival])[:min(1, len(candidates(known[arrival])))] {
			for _, stay := range candidates(max(known[holding], known[departure])) {
				for _, gbps := range candidates(known[rate]) {
					if start == stay || start == gbps || stay == gbps {
						continue
					}
					if known[departure] < 0 {
						ways = append(ways, r.with(start, stay, ends[0], ends[1], gbps))
					}
					if known[holding] < 0 {
						ways = append(ways, r.with(start, -1, ends[0], ends[1], gbps, stay))
					}
				}
			}
		}
	}
	return ways
}

var notRequestWords = text.SetOf("id index slots slot slices fs fsu ghz km reach interarrival inter")

func (r *Reader) with(columns ...int) pointing.Options {
	return r.Given.With(pointing.Options{Columns: pointing.Numbered(columns...)})
}

func (r *Reader) findUnits() error {
	t := &r.Table
	all := sheet.Numbers{Sheet: t.Sheet, Fractions: true}
	for _, role := range []int{arrival, holding, departure, rate} {
		r.numbers[role] = all.Beside()
		for _, row := range t.Rows {
			r.numbers[role].Observe(row.Cell(r.columns[role]))
		}
		heading := t.Header.Cell(r.columns[role])
		words := text.Words(heading)
		if last := len(words) - 1; role != rate && last > 0 && timeUnits[words[last]] &&
			!r.acceptTimeUnit(words[last]) {
			return text.Errorf(t.Header.Line, "%w", fmt.Errorf("%q: %w", text.Short(heading), errTimeUnit))
		}
	}
	r.rateUnit = cmp.Or(r.Given.Unit, text.RateUnit(t.Header.Cell(r.columns[rate])))
	for _, title := range t.Titles() {
		r.rateUnit = cmp.Or(r.rateUnit, text.TitleRateUnit(title))
	}
	first, _ := text.ParseQuantity(t.Rows[0].Cell(r.columns[rate]))
	if r.rateUnit == "" && first.Value >= text.LeastBitsPerSecond {
		r.rateUnit = "b/s"
	}
	if r.rateUnit == "" && first.Unit == "" && t.Header.Cells != nil {
		r.Notes.Notef("%s states no unit, so its values were taken as Gb/s.", t.Name(r.columns[rate]))
	}
	r.rateUnit = cmp.Or(r.rateUnit, pointing.InGbps)
	r.Used.Unit = text.RateName(r.rateUnit)
	return nil
}

func (r *Reader) acceptTimeUnit(unit string) bool {
	if unit == "" {
		return true
	}
	r.timeUnit = cmp.Or(r.timeUnit, unit)
	return timeUnits[unit] && unit == r.timeUnit
}
