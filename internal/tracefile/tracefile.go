// Package tracefile reads a table of requests.
package tracefile

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// The roles of a trace's columns, as pointing.Trace lists them. The first five are its columns if it has no header.
const (
	arrival = iota
	holding
	from
	to
	rate
	departure
	roles
)

var roleNames = [roles]string{"arrival", "holding", "from", "to", "gbps", "departure"}

const traceShape = "a trace is a table with the columns arrival,holding,from,to,gbps"

// Request is one row of a trace. Its ends are positions among the nodes.
type Request struct {
	Arrival, Holding float64
	From, To         int
	Gbps             float64
	Line             int
}

// Split cuts a trace's text into cells.
func Split(content string) (*sheet.Sheet, error) {
	return sheet.Split(text.Unfence(text.Uncolour(strings.TrimPrefix(content, "\ufeff"))))
}

// Read hands each request of a table to add, in order, and returns notes on what it skipped or guessed.
// An error, add's too, names the line.
func Read(content string, nodes []network.Node, add func(Request) error) ([]string, error) {
	cells, err := Split(content)
	if err != nil {
		return nil, err
	}
	r := Reader{Nodes: nodes}
	err = r.Read(cells, add)
	return r.Notes.Sentences(), err
}

// Reader makes one reading of a table.
type Reader struct {
	Nodes []network.Node
	Given pointing.Options

	// Read sets these, as far as it gets.
	Table pointing.Table
	Notes text.Notes
	Used  pointing.Options
	Tries []pointing.Options // each of which might settle an error

	nodes    *pointing.Nodes
	columns  []int                 // by role, or -1
	numbers  [roles]*sheet.Numbers // nil for the two ends
	timeUnit string                // the first that is stated
	rateUnit string                // of a cell that states none
}

// Read hands each request to add, in order.
func (r *Reader) Read(cells *sheet.Sheet, add func(Request) error) (err error) {
	r.Used = r.Given
	r.Table, err = pointing.FindTable(cells, pointing.Trace, len(r.Nodes), &r.Notes)
	if err != nil && r.Table.Header.Cells == nil {
		return errors.New("the trace has no requests; " + traceShape)
	}
	for _, step := range []func() error{r.check, r.findColumns, r.findUnits, r.findNodes} {
		if err == nil {
			err = step()
		}
	}
	if err != nil {
		return err
	}
	for _, row := range r.Table.Rows {
		request, err := r.request(row)
		if err == nil {
			err = add(request)
		}
		if err != nil {
			return text.Errorf(row.Line, "%w", err)
		}
	}
	r.noteGuesses()
	return nil
}

func (r *Reader) check() error { return r.Given.Check(pointing.Trace) }

func (r *Reader) findNodes() (err error) {
	r.nodes, err = pointing.NodesOf(r.Nodes, r.Table.Ends(r.columns[from], r.columns[to]), r.Given.FirstNode)
	r.Used.FirstNode = r.nodes.FirstNode
	r.Tries = append(r.nodes.Tries(r.Given), r.Tries...)
	return err
}

func (r *Reader) request(row sheet.Row) (Request, error) {
	if len(row.Cells) <= slices.Max(r.columns) {
		return Request{}, fmt.Errorf("it has %s, but a request needs arrival, holding, from, to and gbps",
			wording.Count(len(row.Cells), "value"))
	}
	var values [roles]float64
	for role, column := range r.columns {
		if column < 0 {
			continue
		}
		value, err := r.value(role, row.Cell(column))
		if err != nil {
			return Request{}, fmt.Errorf("%s: %w", roleNames[role], err)
		}
		values[role] = value
	}
	if r.columns[departure] >= 0 {
		if values[departure] < values[arrival] {
			return Request{}, fmt.Errorf("it leaves at %g, before it arrives at %g", values[departure], values[arrival])
		}
		values[holding] = timeBetween(values[arrival], values[departure])
	}
	if math.IsInf(values[holding]+values[rate], 0) {
		return Request{}, errors.New("its numbers are too large")
	}
	return Request{
		Arrival: values[arrival], Holding: values[holding], From: int(values[from]), To: int(values[to]),
		Gbps: values[rate], Line: row.Line,
	}, nil
}

// timeBetween subtracts the decimals as typed, and never rounds up, so that a departure still meets an arrival at the
// same time.
func timeBetween(start, end float64) float64 {
	typed := func(value float64) *big.Rat {
		exact, _ := new(big.Rat).SetString(wording.Plain(value)) // it is finite
		return exact
	}
	exact := new(big.Rat).Sub(typed(end), typed(start))
	between, _ := exact.Float64()
	if !math.IsInf(between, 0) && typed(between).Cmp(exact) > 0 {
		between = math.Nextafter(between, 0)
	}
	return between
}

// value reads a cell as a number, or as the position of a node.
func (r *Reader) value(role int, cell string) (float64, error) {
	if r.numbers[role] == nil {
		position, err := r.nodes.Find(cell)
		return float64(position), err
	}
	value, unit, err := r.numbers[role].Value(cell)
	switch {
	case err != nil:
		return 0, err
	case role != rate && !r.acceptTimeUnit(text.Key(unit)):
		return 0, fmt.Errorf("%q: %w", text.Short(cell), errTimeUnit)
	case role != rate:
		return value, nil
	case unit == "":
		unit = r.rateUnit
	}
	perUnit := text.GbpsPer(unit)
	if perUnit == 0 {
		return 0, fmt.Errorf("%q is not a bit rate; give it in Gb/s", text.Short(cell))
	}
	if perUnit != 1 {
		r.Notes.Notef("Rates in %s were converted to Gb/s.", text.RateName(unit))
	}
	return text.InGbps(value, perUnit), nil
}

func (r *Reader) noteGuesses() {
	r.nodes.Note(&r.Notes)
	for _, numbers := range r.numbers {
		if numbers != nil && numbers.Note != "" {
			r.Notes.Notef("%s", numbers.Note)
		}
	}
	stay := max(r.columns[holding], r.columns[departure])
	for _, comment := range r.Table.Sheet.Comments {
		if text.IsNumber(comment.Cell(r.columns[rate])) && text.IsNumber(comment.Cell(stay)) {
			r.Notes.Tally("Comments that look like requests were skipped", fmt.Sprint("line ", comment.Line))
		}
	}
}
