// Package tracefile reads a table of requests.
package tracefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// The columns of a trace, in the order that they have without a header.
const (
	arrivalColumn = iota
	holdingColumn
	fromColumn
	toColumn
	gbpsColumn
)

var traceColumns = [...]string{"arrival", "holding", "from", "to", "gbps"}

// The headings of the columns of numbers, without "time" and a unit. The first that a header has is taken.
var traceHeadings = map[int][]string{
	arrivalColumn: {"arrival", "arrivals", "arrive", "timestamp", "time"},
	holdingColumn: {"holding", "hold", "duration", "lifetime"},
	gbpsColumn:    {"gbps", "gb s", "gbit s", "bitrate", "bit rate", "data rate", "datarate", "line rate", "rate"},
}

var (
	timeUnits = text.SetOf("s sec secs seconds ms us µs min mins minutes h hours days")
	gigabits  = text.SetOf("g gb gbps gbs gbits gbit")
)

const traceShape = "a trace is a table with the columns arrival,holding,from,to,gbps"

// Request is one row of a trace. Its ends are positions among the nodes.
type Request struct {
	Arrival, Holding float64
	From, To         int
	Gbps             float64
}

// Read hands each request of a table to add, in order, and returns notes on what it skipped or guessed.
// An error, add's too, names the line.
func Read(content string, nodes []network.Node, add func(Request) error) ([]string, error) {
	var notes text.Notes
	cells, err := sheet.Split(text.Unfence(text.Uncolour(strings.TrimPrefix(content, "\ufeff"))))
	if err != nil {
		return nil, err
	}
	table, err := cells.FindTable(&notes)
	if errors.Is(err, sheet.ErrNoPairs) {
		return nil, errors.New("the trace has no requests; " + traceShape)
	} else if err != nil {
		return nil, err
	}
	r := traceReader{Table: table, nodes: sheet.NewRoster(nodes)}
	if err := r.findColumns(&notes); err != nil {
		return nil, err
	}
	r.observeNumbers()
	for _, row := range r.Rows {
		if err := r.read(row, add); err != nil {
			return nil, err
		}
	}
	r.noteGuesses(&notes)
	return notes.Sentences(), nil
}

type traceReader struct {
	sheet.Table
	nodes    *sheet.Roster
	columns  [len(traceColumns)]int
	numbers  [len(traceColumns)]*sheet.Numbers // nil for the two ends
	timeUnit string                            // the first that is stated
}

func (r *traceReader) findColumns(notes *text.Notes) error {
	for i, row := range r.Above {
		// A faulty first request is no title.
		if r.Header.Cells == nil && len(row.Cells) > toColumn && text.IsNumber(row.Cells[len(row.Cells)-1]) {
			r.Rows = slices.Concat(r.Above[i:], r.Rows)
			break
		}
		sheet.Skip(notes, row)
	}
	r.columns = [...]int{0, 1, 2, 3, 4}
	if r.Header.Cells != nil {
		if err := r.readHeader(); err != nil {
			return text.Errorf(r.Header.Line, "%w", err)
		}
	}
	return r.CheckWidths(slices.Max(r.columns[:]))
}

func (r *traceReader) readHeader() error {
	headings := r.Header.Cells
	from, to, named := sheet.EndColumns(headings)
	if !named {
		return errors.New(`the header has no columns "from" and "to"; ` + traceShape)
	}
	r.columns[fromColumn], r.columns[toColumn] = from, to
	for _, column := range []int{arrivalColumn, holdingColumn, gbpsColumn} {
		at, unit := findHeading(headings, column)
		if at < 0 {
			return fmt.Errorf("the header has no column %q; %s", traceColumns[column], traceShape)
		}
		if r.columns[column] = at; !r.acceptUnit(column, unit) {
			return fmt.Errorf("%q: %w", text.Short(headings[at]), errTraceUnit)
		}
	}
	return nil
}

var errTraceUnit = errors.New("give both times in one unit, and rates in Gb/s")

// findHeading returns where one of a trace's columns of numbers is, or -1, and the unit after its name.
func findHeading(headings []string, column int) (at int, unit string) {
	for _, name := range traceHeadings[column] {
		for at, heading := range headings {
			rest, found := strings.CutPrefix(strings.Join(text.Words(heading), " "), name)
			unit := text.Key(strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(rest), "time"), " in "))
			isRate := gigabits[unit] || strings.HasSuffix(unit, "bps") || strings.HasSuffix(unit, "bs") || strings.HasSuffix(unit, "bits")
			if found && (unit == "" || column == gbpsColumn && isRate || column != gbpsColumn && timeUnits[unit]) {
				return at, unit
			}
		}
	}
	return -1, ""
}

func (r *traceReader) acceptUnit(column int, unit string) bool {
	switch {
	case unit == "":
		return true
	case column == gbpsColumn:
		return gigabits[unit]
	}
	r.timeUnit = cmp.Or(r.timeUnit, unit)
	return timeUnits[unit] && unit == r.timeUnit
}

func (r *traceReader) observeNumbers() {
	all := sheet.Numbers{Sheet: r.Sheet, Fractions: true}
	for column := range traceHeadings {
		r.numbers[column] = all.Beside()
		for _, row := range r.Rows {
			r.numbers[column].Observe(row.Cell(r.columns[column]))
		}
	}
}

func (r *traceReader) read(row sheet.Row, add func(Request) error) error {
	if len(row.Cells) <= slices.Max(r.columns[:]) {
		return text.Errorf(row.Line, "it has %s, but a request needs arrival, holding, from, to and gbps", wording.Count(len(row.Cells), "value"))
	}
	var values [len(traceColumns)]float64
	for column, name := range traceColumns {
		var err error
		if values[column], err = r.value(column, row.Cell(r.columns[column])); err != nil {
			return text.Errorf(row.Line, "%s: %w", name, err)
		}
	}
	err := add(Request{
		Arrival: values[arrivalColumn],
		Holding: values[holdingColumn],
		From:    int(values[fromColumn]),
		To:      int(values[toColumn]),
		Gbps:    values[gbpsColumn],
	})
	if err != nil {
		return text.Errorf(row.Line, "%w", err)
	}
	return nil
}

// value reads a cell as a number, or as the position of a node.
func (r *traceReader) value(column int, cell string) (float64, error) {
	if r.numbers[column] == nil {
		position, err := r.nodes.Find(cell)
		return float64(position), err
	}
	value, unit, err := r.numbers[column].Value(cell)
	if err == nil && !r.acceptUnit(column, text.Key(unit)) {
		err = fmt.Errorf("%q: %w", text.Short(cell), errTraceUnit)
	}
	return value, err
}

func (r *traceReader) noteGuesses(notes *text.Notes) {
	for _, numbers := range r.numbers {
		if numbers != nil && numbers.Note != "" {
			notes.Notef("%s", numbers.Note)
		}
	}
	for _, comment := range r.Sheet.Comments {
		if text.IsNumber(comment.Cell(r.columns[gbpsColumn])) && text.IsNumber(comment.Cell(r.columns[holdingColumn])) {
			notes.Tally("Comments that look like requests were skipped", fmt.Sprint("line ", comment.Line))
		}
	}
}
