package sim

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/traffic"
)

// Trace is a list of requests, read for one Model.
type Trace struct {
	model *Model
	// Times are ranks: request i arrives at i, and leaves at the first arrival that is not
	// before its departure. So 0.1 + 0.2 meets an arrival at 0.3, as it does on paper.
	requests []traffic.Request
	arrivals []float64 // as written
	gbps     []float64
}

// Len is the number of requests.
func (t *Trace) Len() int { return len(t.requests) }

var traceColumns = []string{"arrival", "holding", "from", "to", "gbps"}

// ReadTrace reads a table with the columns arrival,holding,from,to,gbps. Its errors name the line.
func (m *Model) ReadTrace(text string) (*Trace, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	reader := traceReader{Trace: &Trace{model: m}, positions: m.tables.Network.Positions()}
	table := csv.NewReader(strings.NewReader(text))
	table.Comma, table.Comment, table.FieldsPerRecord = traceSeparator(text), '#', -1
	reader.decimalComma = table.Comma == ';'
	for {
		cells, err := table.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if err := reader.row(cells); err != nil {
			line, _ := table.FieldPos(0)
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
	if reader.Len() == 0 {
		return nil, errors.New("the trace has no requests; it is a table with the columns arrival,holding,from,to,gbps")
	}
	reader.rankDepartures()
	return reader.Trace, nil
}

func traceSeparator(text string) rune {
	for line := range strings.Lines(text) {
		for _, separator := range ";\t," {
			if !strings.HasPrefix(line, "#") && strings.Count(line, string(separator)) >= len(traceColumns)-1 {
				return separator
			}
		}
	}
	return ','
}

type traceReader struct {
	*Trace
	positions    map[string]int
	decimalComma bool
	columns      []int // where each of traceColumns is
	holdings     []float64
}

func (r *traceReader) row(cells []string) error {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	if !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		return nil
	}
	if r.columns == nil {
		if _, err := r.number("arrival", cells[0]); err != nil {
			return r.header(cells)
		}
		r.columns = []int{0, 1, 2, 3, 4}
	}
	if len(cells) <= slices.Max(r.columns) {
		return fmt.Errorf("it has %d values, but a request needs arrival, holding, from, to and gbps", len(cells))
	}
	var numbers [5]float64
	var ends []int32
	for i, column := range traceColumns {
		cell := cells[r.columns[i]]
		if column == "from" || column == "to" {
			position, known := r.positions[cell]
			if !known {
				return fmt.Errorf("%s: the network has no node with the id %.60q", column, cell)
			}
			ends = append(ends, int32(position))
			continue
		}
		var err error
		if numbers[i], err = r.number(column, cell); err != nil {
			return err
		}
	}
	return r.add(numbers[0], numbers[1], ends[0], ends[1], numbers[4])
}

func (r *traceReader) header(cells []string) error {
	for _, column := range traceColumns {
		at := slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, column) })
		if at < 0 {
			return fmt.Errorf("the header has no column %q; a trace has arrival,holding,from,to,gbps", column)
		}
		r.columns = append(r.columns, at)
	}
	return nil
}

func (r *traceReader) number(column, cell string) (float64, error) {
	written := cell
	if r.decimalComma {
		written = strings.Replace(cell, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(written, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%s: %.60q is not a number", column, cell)
	}
	return value, nil
}

func (r *traceReader) add(arrival, holding float64, from, to int32, gbps float64) error {
	if count := r.Len(); count > 0 && arrival < r.arrivals[count-1] {
		return fmt.Errorf("time goes back, from %g to %g; sort the trace by arrival", r.arrivals[count-1], arrival)
	}
	if holding < 0 {
		return fmt.Errorf("holding: %g is negative", holding)
	}
	request, err := r.model.request(int(from), int(to), gbps)
	if err != nil {
		return err
	}
	request.Arrival = float64(r.Len())
	r.requests, r.arrivals = append(r.requests, request), append(r.arrivals, arrival)
	r.holdings, r.gbps = append(r.holdings, holding), append(r.gbps, gbps)
	return nil
}

func (r *traceReader) rankDepartures() {
	for i, arrival := range r.arrivals {
		holding, later := r.holdings[i], r.arrivals[i+1:]
		rough, doubt := arrival+holding, 1e-14*(math.Abs(arrival)+holding)
		r.requests[i].Departure = float64(i + 1 + sort.Search(len(later), func(j int) bool {
			if math.Abs(later[j]-rough) > doubt {
				return later[j] > rough
			}
			return decimal.Typed(later[j]).Cmp(new(big.Rat).Add(decimal.Typed(arrival), decimal.Typed(holding))) >= 0
		}))
	}
}

// request makes a request, without its times, at the smallest rate that is at least gbps.
func (m *Model) request(from, to int, gbps float64) (traffic.Request, error) {
	rates, chosen, highest := m.mix.Rates, none, 0.0
	for i, rate := range rates {
		if rate.Gbps >= gbps && (chosen == none || rate.Gbps < rates[chosen].Gbps) {
			chosen = i
		}
		highest = max(highest, rate.Gbps)
	}
	switch {
	case uint(from) >= uint(m.tables.Nodes) || uint(to) >= uint(m.tables.Nodes):
		return traffic.Request{}, errors.New("the network has no such node")
	case from == to:
		return traffic.Request{}, fmt.Errorf("both ends are %.60q; a request joins two different nodes", m.tables.Network.Nodes[from].ID)
	case !(gbps > 0):
		return traffic.Request{}, fmt.Errorf("gbps: must be above 0, not %g", gbps)
	case chosen == none:
		return traffic.Request{}, fmt.Errorf("%g Gb/s is above the highest line rate, %g Gb/s", gbps, highest)
	}
	r := traffic.Request{From: int32(from), To: int32(to), Rate: int32(chosen)}
	r.Format = rates[chosen].FirstFormat(r.From, r.To)
	return r, nil
}
